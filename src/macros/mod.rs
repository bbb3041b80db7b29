//! The public macros.
//!
//! They are `macro_rules!` so that they can pass on `$crate`, which still names this crate when it
//! is renamed or re-exported.

mod enums;
#[cfg(feature = "lattice")]
mod lattice;
#[cfg(feature = "lattice")]
mod questions;

/// Stands for each macro that a build without the feature `lattice` leaves out.
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_lattice {
    ($($input:tt)*) => {
        ::core::compile_error! {
            "this macro needs olt's feature `lattice`: add `features = [\"lattice\"]` to the dependency in Cargo.toml"
        }
    };
}
