//! Kinds, the check for unique joins, and tables.

mod generated;
mod hygiene;
mod in_base;
mod joins;
mod labels;
mod naive;
mod order;
mod poset;
#[path = "../solver/random.rs"]
mod random;
mod tables;
