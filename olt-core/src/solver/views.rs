//! The questions behind the calls for type checkers: in which applications do the values of a type lie?

use super::cases::tableau::{Tableau, Value};
use super::engine::Solver;
use super::witness::Verdict;
use crate::limits::{Budget, Exhausted};
use crate::terms::{Head, Node, Term, Terms};
use crate::theory::Logic;

/// The steps that a witness may waste on one case, before a tableau takes over.
const PATIENCE: u64 = 100_000;

impl Solver {
    /// Whether the constructor of an application has a lower bound or a body.
    pub(crate) fn has_lower_bound(&self, terms: &Terms, applied: Term) -> bool {
        !self.facts.can_guard(terms, applied)
    }

    /// A value in all of `types`, if there is one.
    pub(crate) fn find(
        &mut self,
        terms: &mut Terms,
        tableau: &mut Tableau,
        types: &[Term],
        budget: &mut Budget,
    ) -> Result<Option<Value>, Exhausted> {
        self.ask_within(terms, budget, |_, question| tableau.find(question, types))
    }

    /// The *cases* of a type for a constructor: lists of applications, such that each value lies in all
    /// of some list, and for each list some value lies in no others but by variance or a lower bound. An
    /// empty type has no cases. There is no answer if some value lies in no application.
    pub(crate) fn cases(
        &mut self,
        terms: &mut Terms,
        ty: Term,
        head: Head,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Vec<Term>>>, Exhausted> {
        let (mut cases, mut tableau) = (Vec::new(), None);
        for member in terms.union_members(ty) {
            let mut covered = Term::NEVER;
            loop {
                // The applications of a value that is left, and whether all that is left lies in them.
                let found = self.ask_within(terms, budget, |strategy, question| {
                    let witness = &mut strategy.witness;
                    let verdict = witness.refute_patiently(question, member, covered, PATIENCE)?;
                    if verdict == Verdict::Unknown {
                        let tableau = tableau.get_or_insert_with(|| Tableau::new(Logic::ByCases));
                        let value = tableau.find(question, &[member, !covered])?;
                        return Ok(
                            value.map(|it| (applications(question.terms, &it.types, head), false))
                        );
                    }
                    let among =
                        |start| applications(question.terms, &witness.trail()[start..], head);
                    let is_found = verdict == Verdict::Found;
                    Ok(is_found.then(|| (among(0), among(witness.certain()).is_empty())))
                })?;
                let Some((case, is_last)) = found else { break };
                if case.is_empty() {
                    return Ok(None);
                }
                cases.push(case.clone());
                if is_last {
                    break;
                }
                let all = terms.meet(&case);
                covered = terms.join(&[covered, all]);
            }
        }
        Ok(Some(cases))
    }
}

/// Those of `types` that apply a constructor, in ascending order.
fn applications<'a>(
    terms: &Terms,
    types: impl IntoIterator<Item = &'a Term>,
    head: Head,
) -> Vec<Term> {
    let is_wanted = |&term: &Term| {
        !term.is_negated() && terms.node(term) == Node::Apply(head) && terms.atom(term) != term
    };
    let mut found = Vec::from_iter(types.into_iter().copied().filter(is_wanted));
    found.sort_unstable();
    found
}
