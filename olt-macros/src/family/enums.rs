//! An enum as `pattern!` and `cases!` see it, whichever front has made it.

use fixedbitset::FixedBitSet;
use proc_macro2::{TokenStream, TokenTree};

use crate::tokens::Result;

/// A variant of an [`Enum`].
#[derive(Clone)]
pub(crate) struct Case {
    /// What types and errors call it.
    pub(crate) name: String,
    /// Its Rust identifier, which may start with `r#`.
    pub(crate) variant: String,
}

/// An enum that a macro has named by its path. Sets hold positions in [`Self::variants`].
pub(crate) trait Enum {
    /// What to write before `::Variant`.
    fn path(&self) -> TokenStream;

    /// The same, for one variant of a pattern. A glob import may bring the carrier of one enum
    /// while its name means another, and with this path rustc notices.
    fn checked_path(&self) -> TokenStream {
        self.path()
    }

    /// A text that two enums share only if they are one type.
    fn identity(&self) -> String;

    /// Whether its declaration has errors. They are reported there, so a macro should add none.
    fn is_broken(&self) -> bool;

    fn variants(&self) -> &[Case];

    /// Whether the Rust enum has no other variants.
    fn is_exhaustive(&self) -> bool;

    /// Whether the Rust enum is `#[non_exhaustive]`, so that rustc wants a `_` in other crates.
    fn may_grow(&self) -> bool {
        false
    }

    /// Whether a type may use this name, which has no `r#`.
    fn declares(&self, name: &str) -> bool;

    /// The variant that some tokens name, as `Name` or `Self::Name`.
    fn leaf(&self, name: &[TokenTree]) -> Option<usize>;

    /// The variants that are subtypes of a type.
    fn select(&mut self, ty: TokenStream) -> Result<FixedBitSet>;
}
