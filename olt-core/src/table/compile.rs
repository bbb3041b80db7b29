//! Runs the steps from a resolved table to its errors or its data.

use super::check;
use super::columns::{self, Subtyping};
use super::lookup::{self, Cells, Lookup};
use super::model::{Context, Table};
use crate::diagnostic::Diagnostic;
use crate::theory::Logic;

impl Table<'_> {
    /// Checks the table, and gives the data for its `get`.
    pub(crate) fn compile(&self, context: &mut Context<'_>) -> Result<Lookup, Vec<Diagnostic>> {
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
        Ok(cells.encode(&columns, context.kinds.len()))
    }
}
