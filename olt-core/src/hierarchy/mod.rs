//! What follows from the order among names: its Hasse diagram, least common supertypes, the leaves
//! of enums, and the tables behind a generated `Kind`.

mod descendants;
pub mod joins;
pub mod kinds;
pub mod leaves;
mod poset;

pub use poset::{Class, Poset, Walker};
