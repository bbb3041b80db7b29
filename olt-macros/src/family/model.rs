//! What a front tells the engine.

use fixedbitset::FixedBitSet;
use proc_macro2::{Ident, TokenStream};
use syn::{Attribute, Fields, Generics, Variant, Visibility};

/// An enum, and the types that have some of its variants.
///
/// Attributes have no `cfg` or `cfg_attr` left, and of olt's options just `only` and `views`.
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
    /// The variants that stand for several declarations. If their field types differ, rustc says so there.
    pub(crate) merged: FixedBitSet,
    /// The names that `cfg` has removed. `only` passes over them.
    pub(crate) disabled: Vec<String>,
    /// Whether generated code needs `#[allow(deprecated)]` to name the members and their variants.
    pub(crate) allows_deprecated: bool,
}

/// The position of the whole enum among the members.
pub(super) const WHOLE: usize = 0;

/// A Rust type with some of a family's variants.
#[derive(Clone)]
pub(crate) struct Member {
    pub(crate) name: Ident,
    pub(crate) visibility: Visibility,
    pub(crate) attributes: Vec<Attribute>,
    /// Attributes for this enum alone, which follow all others.
    pub(crate) last: TokenStream,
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
    /// An enum of another family, by its path and its generic arguments, brackets included.
    Included {
        path: TokenStream,
        arguments: TokenStream,
    },
}

impl Member {
    pub(crate) fn new(
        name: Ident,
        visibility: Visibility,
        attributes: Vec<Attribute>,
        variants: FixedBitSet,
        form: Form,
    ) -> Self {
        Self {
            name,
            visibility,
            attributes,
            last: TokenStream::new(),
            variants,
            form,
            converts: true,
        }
    }

    /// Whether the engine defines it.
    pub(crate) fn is_enum(&self) -> bool {
        matches!(self.form, Form::Enum)
    }

    pub(super) fn is_included(&self) -> bool {
        matches!(self.form, Form::Included { .. })
    }
}

impl Family {
    /// The positions of the members that the engine defines.
    pub(crate) fn enums(&self) -> impl Iterator<Item = usize> {
        (0..self.members.len()).filter(|&member| self.members[member].is_enum())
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
