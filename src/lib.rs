//! Subtyping with unions, intersections and negations, decided at build time.

#![cfg_attr(not(feature = "solver"), no_std)]

#[cfg(feature = "solver")]
pub mod solver;

mod macros;

pub use olt_runtime::{Any, Form, Never, Operands, Sub, Tagged, Ty, Type, Witness};
pub use olt_runtime::{ParseKindError, TryFromKindError};
#[cfg(feature = "solver")]
pub use solver::Lattice;

/// What generated code uses. It is no part of the public API.
#[doc(hidden)]
pub mod __private {
    pub use core::marker::{PhantomData, Sized};
    pub use core::primitive::{str, u8, usize};

    pub use olt_macros::{answer, ask, lattice, table};
    pub use olt_runtime::kinds;
    pub use olt_runtime::sub::{Below, Bound, Identity, NoMarker, Probe, Same, Simple};
    pub use olt_runtime::tagged::witness;
    pub use olt_runtime::ty::build::{Named, apply, packed};
    pub use olt_runtime::ty::spelled::{
        Field, Function, Intersection, Label, Not, Pair, Tuple, Union,
    };
    pub use olt_runtime::{Any, Never, Ty, Type};

    /// Stand-ins for the `diagnostic::` attributes, which `no_implicit_prelude` takes away.
    pub mod without_prelude {
        pub mod tools {
            pub mod diagnostic {
                pub use olt_macros::{ignored as do_not_recommend, ignored as on_unimplemented};
            }
        }
    }
}

/// The pages of the manual, so that their examples run as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/hierarchies.md")]
    mod hierarchies {}
    #[doc = include_str!("../docs/language.md")]
    mod language {}
    #[cfg(feature = "solver")]
    #[doc = include_str!("../docs/library.md")]
    mod library {}
    #[doc = include_str!("../docs/tables.md")]
    mod tables {}
    #[doc = include_str!("../docs/tutorial.md")]
    mod tutorial {}
    #[doc = include_str!("../docs/what-follows.md")]
    mod what_follows {}
}
