//! Finds cases outside a few products of types, by questions about one column at a time.
//!
//! A case is outside a product if it is outside its type in some column, so the search tries each
//! column in turn. That is exponential in the rows. But the solver answers each question from what it
//! touches, while a SAT problem for the whole table first relates all recursive types in its reach.

use crate::limits::{Budget, Exhausted};
use crate::table::model::Context;
use crate::terms::Term;
use crate::theory::Logic;

/// How many questions one search may ask.
const QUESTIONS: u64 = 256;

/// A type for each column, which together lie in the `region` and outside all products to `avoid`.
pub(super) fn find(
    context: &mut Context<'_>,
    region: Vec<Term>,
    avoid: &[Vec<Term>],
) -> Result<Option<Vec<Term>>, Exhausted> {
    let budget = &mut Budget::new(QUESTIONS, Exhausted::Table);
    // A product with one type that is not `Any` leaves no choice, and so costs no question.
    let (mut forced, mut choices) = (
        Vec::from_iter(region.iter().map(|&ty| vec![ty])),
        Vec::new(),
    );
    for product in avoid {
        let mut columns = (0..product.len()).filter(|&at| product[at] != Term::ANY);
        match (columns.next(), columns.next()) {
            (Some(only), None) => forced[only].push(!product[only]),
            _ => choices.push(&product[..]),
        }
    }
    let region = Vec::from_iter(forced.iter().map(|types| context.terms.meet(types)));
    for &ty in &region {
        if is_below(context, ty, Term::NEVER, budget)? {
            return Ok(None);
        }
    }
    search(context, region, &choices, budget)
}

/// No type of the `region` is empty.
fn search(
    context: &mut Context<'_>,
    mut region: Vec<Term>,
    avoid: &[&[Term]],
    budget: &mut Budget,
) -> Result<Option<Vec<Term>>, Exhausted> {
    let Some((product, rest)) = avoid.split_first() else {
        return Ok(Some(region));
    };
    for (at, &ty) in product.iter().enumerate() {
        if is_below(context, region[at], ty, budget)? {
            continue;
        }
        let mut outside = region.clone();
        outside[at] = context.terms.meet(&[region[at], !ty]);
        let found = search(context, outside, rest, budget)?;
        if found.is_some() || is_below(context, region[at], !ty, budget)? {
            return Ok(found);
        }
        region[at] = context.terms.meet(&[region[at], ty]);
    }
    Ok(None)
}

fn is_below(
    context: &mut Context<'_>,
    sub: Term,
    sup: Term,
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    budget.spend(1)?;
    context
        .solver
        .holds(context.terms, sub, sup, Logic::ByCases)
}
