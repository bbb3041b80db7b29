//! Runs the steps from a resolved table to its errors or its data.

use super::check::{Search, exclusive_roles};
use super::columns::{self, Slot, Subtyping};
use super::lookup::{Cells, Circuit, circuit};
use super::model::{Context, Table};
use crate::diagnostic::{Diagnostic, code, count};
use crate::limits::TABLE_CELLS;
use crate::rows::{self, Finite, Place, Space};
use crate::terms::Term;
use crate::theory::Logic;
use crate::util::hash::FxHashSet;

/// The data behind the `get` of a table, which tries the cells first. It has one part or both.
#[derive(Debug)]
pub struct Compiled {
    /// None if a column is `multi`.
    pub cells: Option<Cells>,
    /// None if the cells have every kind of the columns.
    pub circuit: Option<Circuit>,
    /// Whether each column is a type with values. Then the cells decide all combinations of their leaves.
    pub has_values: bool,
}

impl Table<'_> {
    /// Checks the table, and gives the data for its `get`. If there are `leaves`, some in each
    /// column, `get` must have an answer for every combination of those.
    pub(crate) fn compile(
        &self,
        context: &mut Context<'_>,
        leaves: &FxHashSet<Term>,
    ) -> Result<Compiled, Vec<Diagnostic>> {
        let exhausted = |budget| self.exhausted(budget);
        let (exact, kinds) = (self.rows.mode.exact, context.kinds);
        let mut types = Vec::new();
        for column in &self.columns {
            match exact || column.is_multi {
                true => types.append(&mut column.known_types(context.terms)),
                false => types.push(column.ty),
            }
        }
        let logic = if exact { context.logic } else { Logic::ByCases };
        let order = &Subtyping::new(context, kinds, &types, logic).map_err(exhausted)?;

        let (mut slots, mut finite, mut overlaps) = (Vec::new(), Finite::default(), Vec::new());
        for (at, column) in self.columns.iter().enumerate() {
            self.check_column(at, order, context)?;
            slots.push(match exact {
                true => columns::exact(column, order, context, &mut finite),
                false => columns::by_cases(self, column, order, context, &mut overlaps)
                    .map_err(exhausted)?,
            });
        }
        let is_leaf = |kind: &usize| leaves.contains(&kinds[*kind]);
        let leaf = |slot: &Slot| slot.kinds.iter().copied().find(is_leaf);
        let is_stored = |slot: &Slot| slot.some == slot.all || leaf(slot).is_some();
        let needs_circuit = self.check_size(&slots, is_stored)?;
        let space: &mut dyn Space = match exact {
            true => &mut finite,
            false => &mut Search::new(self, context, &slots, overlaps),
        };
        let faults = rows::check(self.rows, space, &|place| self.spell(place).into());
        let errors = Vec::from_iter(faults.map_err(exhausted)?.into_iter().map(|fault| {
            let error = self.error(fault.place, fault.message);
            let error = fault.notes.into_iter().fold(error, Diagnostic::note);
            fault.helps.into_iter().fold(error, Diagnostic::help)
        }));
        if !errors.is_empty() {
            return Err(errors);
        }

        let mut compiled = Compiled {
            cells: None,
            circuit: None,
            has_values: !leaves.is_empty(),
        };
        if needs_circuit {
            compiled.circuit = Some(circuit(self, &slots, order, context).map_err(exhausted)?);
            slots.iter_mut().for_each(|slots| slots.retain(is_stored));
        }
        if self.columns.iter().all(|column| !column.is_multi) {
            let cells = Cells::new(self.rows, slots, kinds.len()).map_err(exhausted)?;
            for (cell, row) in cells.all().take_while(|_| compiled.has_values) {
                if row.is_none() && cell.iter().all(|slot| leaf(slot).is_some()) {
                    let leaves = cell.iter().filter_map(|slot| leaf(slot));
                    let names = Vec::from_iter(leaves.map(|leaf| context.name(kinds[leaf])));
                    Err(self.undecided(&cell, &names))?;
                }
            }
            compiled.cells = Some(cells);
        }
        Ok(compiled)
    }

    /// Refuses a column without cases, and a `multi` one without roles that combine.
    fn check_column(
        &self,
        at: usize,
        order: &Subtyping,
        context: &mut Context<'_>,
    ) -> Result<(), Diagnostic> {
        let (column, place) = (&self.columns[at], Place::Column(at));
        let (kinds, ty) = (order.kinds_below(&[column.ty]), code(self.spell(place)));
        let message = "this column has no cases, so every row is unreachable";
        let empty = self.error(place, message);
        if self.rows.mode.exact && kinds.is_empty() {
            let note = format!(
                "with `#[olt(exact)]` its cases are the kinds below {ty}, and there are none"
            );
            return Err(empty.note(note));
        } else if order.is_empty(column.ty) {
            return Err(empty.note(format!("no value is of the type {ty}")));
        }
        let roles = column.is_multi.then(|| exclusive_roles(&kinds, context));
        let Some([a, b]) = roles.unwrap_or(Ok(None)).map_err(|it| self.exhausted(it))? else {
            return Ok(());
        };
        let message = format!("this column is `multi`, but a value of {ty} has only one role");
        Err(self.error(place, message)
            .note(format!("`{a}` and `{b}` are disjoint, and so are any two of its kinds unless one is below the other"))
            .help(format!("declare each role with `type` and `<:`, or list them all as in `type Role = {a} | {b};`"))
            .help("if one role is meant, remove `multi` and pass one kind"))
    }

    /// Refuses a table that is too large, and says whether it needs a circuit.
    ///
    /// One with a `multi` column does. So does one whose cells would pass [`TABLE_CELLS`]: then only a
    /// slot that `is_stored` gets cells, and not one that the rows cut in parts, such as an enum whose
    /// variants they name. So n columns of two variants store 2ⁿ cells, and not 3ⁿ.
    fn check_size(
        &self,
        slots: &[Vec<Slot>],
        is_stored: impl Fn(&Slot) -> bool,
    ) -> Result<bool, Diagnostic> {
        let too_large = |note: String, parts: &str| {
            let message = format!("this table has more than the limit of {TABLE_CELLS} cells");
            let help = format!("split it into tables with fewer {parts}");
            Err(self.error(Place::Columns, message).note(note).help(help))
        };
        let (mut cells, mut stored, mut sizes, mut sets) = (1_usize, 1_usize, Vec::new(), 0);
        for (slots, _) in slots.iter().zip(&self.columns).filter(|it| !it.1.is_multi) {
            let size = slots.iter().filter(|slot| is_stored(slot)).count();
            cells = cells.saturating_mul(slots.len());
            stored = stored.saturating_mul(size);
            sets += slots.iter().map(|slot| slot.minimal().len()).sum::<usize>();
            sizes.push(size.to_string());
        }
        let (has_cells, rows) = (sizes.len() == slots.len(), self.rows.alternatives.len());
        if has_cells && cells <= TABLE_CELLS {
            Ok(false)
        } else if has_cells && stored > TABLE_CELLS {
            let note = format!("its rows tell apart {} groups of kinds", sizes.join(" by "));
            too_large(note, "columns")
        } else if sets.saturating_mul(rows) > TABLE_CELLS {
            let rows = count(rows, "row");
            let note =
                format!("it needs one for each of its {rows} and each of {sets} groups of kinds");
            too_large(note, "rows")
        } else {
            Ok(true)
        }
    }

    /// The error for a `cell` that falls to no one row, though it has a leaf in each column for `at`.
    fn undecided(&self, cell: &[&Slot], leaves: &[String]) -> Diagnostic {
        let case = match leaves {
            [only] => code(only),
            _ => code(&format!("({})", leaves.join(", "))),
        };
        // The first row that matches any of its values has a type that matches only some of a leaf's.
        let first = (0..self.rows.alternatives.len()).find(|&id| cell.iter().all(|it| it.some[id]));
        let first = first.expect("the rows leave no gap");
        let column = cell.iter().position(|slot| !slot.all[first]);
        let column = column.expect("it is undecided");
        let first = self.rows.alternatives[first];
        let place = Place::Cell(first.written, first.source(column));
        let (leaf, ty) = (code(&leaves[column]), code(self.spell(place)));
        let note = format!("the lattice leaves open whether a value of {leaf} is {ty}");
        let help =
            format!("give {leaf} a bound that settles it, or write the rows with leaves alone");
        self.error(place, format!("this table does not decide {case}"))
            .note("every column is a type with values, so `at` needs a row for all of their leaves")
            .note(note)
            .help(help)
    }
}
