//! What the code that `olt` generates needs at run time. It uses neither `std` nor `alloc`.
//!
//! This crate is internal and promises no stability: depend on `olt`.

#![no_std]

#[doc(hidden)]
pub mod bound;
pub mod kinds;
#[doc(hidden)]
pub mod named;
#[doc(hidden)]
pub mod sets;
#[doc(hidden)]
pub mod sub;
#[doc(hidden)]
pub mod tagged;
pub mod ty;

pub use bound::MarkerOf;
pub use kinds::{ParseKindError, TryFromKindError};
pub use sets::ParseSetError;
pub use sub::{ProperSub, Sub};
pub use tagged::{Tagged, Witness};
pub use ty::{Any, Form, Never, Operands, Ty, Type};
