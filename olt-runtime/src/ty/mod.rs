//! Types as values.

#[doc(hidden)]
pub mod build;
mod form;
#[doc(hidden)]
pub mod node;
#[doc(hidden)]
pub mod packed;
#[doc(hidden)]
pub mod print;
#[doc(hidden)]
pub mod spelled;

pub use form::Form;
pub use node::{Operands, Ty};

/// A Rust type that stands for a type of a lattice.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type of a lattice",
    note = "markers and the types that `olt::ty!` gives are; a Rust type bound with `impl` is not"
)]
pub trait Type {
    /// The normal form.
    const TY: Ty;
}

/// The top type, which is above every other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Any;

impl Type for Any {
    const TY: Ty = build::leaf(Form::Any);
}

/// The bottom type, which is below every other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Never;

impl Type for Never {
    const TY: Ty = build::leaf(Form::Never);
}
