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
use crate::resolve::{Fact, Outline, View};
use crate::theory::{Bound, Side, Theory};
use crate::util::hash::FastSet;

/// The bounds of one constructor.
pub(crate) struct TwoSided {
    lower: Bound,
    upper: Bound,
}

/// Takes the pairs of bounds out of a theory. Those of a recursive definition are equal, and stay.
pub(crate) fn withhold_two_sided(outline: &Outline, theory: &mut Theory) -> Vec<TwoSided> {
    let mut withheld = Vec::new();
    // A constructor's lower bound comes just before its upper one.
    let mut bounds = std::mem::take(&mut theory.bounds).into_iter().peekable();
    while let Some(bound) = bounds.next() {
        let is_lower =
            bound.side == Side::Lower && !outline.declaration(bound.constructor).recursive;
        match bounds.next_if(|next| next.constructor == bound.constructor && is_lower) {
            Some(upper) => withheld.push(TwoSided {
                lower: bound,
                upper,
            }),
            None => theory.bounds.push(bound),
        }
    }
    withheld
}

impl Checker<'_> {
    /// Gives the solver each pair of bounds that is justified without it.
    pub(super) fn enable_two_sided(
        &mut self,
        since: Since,
        pairs: &[TwoSided],
    ) -> Result<(), Errors> {
        if pairs.is_empty() {
            return Ok(());
        }
        let mut pending = self.order_by_use(since, pairs)?;
        // Through plain axioms, any pair may need any other, so go round until nothing changes.
        let mut before = usize::MAX;
        while pending.len() < before {
            before = pending.len();
            pending.retain(|pair| !self.try_enable(pair));
        }
        Errors::from_iter(pending.iter().map(|pair| self.unjustified(pair))).stop()
    }

    /// Puts each constructor after those that its bounds lead to, and refuses a bound that leads
    /// back to its own.
    fn order_by_use<'p>(
        &self,
        since: Since,
        pairs: &'p [TwoSided],
    ) -> Result<Vec<&'p TwoSided>, Errors> {
        let (outline, terms) = (self.outline, &*self.terms);
        let all = outline.unfoldings(since.facts(outline));
        let generic = Vec::from_iter(all.iter().filter(|u| outline.is_generic(u.owner)));
        let graph = unfolding_graph(terms, since, &generic, |_, _| true);

        let owners = FastSet::from_iter(pairs.iter().map(|pair| pair.lower.constructor));
        let bounds = generic.iter().filter(|it| owners.contains(&it.owner));
        let mut errors = Errors::default();
        for (bound, cycle) in graph.cycles(bounds.map(|it| (first_step(terms, it), it))) {
            let owner = outline.quote(bound.owner);
            let message = format!("{owner} has both bounds, so neither may lead back to it");
            let cycle = outline.quote_cycle(&names_on(terms, &cycle), " -> ");
            let error = Diagnostic::new(bound.written.span, message)
                .note(format!("this one does: {cycle}"));
            errors.push(error.help("keep one of the bounds, or define the type with `=`"));
        }
        errors.stop()?;
        let mut ordered = Vec::from_iter(pairs);
        ordered.sort_by_key(|pair| graph.rank(terms.named(pair.lower.constructor).0));
        Ok(ordered)
    }

    fn try_enable(&mut self, pair: &TwoSided) -> bool {
        let logic = self.outline.logic;
        let holds = self.with_sides(pair, |checker, lower, upper| {
            checker.below(&lower, &upper, logic)
        });
        if holds == Ok(true) {
            self.solver.add_bound(self.terms, pair.lower.clone());
            self.solver.add_bound(self.terms, pair.upper.clone());
        }
        holds == Ok(true)
    }

    fn unjustified(&mut self, pair: &TwoSided) -> Diagnostic {
        let (outline, constructor) = (self.outline, pair.lower.constructor);
        let (name, span) = (
            outline.quote(constructor),
            outline.declaration(constructor).name,
        );
        self.with_sides(pair, |checker, lower, upper| {
            if let Err(budget) = checker.below(&lower, &upper, outline.logic) {
                return Diagnostic::exhausted(span, budget);
            }
            let needed = checker.explainer().show_pair(&lower, "<:", &upper);
            let message = format!("{name} has both bounds, so {needed} must follow without them");
            let goal = Goal::new(&lower, &upper);
            checker.explainer().explain_requirement(
                Diagnostic::new(span, message),
                goal,
                outline.logic,
            )
        })
    }

    /// Does a job on the two bounds as written, inside their declaration.
    fn with_sides<T>(
        &mut self,
        pair: &TwoSided,
        job: impl FnOnce(&mut Checker<'_>, View<'_>, View<'_>) -> T,
    ) -> T {
        let facts = &self.outline.facts;
        let [lower, upper] =
            [&pair.lower, &pair.upper].map(|bound| match &facts[bound.origin.0 as usize] {
                Fact::Bound { body, .. } => body,
                _ => unreachable!("a definition is never withheld"),
            });
        self.inside(pair.lower.constructor, |checker, fresh| {
            job(
                checker,
                View::generic(lower, fresh),
                View::generic(upper, fresh),
            )
        })
    }
}
