//! The cases that errors give, described by few enough names to read.

use crate::limits::Exhausted;
use crate::phrases::{code, list};
use crate::rows::{Advice, Example};
use crate::solver::Case;
use crate::table::model::{Column, Context, Table, name};
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::shrink::shrink;

/// How many questions may go into making one description shorter.
const SHRINK_TRIES: usize = 64;

/// How many names describe a case in one column.
const SHOWN_NAMES: usize = 6;

/// The values that are in all of some names and in none of some others. Without any, it is `_`.
#[derive(Default)]
pub(super) struct Description {
    inside: Vec<Term>,
    outside: Vec<Term>,
}

impl Description {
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

    fn spell(&self, terms: &Terms) -> String {
        let literals = self.literals();
        let spell = |&literal: &Term| match name(terms, literal) {
            function if function.starts_with("fn(") => format!("({function})"),
            name => name,
        };
        let mut names: Vec<_> = literals.iter().take(SHOWN_NAMES).map(spell).collect();
        match literals.len() {
            0 => names.push("_".into()),
            1..=SHOWN_NAMES => {}
            _ => names.push("…".into()),
        }
        names.join(" & ")
    }

    /// A name without several others suggests that those were meant to be all of it. In a `multi`
    /// column every kind can lack the others, so only the column's own type counts.
    fn advice(&self, terms: &Terms, column: &Column) -> Option<Advice> {
        let (&[parent], [_, _, ..]) = (&self.inside[..], &self.outside[..]) else {
            return None;
        };
        let help = match column.is_multi {
            false => "if it always is, say so in the lattice with an `enum` or an `axiom`",
            true if parent == column.ty => {
                "if it always is, declare it as their union; an `enum` would let a value be only one"
            }
            true => return None,
        };
        let quote = |&atom: &Term| code(&name(terms, atom));
        let children = list(self.outside.iter().map(quote), "or");
        Some(Advice {
            note: format!("a value of {} need not be {children}", quote(&parent)),
            help: help.into(),
        })
    }
}

/// The example that has a description for each column.
pub(super) fn example(table: &Table<'_>, terms: &Terms, parts: &[Description]) -> Example {
    let mut columns = parts.iter().zip(&table.columns);
    Example {
        cells: parts.iter().map(|part| part.spell(terms)).collect(),
        advice: columns.find_map(|(part, column)| part.advice(terms, column)),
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
    inside: &[usize],
    outside: &[usize],
) -> Result<Vec<Description>, Exhausted> {
    let missed = missed_by_column(table, context.terms, values, outside);
    let mut example = Vec::new();
    for ((column, value), missed) in table.columns.iter().zip(values).zip(missed) {
        let pattern = |&id: &usize| column.patterns[id];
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
    alternatives: &[usize],
) -> Vec<Vec<usize>> {
    let misses = |column: usize, id: usize| {
        !values[column].contains(terms, table.columns[column].patterns[id])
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
