//! Builds a *witness*: one value that lies in given types and respects the facts. The method is DPLL:
//! unit propagation, and decisions with a bounded amount of backtracking.
//!
//! The value lies outside every name and constructor that nothing forces it into, so the cost is that of
//! the facts it triggers: in a hierarchy, a walk over ancestors. It satisfies every other fact by lying
//! outside that fact's guard, so a value that is found is a model of all facts.
//!
//! A *coarse* witness is on the same side of all applications of one constructor, which makes every
//! variance hold. A *fine* one may be inside `F<X>` and outside `F<Y>`, if a second witness shows that
//! the arguments are not related. Neither tries all models, so once it has met an application, finding
//! no value proves nothing. The exception is a conflict before the first decision: up to there each step
//! goes from one type to a supertype, so the conflict is a proof in orthologic.

mod arguments;
mod assignment;
mod clause;
mod decide;
mod propagate;
mod state;

pub(crate) use state::{Mark, Verdict, Witness};
