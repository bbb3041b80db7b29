//! The errors of a generated `Kind`.

use core::error::Error;
use core::fmt::{self, Display, Formatter};

/// The error of parsing a lattice's `Kind` from a string that names none of its kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseKindError {
    pub(super) lattice: &'static str,
}

impl Display for ParseKindError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "no kind of `{}` has this name", self.lattice)
    }
}

impl Error for ParseKindError {}

/// The error of converting a kind that an extension adds to the `Kind` of its base.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromKindError {
    pub(super) lattice: &'static str,
    pub(super) kind: &'static str,
}

impl Display for TryFromKindError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { lattice, kind } = self;
        write!(f, "`{kind}` is a kind of `{lattice}`, but not of its base")
    }
}

impl Error for TryFromKindError {}
