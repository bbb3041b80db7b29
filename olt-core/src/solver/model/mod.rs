//! Refutes subtypings cheaply, with values that respect the facts.
//!
//! A value that lies in `S` and outside `T` is a model in the two-element Boolean algebra, so it
//! refutes `S <: T` in both logics. `samples` has fixed values, and `witness` builds one for a question.

mod assignment;
mod choices;
pub(super) mod multimap;
pub(super) mod samples;
pub(super) mod witness;
