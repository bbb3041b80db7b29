//! Finds an unsat core: few declarations that are enough for a subtyping.
//!
//! It starts from those that a proof cites, and drops some for as long as the subtyping still holds.

use super::cone::{Cone, Reason};
use super::engine::Solver;
use super::facts::Facts;
use super::question::Question;
use super::strategy::Strategy;
use crate::limits::{Budget, Exhausted};
use crate::terms::{Term, Terms};
use crate::theory::{Logic, Origin, Theory};
use crate::util::shrink::shrink;

/// The facts that all trials together may index. Past it, the core stays larger than it need be.
const TRIAL_FACTS: u64 = 200_000;

impl Solver {
    /// The origins of facts that prove `sub <: sup`, which must hold, in ascending order. Unless they
    /// are very many or very hard to check, none of them can be left out.
    pub fn unsat_core(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<Vec<Origin>, Exhausted> {
        let mut core = match self.prove(terms, sub, sup) {
            Ok(Some(proof)) => proof.iter().filter_map(|step| step.rule.origin()).collect(),
            Ok(None) | Err(_) => {
                self.ask(terms, |_, question| origins_in_cone(question, &[sub, sup]))?
            }
        };
        core.sort_unstable();
        core.dedup();
        let mut theory = restricted(self.theory(), &core);
        let mut indexed = Budget::new(TRIAL_FACTS, Exhausted::Search);
        // The trials share the budgets of one question. Running out only ends them.
        _ = self.ask(terms, |_, question| {
            shrink(&mut core, usize::MAX, |fewer| {
                indexed.spend(theory.fact_count() as u64)?;
                question.effort.walked += theory.fact_count() as u64;
                let facts = &mut Facts::new(question.terms, restricted(&theory, fewer));
                let mut trial = Question {
                    terms: question.terms,
                    facts,
                    effort: question.effort.clone(),
                };
                let enough = Strategy::default()
                    .attempt(&mut trial, (sub, sup))
                    .holds(logic);
                question.effort = trial.effort;
                if enough == Ok(true) {
                    theory = facts.theory.clone();
                }
                enough
            })
        });
        Ok(core)
    }
}

fn origins_in_cone(question: &mut Question<'_>, roots: &[Term]) -> Result<Vec<Origin>, Exhausted> {
    let cone = Cone::new(question, roots)?;
    let facts = &*question.facts;
    let implications = cone.implications.iter().chain(&cone.conditional);
    let mut origins = Vec::from_iter(implications.filter_map(|it| match it.reason {
        Reason::Link(link) => facts.link(link).rule.origin(),
        Reason::Bound(bound) => Some(facts.bound(bound).origin),
        Reason::Variance => None,
    }));
    let lists = cone.lists.keys();
    origins.extend(lists.map(|list| facts.theory.disjoint[list.index()].origin));
    Ok(origins)
}

/// The facts of `theory` that come from `origins`, which ascend.
fn restricted(theory: &Theory, origins: &[Origin]) -> Theory {
    let is_kept = |origin| origins.binary_search(&origin).is_ok();
    let axioms = theory.axioms.iter().filter(|fact| is_kept(fact.origin));
    let disjoint = theory.disjoint.iter().filter(|fact| is_kept(fact.origin));
    let bounds = theory.bounds.iter().filter(|fact| is_kept(fact.origin));
    Theory {
        axioms: axioms.copied().collect(),
        disjoint: disjoint.cloned().collect(),
        bounds: bounds.cloned().collect(),
    }
}
