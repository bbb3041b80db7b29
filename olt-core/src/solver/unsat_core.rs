//! Finds few declarations that are enough for a subtyping.

use crate::limits::{Budget, Exhausted};
use crate::solver::Solver;
use crate::solver::facts::Facts;
use crate::solver::facts::cone::Cone;
use crate::solver::layers::Layers;
use crate::solver::question::{Effort, Question};
use crate::terms::{Term, Terms};
use crate::theory::{Logic, Origin, Theory};
use crate::util::shrink::shrink;
use crate::util::sort::sort_by;

/// The facts that all trials together may index. Past it, the blame stays larger than it need be.
const TRIAL_FACTS: u64 = 200_000;

impl Solver {
    /// The origins of facts that prove `sub <: sup`, which must hold, in ascending order. Unless they
    /// are very many or very hard to check, none of them can be left out.
    pub fn blame(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<Vec<Origin>, Exhausted> {
        let mut blamed = match self.prove(terms, sub, sup) {
            Ok(Some(proof)) => proof.origins(),
            Ok(None) | Err(_) => self.origins_in_cone(terms, sub, sup)?,
        };
        let mut theory = restricted(self.theory(), &blamed);
        let mut effort = Effort::default();
        let mut indexed = Budget::new(TRIAL_FACTS, Exhausted::Search);
        // Running out of budget only ends the trials.
        _ = shrink(&mut blamed, usize::MAX, |fewer| {
            indexed.spend(theory.fact_count() as u64)?;
            let facts = &mut Facts::new(terms, restricted(&theory, fewer));
            let mut question = Question {
                terms,
                facts,
                effort: effort.clone(),
            };
            let enough = Layers::default().holds_past_forest(&mut question, sub, sup, logic)?;
            effort = question.effort;
            if enough {
                theory = std::mem::take(&mut facts.theory);
            }
            Ok::<_, Exhausted>(enough)
        });
        Ok(blamed)
    }

    fn origins_in_cone(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<Vec<Origin>, Exhausted> {
        let cone = Cone::new(&mut Question::new(terms, &mut self.facts), &[sub, sup])?;
        let links = cone
            .links
            .iter()
            .filter_map(|&link| self.facts.links[link as usize].rule.origin());
        let instances = cone.instances.iter().map(|instance| instance.origin);
        let groups = cone.groups.iter().map(|&(origin, _)| origin);
        let mut origins: Vec<Origin> = links.chain(instances).chain(groups).collect();
        sort_by(&mut origins, Ord::cmp);
        origins.dedup();
        Ok(origins)
    }
}

/// The facts of `theory` that come from `origins`, which ascend.
fn restricted(theory: &Theory, origins: &[Origin]) -> Theory {
    let kept = |origin| origins.binary_search(&origin).is_ok();
    Theory {
        axioms: theory
            .axioms
            .iter()
            .filter(|axiom| kept(axiom.origin))
            .copied()
            .collect(),
        disjoint: theory
            .disjoint
            .iter()
            .filter(|list| kept(list.origin))
            .cloned()
            .collect(),
        bounds: theory
            .bounds
            .iter()
            .filter(|bound| kept(bound.origin))
            .cloned()
            .collect(),
    }
}
