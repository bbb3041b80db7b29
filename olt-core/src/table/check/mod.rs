//! Finds what is wrong with a table, and words the errors.
//!
//! Overlaps follow from the sets of each column. Whether some case is in no row, or in one row and
//! in none of the earlier ones, takes all columns at once, and so a `search`.

mod example;
mod flaws;
mod leaves;
mod report;
mod sample;
mod search;

use super::columns::ColumnSets;
use super::model::{AlternativeSet, Context, Table};
use crate::diagnostic::Diagnostic;
pub(super) use leaves::leaves;

/// The errors of a table, some of whose alternatives are known to be `reachable`.
pub(super) fn check(
    table: &Table<'_>,
    columns: &[ColumnSets],
    reachable: &AlternativeSet,
    context: &mut Context<'_>,
) -> Result<(), Vec<Diagnostic>> {
    let search = &mut search::Search::new(table, columns);
    match flaws::find(table, columns, reachable, search, context) {
        Ok(flaws) if flaws.is_empty() => Ok(()),
        Ok(flaws) => Err(report::errors(table, columns, context.terms, &flaws)),
        Err(budget) => Err(vec![Diagnostic::exhausted(table.span, budget)]),
    }
}
