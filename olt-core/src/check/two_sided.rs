//! Constructors with both a lower and an upper bound.
//!
//! The two bounds together say `lower <: upper` for every argument, also for those that the
//! constructor is never applied to, where the solver would not see it. So that must follow anyway,
//! and the solver gets the bounds only once it does.

use super::checker::Checker;
use super::recursion::{first_step, names_on, unfolding_graph};
use super::since::Since;
use crate::diagnostic::{Diagnostic, Errors};
use crate::explain::Goal;
use crate::graph::Cycles;
use crate::resolve::{Outline, View};
use crate::syntax::Clause;
use crate::terms::DeclId;
use crate::theory::{Bound, Theory};

fn is_two_sided(outline: &Outline, constructor: DeclId) -> bool {
    let clauses = &outline.declaration(constructor).clauses;
    outline.is_generic(constructor) && matches!(clauses, [_, Some(_), Some(_), _])
}

/// Takes the pairs of bounds out of a theory. Those of a recursive definition are equal, and stay.
pub(crate) fn withhold_two_sided(outline: &Outline, theory: &mut Theory) -> Vec<Bound> {
    let is_withheld = |bound: &mut Bound| is_two_sided(outline, bound.constructor);
    theory.bounds.extract_if(.., is_withheld).collect()
}

impl Checker<'_> {
    /// Gives the solver each pair of bounds that is justified without it.
    pub(super) fn enable_two_sided(
        &mut self,
        since: Since,
        bounds: &[Bound],
    ) -> Result<(), Errors> {
        if bounds.is_empty() {
            return Ok(());
        }
        // Each pair comes after those that its bounds lead to.
        let mut pending = Vec::from_iter(bounds.chunks(2));
        let graph = self.uses(since)?;
        pending.sort_by_key(|pair| graph.rank(self.terms.named(pair[0].constructor).0));
        // Through plain axioms, any pair may need any other, so go round until nothing changes.
        let mut before = usize::MAX;
        while pending.len() < before {
            before = pending.len();
            pending.retain(|pair| !self.try_enable(pair));
        }
        Errors::from_iter(pending.iter().map(|it| self.unjustified(it[0].constructor))).stop()
    }

    /// The graph of what the bounds of constructors lead to. It is an error if a constructor with both
    /// bounds leads back to itself.
    fn uses(&self, since: Since) -> Result<Cycles, Errors> {
        let (outline, terms) = (self.outline, &*self.terms);
        let all = since.unfoldings(outline);
        let generic = Vec::from_iter(all.iter().filter(|it| outline.is_generic(it.owner)));
        let graph = unfolding_graph(terms, since, &generic, |_, _| true);
        let bounds = generic.iter().filter(|it| is_two_sided(outline, it.owner));
        let mut errors = Errors::default();
        for (bound, cycle) in graph.cycles(bounds.map(|it| (first_step(terms, it), it))) {
            let owner = outline.quote(bound.owner);
            let message = format!("{owner} has both bounds, so neither may lead back to it");
            let cycle = outline.quote_cycle(&names_on(terms, &cycle), " -> ");
            let error = Diagnostic::new(bound.written.span, message)
                .note(format!("this one does: {cycle}"));
            errors.push(error.help("keep one of the bounds, or define the type with `=`"));
        }
        errors.stop().map(|()| graph)
    }

    fn try_enable(&mut self, pair: &[Bound]) -> bool {
        let holds = self.with_sides(pair[0].constructor, |checker, lower, upper| {
            checker.below(lower, upper, checker.outline.logic) == Ok(true)
        });
        for bound in pair.iter().filter(|_| holds) {
            self.solver.add_bound(self.terms, bound.clone());
        }
        holds
    }

    fn unjustified(&mut self, constructor: DeclId) -> Diagnostic {
        let (name, logic) = (self.outline.quote(constructor), self.outline.logic);
        let span = self.outline.declaration(constructor).name;
        self.with_sides(constructor, |checker, lower, upper| {
            if let Err(budget) = checker.below(lower, upper, logic) {
                return Diagnostic::exhausted(span, budget);
            }
            let needed = checker.explainer().show_pair(lower, "<:", upper);
            let message = format!("{name} has both bounds, so {needed} must follow without them");
            let (error, goal) = (Diagnostic::new(span, message), Goal::new(lower, upper));
            checker.explainer().explain_requirement(error, goal, logic)
        })
    }

    /// Does a job on the two bounds as written, inside their declaration.
    fn with_sides<T>(
        &mut self,
        constructor: DeclId,
        job: impl FnOnce(&mut Checker<'_>, &View<'_>, &View<'_>) -> T,
    ) -> T {
        let sides = [Clause::Lower, Clause::Upper].map(|it| self.outline.clause(constructor, it));
        self.inside(constructor, |checker, fresh| {
            let [lower, upper] = sides.map(|side| View::generic(side, fresh));
            job(checker, &lower, &upper)
        })
    }
}
