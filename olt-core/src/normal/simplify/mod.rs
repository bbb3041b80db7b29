//! Short types for people to read: equivalent by cases, where a normal form uses no distribution.
//!
//! Starting from the normal form, and with the arguments of constructors done first, these steps
//! repeat until none applies. Each removes a name, or keeps their number and removes a negation.
//!
//! 1. Leaves of an enum are regrouped under its names (`regroup`).
//! 2. A name that could be `Any` or `Never` where it stands is dropped (`prune`).
//! 3. So is one that could be either in all places at once.

mod context;
mod prune;
mod regroup;

use crate::limits::Exhausted;
use crate::print::canonical::Spellings;
use crate::resolve::Outline;
use crate::solver::Solver;
use crate::terms::{Term, Terms};
use crate::util::hash::FxHashMap;
use context::Context;
use regroup::Regrouper;

use super::normalizer::Normalizer;

impl Normalizer {
    /// A type that is equivalent to `term` by cases, and no larger than its normal form. No name in
    /// it could be `Any` or `Never` instead, and a set of an enum's leaves takes no more names than
    /// the shortest union of that enum's names.
    pub fn simplify(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        outline: &Outline,
        term: Term,
    ) -> Result<Term, Exhausted> {
        let mut simplifier = Simplifier {
            context: Context {
                budget: solver.limits().normalize_budget(),
                terms,
                solver,
                spellings: Spellings::default(),
            },
            normalizer: self,
            regrouper: Regrouper::new(outline),
            applications: FxHashMap::default(),
            simplified: FxHashMap::default(),
        };
        simplifier.run(term).map_err(|exhausted| match exhausted {
            // The budget for questions about the leaves of one enum.
            Exhausted::Order => Exhausted::Normalize,
            other => other,
        })
    }
}

struct Simplifier<'a> {
    context: Context<'a>,
    normalizer: &'a mut Normalizer,
    regrouper: Regrouper<'a>,
    /// Each application of the normal form, with its arguments simplified.
    applications: FxHashMap<Term, Term>,
    simplified: FxHashMap<Term, Term>,
}

impl Simplifier<'_> {
    fn run(&mut self, term: Term) -> Result<Term, Exhausted> {
        let normal = self.normalize(term)?;
        for node in self.context.terms.reachable(&[normal], |_| true) {
            let mut arguments = self.context.terms.operands(node).to_vec();
            if !self.context.terms.is_compound(node) && !arguments.is_empty() {
                for argument in &mut arguments {
                    *argument = self.simplify(*argument)?;
                }
                let application = self.context.terms.rebuild(node, &arguments);
                self.applications.insert(node, application);
            }
        }
        self.simplify(normal)
    }

    /// Simplifies a part of the normal form, all of whose applications have been done.
    fn simplify(&mut self, part: Term) -> Result<Term, Exhausted> {
        if let Some(&known) = self.simplified.get(&part) {
            return Ok(known);
        }
        let applications = &self.applications;
        let image = &|atom| applications.get(&atom).copied();
        let mut term = self.context.replace_atoms(part, image)?;
        loop {
            let normal = self.normalize(term)?;
            term = self.shorten(normal)?;
            if term == normal {
                self.simplified.insert(part, term);
                return Ok(term);
            }
        }
    }

    /// The result of the first step that changes a term, cheapest first, or else the term.
    fn shorten(&mut self, term: Term) -> Result<Term, Exhausted> {
        let context = &mut self.context;
        let mut shorter = self.regrouper.regroup_parts(context, term)?;
        if shorter == term {
            shorter = prune::each_occurrence(context, term, Term::ANY)?;
        }
        if shorter == term {
            shorter = self.regrouper.regroup_whole(context, term)?;
        }
        if shorter == term {
            shorter = prune::all_occurrences(context, term)?;
        }
        Ok(shorter)
    }

    fn normalize(&mut self, term: Term) -> Result<Term, Exhausted> {
        let context = &mut self.context;
        self.normalizer
            .normalize_within(context.terms, context.solver, term, &mut context.budget)
    }
}
