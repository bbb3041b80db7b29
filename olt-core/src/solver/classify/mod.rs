//! Classification: relates many types to each other at once, without a question for each pair.
//!
//! | Module | Job |
//! |---|---|
//! | `emptiness`, `order`, `disjointness` | which types of a list are empty, subtypes, disjoint |
//! | `redundancy`, `leave_one_out`, `normalizing` | which members a union needs, for normal forms |
//! | `members`, `autarky` | which types of a list need no work |
//! | `supertype_index` | which types a value may lie in |
//! | `enums`, `leaf_sets` | types below an enum as bit sets |

mod autarky;
mod disjointness;
mod emptiness;
mod enums;
mod leaf_sets;
mod leave_one_out;
mod members;
mod normalizing;
mod order;
mod redundancy;
mod supertype_index;

pub(crate) use leave_one_out::Overlap;
pub use order::Order;
