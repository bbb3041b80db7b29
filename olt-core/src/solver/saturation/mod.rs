//! Derives all subtypings among the types that the facts mention, forwards and all at once.
//!
//! A thousand recursive definitions may share one constructor, and a single question then goes through
//! all of them. Saturation does not: its rules are indexed by argument, so that its cost follows the
//! number of subtypings that hold. This is how consequence-based reasoners classify ontologies.
//!
//! It uses only the rules of lattices and of variance, so each "yes" holds in either logic. It says
//! "no" only where its result can be read as a counterexample, which `exactness` checks.

mod closure;
mod exactness;
mod relation;
mod universe;

pub(super) use relation::Saturation;
