//! Runs the steps from a resolved table to its errors or its data.

use super::check;
use super::columns::{self, Subtyping};
use super::lookup::{self, Cells, Lookup};
use super::model::{Context, Table};
use crate::diagnostic::Diagnostic;
use crate::terms::{DeclId, Term};
use crate::theory::Logic;

/// A table that has passed its checks.
#[derive(Debug)]
pub struct Compiled {
    /// The data for its `get`.
    pub lookup: Lookup,
    /// The name of each column, if all are types with values. Then `get` has an answer for every
    /// combination of their leaves.
    pub value_types: Option<Vec<DeclId>>,
}

impl Table<'_> {
    /// Checks the table, and gives the data for its `get`. If `leaves` lists some kinds for each
    /// column, `get` must have an answer for every combination of those.
    pub(crate) fn compile(
        &self,
        context: &mut Context<'_>,
        leaves: Option<&[Vec<Term>]>,
    ) -> Result<Lookup, Vec<Diagnostic>> {
        let exhausted = |budget| vec![Diagnostic::exhausted(self.span, budget)];
        let mut types: Vec<_> = self.columns.iter().map(|column| column.ty).collect();
        let mut logic = Logic::ByCases;
        if self.mode.exact {
            types.extend(columns::atoms(self, context.terms));
            logic = context.logic;
        }
        let order = Subtyping::new(context, context.kinds, &types, logic).map_err(exhausted)?;
        let columns = match self.mode.exact {
            true => columns::exact(self, &order, context),
            false => columns::by_cases(self, &order, context).map_err(exhausted)?,
        };
        lookup::check_size(self, &columns).map_err(|error| vec![error])?;

        if self.columns.iter().any(|column| column.is_multi) {
            check::check(self, &columns, &self.no_alternatives(), context)?;
            return lookup::scan(self, &columns, &order, context).map_err(exhausted);
        }
        let (cells, reachable) = Cells::new(self, &columns).map_err(exhausted)?;
        check::check(self, &columns, &reachable, context)?;
        if let Some(leaves) = leaves {
            check::leaves(self, &columns, &cells, leaves, context).map_err(|error| vec![error])?;
        }
        Ok(cells.encode(&columns, context.kinds.len()))
    }
}
