//! Plans the markers of aliases. The declaration of any other name says what its marker is.

use olt_core::lattice::{DeclId, DeclKind, Lattice, Packer};
use olt_core::util::hash::FastMap;

use super::rust_types::RustTypes;
use crate::input::Module;

#[derive(Default)]
pub(crate) struct Aliases {
    /// The module's own aliases that are Rust aliases, each with its type.
    pub(crate) of_types: FastMap<DeclId, String>,
    /// Those that are structs, each with the offset of its normal form in `forms`.
    pub(crate) structs: FastMap<DeclId, usize>,
    pub(crate) forms: Packer,
}

impl Aliases {
    pub(super) fn new(lattice: &Lattice, module: &Module<'_>, types: &mut RustTypes) -> Self {
        let (terms, mut aliases) = (lattice.terms(), Self::default());
        let names = module.own_names().iter();
        for decl in names
            .filter(|it| it.kind == DeclKind::Alias)
            .map(|it| it.decl)
        {
            let normal = types.speller.normal_form(decl);
            let spelled = if types.is_struct(decl) {
                let offset = aliases.forms.add(terms, normal);
                aliases.structs.insert(decl, offset);
                continue;
            } else if let Some(original) = types.speller.value_enum(decl) {
                Ok(module.name(original).marker.clone())
            } else if types.is_first_of_type(terms, decl) {
                types.speller.unfold(terms, normal, "")
            } else {
                types.speller.spell(terms, normal, "")
            };
            let ty = spelled.expect("an alias that Rust cannot spell is a struct");
            aliases.of_types.insert(decl, ty);
        }
        aliases
    }
}
