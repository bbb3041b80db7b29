//! Classification: relates many types to each other at once, without a question for each pair.
//!
//! | Module | Job |
//! |---|---|
//! | `emptiness`, `order`, `disjointness` | which types of a list are empty, subtypes, disjoint |
//! | `redundancy`, `leave_one_out` | which members a union needs, for normal forms |
//! | `members` | which types of a list need no work |

mod disjointness;
mod emptiness;
mod leave_one_out;
mod members;
mod order;
mod redundancy;

pub(crate) use leave_one_out::Overlap;
pub use order::Order;
