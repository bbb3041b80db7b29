//! Makes a value one that exists *by parts*: it has a single part in each field and each place of a tuple.
//!
//! A value in `{ x: A }` and `{ x: B }` and outside `{ x: C }` needs a part in `A & B & !C`. So it is put
//! into `{ x: A & B & !C }` too, which takes up the facts that this part brings into play.

use super::clause::Clause;
use super::goals::Verdict;
use super::state::Witness;
use crate::limits::Exhausted;
use crate::solver::question::Question;
use crate::terms::{Head, Node, Term, Terms};

impl Witness {
    /// Adds a clause for each merged product that the value is not in yet. Gives whether there was any.
    pub(super) fn add_parts(&mut self, question: &mut Question<'_>) -> Result<bool, Exhausted> {
        let (mut is_missing, mut tuples) = (false, 0);
        question.effort.walked += self.trail().len() as u64;
        for constructor in self.trail().to_vec() {
            if let Node::Apply(head) = question.terms.node(constructor)
                && head.is_product()
                && question.terms.atom(constructor) == constructor
            {
                tuples += usize::from(matches!(head, Head::Tuple(_)));
                let merged = match tuples {
                    0 | 1 => self.merged(question, head, constructor)?,
                    _ => Term::NEVER,
                };
                if !self.holds(merged) {
                    self.clauses.push(question.terms, Clause::of(merged));
                    is_missing = true;
                }
            }
        }
        Ok(is_missing)
    }

    /// One application that says all that is known of the parts under a constructor, or else `Never`.
    fn merged(
        &mut self,
        question: &mut Question<'_>,
        head: Head,
        constructor: Term,
    ) -> Result<Term, Exhausted> {
        let [inside, outside] =
            [constructor, !constructor].map(|it| Vec::from_iter(self.applications.get(it.index())));
        let mut parts = Vec::new();
        for applied in inside {
            let arguments = question.terms.operands(applied);
            parts.resize(arguments.len(), Vec::new());
            for (part, &argument) in parts.iter_mut().zip(arguments) {
                narrow(question.terms, part, argument);
            }
        }
        for applied in outside {
            // A tuple lies outside a type by any one place. Only the first that may do is tried.
            let (arguments, mut places) = (question.terms.operands(applied).to_vec(), Vec::new());
            for (at, part) in parts.iter().enumerate() {
                if parts.len() == 1 || !self.is_subtype(question, part, arguments[at])? {
                    places.push(at);
                }
            }
            match places[..] {
                [] => return Ok(Term::NEVER),
                [_] => {}
                _ => self.weaken(Verdict::Unknown),
            }
            narrow(question.terms, &mut parts[places[0]], !arguments[places[0]]);
        }
        let parts = Vec::from_iter(parts.iter().map(|part| question.terms.meet(part)));
        for &part in &parts {
            let verdict = self.argument_value(question, (part, Term::NEVER))?;
            if verdict != Verdict::Found {
                self.weaken(verdict);
                return Ok(Term::NEVER);
            }
        }
        Ok(question.terms.apply(head, &parts))
    }

    /// Whether the intersection of `operands` surely lies below `sup`.
    fn is_subtype(
        &mut self,
        question: &mut Question<'_>,
        operands: &[Term],
        sup: Term,
    ) -> Result<bool, Exhausted> {
        if !self.waste(operands.len() as u64) {
            return Ok(false);
        }
        let goal = (question.terms.meet(operands), sup);
        let verdict = self.argument_value(question, goal)?;
        Ok(verdict != Verdict::Found && verdict != Verdict::Unknown)
    }
}

/// Adds a type to the operands of a part. They stay flat, so that merging again changes nothing.
fn narrow(terms: &Terms, part: &mut Vec<Term>, ty: Term) {
    match terms.is_meet(ty) {
        true => part.extend_from_slice(terms.operands(ty)),
        false => part.push(ty),
    }
}
