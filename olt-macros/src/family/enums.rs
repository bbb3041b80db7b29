//! An enum as `pattern!` and `cases!` see it, whichever front has made it.

use fixedbitset::FixedBitSet;
use proc_macro2::{TokenStream, TokenTree};

use crate::tokens::Result;

/// An enum that a macro has named by its path. Sets hold positions in [`Self::variants`].
pub(crate) struct Enum {
    /// What to write before `::Variant`.
    pub(crate) path: TokenStream,
    /// The same, for one variant of each pattern. A glob import may bring the carrier of one enum
    /// while its name means another. This path comes with the carrier, so rustc notices.
    pub(crate) checked_path: TokenStream,
    /// A text that two enums share only if they are one type.
    pub(crate) identity: String,
    pub(crate) variants: Vec<Case>,
    /// Whether its declaration has errors. They are reported there, so a macro should add none.
    pub(crate) is_broken: bool,
    /// Whether the Rust enum has no other variants.
    pub(crate) is_exhaustive: bool,
    /// Whether the Rust enum is `#[non_exhaustive]`, so that rustc wants a `_` in other crates.
    pub(crate) may_grow: bool,
    /// Whether a lattice has made it, where a type may hold only some values of a variant.
    pub(crate) is_in_lattice: bool,
    pub(crate) names: Box<dyn Names>,
}

/// A variant of an [`Enum`].
pub(crate) struct Case {
    /// What types and errors call it.
    pub(crate) name: String,
    /// Its Rust identifier, which may start with `r#`.
    pub(crate) variant: String,
    /// Its position in the lattice, or in the whole enum.
    pub(crate) index: usize,
}

/// The declarations that give a meaning to the names in a type.
pub(crate) trait Names {
    /// Whether a type may use this name, which has no `r#`.
    fn declares(&self, name: &str) -> bool;

    /// The positions of the `variants` that are subtypes of a type.
    fn select(&self, variants: &[Case], ty: TokenStream) -> Result<FixedBitSet>;
}

impl Enum {
    /// The variant that some tokens name, as `Name` or `Self::Name`.
    pub(crate) fn leaf(&self, name: &[TokenTree]) -> Option<usize> {
        let name = String::from_iter(name.iter().map(ToString::to_string)).replace("r#", "");
        let bare = name.strip_prefix("Self::").filter(|_| !self.is_in_lattice);
        let is_meant = |it: &Case| it.name == name || bare == Some(&it.name);
        self.variants.iter().position(is_meant)
    }

    /// The variants that are subtypes of a type.
    pub(crate) fn select(&self, ty: TokenStream) -> Result<FixedBitSet> {
        self.names.select(&self.variants, ty)
    }
}
