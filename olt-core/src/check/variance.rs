//! A bound or a recursive body must follow each parameter as its constructor is declared to.

use crate::diagnostic::{Diagnostic, Errors, fenced};
use crate::resolve::{Misuse, Outline, Shape, Unfolding, VarianceRule, View, Written, compose};
use crate::terms::{Terms, Variance};

pub(super) fn check(outline: &Outline, terms: &Terms, unfoldings: &[Unfolding<'_>]) -> Errors {
    let check = |&Unfolding { owner, written }: &Unfolding<'_>| {
        let rule = VarianceRule {
            terms,
            owner,
            declared: terms.params(owner),
        };
        let misuse = rule.misuse(written.term, Variance::Covariant)?;
        Some(error(outline, &rule, written, misuse))
    };
    unfoldings.iter().filter_map(check).collect()
}

fn error(
    outline: &Outline,
    rule: &VarianceRule<'_>,
    whole: &Written,
    mut misuse: Misuse,
) -> Diagnostic {
    // Narrow it down to the parameter, or to the alias that hides it, and remember the innermost
    // construct on the way that does not pass its position on.
    let (mut part, mut position, mut cause) = (whole, Variance::Covariant, None);
    while outline.alias(part).is_none() {
        let culprit = part
            .operands
            .iter()
            .enumerate()
            .find_map(|(index, operand)| {
                let inner = match part.shape {
                    Shape::Not => Variance::Contravariant,
                    Shape::Union | Shape::Intersection | Shape::Record => Variance::Covariant,
                    _ => rule.inner(part.term, index),
                };
                Some((
                    operand,
                    inner,
                    rule.misuse(operand.term, compose(position, inner))?,
                ))
            });
        let Some((operand, inner, found)) = culprit else {
            break;
        };
        if inner == Variance::Invariant
            || (inner == Variance::Contravariant && position != Variance::Invariant)
        {
            cause = Some(part);
        }
        (part, position, misuse) = (operand, compose(position, inner), found);
    }
    let (param, used) = misuse;
    let declared = rule.declared[param as usize];
    let (owner, shown) = (
        outline.quote(rule.owner),
        outline.quote_param(rule.owner, param as usize),
    );
    let message = format!("{owner} is declared {declared} in {shown}, but {shown} is {used} here");
    let mut error = Diagnostic::new(part.span, message);
    if let Some(cause) = outline.alias(part).map(|_| part).or(cause) {
        let cause = View::new(cause).print(outline, rule.terms);
        error = error.note(format!("it becomes {used} in {}", fenced(&cause)));
    }
    error.help(format!(
        "to allow every use, make it invariant: write {shown} with no sign"
    ))
}
