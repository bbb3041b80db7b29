//! A bound or a recursive body must follow each parameter as its constructor is declared to.

use super::since::Unfolding;
use crate::diagnostic::{Diagnostic, fenced};
use crate::resolve::{Outline, VarianceRule, View, compose};
use crate::syntax::Shape;
use crate::terms::{Terms, Variance};

pub(super) fn check(outline: &Outline, terms: &Terms, it: &Unfolding<'_>) -> Option<Diagnostic> {
    let rule = VarianceRule {
        terms,
        owner: it.owner,
        declared: terms.params(it.owner),
    };
    let (mut part, mut position, mut cause) = (it.written, Variance::Covariant, None);
    let (mut param, mut used) = rule.misuse(part.term, position)?;
    // Narrow it down to the parameter, or to the alias that hides it. The `cause` is the innermost
    // construct on the way that does not pass its position on.
    let mut index = 0;
    while let (Some(operand), None) = (part.operands.get(index), outline.alias(part)) {
        let inner = match part.shape {
            Shape::Not => Variance::Contravariant,
            Shape::Union | Shape::Intersection | Shape::Record => Variance::Covariant,
            _ => rule.inner(part.term, index),
        };
        let within = compose(position, inner);
        index += 1;
        if let Some(misuse) = rule.misuse(operand.term, within) {
            if inner == Variance::Invariant || within != position {
                cause = Some(part);
            }
            (part, position, (param, used), index) = (operand, within, misuse, 0);
        }
    }
    let (owner, declared) = (outline.quote(it.owner), rule.declared[param as usize]);
    let shown = outline.quote_param(it.owner, param as usize);
    let message = format!("{owner} is declared {declared} in {shown}, but {shown} is {used} here");
    let mut error = Diagnostic::new(part.span, message);
    if let Some(cause) = outline.alias(part).map(|_| part).or(cause) {
        let cause = View::new(cause).print(outline, terms);
        error = error.note(format!("it becomes {used} in {}", fenced(&cause)));
    }
    let help = format!("to allow every use, make it invariant: write {shown} with no sign");
    Some(error.help(help))
}
