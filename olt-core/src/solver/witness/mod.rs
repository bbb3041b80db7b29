//! Builds a *witness*: one value that lies in given types and respects the facts. A value in `S` and
//! outside `T` refutes `S <: T` in both logics.
//!
//! The method is DPLL: `propagate` finds what follows, and `decide` satisfies the clauses that are left,
//! with a bounded amount of backtracking. The value lies outside every name and constructor that nothing
//! forces it into, so the cost is that of the facts it triggers: in a hierarchy, a walk over ancestors.
//!
//! A value in `F<A>` can lie outside `F<B>` only if a second value tells `A` from `B`. `arguments` builds
//! such values, which may refer to each other in cycles, and `lookup` uses them to find the few facts
//! about `F` that concern the value. Together all these values are a model. With `parts` they are
//! one by parts too.
//!
//! If every decision fails, there is no value by cases. A conflict before the first decision is even a
//! proof in orthologic, since up to there each step goes from one type to a supertype.

mod arguments;
mod assignment;
mod clause;
mod decide;
mod goals;
mod lookup;
mod parts;
mod propagate;
mod state;

pub(crate) use clause::Preference;
pub(crate) use goals::Verdict;
pub(crate) use state::{Mark, Witness};
