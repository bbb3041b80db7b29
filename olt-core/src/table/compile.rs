//! Runs the steps from a resolved table to its errors or its data.

use super::check::{Search, exclusive_roles};
use super::columns::{self, Slot, Subtyping};
use super::lookup::{self, Cells, Circuit};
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

/// By column, the slots that get cells.
type Stored<'a> = Vec<Vec<&'a Slot>>;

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
        let leaf = |slot: &Slot| {
            slot.kinds
                .iter()
                .map(|&it| kinds[it])
                .find(|it| leaves.contains(it))
        };
        let (stored, needs_circuit) = self.stored(&slots, |slot| leaf(slot).is_some())?;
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

        let cells = stored
            .as_ref()
            .map(|it| Cells::new(self.rows, it, kinds.len()));
        let cells = cells.transpose().map_err(exhausted)?;
        if let (Some(cells), Some(stored), false) = (&cells, &stored, leaves.is_empty()) {
            for cell in cells.undecided(stored) {
                let names = cell.iter().map(|slot| Some(context.name(leaf(slot)?)));
                if let Some(names) = names.collect::<Option<Vec<_>>>() {
                    Err(self.undecided(&cell, &names))?;
                }
            }
        }
        let circuit = needs_circuit.then(|| lookup::circuit(self, &slots, order, context));
        Ok(Compiled {
            cells,
            circuit: circuit.transpose().map_err(exhausted)?,
            has_values: !leaves.is_empty(),
        })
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
        let empty = self.error(
            place,
            "this column has no cases, so every row is unreachable",
        );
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

    /// The slots that get cells, unless a column is `multi`, and whether others need a circuit.
    ///
    /// Where all slots would pass [`TABLE_CELLS`], one that the rows cut in parts, such as an enum whose
    /// variants they name, is left out unless it `has_leaf` for `at`. So n columns of two variants store
    /// 2ⁿ cells, and not 3ⁿ.
    fn stored<'a>(
        &self,
        columns: &'a [Vec<Slot>],
        has_leaf: impl Fn(&Slot) -> bool,
    ) -> Result<(Option<Stored<'a>>, bool), Diagnostic> {
        let message = format!("this table has more than the limit of {TABLE_CELLS} cells");
        let too_large = self.error(Place::Columns, message);
        let plain = columns
            .iter()
            .zip(&self.columns)
            .filter(|it| !it.1.is_multi);
        let mut slots = Vec::from_iter(plain.map(|(slots, _)| Vec::from_iter(slots)));
        let has_cells = slots.len() == columns.len();
        let fit = |slots: &[Vec<_>]| {
            slots.iter().map(Vec::len).fold(1, usize::saturating_mul) <= TABLE_CELLS
        };
        if has_cells && fit(&slots) {
            return Ok((Some(slots), false));
        }
        let sets: usize = slots.iter().flatten().map(|it| it.minimal().len()).sum();
        for slots in &mut slots {
            slots.retain(|slot| slot.some == slot.all || has_leaf(slot));
        }
        let rows = self.rows.alternatives.len();
        if has_cells && !fit(&slots) {
            let sizes = Vec::from_iter(slots.iter().map(|slots| slots.len().to_string()));
            let note = format!("its rows tell apart {} groups of kinds", sizes.join(" by "));
            return Err(too_large
                .note(note)
                .help("split it into tables with fewer columns"));
        } else if sets.saturating_mul(rows) > TABLE_CELLS {
            let rows = count(rows, "row");
            let note =
                format!("it needs one for each of its {rows} and each of {sets} groups of kinds");
            return Err(too_large
                .note(note)
                .help("split it into tables with fewer rows"));
        }
        Ok((has_cells.then_some(slots), true))
    }

    /// The error for a `cell` that falls to no one row, though it has a leaf in each column for `at`.
    fn undecided(&self, cell: &[&&Slot], leaves: &[String]) -> Diagnostic {
        let case = match leaves {
            [only] => code(only),
            _ => code(&format!("({})", leaves.join(", "))),
        };
        // The first row that matches any of its values has a type that matches only some of a leaf's.
        let first = (0..self.rows.alternatives.len()).find(|&id| cell.iter().all(|it| it.some[id]));
        let first = first.expect("the rows leave no gap");
        let column = cell.iter().position(|slot| !slot.all[first]);
        let (first, column) = (
            self.rows.alternatives[first],
            column.expect("it is undecided"),
        );
        let place = Place::Cell(first.written, first.source(column));
        let (leaf, ty) = (code(&leaves[column]), code(self.spell(place)));
        self.error(place, format!("this table does not decide {case}"))
            .note("every column is a type with values, so `at` needs a row for all of their leaves")
            .note(format!(
                "the lattice leaves open whether a value of {leaf} is {ty}"
            ))
            .help(format!(
                "give {leaf} a bound that settles it, or write the rows with leaves alone"
            ))
    }
}
