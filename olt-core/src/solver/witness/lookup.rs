//! Follows the paths of a value through a path index, to find the types there that it may lie in.
//!
//! A value in `F<A>` goes on into the argument by one fixed value of `A`. If that lies outside `B`, it
//! shows that `A <: B` fails, so the first value can stay outside `F<B>`.

use super::goals::Verdict;
use super::state::{PATIENCE, Witness};
use crate::limits::Exhausted;
use crate::solver::facts::{Branch, PathIndex};
use crate::solver::question::Question;
use crate::terms::Term;
use crate::util::hash::FxHashSet;

impl Witness {
    /// The items of `index` that the value just found may lie in, ascending.
    pub fn candidates(
        &mut self,
        question: &mut Question<'_>,
        index: &PathIndex,
    ) -> Result<Vec<u32>, Exhausted> {
        self.look_up_all(question, index, &self.entered(question.terms))
    }

    /// The items of `index` that variance alone may put above an application, ascending. That does not
    /// ask whether the application has values.
    pub fn above_by_variance(
        &mut self,
        question: &mut Question<'_>,
        index: &PathIndex,
        applied: Term,
    ) -> Result<Vec<u32>, Exhausted> {
        self.patience = PATIENCE;
        let entered = [Term::ANY, question.terms.atom(applied), applied];
        self.look_up_all(question, index, &entered)
    }

    fn look_up_all(
        &mut self,
        question: &mut Question<'_>,
        index: &PathIndex,
        entered: &[Term],
    ) -> Result<Vec<u32>, Exhausted> {
        let mut found = Vec::new();
        for &term in entered {
            self.look_up(question, Some(index), term, &mut found)?;
        }
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }

    /// Appends the items that a value may lie in for having been put into `term`. They are those of
    /// `index`, or else the links of the facts. For an application, the items that hang on its
    /// constructor alone are left to a look-up of that atom.
    pub fn look_up(
        &mut self,
        question: &mut Question<'_>,
        index: Option<&PathIndex>,
        term: Term,
        found: &mut Vec<u32>,
    ) -> Result<(), Exhausted> {
        if term.is_negated() {
            return Ok(());
        }
        let (mut pending, mut seen, known) = (Vec::new(), FxHashSet::default(), found.len());
        let mut next = Some((Branch::ROOT, term));
        while let Some((parent, term)) = next.take().or_else(|| pending.pop()) {
            question.effort.walked += 1;
            let (paths, atom) = (
                index.unwrap_or(&question.facts.triggers),
                question.terms.atom(term),
            );
            let Some(branch) = paths.child(parent, atom) else {
                continue;
            };
            if atom == term {
                found.extend_from_slice(paths.items(branch));
                continue;
            }
            for nth in 0.. {
                let paths = index.unwrap_or(&question.facts.triggers);
                let Some((place, position)) = paths.argument(branch, nth) else {
                    break;
                };
                let goal = (question.terms.operands(term)[position], Term::NEVER);
                if parent != Branch::ROOT && !seen.insert((place, goal)) {
                    continue;
                }
                if self.argument_value(question, goal)? == Verdict::Found {
                    pending.extend(self.goals.entered(goal).iter().map(|&inner| (place, inner)));
                } else {
                    index
                        .unwrap_or(&question.facts.triggers)
                        .all_items(place, found);
                }
            }
        }
        question.effort.walked += (found.len() - known) as u64;
        Ok(())
    }
}
