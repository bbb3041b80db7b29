//! Subtyping with unions, intersections and negations, decided at build time.

#![no_std]

pub use olt_runtime::{Any, Form, Never, Operands, Sub, Tagged, Ty, Type, Witness};
pub use olt_runtime::{ParseKindError, TryFromKindError};

/// What generated code uses. It is no part of the public API.
#[doc(hidden)]
pub mod __private {
    pub use core::marker::{PhantomData, Sized};
    pub use core::primitive::{str, u8, usize};

    pub use olt_runtime::kinds::{Cells, Names, Order, ParseKindError, TryFromKindError, pick};
    pub use olt_runtime::sub::{Below, Simple};
    pub use olt_runtime::tagged::witness;
    pub use olt_runtime::ty::build::{Named, apply, packed};
    pub use olt_runtime::ty::spelled::{
        Empty, Field, Function, Intersection, Label, Not, One, Pair, Tuple, Union,
    };
    pub use olt_runtime::{Any, Never, Ty, Type};
}
