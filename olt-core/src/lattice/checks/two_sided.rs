//! Constructors with both a lower and an upper bound.
//!
//! The two bounds together say `lower <: upper` for every argument, also for those that the
//! constructor is never applied to, where the solver would not see it. So that must follow anyway,
//! and the solver gets the bounds only once it does.

use super::recursion::{names_on, unfolding_graph};
use super::{fresh_params, is_generic, round_trip, unfoldings};
use crate::diagnostic::{Diagnostic, Errors};
use crate::explain::Goal;
use crate::lattice::{Fact, Outline, Reasoner, View};
use crate::theory::{Bound, Theory};

/// The lower and the upper bound of one constructor.
pub(crate) struct TwoSided([Bound; 2]);

/// Takes the pairs of bounds out of a theory. Those of a recursive definition are equal, and stay.
pub(crate) fn withhold_two_sided(outline: &Outline, theory: &mut Theory) -> Vec<TwoSided> {
    let mut withheld = Vec::new();
    let mut bounds = std::mem::take(&mut theory.bounds).into_iter().peekable();
    while let Some(first) = bounds.next() {
        let is_defined = outline.declaration(first.constructor).recursive;
        match bounds.next_if(|second| second.constructor == first.constructor && !is_defined) {
            Some(second) => withheld.push(TwoSided([first, second])),
            None => theory.bounds.push(first),
        }
    }
    withheld
}

impl Reasoner<'_> {
    /// Gives the solver each pair of bounds that is justified without it.
    pub(super) fn enable_two_sided(&mut self, mut pending: Vec<TwoSided>) -> Errors {
        if pending.is_empty() {
            return Errors::default();
        }
        let circular = self.order_by_use(&mut pending);
        if !circular.is_empty() {
            return circular;
        }
        // Through plain axioms, any pair may need any other, so go round until nothing changes.
        loop {
            let before = pending.len();
            pending.retain(|pair| {
                let justified = self.justify(pair, false).is_ok();
                if justified {
                    for bound in pair.0.clone() {
                        self.solver.add_bound(self.terms, bound);
                    }
                }
                !justified
            });
            if pending.len() == before {
                return pending
                    .iter()
                    .filter_map(|pair| self.justify(pair, true).err())
                    .collect();
            }
        }
    }

    /// Puts each constructor after those that its bounds lead to, and refuses a bound that leads
    /// back to its own.
    fn order_by_use(&self, pairs: &mut [TwoSided]) -> Errors {
        let (outline, terms) = (self.outline, &*self.terms);
        let all = unfoldings(outline, self.facts);
        let generic: Vec<_> = all
            .iter()
            .filter(|u| is_generic(outline, u.owner))
            .collect();
        let graph = unfolding_graph(terms, &generic, |_, _| true);
        let has_both = |owner| {
            pairs
                .binary_search_by_key(&owner, |pair| pair.0[0].constructor)
                .is_ok()
        };
        let cycles = graph.cycles(
            generic
                .iter()
                .filter(|u| has_both(u.owner))
                .map(|u| (u.edge(), u)),
        );
        pairs.sort_by_key(|pair| graph.rank(pair.0[0].constructor.term().node_index() as u32));
        let mut errors = Errors::default();
        for (unfolding, cycle) in cycles {
            let owner = outline.quote(unfolding.owner);
            let message = format!("{owner} has both bounds, so neither may lead back to it");
            let cycle = round_trip(outline, &names_on(terms, &cycle), " -> ");
            let error = Diagnostic::new(unfolding.written.span, message)
                .note(format!("this one does: {cycle}"));
            errors.push(error.help("keep one of the bounds, or define the type with `=`"));
        }
        errors
    }

    /// Checks `lower <: upper` for fresh parameters that meet the constraints.
    fn justify(&mut self, TwoSided(bounds): &TwoSided, explain: bool) -> Result<(), Diagnostic> {
        let (outline, facts, constructor) = (self.outline, self.facts, bounds[0].constructor);
        let fresh = fresh_params(outline, self.terms, constructor);
        let [lower, upper] = bounds
            .each_ref()
            .map(|bound| match &facts[bound.origin.0 as usize] {
                Fact::Bound { body, .. } => View::generic(body, &fresh),
                _ => unreachable!("a definition is never withheld"),
            });
        let declaration = outline.declaration(constructor);
        self.assuming(&declaration.written_constraints, &fresh, |reasoner| {
            let holds = reasoner.below(&lower, &upper, outline.logic);
            if holds.map_err(|budget| Diagnostic::exhausted(declaration.name, budget))? {
                return Ok(());
            }
            let message = format!(
                "{} has both bounds, so {} must follow without them",
                outline.quote(constructor),
                reasoner.show_pair(&lower, "<:", &upper),
            );
            let mut error = Diagnostic::new(declaration.name, message);
            if explain {
                error =
                    reasoner.explain_requirement(error, Goal::new(&lower, &upper), outline.logic);
            }
            Err(error)
        })
    }
}
