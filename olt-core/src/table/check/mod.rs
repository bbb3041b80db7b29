//! What checking a table takes besides the module `rows`.
//!
//! `search` answers that checker's questions by cases, trying `split` first, with
//! `example` for the wording. `roles` is the rule for a `multi` column, and `leaves` the rule for `at`.

mod example;
mod leaves;
mod roles;
mod search;
mod split;

pub(super) use leaves::leaves;
pub(super) use roles::roles;
pub(super) use search::Search;
