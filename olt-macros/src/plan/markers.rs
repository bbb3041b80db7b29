//! Plans the marker of each name, with its normal form.

use olt_core::lattice::{DeclId, DeclKind, Lattice, Packer};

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
    /// An alias in a lattice with errors, which could have been any other marker.
    Unknown,
    /// A nominal name there. As a `Nominal` it would be below itself by two impls.
    StandIn,
}

impl Markers {
    pub(super) fn new(lattice: &Lattice, module: &Module<'_>, types: &mut RustTypes) -> Self {
        let (terms, mut packer) = (lattice.terms(), Packer::default());
        let list = list(module, |decl| {
            let normal = types.speller.normal_form(decl);
            if types.is_struct(decl) {
                return Shape::StructAlias(packer.add(terms, normal));
            }
            let spelled = if let Some(original) = types.speller.value_enum(decl) {
                Ok(module.name(original).marker.clone())
            } else if types.is_first_of_type(terms, decl) {
                types.speller.unfold(terms, normal, "")
            } else {
                types.speller.spell(terms, normal, "")
            };
            Shape::RustAlias(spelled.expect("an alias that Rust cannot spell is a struct"))
        });
        let forms = packer.bytes().to_vec();
        Self { list, forms }
    }

    pub(super) fn stand_in(module: &Module<'_>) -> Self {
        let (mut list, forms) = (list(module, |_| Shape::Unknown), Vec::new());
        for marker in &mut list {
            if let Shape::Nominal(_) = marker.shape {
                marker.shape = Shape::StandIn;
            }
        }
        Self { list, forms }
    }
}

fn list(module: &Module<'_>, mut of_alias: impl FnMut(DeclId) -> Shape) -> Vec<Marker> {
    let inherited = module.inherited_names().iter();
    let mut position = inherited.filter(|name| name.is_nominal()).count();
    let markers = module.own_names().iter().map(|name| Marker {
        decl: name.decl,
        shape: match name.kind {
            DeclKind::Nominal => {
                position += 1;
                Shape::Nominal(position - 1)
            }
            DeclKind::Constructor | DeclKind::GenericAlias => Shape::Constructor,
            DeclKind::Alias => of_alias(name.decl),
        },
    });
    markers.collect()
}
