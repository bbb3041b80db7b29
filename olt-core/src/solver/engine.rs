//! The solver's interface: adding facts, taking them back, and asking about them.

use super::cases::tableau::Tableau;
use super::cases::{Boxes, Case, closed_cone};
use super::cone::Cone;
use super::facts::{self, Facts};
use super::proof::Proof;
use super::question::{Effort, QUESTION_STEPS, Question};
use super::strategy::Strategy;
use super::witness::{Preference, Verdict};
use crate::limits::{Budget, Exhausted, QuestionLimits};
use crate::terms::{self, Term, Terms};
use crate::theory::{Axiom, Bound, Logic, Theory};

/// A state of a [`Solver`] and of its terms to roll back to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Checkpoint {
    terms: terms::Checkpoint,
    facts: facts::Checkpoint,
    scopes: usize,
}

/// Answers questions about one theory, and remembers what it can between them.
///
/// Its facts form a stack: closing a scope or rolling back removes all that were added since.
#[derive(Clone, Debug)]
pub struct Solver {
    pub(super) facts: Facts,
    pub(super) strategy: Strategy,
    limits: QuestionLimits,
    /// The facts before each open scope.
    scopes: Vec<facts::Checkpoint>,
    /// The steps that all questions so far have taken.
    work: u64,
    /// The amount of `work` at which questions start to fail.
    work_limit: u64,
}

/// # Facts
impl Solver {
    /// Indexes a theory, in linear time.
    pub fn new(terms: &mut Terms, theory: Theory) -> Self {
        Self {
            facts: Facts::new(terms, theory),
            strategy: Strategy::default(),
            limits: QuestionLimits::default(),
            scopes: Vec::new(),
            work: 0,
            work_limit: u64::MAX,
        }
    }

    /// The facts, with those of the open scopes.
    pub fn theory(&self) -> &Theory {
        &self.facts.theory
    }

    /// Adds facts, in time linear in them alone. Their lists follow those of [`Solver::theory`].
    pub fn add(&mut self, terms: &mut Terms, theory: Theory) {
        self.facts.add(terms, theory);
        self.strategy.forget();
    }

    /// Adds one bound.
    pub fn add_bound(&mut self, terms: &mut Terms, bound: Bound) {
        let mut theory = Theory::default();
        theory.bounds.push(bound);
        self.add(terms, theory);
    }

    /// Adds a name to a `disjoint` list, in time independent of the list's length. The list must have
    /// only names as members.
    #[cfg(feature = "library")]
    pub fn add_member(&mut self, terms: &mut Terms, list: crate::theory::ListId, name: Term) {
        assert!(terms.is_name(name), "only a name can join a list");
        self.facts.add_member(list, name);
        self.strategy.forget();
    }

    /// Opens a scope in which `axioms` hold too.
    pub fn assume(&mut self, terms: &mut Terms, axioms: &[Axiom]) {
        self.scopes.push(self.facts.checkpoint());
        let mut theory = Theory::default();
        theory.axioms.extend_from_slice(axioms);
        self.add(terms, theory);
    }

    /// Closes the innermost scope, if one is open, and gives its axioms. Its terms stay.
    pub fn retract(&mut self) -> Option<Vec<Axiom>> {
        let scope = self.scopes.pop()?;
        let axioms = self.theory().axioms[scope.axioms..].to_vec();
        self.strategy.forget();
        self.facts.rollback(scope);
        Some(axioms)
    }

    /// Whether a scope is open.
    pub fn is_assuming(&self) -> bool {
        !self.scopes.is_empty()
    }

    /// The present state. It can be rolled back to any number of times, until a scope that is open now
    /// is closed or an earlier checkpoint is rolled back to.
    pub fn checkpoint(&self, terms: &Terms) -> Checkpoint {
        Checkpoint {
            terms: terms.checkpoint(),
            facts: self.facts.checkpoint(),
            scopes: self.scopes.len(),
        }
    }

    /// Removes the names, terms, facts and scopes since a checkpoint, in time linear in them, and
    /// empties the memo tables. What was asked in between has no effect on any later question.
    pub fn rollback(&mut self, terms: &mut Terms, checkpoint: Checkpoint) {
        self.scopes.truncate(checkpoint.scopes);
        self.facts.rollback(checkpoint.facts);
        self.facts.instances = Default::default();
        terms.rollback(checkpoint.terms);
        self.forget();
    }

    /// Empties the memo tables. Whether the next question runs out of budget then depends only on
    /// the facts and the terms.
    pub fn forget(&mut self) {
        self.strategy.forget();
    }
}

/// # Questions
impl Solver {
    /// The limits on each question.
    pub fn limits(&self) -> QuestionLimits {
        self.limits
    }

    /// Sets the limits on each later question. A job that relates many types has its own budget too.
    #[cfg(feature = "library")]
    pub fn set_limits(&mut self, limits: QuestionLimits) {
        self.limits = limits;
    }

    /// The steps that all questions so far have taken.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Gives all later questions `steps` to share, besides their own limits, or lifts that again.
    pub fn ration(&mut self, steps: Option<u64>) {
        self.work_limit = steps.map_or(u64::MAX, |steps| self.work.saturating_add(steps));
    }

    /// Runs one question with fresh budgets, and counts its work.
    pub(super) fn ask<T>(
        &mut self,
        terms: &mut Terms,
        job: impl FnOnce(&mut Strategy, &mut Question<'_>) -> Result<T, Exhausted>,
    ) -> Result<T, Exhausted> {
        let left = self.work_limit.checked_sub(self.work);
        let mut question = Question {
            terms,
            facts: &mut self.facts,
            effort: Effort::new(self.limits, left.ok_or(Exhausted::Custom)?),
        };
        let answer = job(&mut self.strategy, &mut question);
        self.work += QUESTION_STEPS + question.effort.spent();
        answer
    }

    /// [`Solver::ask`] for a job of many questions, with the work charged to its `budget`.
    pub(super) fn ask_within<T>(
        &mut self,
        terms: &mut Terms,
        budget: &mut Budget,
        job: impl FnOnce(&mut Strategy, &mut Question<'_>) -> Result<T, Exhausted>,
    ) -> Result<T, Exhausted> {
        let before = self.work;
        let answer = self.ask(terms, job)?;
        budget.spend(self.work - before)?;
        Ok(answer)
    }

    /// Whether `sub <: sup` follows. If `Any <: Never` does, the facts are contradictory.
    pub fn holds(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<bool, Exhausted> {
        self.ask(terms, |strategy, question| {
            strategy.attempt(question, (sub, sup)).holds(logic)
        })
    }

    /// [`Solver::holds`] for a job of many questions, with the work charged to its `budget`.
    pub(crate) fn holds_within(
        &mut self,
        terms: &mut Terms,
        pair: (Term, Term),
        logic: Logic,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        self.ask_within(terms, budget, |strategy, question| {
            strategy.attempt(question, pair).holds(logic)
        })
    }

    /// Whether `sub <: sup` by the matrix alone, for tests. Few questions are hard enough to reach it.
    #[cfg(feature = "internals")]
    pub fn holds_by_matrix(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<bool, Exhausted> {
        self.ask(terms, |strategy, question| {
            strategy.attempt(question, (sub, sup)).by_matrix()
        })
    }

    /// A derivation of `sub <: sup` in orthologic, if there is one.
    pub fn prove(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<Option<Proof>, Exhausted> {
        self.ask(terms, |strategy, question| {
            strategy.attempt(question, (sub, sup)).prove()
        })
    }

    /// A value in `sub` and outside `sup`. There is none exactly if `sub <: sup` holds by cases.
    pub fn counterexample(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<Option<Case>, Exhausted> {
        self.ask(terms, |strategy, question| {
            strategy.attempt(question, (sub, sup)).counterexample()
        })
    }

    /// A readable type in `sub` and outside `sup`, that is not empty. There is none exactly if
    /// `sub <: sup` holds by parts.
    pub fn leftover(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<Option<Term>, Exhausted> {
        self.ask(terms, |_, question| {
            Tableau::new(Logic::ByParts).leftover(question, &[sub, !sup])
        })
    }

    /// Some value in `term`, if one turns up without a real search. It lies in the terms listed,
    /// and outside every name that is not.
    pub(crate) fn some_value(
        &mut self,
        terms: &mut Terms,
        term: Term,
    ) -> Result<Option<Vec<Term>>, Exhausted> {
        self.ask(terms, |strategy, question| {
            let witness = &mut strategy.witness;
            let verdict = witness.preferring(Preference::First, |it| it.inhabit(question, term))?;
            Ok((verdict == Verdict::Found).then(|| witness.trail().to_vec()))
        })
    }

    /// All that the facts say, by cases, of whether one value lies in each of `roots`.
    pub(crate) fn ground_facts(
        &mut self,
        terms: &mut Terms,
        roots: &[Term],
    ) -> Result<Cone, Exhausted> {
        self.ask(terms, |_, question| closed_cone(question, roots))
    }

    /// Prepares questions by cases about tuples of values. Each box has a type for every column.
    pub fn boxes(&mut self, terms: &mut Terms, boxes: &[Vec<Term>]) -> Result<Boxes, Exhausted> {
        self.ask(terms, |_, question| Boxes::new(question, boxes))
    }
}
