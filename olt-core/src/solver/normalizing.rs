//! What the normalizer needs to know of the facts to skip its questions.

use super::facts::END;
use super::{QUESTION_STEPS, Solver, TERM_STEPS};
use crate::hash::FastSet;
use crate::limits::{Budget, Exhausted};
use crate::terms::{Term, Terms};

impl Solver {
    /// Whether anything is declared or assumed.
    pub(crate) fn has_facts(&self) -> bool {
        let theory = self.theory();
        !(theory.axioms.is_empty() && theory.disjoint.is_empty() && theory.bounds.is_empty())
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
            if self.facts.lists(atom).bound != END
                || !self.facts.groups_of(atom).all(|group| groups.insert(group))
            {
                return Ok(false);
            }
            let links = self.facts.links_of(atom);
            supertypes.extend(links.map(|link| self.facts.links[link as usize].sup));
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
}
