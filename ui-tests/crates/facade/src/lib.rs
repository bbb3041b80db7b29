//! Renames olt, and re-exports it: the only way in which the other crates here can reach it.

#![no_std]

pub use subtyping::*;

/// Declares a lattice whose names come from the caller.
#[macro_export]
macro_rules! chain {
    ($module:ident: $low:ident < $high:ident) => {
        $crate::lattice! {
            pub mod $module {
                type $high;
                type $low <: $high;
            }
        }
        $crate::assert_sub!($module: $low <: $high);
    };
}
