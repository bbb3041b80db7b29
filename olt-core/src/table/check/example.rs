//! The cases that errors give, described by few enough names to read.

use crate::limits::Exhausted;
use crate::solver::Case;
use crate::table::ids::{AlternativeId, Id};
use crate::table::model::{Context, Table};
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::shrink::shrink;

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
    fn of_case(context: &mut Context<'_>, case: &Case, needs: &[Term]) -> Result<Self, Exhausted> {
        let Context { terms, solver, .. } = context;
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

/// Describes a value for each column, which together are in the alternatives `inside` and not in
/// those `outside`.
pub(super) fn describe(
    table: &Table<'_>,
    context: &mut Context<'_>,
    values: &[Case],
    inside: &[AlternativeId],
    outside: &[AlternativeId],
) -> Result<Example, Exhausted> {
    let missed = missed_by_column(table, context.terms, values, outside);
    let mut example = Vec::new();
    for ((column, value), missed) in table.columns.iter().zip(values).zip(missed) {
        let pattern = |id: &AlternativeId| column.patterns[id.index()];
        let mut needs: Vec<_> = inside.iter().map(pattern).collect();
        needs.extend(missed.iter().map(|id| !pattern(id)));
        if needs.iter().all(|&need| need == Term::ANY) {
            example.push(Description::default());
        } else {
            needs.push(column.ty);
            example.push(Description::of_case(context, value, &needs)?);
        }
    }
    Ok(example)
}

/// Shares out alternatives among the columns in which the values miss them. One column is enough for
/// each, so the column that settles the most goes first, and the last may need no description.
fn missed_by_column(
    table: &Table<'_>,
    terms: &Terms,
    values: &[Case],
    alternatives: &[AlternativeId],
) -> Vec<Vec<AlternativeId>> {
    let misses = |column: usize, id: AlternativeId| {
        !values[column].contains(terms, table.columns[column].patterns[id.index()])
    };
    let mut missed = vec![Vec::new(); values.len()];
    let mut open = alternatives.to_vec();
    for _ in values {
        let settled = |&column: &usize| open.iter().filter(|&&id| misses(column, id)).count();
        if let Some(column) = (0..values.len()).rev().max_by_key(settled) {
            missed[column].extend(open.extract_if(.., |&mut id| misses(column, id)));
        }
    }
    missed
}
