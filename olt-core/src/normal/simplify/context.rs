//! What every step of simplifying works with: questions by cases on one budget, and rewriting.

use crate::limits::{Budget, Exhausted};
use crate::normal::free::OPERAND_STEPS;
use crate::print::canonical::Spellings;
use crate::solver::Solver;
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::hash::{FxHashMap, FxHashSet};

/// Gives a replacement for a part of a term.
type Rule<'a, 'b> = dyn FnMut(&mut Context<'b>, Term) -> Result<Term, Exhausted> + 'a;

pub(super) struct Context<'a> {
    pub terms: &'a mut Terms,
    pub solver: &'a mut Solver,
    pub budget: Budget,
    /// Operands are taken in canonical order, so that the result does not depend on when each was made.
    pub spellings: Spellings,
}

impl<'a> Context<'a> {
    /// Whether `sub <: sup` by cases.
    pub fn holds(&mut self, sub: Term, sup: Term) -> Result<bool, Exhausted> {
        self.solver
            .holds_within(self.terms, (sub, sup), Logic::ByCases, &mut self.budget)
    }

    /// An intersection, without the operands that are `Any`.
    pub fn meet(&mut self, mut operands: Vec<Term>) -> Result<Term, Exhausted> {
        self.budget.spend(OPERAND_STEPS * operands.len() as u64)?;
        operands.retain(|&operand| operand != Term::ANY);
        Ok(self.terms.meet(&operands))
    }

    /// A term and its parts outside constructors, each with the sign that it has once negation is
    /// pushed inwards, and each after its own parts.
    pub fn parts(&mut self, term: Term) -> Result<Vec<Term>, Exhausted> {
        let (mut parts, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = vec![term];
        while let Some(part) = pending.pop() {
            self.budget.spend(OPERAND_STEPS)?;
            if seen.insert(part) {
                parts.push(part);
                if self.terms.is_compound(part) {
                    let operands = self.terms.operands(part).iter();
                    pending.extend(operands.map(|operand| operand.negated_if(part.is_negated())));
                }
            }
        }
        parts.sort_unstable();
        Ok(parts)
    }

    /// Applies a rule to each of the [`Context::parts`] of a term, from the inside out.
    pub fn rewrite(&mut self, term: Term, rule: &mut Rule<'_, 'a>) -> Result<Term, Exhausted> {
        let (mut images, mut image) = (FxHashMap::<Term, Term>::default(), term);
        for part in self.parts(term)? {
            image = part;
            if self.terms.is_compound(part) {
                let is_union = part.is_negated();
                let operands = self.terms.operands(part).iter();
                let operands = operands.filter_map(|it| images.get(&it.negated_if(is_union)));
                let operands = operands.map(|it| it.negated_if(is_union)).collect();
                image = self.meet(operands)?.negated_if(is_union);
            }
            image = rule(self, image)?;
            images.insert(part, image);
        }
        Ok(image)
    }

    /// Replaces the names and applications outside constructors that have an `image`.
    pub fn replace_atoms(
        &mut self,
        term: Term,
        image: &dyn Fn(Term) -> Option<Term>,
    ) -> Result<Term, Exhausted> {
        self.rewrite(term, &mut |_, part| {
            let image = image(part.positive());
            Ok(image.map_or(part, |image| image.negated_if(part.is_negated())))
        })
    }
}
