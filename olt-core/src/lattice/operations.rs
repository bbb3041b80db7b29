//! The parts of a lattice that hosts may read, and the questions about terms that they may ask.

use super::Lattice;
use crate::hierarchy::Poset;
use crate::limits::Exhausted;
use crate::resolve::{Outline, Quotation};
use crate::terms::{Term, Terms};
use crate::theory::{Axiom, Logic, Origin, Theory};

/// The origin of every assumption that a host makes. No declaration has it.
const ASSUMED: Origin = Origin(u32::MAX);

impl Lattice {
    /// What is declared, and where.
    pub fn outline(&self) -> &Outline {
        &self.outline
    }

    /// The declared names, and every type built over them so far.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// What the declarations and the open assumptions say.
    pub fn theory(&self) -> &Theory {
        self.solver.theory()
    }

    /// The logic of its claims: by cases if it says `distributive;`.
    pub fn logic(&self) -> Logic {
        self.outline.logic
    }

    /// The solver with the terms that it works on, for the tests that compare it with oracles.
    #[cfg(feature = "internals")]
    pub fn solver(&mut self) -> (&mut crate::solver::Solver, &mut Terms) {
        (&mut self.solver, &mut self.terms)
    }

    /// Whether `sub <: sup` follows, in the lattice's own logic.
    pub fn holds(&mut self, sub: Term, sup: Term) -> Result<bool, Exhausted> {
        self.holds_in(self.logic(), sub, sup)
    }

    /// Whether `sub <: sup` follows in a given logic.
    pub fn holds_in(&mut self, logic: Logic, sub: Term, sup: Term) -> Result<bool, Exhausted> {
        self.solver.holds(&mut self.terms, sub, sup, logic)
    }

    /// The subtype order among `types`. Its members are their positions.
    pub fn poset(&mut self, types: &[Term]) -> Result<Poset, Exhausted> {
        let logic = self.logic();
        let order = self.solver.order(&mut self.terms, types, logic)?;
        Ok(Poset::new(types.len(), &order.edges, &order.empty))
    }

    /// [`Lattice::poset`], and lists of positions: two types that are not empty are disjoint exactly
    /// if they lie below different entries of one list.
    pub fn poset_and_disjoint_groups(
        &mut self,
        types: &[Term],
    ) -> Result<(Poset, Vec<Vec<u32>>), Exhausted> {
        let (logic, terms) = (self.logic(), &mut self.terms);
        let order = self.solver.order(terms, types, logic)?;
        let groups = self.solver.disjoint_groups(terms, types, &order, logic)?;
        Ok((Poset::new(types.len(), &order.edges, &order.empty), groups))
    }

    /// The normal form of a type.
    pub fn normalize(&mut self, term: Term) -> Result<Term, Exhausted> {
        self.normalizer
            .normalize(&mut self.terms, &mut self.solver, term)
    }

    /// The normal forms of many types, on one budget. An error has the position of the type that
    /// ran out of it.
    pub fn normalize_all(&mut self, types: &[Term]) -> Result<Vec<Term>, (usize, Exhausted)> {
        self.normalizer
            .normalize_all(&mut self.terms, &mut self.solver, types)
    }

    /// A few declarations that are enough to prove `sub <: sup`, in the order of the text. The
    /// subtyping must hold.
    pub fn blame(&mut self, sub: Term, sup: Term) -> Result<Vec<Quotation>, Exhausted> {
        let logic = self.logic();
        let origins = self.solver.unsat_core(&mut self.terms, sub, sup, logic)?;
        let quote = |origin| self.quote_about(origin, &[sub, sup]);
        Ok(origins.into_iter().filter_map(quote).collect())
    }

    /// The declaration that states a fact. Of a long list in it, the `subjects` are shown.
    pub fn quote_about(&self, origin: Origin, subjects: &[Term]) -> Option<Quotation> {
        let fact = self.outline.facts.get(origin.0 as usize)?;
        let matters = |term: Term| subjects.contains(&term) || subjects.contains(&!term);
        Some(fact.quote(&self.outline, &self.terms, &matters))
    }

    /// Does a job with each pair `(sub, sup)` assumed as an axiom.
    pub fn assuming<T>(&mut self, pairs: &[(Term, Term)], job: impl FnOnce(&mut Self) -> T) -> T {
        self.assume(pairs);
        let result = job(self);
        self.retract();
        result
    }

    /// Assumes each pair `(sub, sup)` as an axiom, until the matching [`Lattice::retract`].
    pub fn assume(&mut self, pairs: &[(Term, Term)]) {
        self.collect_garbage();
        let origin = ASSUMED;
        let axioms = pairs.iter().map(|&(sub, sup)| Axiom { sub, sup, origin });
        self.solver.assume(&mut self.terms, &Vec::from_iter(axioms));
    }

    /// Takes back the latest [`Lattice::assume`].
    pub fn retract(&mut self) {
        self.collect_garbage();
        self.solver.retract();
    }

    /// Does a job from which no term escapes, and leaves no trace of it. It starts with an empty
    /// memo, so whether a budget runs out in it does not depend on other such jobs.
    pub fn isolated<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        self.solver.forget();
        let checkpoint = self.solver.checkpoint(&self.terms);
        let result = job(self);
        self.roll_solver_back(checkpoint);
        result
    }
}
