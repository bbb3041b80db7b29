//! Relates many types to each other at once, for the order of names and for normal forms.

mod disjointness;
mod emptiness;
mod leaf_sets;
mod leave_one_out;
mod members;
mod normalizing;
mod order;
mod redundancy;
mod supertype_index;

pub(crate) use leaf_sets::LeafSets;
pub use order::Order;
pub(crate) use redundancy::Overlap;
