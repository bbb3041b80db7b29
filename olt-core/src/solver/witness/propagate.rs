//! Unit propagation: a value that lies in a type also lies in all that the facts put above it.

use super::clause::Clause;
use super::goals::Verdict;
use super::state::Witness;
use crate::limits::Exhausted;
use crate::solver::facts::LinkId;
use crate::solver::question::Question;
use crate::terms::{Node, Term};

impl Witness {
    /// Puts the value into `term` and all that follows from it. Gives `false` on a conflict.
    pub(super) fn propagate(
        &mut self,
        question: &mut Question<'_>,
        term: Term,
    ) -> Result<bool, Exhausted> {
        let mut consistent = self.value.assign(term);
        while consistent && self.propagated < self.value.trail.len() {
            let (terms, term) = (&*question.terms, self.value.trail[self.propagated]);
            consistent = match terms.node(term) {
                Node::Meet if term.is_negated() => {
                    self.clauses.push(terms, Clause::of(term));
                    term != Term::NEVER
                }
                Node::Meet if term != Term::ANY => {
                    (terms.operands(term).iter()).all(|&operand| self.value.assign(operand))
                        && self.follow_links(question, term)
                }
                Node::Apply(_) if terms.atom(term) != term.positive() => {
                    self.propagate_application(question, term)? && self.trigger(question, term)?
                }
                _ if term.is_negated() => true,
                _ => self.propagate_atom(question, term) && self.trigger(question, term)?,
            };
            self.propagated += 1;
            question.effort.walked += 1;
        }
        Ok(consistent)
    }

    fn propagate_atom(&mut self, question: &mut Question<'_>, atom: Term) -> bool {
        let memberships = &question.facts.memberships;
        let mut lists = memberships.cursor(atom.index());
        while let Some(list) = memberships.next(&mut lists) {
            question.effort.walked += 1;
            if self.occupied.has(list.index()) {
                return false;
            }
            self.occupied.push(list.index(), (), self.propagated);
        }
        let mut watching = self.watches.cursor(atom.index());
        while let Some(link) = self.watches.next(&mut watching) {
            self.watch(question, link);
        }
        self.follow_links(question, atom)
    }

    /// The links of a constructor are about its applications, and are left to `trigger`.
    fn follow_links(&mut self, question: &mut Question<'_>, sub: Term) -> bool {
        let mut links = question.facts.outgoing.cursor(sub.index());
        while let Some(id) = question.facts.outgoing.next(&mut links)
            && let link = question.facts.link(id)
            && link.sub.0 == sub.0
        {
            question.effort.walked += 1;
            if !self.value.assign(link.sup) {
                return false;
            }
        }
        true
    }

    fn propagate_application(
        &mut self,
        question: &mut Question<'_>,
        applied: Term,
    ) -> Result<bool, Exhausted> {
        let side = question.terms.signed_atom(applied);
        (self.applications).push(side.index(), applied, self.propagated);
        let mut consistent = !self.conflicts_by_variance(question, applied)?
            && (side.is_negated() || self.value.assign(side));
        if !consistent || !question.facts.bounds.has(side.positive().index()) {
            return Ok(consistent);
        }
        for (bound, above) in question.bounds_above(applied)? {
            if question.facts.bound(bound).conditions.is_empty() {
                consistent = consistent && self.value.assign(above);
            } else {
                // Obeying the bound is safe for a model, but the arguments may not meet its `where`.
                self.clauses.push(question.terms, Clause::of(above));
                self.weaken(Verdict::Unknown);
            }
        }
        Ok(consistent)
    }

    /// Takes up the links whose `sub` the value may lie in, now that it lies in `term`.
    fn trigger(&mut self, question: &mut Question<'_>, term: Term) -> Result<bool, Exhausted> {
        if !(question.facts.triggers).may_start_with(question.terms.atom(term)) {
            return Ok(true);
        }
        let mut links = Vec::new();
        self.look_up(question, None, term, &mut links)?;
        while let Some(id) = links.pop() {
            let link = *question.facts.link(LinkId(id));
            if link.sub != term || !link.direct {
                self.watch(question, LinkId(id));
            } else if !self.value.assign(link.sup) {
                return Ok(false);
            }
        }
        Ok(true)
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
                    return self.watches.push(guard.index(), id, self.propagated);
                }
            }
        }
        let (first, link) = (!link.sub, Some((id, link.sup)));
        self.clauses.push(terms, Clause { first, link });
    }
}
