//! A bound or a recursive body must follow each parameter as its constructor is declared to.

use super::{Unfolding, unfoldings};
use crate::diagnostic::{Diagnostic, Errors};
use crate::hash::FastSet;
use crate::lattice::{Outline, Reasoner, Shape, View, Written};
use crate::terms::{DeclId, Head, Node, Term, Terms, Variance};

pub(super) fn check(outline: &Outline, terms: &Terms, unfoldings: &[Unfolding<'_>]) -> Errors {
    let check = |&Unfolding { owner, written }: &Unfolding<'_>| {
        let checker = Checker {
            outline,
            terms,
            owner,
            declared: terms.params(owner),
        };
        let misuse = checker.misuse(written.term, Variance::Covariant)?;
        Some(checker.error(written, misuse))
    };
    unfoldings.iter().filter_map(check).collect()
}

impl Reasoner<'_> {
    /// Whether a constructor would still pass this check with `+` before one of its parameters.
    pub(crate) fn may_be_covariant(&self, owner: DeclId, position: usize) -> bool {
        let mut declared = self.terms.params(owner).to_vec();
        declared[position] = Variance::Covariant;
        let checker = Checker {
            outline: self.outline,
            terms: self.terms,
            owner,
            declared: &declared,
        };
        unfoldings(self.outline, self.facts)
            .iter()
            .all(|unfolding| {
                let term = unfolding.written.term;
                unfolding.owner != owner || checker.misuse(term, Variance::Covariant).is_none()
            })
    }
}

/// A parameter, and the variance of a position where it may not stand.
type Misuse = (u32, Variance);

struct Checker<'a> {
    outline: &'a Outline,
    terms: &'a Terms,
    owner: DeclId,
    /// The variance of each of its parameters.
    declared: &'a [Variance],
}

impl Checker<'_> {
    /// A parameter that is out of place in a term, which stands in a position of some variance.
    fn misuse(&self, term: Term, position: Variance) -> Option<Misuse> {
        let mut seen = FastSet::default();
        let mut pending = vec![(term, position)];
        while let Some((term, outside)) = pending.pop() {
            let position = if term.is_negated() {
                compose(outside, Variance::Contravariant)
            } else {
                outside
            };
            if !self.terms.has_params(term) || !seen.insert((term.positive(), position)) {
                continue;
            }
            if let Node::Param(param) = self.terms.node(term) {
                let declared = self.declared[param as usize];
                if declared != Variance::Invariant && declared != position {
                    return Some((param, position));
                }
            }
            for (index, &operand) in self.terms.operands(term).iter().enumerate().rev() {
                pending.push((operand, compose(position, self.inner(term, index))));
            }
        }
        None
    }

    /// How a node follows one of its operands.
    fn inner(&self, term: Term, index: usize) -> Variance {
        match self.terms.node(term) {
            Node::Apply(Head::Declared(decl)) if decl == self.owner => self.declared[index],
            Node::Apply(head) => self.terms.variance(head, index),
            _ => Variance::Covariant,
        }
    }

    fn error(&self, whole: &Written, mut misuse: Misuse) -> Diagnostic {
        // Narrow it down to the parameter, or to the alias that hides it, and remember the innermost
        // construct on the way that does not pass its position on.
        let (mut part, mut position, mut cause) = (whole, Variance::Covariant, None);
        while part.alias(self.outline).is_none() {
            let culprit = part
                .operands
                .iter()
                .enumerate()
                .find_map(|(index, operand)| {
                    let inner = match part.shape {
                        Shape::Not => Variance::Contravariant,
                        Shape::Union | Shape::Intersection | Shape::Record => Variance::Covariant,
                        _ => self.inner(part.term, index),
                    };
                    Some((
                        operand,
                        inner,
                        self.misuse(operand.term, compose(position, inner))?,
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
        let declared = self.declared[param as usize];
        let (owner, shown) = (
            self.outline.quote(self.owner),
            self.outline.quote_param(self.owner, param as usize),
        );
        let message =
            format!("{owner} is declared {declared} in {shown}, but {shown} is {used} here");
        let mut error = Diagnostic::new(part.span, message);
        if let Some(cause) = part.alias(self.outline).map(|_| part).or(cause) {
            let cause = View::new(cause).print(self.outline, self.terms);
            error = error.note(format!("it becomes {used} in `{cause}`"));
        }
        error.help(format!(
            "to allow every use, make it invariant: write {shown} with no sign"
        ))
    }
}

/// The variance of a position inside another.
fn compose(outer: Variance, inner: Variance) -> Variance {
    match (outer, inner) {
        (Variance::Invariant, _) | (_, Variance::Invariant) => Variance::Invariant,
        _ if outer == inner => Variance::Covariant,
        _ => Variance::Contravariant,
    }
}
