//! Subtyping with unions, intersections and negations, decided at build time.
//!
//! Declare how your types relate, once, in a [`lattice!`]. olt works out what follows, fails the
//! build if a claim about it does not, and writes the enums, conversions and traits.
//!
//! ```
//! olt::lattice! {
//!     pub mod zoo {
//!         type Animal;
//!         type Pet;
//!         type Dog <: Animal & Pet;
//!         type Wolf <: Animal & !Pet;
//!         type List<+T>;
//!         type Canine = Dog | Wolf | (Dog & Pet);
//!
//!         assert_sub!(List<Canine> <: List<Animal>);
//!     }
//! }
//!
//! olt::assert_disjoint!(zoo: Dog, Wolf);
//!
//! const CANINE: olt::Ty = <zoo::Canine as olt::Type>::TY;
//! assert_eq!(CANINE.to_string(), "Dog | Wolf");
//!
//! fn walk<T: zoo::is::Pet>(_: T) {}
//! walk(zoo::Dog); // With `zoo::Wolf`, it does not compile.
//! ```
//!
//! | To | Use |
//! |---|---|
//! | give an enum subsets that convert into each other, or join enums | [`macro@subsets`] |
//! | declare types | [`lattice!`] |
//! | check them at build time | [`assert_sub!`], [`assert_not_sub!`], [`assert_equiv!`], [`assert_disjoint!`], [`assert_unique_joins!`] |
//! | hold data in enums for unions, and convert between them | `#[olt(values)]` in [`lattice!`], [`pattern!`], [`Split`] |
//! | bound generic code | a lattice's `is::` traits, [`Sub`], [`ProperSub`] and [`MarkerOf`] |
//! | tag values | [`Tagged`], [`ty!`], [`prove!`] |
//! | hold a type as a value | [`Type`], [`Ty`], [`normal!`], and a lattice's `Kind` |
//! | match on an enum by types, with every case covered once | [`cases!`] |
//! | look values up by kind, checked likewise | [`table!`] |
//! | run the solver in a program | `Lattice` and [`source!`], with the feature `solver` |
//!
//! Without that feature the crate needs neither `std` nor `alloc`. Without the default feature
//! `lattice`, it has only [`macro@subsets`], [`pattern!`] and [`cases!`], and builds sooner.

#![cfg_attr(not(feature = "solver"), no_std)]

#[cfg(feature = "solver")]
pub mod solver;

mod macros;
mod split;

#[cfg(not(feature = "lattice"))]
#[doc(hidden)]
pub use {
    __needs_lattice as assert_disjoint, __needs_lattice as assert_equiv,
    __needs_lattice as assert_not_sub, __needs_lattice as assert_sub,
    __needs_lattice as assert_unique_joins, __needs_lattice as lattice, __needs_lattice as normal,
    __needs_lattice as prove, __needs_lattice as source, __needs_lattice as table,
    __needs_lattice as ty,
};

#[doc = include_str!("../docs/subsets.md")]
pub use olt_macros::subsets;
#[cfg(feature = "lattice")]
pub use olt_runtime::{
    Any, Form, MarkerOf, Never, Operands, ParseKindError, ParseSetError, ProperSub, Sub, Tagged,
    TryFromKindError, Ty, Type, Witness,
};
#[cfg(feature = "solver")]
pub use solver::Lattice;
pub use split::Split;

// rustc shows these by their bare names only if a module that is not hidden has them.
#[cfg(feature = "lattice")]
#[doc(hidden)]
pub use olt_runtime::ty::spelled::{
    BothLists, FieldName, FieldOf, FunctionOf, IntersectionOf, NegationOf, TupleOf, UnionOf,
};

/// What generated code uses. It is no part of the public API.
#[doc(hidden)]
pub mod __private {
    pub use core::marker::{PhantomData, Sized};
    pub use core::primitive::{u8, usize};

    pub use olt_macros::*;
    #[cfg(feature = "lattice")]
    pub use olt_runtime::{
        Any, Never, Ty, Type,
        bound::{Binds, Class, Markers, NoMarker, Probe, refuse_marker},
        kinds,
        named::{Named, Place, PlaceIn},
        sets,
        sub::{Below, Proper, Same, Simple},
        tagged::witness,
        ty::build::{apply, packed},
        ty::spelled::*,
    };

    pub use crate::split::{Merge, split};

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
    #[cfg(feature = "solver")]
    #[doc = include_str!("../docs/recipes.md")]
    mod recipes {}
    #[doc = include_str!("../docs/tables.md")]
    mod tables {}
    #[doc = include_str!("../docs/tutorial.md")]
    mod tutorial {}
    #[doc = include_str!("../docs/what-follows.md")]
    mod what_follows {}
}
