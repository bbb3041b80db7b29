//! Finds a value together with the values inside it. This decides subtyping *by parts*, where a tuple
//! has one value in each place and a record one in each field, and lists values for the calls for type
//! checkers. For a plain question by cases, `encoding` is far quicker on tangled recursive types.
//!
//! | Module | Job |
//! |---|---|
//! | `clauses` | what the facts say of one value, for the SAT solver |
//! | `value` | the part of a model that matters, and the other values that it needs |
//! | `search` | finds those values in turn, and learns a clause when one cannot exist |
//! | `leftover` | a value as a type that people can read |
//!
//! Take `(Bool, A) <: (True, A) | (False, A)`. A model puts the value outside both members by its first
//! place, so it needs a value in `Bool`, `!True` and `!False`. There is none, which gives a clause about
//! that place. With the clause there is no model, so the subtyping holds.

mod clauses;
mod leftover;
mod search;
mod value;

pub(crate) use search::Tableau;
#[cfg(feature = "library")]
pub(crate) use value::{Need, Value};
