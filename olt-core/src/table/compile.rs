//! Runs the steps from a resolved table to its errors or its data.

use super::check::{self, Search};
use super::columns::{self, Slot, Subtyping};
use super::lookup::{self, Cells, Lookup};
use super::model::{Context, Table};
use crate::diagnostic::{Diagnostic, code};
use crate::rows::{self, Fault, Finite, Space};
use crate::terms::{DeclId, Term};
use crate::theory::Logic;
use crate::util::hash::FastSet;

/// A table that has passed its checks.
#[derive(Debug)]
pub struct Compiled {
    /// The data for its `get`.
    pub lookup: Lookup,
    /// The name of each column, if all are types with values. Then the cells have an answer for
    /// every combination of their leaves.
    pub value_types: Option<Vec<DeclId>>,
}

impl Table<'_> {
    /// Checks the table, and gives the data for its `get`. If there are `leaves`, some in each
    /// column, `get` must have an answer for every combination of those.
    pub(crate) fn compile(
        &self,
        context: &mut Context<'_>,
        leaves: &FastSet<Term>,
    ) -> Result<Lookup, Vec<Diagnostic>> {
        let exhausted = |budget| vec![Diagnostic::exhausted(self.span, budget)];
        let (exact, kinds) = (self.rows.mode.exact, context.kinds);
        let mut types = Vec::new();
        for column in &self.columns {
            match exact || column.is_multi {
                true => types.append(&mut column.known_types(context.terms)),
                false => types.push(column.ty),
            }
        }
        let logic = if exact { context.logic } else { Logic::ByCases };
        let order = Subtyping::new(context, kinds, &types, logic).map_err(exhausted)?;
        self.check_columns(&order, context)
            .map_err(|error| vec![error])?;

        let (mut slots, mut finite, mut overlaps) = (Vec::new(), Vec::new(), Vec::new());
        for column in &self.columns {
            if exact {
                let sets = columns::exact(column, &order, context);
                slots.push(sets.0);
                finite.push(sets.1);
            } else {
                let sets = columns::by_cases(self, column, &order, context).map_err(exhausted)?;
                slots.push(sets.0);
                overlaps.push(sets.1);
            }
        }
        let leaf = |slot: &Slot| {
            let mut names = slot.kinds.iter().map(|&kind| kinds[kind]);
            names.find(|name| leaves.contains(name))
        };
        let choice = lookup::choose(self, &slots, |slot| leaf(slot).is_some());
        let choice = choice.map_err(|error| vec![error])?;
        let space: &mut dyn Space = match exact {
            true => &mut Finite::new(finite),
            false => &mut Search::new(self, context, &slots, overlaps),
        };
        let faults = rows::check(&self.rows, space, &|place| self.spell(place).into());
        let faults = faults.map_err(exhausted)?;
        if !faults.is_empty() {
            return Err(faults.into_iter().map(|it| self.diagnostic(it)).collect());
        }
        if !leaves.is_empty() {
            check::leaves(self, &slots, leaf, context).map_err(|error| vec![error])?;
        }
        let new_cells = |slots: Vec<_>| Cells::new(&self.rows, &slots, kinds.len());
        let cells = choice.cells.map(new_cells).transpose().map_err(exhausted)?;
        let new_scan = || lookup::scan(self, &slots, &order, context);
        let scan = choice
            .needs_scan
            .then(new_scan)
            .transpose()
            .map_err(exhausted)?;
        Ok(Lookup { cells, scan })
    }

    /// Refuses a column without cases, and a `multi` one without roles that combine.
    fn check_columns(
        &self,
        order: &Subtyping,
        context: &mut Context<'_>,
    ) -> Result<(), Diagnostic> {
        for column in &self.columns {
            let ty = code(&self.text[column.span.range()]);
            let error = "this column has no cases, so every row is unreachable";
            let error = Diagnostic::new(column.span, error);
            if self.rows.mode.exact && order.kinds_below(&[column.ty]).is_empty() {
                return Err(error.note(format!(
                    "with `#[olt(exact)]` its cases are the kinds below {ty}, and there are none"
                )));
            } else if order.is_empty(column.ty) {
                return Err(error.note(format!("no value is of the type {ty}")));
            } else if column.is_multi {
                check::roles(self, column, order, context)?;
            }
        }
        Ok(())
    }

    fn diagnostic(&self, fault: Fault) -> Diagnostic {
        let error = Diagnostic::new(self.span_of(fault.place), fault.message);
        let error = fault.notes.into_iter().fold(error, Diagnostic::note);
        fault.helps.into_iter().fold(error, Diagnostic::help)
    }
}
