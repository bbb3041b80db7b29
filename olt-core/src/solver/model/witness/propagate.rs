//! Unit propagation: a value that lies in a type also lies in all that the facts put above it.

use super::clause::Clause;
use super::state::Witness;
use crate::limits::Exhausted;
use crate::solver::facts::LinkId;
use crate::solver::question::Question;
use crate::terms::{Node, Term};

impl Witness {
    /// Puts the value into `term` and all that follows from it. Gives `false` on a conflict.
    pub fn propagate(
        &mut self,
        question: &mut Question<'_>,
        term: Term,
    ) -> Result<bool, Exhausted> {
        let mut consistent = self.value.assign(term);
        while consistent && self.propagated < self.value.trail.len() {
            let (terms, term) = (&*question.terms, self.value.trail[self.propagated]);
            consistent = match terms.node(term) {
                Node::Meet if term.is_negated() => {
                    self.clauses.push(Clause::Member(term));
                    term != Term::NEVER
                }
                Node::Meet if term != Term::ANY => {
                    (terms.operands(term).iter()).all(|&operand| self.value.assign(operand))
                }
                Node::Apply(_) if terms.atom(term) != term.positive() => {
                    self.propagate_application(question, term)?
                }
                _ => term.is_negated() || self.propagate_atom(question, term),
            };
            self.propagated += 1;
            question.effort.walked += 1;
        }
        Ok(consistent)
    }

    fn propagate_atom(&mut self, question: &mut Question<'_>, atom: Term) -> bool {
        let mut next = question.facts.heads(atom);
        while let Some(id) = next.membership {
            question.effort.walked += 1;
            let membership = question.facts.membership(id);
            if !self.value.occupy(membership.list, self.propagated) {
                return false;
            }
            next.membership = membership.next;
        }
        while let Some(id) = next.link {
            question.effort.walked += 1;
            let link = *question.facts.link(id);
            if link.sub.0 != atom.0 && (self.is_fine || !link.direct) {
                self.watch(question, id);
            } else if !self.value.assign(link.sup) {
                return false;
            }
            next.link = link.next;
        }
        let mut next = self.watches.head(atom);
        while let Some(id) = next {
            let entry = self.watches.entry(id);
            self.watch(question, entry.item);
            next = entry.next;
        }
        true
    }

    /// Lets a link watch an operand of its `sub` that the value is still outside of. If there is none,
    /// the link becomes a clause.
    fn watch(&mut self, question: &mut Question<'_>, id: LinkId) {
        let (terms, facts) = (&*question.terms, &*question.facts);
        let link = facts.link(id);
        if terms.is_meet(link.sub) {
            for &operand in terms.operands(link.sub).iter().rev() {
                question.effort.walked += 1;
                let guard = terms.atom(operand);
                if !self.holds(guard) && facts.can_guard(terms, operand) {
                    return self.watches.push(guard, id, self.propagated);
                }
            }
        }
        self.clauses.push(Clause::Either(!link.sub, link.sup));
    }

    fn propagate_application(
        &mut self,
        question: &mut Question<'_>,
        applied: Term,
    ) -> Result<bool, Exhausted> {
        self.met_application = true;
        let side = question.terms.signed_atom(applied);
        let mut consistent = if self.is_fine {
            self.applications.push(side, applied, self.propagated);
            !self.conflicts_by_variance(question, applied)?
                && (side.is_negated() || self.assign_uncertain(side))
        } else {
            self.assign_uncertain(side)
        };
        let mut next = question.facts.heads(side).bound;
        while consistent && let Some(bound) = next {
            if question.facts.bound_applies(bound, applied) {
                let above = question.bound_above(bound, applied)?;
                consistent = if question.facts.bound(bound).conditions.is_empty() {
                    self.value.assign(above)
                } else {
                    self.assign_uncertain(above)
                };
            }
            next = question.facts.next_bound(bound);
        }
        Ok(consistent)
    }

    /// Assigns a term that does not follow for certain, but only once decisions have begun.
    fn assign_uncertain(&mut self, term: Term) -> bool {
        if self.is_deciding {
            return self.value.assign(term);
        }
        self.clauses.push(Clause::Only(term));
        true
    }
}
