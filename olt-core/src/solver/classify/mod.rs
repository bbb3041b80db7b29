//! Relates many types to each other at once, for the order of names and for normal forms.

mod disjointness;
mod emptiness;
mod leave_one_out;
mod members;
mod normalizing;
mod order;
mod redundancy;
mod supertype_index;

pub use order::Order;
pub(crate) use redundancy::Company;
