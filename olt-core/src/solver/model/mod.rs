//! Refutes subtypings cheaply, by finding a model.
//!
//! Think of a type as a set of values. One value that respects the facts, lies in `S` and lies outside
//! `T` is a model in the two-element Boolean algebra, so it refutes `S <: T` in both logics. `samples`
//! has fixed values, and `witness` builds one for a question.

pub(super) mod multimap;
pub(super) mod samples;
pub(super) mod witness;
