//! Refutes subtypings cheaply, with values that respect the facts.

pub(crate) mod multimap;
pub(crate) mod samples;
pub(crate) mod witness;
