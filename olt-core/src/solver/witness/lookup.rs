//! Follows the paths of a value through a path index, to find the types there that it may lie in.
//!
//! A value in `F<A>` goes on into the argument by one fixed value of `A`. If that lies outside `B`, it
//! shows that `A <: B` fails, so the first value can stay outside `F<B>`. If `F` is
//! contravariant, it is one fixed value of each input `B` that may lie outside `A`.

use super::goals::Verdict;
use super::state::{PATIENCE, Witness};
use crate::limits::Exhausted;
use crate::solver::facts::{Branch, PathIndex};
use crate::solver::question::Question;
use crate::terms::{Node, Term, Variance};
use crate::util::hash::FxHashSet;

impl Witness {
    /// The items of `index` that the value just found may lie in, some perhaps twice.
    pub fn candidates(
        &mut self,
        question: &mut Question<'_>,
        index: &PathIndex,
    ) -> Result<Vec<u32>, Exhausted> {
        let mut found = Vec::new();
        for at in 0..self.trail().len() {
            self.look_up(question, Some(index), self.trail()[at], &mut found)?;
        }
        Ok(found)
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
        let mut found = Vec::new();
        for term in [Term::ANY, question.terms.atom(applied), applied] {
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
        if term.is_negated() || !paths_of(index, question).may_start_with(question.terms.atom(term))
        {
            return Ok(());
        }
        let (mut pending, mut seen, known) = (Vec::new(), FxHashSet::default(), found.len());
        let mut next = Some((Branch::ROOT, term));
        while let Some((parent, term)) = next.take().or_else(|| pending.pop()) {
            question.effort.walked += 1;
            let (paths, atom) = (paths_of(index, question), question.terms.atom(term));
            let Some(branch) = paths.child(parent, atom) else {
                continue;
            };
            let (Node::Apply(head), true) = (question.terms.node(term), atom != term) else {
                found.extend_from_slice(paths.items(branch));
                continue;
            };
            for nth in 0.. {
                let Some((place, position)) = paths_of(index, question).nth_child(branch, nth)
                else {
                    break;
                };
                let argument = question.terms.operands(term)[position as usize];
                let goal = (argument, Term::NEVER);
                if parent != Branch::ROOT && !seen.insert((place, goal)) {
                    continue;
                }
                if question.terms.variance(head, position as usize) == Variance::Contravariant {
                    self.look_up_inputs(question, index, place, argument, found)?;
                } else if self.argument_value(question, goal)? == Verdict::Found {
                    let may_lead_on = paths_of(index, question).may_lead_on(place);
                    let entered = self.goals.entered(goal);
                    for &inner in entered {
                        if may_lead_on(question.terms.atom(inner)) {
                            pending.push((place, inner));
                        }
                    }
                    question.effort.walked += entered.len() as u64 / 4;
                } else {
                    paths_of(index, question).all_items(place, found);
                }
            }
        }
        question.effort.walked += (found.len() - known) as u64;
        Ok(())
    }

    /// Appends the items at a contravariant `place` whose input may lie below `argument`.
    fn look_up_inputs(
        &mut self,
        question: &mut Question<'_>,
        index: Option<&PathIndex>,
        place: Branch,
        argument: Term,
        found: &mut Vec<u32>,
    ) -> Result<(), Exhausted> {
        let paths = paths_of(index, question);
        if self.goals.opened.insert((paths.id, place)) {
            for (_, input) in (0..).map_while(|nth| paths.nth_child(place, nth)) {
                self.goals.add_input(Term(input));
            }
        }
        if !self.goals.are_known() {
            self.build_inside(question)?;
        }
        let roots = match question.terms.is_name(argument) {
            true => Some(vec![argument]),
            false => (question.facts.keys(question.terms, argument)).map(|keys| keys.roots()),
        };
        let paths = index.unwrap_or(&question.facts.triggers);
        let (Some(roots), true) = (roots, self.goals.are_known()) else {
            paths.all_items(place, found);
            return Ok(());
        };
        // An input without a value has entered `Never`, and may lie below anything.
        for &atom in roots.iter().chain(&[Term::NEVER]) {
            let inputs = self.goals.inputs_in(atom);
            question.effort.walked += 1 + inputs.len() as u64;
            for end in inputs.iter().filter_map(|&input| paths.child(place, input)) {
                found.extend_from_slice(paths.items(end));
            }
        }
        Ok(())
    }
}

fn paths_of<'a>(index: Option<&'a PathIndex>, question: &'a Question<'_>) -> &'a PathIndex {
    index.unwrap_or(&question.facts.triggers)
}
