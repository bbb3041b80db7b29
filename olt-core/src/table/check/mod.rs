//! What checking a table takes besides the module `rows`.
//!
//! `search` answers that checker's questions by cases, with `example` for the wording. `roles` is the
//! rule for a `multi` column.

mod example;
mod roles;
mod search;

pub(super) use roles::exclusive_roles;
pub(super) use search::Search;
