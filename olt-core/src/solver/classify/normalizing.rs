//! Sufficient conditions for a type to be in normal form already, each of which saves many questions.

use super::redundancy::FEW;
use super::supertype_index::SupertypeIndex;
use crate::limits::{Budget, Exhausted};
use crate::solver::engine::Solver;
use crate::solver::question::{QUESTION_STEPS, Question, TERM_STEPS};
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::hash::FastSet;

impl Solver {
    /// Whether anything is declared or assumed.
    pub(crate) fn has_facts(&self) -> bool {
        self.theory().fact_count() > 0
    }

    /// Whether the facts surely prove nothing new about the names and constructors in a term.
    ///
    /// That is so if they hold whatever those mean, once all their supertypes are read as `Any` and
    /// all other atoms as `Never`.
    pub(crate) fn is_unconstrained(
        &self,
        terms: &Terms,
        term: Term,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let nodes = terms.reachable(&[term], |_| true);
        budget.spend(QUESTION_STEPS * nodes.len() as u64)?;
        let own = nodes.iter().filter(|&&node| !terms.is_compound(node));
        let own: FastSet<_> = own.map(|&node| terms.atom(node)).collect();
        let mut pending: Vec<_> = own.iter().copied().chain([Term::ANY]).collect();
        let (mut above, mut groups) = (FastSet::default(), FastSet::default());
        let mut supertypes = Vec::new();
        while let Some(atom) = pending.pop() {
            if self.facts.has_bounds(atom)
                || !self
                    .facts
                    .disjoint_lists_of(atom)
                    .all(|group| groups.insert(group))
            {
                return Ok(false);
            }
            let links = self.facts.links_under(atom);
            supertypes.extend(links.map(|link| link.sup));
            while let Some(supertype) = supertypes.pop() {
                budget.spend(TERM_STEPS)?;
                let atom = terms.atom(supertype);
                if supertype.is_negated() || own.contains(&atom) {
                    return Ok(false);
                } else if !above.insert(atom) {
                    continue;
                } else if terms.is_meet(supertype) {
                    supertypes.extend_from_slice(terms.operands(supertype));
                } else {
                    pending.push(atom);
                }
            }
        }
        Ok(true)
    }

    /// Some of the intersections in a wide union that would stick out of it without any one operand.
    /// Each is shown by a value that lies in the other operands and outside the union.
    pub(crate) fn tight_members(
        &mut self,
        terms: &mut Terms,
        union: Term,
        budget: &mut Budget,
    ) -> Result<FastSet<Term>, Exhausted> {
        let mut tight = FastSet::default();
        let negations = terms.operands(union).to_vec();
        if negations.len() <= FEW || !negations.iter().any(|&not| terms.is_join(not)) {
            return Ok(tight);
        }
        let question = &mut Question::new(terms, &mut self.facts, &self.limits);
        let mut index = SupertypeIndex::new(question, &[union], Logic::Ortho);
        budget.spend(question.effort.spent())?;
        'members: for not in negations {
            let width = terms.operands(not).len();
            if !terms.is_join(not) || width > FEW {
                continue;
            }
            for dropped in 0..width {
                let mut operands = terms.operands(not).to_vec();
                operands.remove(dropped);
                let wider = terms.meet(&operands);
                let question = &mut Question::new(terms, &mut self.facts, &self.limits);
                let found = index.of(question, &mut self.strategy.witness, wider);
                budget.spend(question.effort.spent())?;
                if found?.is_none_or(|found| found.binary_search(&union).is_ok()) {
                    continue 'members;
                }
            }
            tight.insert(!not);
        }
        Ok(tight)
    }
}
