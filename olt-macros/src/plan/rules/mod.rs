//! The impls of subtyping that involve constructors.
//!
//! Rust allows one impl for a pair of outermost types, so each pair gets at most one *rule*: "`C<T>`
//! is below `D<U>` if these conditions on `T` and `U` hold". `derive` runs the stages:
//!
//! 1. `facts` sorts the declarations into plain inheritance and the rest.
//! 2. `graph` instantiates each constructor's bounds, and their bounds in turn.
//! 3. `diagram` adds what only the solver can tell, which for plain inheritance is nothing.
//! 4. `search` walks up from each source. A step between two applications of one constructor leaves
//!    conditions by variance. Where paths leave different conditions, the weakest are kept, and if
//!    none are, the first: that is how traits come to miss "several bounds with one constructor".
//!    Every step is sound, whichever is kept.
//! 5. `compounds` improves those that take a path for each member of a union or an intersection.
//!
//! Then `exactness` makes up for what the rules miss between names.

mod ancestors;
mod comparer;
mod compounds;
mod conditions;
mod derive;
mod diagram;
mod exactness;
mod facts;
mod graph;
mod parameters;
mod prediction;
mod rule;
mod search;
mod steps;

pub(super) use derive::{Derived, derive};
pub(super) use exactness::Exceptions;
pub(super) use rule::{Rule, Rules};
