//! Chooses a type for each variable from its bounds, and checks the choice.

use super::Typing;
use super::bounds::{Bound, Collector};
use crate::limits::Exhausted;
use crate::terms::{DeclId, Term, Variance};
use crate::util::hash::{FastMap, FastSet};

impl Typing<'_> {
    /// A type for each variable that makes every `(sub, sup)` hold, if this finds one.
    pub fn infer(
        &mut self,
        variables: &[Term],
        constraints: &[(Term, Term)],
    ) -> Result<Option<Vec<Term>>, Exhausted> {
        let mut collector = Collector::new(self, variables);
        let alternatives = collector.all(constraints)?;
        let mut checks = constraints.to_vec();
        if collector.typing.lattice.outline.has_constraints {
            let sides = Vec::from_iter(constraints.iter().flat_map(|&(sub, sup)| [sub, sup]));
            for node in collector.typing.lattice.terms.reachable(&sides, |_| true) {
                if collector.is_open(node) {
                    checks.extend(collector.typing.constraints(node));
                }
            }
        }
        let is_cut = collector.is_cut;
        for bounds in &alternatives {
            // The plain bounds read better, so they come first.
            let differs = bounds.iter().any(|bound| bound.plain != bound.exact);
            for is_exact in [false].into_iter().chain(differs.then_some(true)) {
                let choose = |&it| self.choose(bounds, it, Variance::Invariant, is_exact);
                let types = Result::<Vec<_>, _>::from_iter(variables.iter().map(choose))?;
                let images = &mut FastMap::from_iter(variables.iter().copied().zip(types.clone()));
                let mut solved = |side| self.lattice.replace(side, images);
                let checks = Vec::from_iter(checks.iter().map(|&(a, b)| (solved(a), solved(b))));
                if self.all_hold(&checks)? {
                    return Ok(Some(types));
                }
            }
        }
        match is_cut {
            true => Err(Exhausted::Inference),
            false => Ok(None),
        }
    }

    /// Applications above `ty`, the least among them, of a name that values can enter through its body
    /// or its lower bound.
    pub(super) fn instances_above(
        &mut self,
        ty: Term,
        decl: DeclId,
    ) -> Result<Vec<Term>, Exhausted> {
        let generic = self.lattice.outline.declaration(decl).term;
        let variances = self.lattice.terms.params(decl).to_vec();
        // No caller can make a variable with such a name.
        let variable = |position| self.lattice.variable(&format!("?{position}"));
        let variables = Vec::from_iter((0..variances.len()).map(variable));
        let pattern = self.lattice.substitute(generic, &variables);
        let mut collector = Collector::new(self, &variables);
        let alternatives = collector.all(&[(ty, pattern)])?;
        if collector.is_cut {
            return Err(Exhausted::Inference);
        }
        let mut found = Vec::new();
        for bounds in &alternatives {
            let choose = |(&variable, &variance)| self.choose(bounds, variable, variance, true);
            let arguments = variables.iter().zip(&variances).map(choose);
            let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
            let instance = self.lattice.substitute(generic, &arguments);
            let mut checks = self.lattice.constraints(decl, &arguments);
            checks.push((ty, instance));
            found.extend(self.all_hold(&checks)?.then_some(instance));
        }
        Ok(found)
    }

    /// The union of a variable's lower bounds, or the intersection of its upper bounds, whichever its
    /// variance makes least. An invariant one takes upper bounds only if it has no others.
    fn choose(
        &mut self,
        bounds: &FastSet<Bound>,
        variable: Term,
        variance: Variance,
        is_exact: bool,
    ) -> Result<Term, Exhausted> {
        let is_bounded = |side: Term| bounds.iter().any(|bound| bound.variable == side);
        let is_upper = match variance {
            Variance::Covariant => false,
            Variance::Contravariant => true,
            Variance::Invariant => !is_bounded(variable) && is_bounded(!variable),
        };
        let mut members = Vec::new();
        self.budget.spend(bounds.len() as u64)?;
        for bound in bounds {
            if bound.variable == variable.negated_if(is_upper) {
                members.push(match is_exact && bound.plain != bound.exact {
                    true => self.lattice.simplify(bound.exact)?,
                    false => bound.plain,
                });
            }
        }
        Ok(self.union(&members)?.negated_if(is_upper))
    }
}
