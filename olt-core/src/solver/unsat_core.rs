//! Finds an unsat core: few declarations that are enough for a subtyping.
//!
//! It starts from those that a proof cites, and drops some for as long as the subtyping still holds.

use super::cone::Cone;
use super::engine::Solver;
use super::facts::Facts;
use super::question::{Effort, Question};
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
            Ok(Some(proof)) => proof.origins(),
            Ok(None) | Err(_) => self.origins_in_cone(terms, sub, sup)?,
        };
        let mut theory = restricted(self.theory(), &core);
        let mut effort = Effort::new(&self.limits);
        let mut indexed = Budget::new(TRIAL_FACTS, Exhausted::Search);
        // Running out of budget only ends the trials.
        _ = shrink(&mut core, usize::MAX, |fewer| {
            indexed.spend(theory.fact_count() as u64)?;
            let facts = &mut Facts::new(terms, restricted(&theory, fewer));
            let mut question = Question {
                terms,
                facts,
                limits: &self.limits,
                effort: effort.clone(),
            };
            let enough = Strategy::default().holds(&mut question, sub, sup, logic)?;
            effort = question.effort;
            if enough {
                theory = facts.theory().clone();
            }
            Ok::<_, Exhausted>(enough)
        });
        Ok(core)
    }

    fn origins_in_cone(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<Vec<Origin>, Exhausted> {
        let question = &mut Question::new(terms, &mut self.facts, &self.limits);
        let cone = Cone::new(question, &[sub, sup])?;
        let links = cone
            .links
            .iter()
            .filter_map(|&link| self.facts.link(link).rule.origin());
        let instances = cone.instances.iter().map(|instance| instance.origin);
        let lists = cone.lists.iter().map(|&(origin, _)| origin);
        let mut origins: Vec<Origin> = links.chain(instances).chain(lists).collect();
        origins.sort();
        origins.dedup();
        Ok(origins)
    }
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
