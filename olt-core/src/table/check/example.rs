//! The cases that errors give, described by few enough names to read.

use crate::limits::Exhausted;
use crate::phrases::{code, list};
use crate::rows::{Advice, Example};
use crate::solver::Case;
use crate::table::model::{Column, Context, Table};
use crate::terms::Term;
use crate::util::shrink::shrink;

/// How many questions may go into making one description shorter.
const SHRINK_TRIES: usize = 64;

/// How many names describe a case in one column.
const SHOWN_NAMES: usize = 6;

/// Describes a value for each column, which together are in the alternatives `inside` and not in
/// those `outside`. Also gives the type that it describes in each column.
pub(super) fn describe(
    table: &Table<'_>,
    context: &mut Context<'_>,
    values: &[Case],
    inside: &[usize],
    outside: &[usize],
) -> Result<(Example, Vec<Term>), Exhausted> {
    // Each alternative need be missed in one column only. The column that misses the most goes first,
    // so that the last may need no description.
    let misses =
        |at: usize, id: usize| !values[at].contains(context.terms, table.columns[at].patterns[id]);
    let (mut missed, mut open) = (vec![Vec::new(); values.len()], outside.to_vec());
    for _ in values {
        let settled = |&at: &usize| open.iter().filter(|&&id| misses(at, id)).count();
        let at = (0..values.len()).rev().max_by_key(settled).unwrap_or(0);
        missed[at].extend(open.extract_if(.., |&mut id| misses(at, id)));
    }
    let (mut example, mut product) = (Example::default(), Vec::new());
    for ((column, value), missed) in table.columns.iter().zip(values).zip(missed) {
        let mut needs = Vec::from_iter(inside.iter().map(|&id| column.patterns[id]));
        needs.extend(missed.iter().map(|&id| !column.patterns[id]));
        let mut literals = Vec::new();
        if needs.iter().any(|&need| need != Term::ANY) {
            needs.push(column.ty);
            literals = reasons(context, value, &needs)?;
        }
        example.cells.push(spell(context, &literals));
        example.advice = example
            .advice
            .or_else(|| advice(context, column, &literals));
        product.push(context.terms.meet(&literals));
    }
    Ok((example, product))
}

/// Names that a value is in, and then negations of names that it is not in: no more than it takes to put
/// it in all of `needs`.
fn reasons(
    context: &mut Context<'_>,
    value: &Case,
    needs: &[Term],
) -> Result<Vec<Term>, Exhausted> {
    let (goal, terms) = (context.terms.meet(needs), &*context.terms);
    let absent = terms.boolean_nodes(needs).into_iter();
    let absent = absent.filter(|&node| !terms.is_compound(node) && !value.contains(terms, node));
    let (mut names, mut negations) = (
        value.inside().to_vec(),
        Vec::from_iter(absent.map(|it| !it)),
    );
    names.sort_unstable();
    let mut is_enough =
        |names: &[Term], negations: &[Term]| context.exclude(&[names, negations].concat(), !goal);
    // Negations go first: "an `Auditor`" says more than "a `Role` that is not an `Admin`".
    shrink(&mut negations, SHRINK_TRIES, |it| is_enough(&names, it))?;
    shrink(&mut names, SHRINK_TRIES, |it| is_enough(it, &negations))?;
    Ok([names, negations].concat())
}

fn spell(context: &Context<'_>, literals: &[Term]) -> String {
    let spell = |&literal: &Term| match context.name(literal) {
        function if function.starts_with("fn(") => format!("({function})"),
        name => name,
    };
    let mut names = Vec::from_iter(literals.iter().take(SHOWN_NAMES).map(spell));
    match literals.len() {
        0 => names.push("_".into()),
        1..=SHOWN_NAMES => {}
        _ => names.push("…".into()),
    }
    names.join(" & ")
}

/// A name without several others suggests that those were meant to be all of it. In a `multi` column
/// every kind can lack the others, so only the column's own type counts.
fn advice(context: &Context<'_>, column: &Column, literals: &[Term]) -> Option<Advice> {
    let names = literals.partition_point(|literal| !literal.is_negated());
    let (&[parent], negations @ [_, _, ..]) = literals.split_at(names) else {
        return None;
    };
    let help = match column.is_multi {
        false => "if it always is, say so in the lattice with an `enum` or an `axiom`",
        true if parent == column.ty => {
            "if it always is, declare it as their union; an `enum` would let a value be only one"
        }
        true => return None,
    };
    let quote = |literal: &Term| code(&context.name(literal.positive()));
    let children = list(negations.iter().map(quote), "or");
    Some(Advice {
        note: format!("a value of {} need not be {children}", quote(&parent)),
        help: help.into(),
    })
}
