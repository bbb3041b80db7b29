//! The questions behind the calls for type checkers: in which applications do the values of a type lie?

use super::cases::tableau::{Products, Tableau, Value, bounds_above};
use super::engine::Solver;
use super::question::Question;
use super::strategy::Strategy;
use crate::limits::{Budget, Exhausted};
use crate::terms::{Head, Node, Term, Terms};
use crate::theory::Logic;
use crate::util::hash::FastSet;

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
            let mut goal = vec![member];
            loop {
                let (types, is_least) = self.ask_within(terms, budget, |strategy, question| {
                    if let [only] = goal[..]
                        && let Some(types) = least_value(strategy, question, only)?
                    {
                        return Ok((Some(types), true));
                    }
                    let tableau = tableau.get_or_insert_with(|| Tableau::new(Products::Opaque));
                    Ok((
                        tableau.find(question, &goal)?.map(|value| value.types),
                        false,
                    ))
                })?;
                let Some(types) = types else { break };
                let is_wanted = |&t: &Term| !t.is_negated() && terms.node(t) == Node::Apply(head);
                let mut case = Vec::from_iter(types.into_iter().filter(is_wanted));
                if case.is_empty() {
                    return Ok(None);
                }
                case.sort_unstable();
                goal.extend((!is_least).then(|| !terms.meet(&case)));
                cases.push(case);
                if is_least {
                    break;
                }
            }
        }
        Ok(Some(cases))
    }
}

/// The types of a value that lies only in supertypes of `ty`, if following the facts upwards gives one
/// without any choice. In a class hierarchy it does, which spares the SAT solver.
fn least_value(
    strategy: &mut Strategy,
    question: &mut Question<'_>,
    ty: Term,
) -> Result<Option<FastSet<Term>>, Exhausted> {
    let mut types = FastSet::with_capacity_and_hasher(32, Default::default());
    types.extend([Term::ANY, ty]);
    let (mut next, mut may_be_empty) = (0, false);
    while let Some(&term) = types.get_index(next) {
        next += 1;
        question.effort.walked += 1;
        let (terms, facts) = (&*question.terms, &*question.facts);
        may_be_empty |= term.is_negated() || facts.disjoint_lists_of(term).next().is_some();
        if terms.is_meet(term) {
            types.extend(terms.operands(term));
        }
        if !term.is_negated() {
            for id in facts.guarded_by(terms.atom(term)) {
                if facts.link(id).sub != term {
                    return Ok(None);
                }
                types.insert(facts.link(id).sup);
            }
        }
        for (bound, above) in bounds_above(question, term)? {
            let mut applies = true;
            for (sub, sup) in question.conditions(bound, term.positive()) {
                applies &= strategy.holds(question, sub, sup, Logic::ByCases)?;
            }
            types.extend(applies.then_some(above));
        }
    }
    let terms = &*question.terms;
    let is_chosen = |union| (terms.operands(union).iter()).any(|&not| types.contains(&!not));
    let is_open = |&term: &Term| terms.is_join(term) && !is_chosen(term);
    let fails = types.iter().any(is_open)
        || may_be_empty && strategy.holds(question, ty, Term::NEVER, Logic::ByCases)?;
    Ok((!fails).then_some(types))
}
