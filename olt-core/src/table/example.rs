//! The cases that errors give, described by few enough names to read.

use super::Table;
use crate::lattice::Lattice;
use crate::limits::Exhausted;
use crate::shrink::shrink;
use crate::solver::Case;
use crate::terms::{Term, Terms};
use crate::theory::Logic;

/// How many questions may go into making one list in an error shorter.
pub(super) const SHRINK_TRIES: usize = 64;

/// Cases of a table, described in each column. All of them show the same thing.
pub(super) type Example = Vec<Description>;

/// The values that are in all of some names and in none of some others. Without any, it is `_`.
#[derive(Default)]
pub(super) struct Description {
    pub(super) inside: Vec<Term>,
    pub(super) outside: Vec<Term>,
}

impl Description {
    pub(super) fn of_kind(kind: Term) -> Self {
        let (inside, outside) = (vec![kind], Vec::new());
        Self { inside, outside }
    }

    /// The operands of the intersection that this is.
    pub(super) fn literals(&self) -> Vec<Term> {
        literals(&self.inside, &self.outside)
    }

    /// Says of a value no more than it takes to put it in all of `needs`.
    fn of_case(lattice: &mut Lattice, case: &Case, needs: &[Term]) -> Result<Self, Exhausted> {
        let Lattice { terms, solver, .. } = lattice;
        let goal = terms.meet(needs);
        let (mut inside, mut outside) = (case.inside().to_vec(), terms.boolean_nodes(needs));
        inside.sort_unstable();
        outside.retain(|&node| !terms.is_compound(node) && !case.contains(terms, node));
        let mut is_enough = |inside: &[Term], outside: &[Term]| {
            let described = terms.meet(&literals(inside, outside));
            solver.holds(terms, described, goal, Logic::ByCases)
        };
        // Negations go first: "an `Auditor`" says more than "a `Role` that is not an `Admin`".
        shrink(&mut outside, SHRINK_TRIES, |fewer| {
            is_enough(&inside, fewer)
        })?;
        shrink(&mut inside, SHRINK_TRIES, |fewer| {
            is_enough(fewer, &outside)
        })?;
        Ok(Self { inside, outside })
    }
}

fn literals(inside: &[Term], outside: &[Term]) -> Vec<Term> {
    let negations = outside.iter().map(|&atom| !atom);
    inside.iter().copied().chain(negations).collect()
}

/// Describes a value for each column, which together are in the rows `inside` and not in those
/// `outside`.
pub(super) fn describe(
    table: &Table,
    lattice: &mut Lattice,
    values: &[Case],
    inside: &[usize],
    outside: &[usize],
) -> Result<Example, Exhausted> {
    let missed = rows_missed(table, &lattice.terms, values, outside);
    let describe = |column: usize| {
        let patterns = &table.patterns[column];
        let mut needs: Vec<_> = inside.iter().map(|&row| patterns[row]).collect();
        needs.extend(missed[column].iter().map(|&row| !patterns[row]));
        if needs.iter().all(|&need| need == Term::ANY) {
            return Ok(Description::default());
        }
        needs.push(table.columns[column]);
        Description::of_case(lattice, &values[column], &needs)
    };
    (0..values.len()).map(describe).collect()
}

/// Shares out rows among the columns in which the values miss them. One column is enough for each,
/// so the column that settles the most takes its rows first, and the last may need no description.
fn rows_missed(table: &Table, terms: &Terms, values: &[Case], rows: &[usize]) -> Vec<Vec<usize>> {
    let misses =
        |column: usize, row: usize| !values[column].contains(terms, table.patterns[column][row]);
    let mut missed = vec![Vec::new(); values.len()];
    let mut open = rows.to_vec();
    for _ in values {
        let settled = |&column: &usize| open.iter().filter(|&&row| misses(column, row)).count();
        if let Some(column) = (0..values.len()).rev().max_by_key(settled) {
            missed[column].extend(open.extract_if(.., |&mut row| misses(column, row)));
        }
    }
    missed
}
