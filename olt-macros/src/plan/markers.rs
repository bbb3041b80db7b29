//! Plans the marker of each name, with its normal form.

use olt_core::lattice::{DeclKind, Lattice};
use olt_core::print::pack::Packer;
use olt_core::terms::DeclId;

use super::rust_types::RustTypes;
use crate::input::Module;

/// The markers of a module's own names.
#[derive(Default)]
pub(crate) struct Markers {
    pub(crate) list: Vec<Marker>,
    /// The normal forms of the aliases that are structs, packed as `olt::Ty` reads them.
    pub(crate) forms: Vec<u8>,
}

pub(crate) struct Marker {
    pub(crate) decl: DeclId,
    pub(crate) shape: Shape,
}

/// What a marker is in Rust.
pub(crate) enum Shape {
    /// The struct of the nominal name at this position among them all.
    Nominal(usize),
    /// The generic struct of a constructor.
    Constructor,
    /// The struct of an alias, whose normal form is at this offset in [`Markers::forms`].
    StructAlias(usize),
    /// A Rust alias of this type.
    RustAlias(String),
}

impl Markers {
    pub(super) fn new(lattice: &Lattice, module: &Module<'_>, types: &mut RustTypes) -> Self {
        let terms = lattice.terms();
        let (mut list, mut packer) = (Vec::new(), Packer::default());
        let inherited = module.inherited_names().iter();
        let mut position = inherited.filter(|name| name.is_nominal()).count();
        for name in module.own_names() {
            let (decl, normal) = (name.decl, types.speller.normal_form(name.decl));
            let shape = match name.kind {
                DeclKind::Nominal => {
                    position += 1;
                    Shape::Nominal(position - 1)
                }
                DeclKind::Constructor | DeclKind::GenericAlias => Shape::Constructor,
                DeclKind::Alias if types.is_struct(decl) => {
                    Shape::StructAlias(packer.add(terms, normal))
                }
                DeclKind::Alias => {
                    let spelled = if let Some(original) = types.speller.value_enum(decl) {
                        Ok(module.name(original).marker.clone())
                    } else if types.is_first_of_type(terms, decl) {
                        types.speller.unfold(terms, normal, "")
                    } else {
                        types.speller.spell(terms, normal, "")
                    };
                    Shape::RustAlias(spelled.expect("an alias that Rust cannot spell is a struct"))
                }
            };
            list.push(Marker { decl, shape });
        }
        let forms = packer.bytes().to_vec();
        Self { list, forms }
    }
}
