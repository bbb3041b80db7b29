//! What a front tells the engine.

use fixedbitset::FixedBitSet;
use proc_macro2::{Ident, TokenStream};
use syn::{AngleBracketedGenericArguments, Attribute, Fields, Generics, Path, Variant, Visibility};

/// An enum, and the types that have some of its variants.
///
/// Attributes have no `cfg` or `cfg_attr` left. Of olt's options in them, the engine reads `only` and `views`.
#[derive(Clone, Default)]
pub(crate) struct Family {
    /// The path of the crate `olt`.
    pub(crate) olt: TokenStream,
    /// What generated code writes before a member's name to reach it, such as `super::`.
    pub(crate) prefix: &'static str,
    pub(crate) generics: Generics,
    pub(crate) variants: Vec<Variant>,
    /// The whole enum comes first. Its attributes, but for its docs, go to every enum.
    pub(crate) members: Vec<Member>,
    /// Each `[member, variant]` where an included enum writes the field types in another way, with its fields.
    pub(crate) merged: Vec<([usize; 2], Fields)>,
    /// The names that `cfg` has removed. `only` passes over them.
    pub(crate) disabled: Vec<String>,
    /// Whether generated code needs `#[allow(deprecated)]` to name the members and their variants.
    pub(crate) allows_deprecated: bool,
}

/// The position of the whole enum among the members.
pub(crate) const WHOLE: usize = 0;

/// A Rust type with some of a family's variants.
#[derive(Clone)]
pub(crate) struct Member {
    pub(crate) name: Ident,
    pub(crate) visibility: Visibility,
    pub(crate) attributes: Vec<Attribute>,
    /// Positions in [`Family::variants`], with a bit for each of those.
    pub(crate) variants: FixedBitSet,
    pub(crate) form: Form,
    /// Whether it converts into other members.
    pub(crate) converts: bool,
}

/// Who defines a member, and how.
#[derive(Clone)]
pub(crate) enum Form {
    /// The engine defines it.
    Enum,
    /// The front defines a struct, with the name and the fields of its one variant.
    Struct,
    Included(Included),
}

/// An enum of another family.
#[derive(Clone)]
pub(crate) struct Included {
    /// Without the `arguments`.
    pub(crate) path: Path,
    pub(crate) arguments: Option<AngleBracketedGenericArguments>,
}

impl Member {
    /// An enum that has no variants yet.
    pub(crate) fn new(name: Ident, visibility: Visibility, attributes: Vec<Attribute>) -> Self {
        Self {
            name,
            visibility,
            attributes,
            variants: FixedBitSet::new(),
            form: Form::Enum,
            converts: true,
        }
    }

    /// Whether the engine defines it.
    pub(crate) fn is_enum(&self) -> bool {
        matches!(self.form, Form::Enum)
    }

    pub(crate) fn included(&self) -> Option<&Included> {
        match &self.form {
            Form::Included(included) => Some(included),
            _ => None,
        }
    }
}

impl Family {
    /// The positions of the members that the engine defines.
    pub(crate) fn enums(&self) -> impl Iterator<Item = usize> {
        (0..self.members.len()).filter(|&member| self.members[member].is_enum())
    }

    /// The included members, with their positions.
    pub(crate) fn includes(&self) -> impl Iterator<Item = (usize, &Included)> {
        let members = self.members.iter().enumerate();
        members.filter_map(|(position, member)| Some((position, member.included()?)))
    }

    /// The variants of a member.
    pub(super) fn variants_of(&self, member: usize) -> impl Iterator<Item = &Variant> {
        let positions = self.members[member].variants.ones();
        positions.map(|position| &self.variants[position])
    }

    /// Whether no variant of a member has brackets.
    pub(super) fn is_unit_only(&self, member: usize) -> bool {
        (self.variants_of(member)).all(|it| matches!(it.fields, Fields::Unit))
    }
}
