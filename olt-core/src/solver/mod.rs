//! Decides subtyping from the facts of a lattice, in orthologic or by cases.
//!
//! A question goes through layers, cheapest first, until one answers: `forest`, `samples`, `witness`,
//! `search`, `matrix`, and for a question by cases that orthologic does not prove, `cases`.
//! ARCHITECTURE.md teaches each of them.
//!
//! No term given to the solver may contain a parameter.

mod blame;
mod cases;
mod cone;
mod derive;
mod facts;
mod forest;
mod matrix;
mod members;
mod moves;
mod order;
mod overlap;
mod redundancy;
mod samples;
mod search;
#[cfg(test)]
mod tests;
mod value;
mod variance;
mod witness;

use crate::hash::PairMap;
use crate::limits::{Budget, CASE_STEPS, Exhausted, INSTANCES, SEARCH_STEPS};
use crate::proof::Proof;
use crate::terms::{Term, Terms};
use crate::theory::{Axiom, Bound, Logic, Theory};
pub use cases::{Boxes, Case};
use cone::Cone;
use facts::{Facts, is_name};
use forest::Forest;
use matrix::{MATRIX_NODES, Matrix};
pub use order::Order;
pub(crate) use redundancy::Company;
use samples::Samples;
use search::{Aids, Progress, Search};
pub(crate) use value::Value;
use witness::{Verdict, Witness};

/// The steps per node of its cone that a search with cuts gets before a matrix is built.
const CUT_ALLOWANCE: u64 = 32;

/// The budgets of one question.
#[derive(Clone, Debug)]
struct Effort {
    search: Budget,
    cases: Budget,
    instances: Budget,
}

impl Default for Effort {
    fn default() -> Self {
        Self {
            search: Budget::new(SEARCH_STEPS, Exhausted::Search),
            cases: Budget::new(CASE_STEPS, Exhausted::Cases),
            instances: Budget::new(INSTANCES, Exhausted::Instances),
        }
    }
}

/// What every layer needs while it works on a question.
struct Question<'a> {
    terms: &'a mut Terms,
    facts: &'a mut Facts,
    effort: Effort,
}

impl<'a> Question<'a> {
    fn new(terms: &'a mut Terms, facts: &'a mut Facts) -> Self {
        Self {
            terms,
            facts,
            effort: Effort::default(),
        }
    }

    fn bound_above(&mut self, bound: u32, applied: Term) -> Result<Term, Exhausted> {
        self.facts
            .bound_above(self.terms, bound, applied, &mut self.effort)
    }
}

/// What has been found out under one set of facts.
#[derive(Clone, Debug, Default)]
struct Memo {
    search: Search,
    matrix: Option<Matrix>,
    /// Answers by cases, as 0 or 1.
    by_cases: PairMap,
}

/// The deciding layers, apart from the facts, so that both can be borrowed at once.
#[derive(Clone, Debug, Default)]
struct Layers {
    /// For the facts outside all scopes.
    forest: Option<Forest>,
    samples: Samples,
    witness: Witness,
    memo: Memo,
    /// The memos of the enclosing scopes.
    outer: Vec<Memo>,
}

/// Answers questions about one theory, and remembers what it can between them.
#[derive(Clone, Debug)]
pub struct Solver {
    facts: Facts,
    layers: Layers,
}

impl Solver {
    /// Indexes a theory, in linear time.
    pub fn new(terms: &mut Terms, theory: Theory) -> Self {
        Self {
            facts: Facts::new(terms, theory),
            layers: Layers::default(),
        }
    }

    /// The facts, with those of the open scopes.
    pub fn theory(&self) -> &Theory {
        &self.facts.theory
    }

    /// Opens a scope in which `axioms` hold too.
    pub fn assume(&mut self, terms: &mut Terms, axioms: &[Axiom]) {
        self.facts.assume(terms, axioms);
        self.layers.samples.invalidate();
        self.layers
            .outer
            .push(std::mem::take(&mut self.layers.memo));
    }

    /// Closes the innermost scope, if one is open.
    pub fn retract(&mut self) {
        self.facts.retract();
        if let Some(memo) = self.layers.outer.pop() {
            self.layers.samples.invalidate();
            self.layers.memo = memo;
        }
    }

    /// Whether a scope is open.
    pub fn is_assuming(&self) -> bool {
        !self.layers.outer.is_empty()
    }

    /// Adds a bound for good, also to the open scopes.
    pub fn add_bound(&mut self, terms: &mut Terms, bound: Bound) {
        self.facts.add_bound(terms, bound);
        let outer = vec![Memo::default(); self.layers.outer.len()];
        self.layers = Layers {
            outer,
            ..Layers::default()
        };
    }

    /// Whether `sub <: sup` follows. If `Any <: Never` does, the facts are contradictory.
    pub fn holds(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<bool, Exhausted> {
        self.layers
            .holds(&mut Question::new(terms, &mut self.facts), sub, sup, logic)
    }

    /// A derivation of `sub <: sup` in orthologic, if there is one.
    pub fn prove(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<Option<Proof>, Exhausted> {
        if !self.holds(terms, sub, sup, Logic::Ortho)? {
            return Ok(None);
        }
        let question = &mut Question::new(terms, &mut self.facts);
        if !self.layers.search(question, sub, !sup, Purpose::Proof)? {
            return Ok(None);
        }
        derive::derive(question, &self.layers.memo.search, sub, sup).map(Some)
    }

    /// A value in `sub` and outside `sup`. There is none exactly if `sub <: sup` holds by cases.
    pub fn counterexample(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<Option<Case>, Exhausted> {
        if self.holds(terms, sub, sup, Logic::Ortho)? {
            return Ok(None);
        }
        let question = &mut Question::new(terms, &mut self.facts);
        let witness = &mut self.layers.witness;
        if witness.refute(question, sub, sup)? == Verdict::Found
            && let Some(case) = Case::of_witness(question, witness.trail())
        {
            return Ok(Some(case));
        }
        cases::counterexample(question, sub, sup)
    }

    /// Some value in `term`, if one turns up without a real search.
    pub(crate) fn some_value(
        &mut self,
        terms: &mut Terms,
        term: Term,
    ) -> Result<Option<Value>, Exhausted> {
        let witness = &mut self.layers.witness;
        let verdict = witness.inhabit(&mut Question::new(terms, &mut self.facts), term)?;
        Ok((verdict == Verdict::Found).then(|| Value::new(witness.trail())))
    }

    /// Prepares questions by cases about tuples of values. Each box has a type for every column.
    pub fn boxes(&mut self, terms: &mut Terms, boxes: &[Vec<Term>]) -> Result<Boxes, Exhausted> {
        Boxes::new(&mut Question::new(terms, &mut self.facts), boxes)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Answer,
    /// A goal that holds must end up proved in the search's table.
    Proof,
}

impl Layers {
    fn holds(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<bool, Exhausted> {
        if self.outer.is_empty() && is_name(question.terms, sub) {
            let forest = self
                .forest
                .get_or_insert_with(|| Forest::new(question.terms, question.facts));
            if let Some(answer) = forest.answer(sub, sup) {
                return Ok(answer);
            }
        }
        self.holds_past_forest(question, sub, sup, logic)
    }

    /// The forest takes time for every declared name, which does not pay for a single question.
    fn holds_past_forest(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<bool, Exhausted> {
        let from_matrix = self
            .memo
            .matrix
            .as_ref()
            .and_then(|matrix| matrix.answer(sub, !sup));
        let known = from_matrix.or_else(|| {
            self.memo
                .search
                .known(question, &mut self.samples, sub, !sup)
        });
        match (known, logic) {
            (Some(true), _) => return Ok(true),
            (Some(false), Logic::Ortho) => return Ok(false),
            _ => {}
        }
        if let (Some(answer), Logic::ByCases) = (self.memo.by_cases.get(sub.0, sup.0), logic) {
            return Ok(answer == 1);
        }
        match self.witness.refute(question, sub, sup)? {
            Verdict::Found => return Ok(false),
            Verdict::Impossible => return Ok(true),
            Verdict::Unknown => {}
        }
        let proved = known.map_or_else(|| self.search(question, sub, !sup, Purpose::Answer), Ok);
        if logic == Logic::Ortho || proved == Ok(true) {
            return proved;
        }
        let answer = cases::holds(question, sub, sup)?;
        self.memo.by_cases.insert(sub.0, sup.0, u32::from(answer));
        Ok(answer)
    }

    /// Whether two types are disjoint in orthologic.
    fn search(
        &mut self,
        question: &mut Question<'_>,
        first: Term,
        second: Term,
        purpose: Purpose,
    ) -> Result<bool, Exhausted> {
        if let Some(known) = self
            .memo
            .search
            .known(question, &mut self.samples, first, second)
        {
            return Ok(known);
        }
        let outcome = self.search_in_stages(question, first, second, purpose);
        self.memo
            .search
            .end(matches!(outcome, Ok(Outcome::Refuted)));
        Ok(matches!(outcome?, Outcome::Holds))
    }

    fn search_in_stages(
        &mut self,
        question: &mut Question<'_>,
        first: Term,
        second: Term,
        purpose: Purpose,
    ) -> Result<Outcome, Exhausted> {
        let Self {
            samples,
            witness,
            memo:
                Memo {
                    search,
                    matrix: kept,
                    ..
                },
            ..
        } = self;
        let root = search.begin(question, first, second);
        let mut run =
            |question: &mut Question<'_>, cuts: &[u32], matrix: Option<&Matrix>, allowance| {
                let aids = &mut Aids {
                    samples,
                    witness,
                    cuts,
                    matrix,
                };
                Ok(match search.run(question, aids, root, allowance)? {
                    Progress::Proved => Outcome::Holds,
                    Progress::Stuck => Outcome::Refuted,
                    Progress::Paused => Outcome::Unfinished,
                })
            };

        let without_cuts = run(question, &[], None, u64::MAX)?;
        if without_cuts == Outcome::Holds || question.facts.general_links == 0 {
            return Ok(without_cuts);
        }
        let cone = Cone::new(question, &[first, second])?;
        let cuts = cone.general_links(question.facts);
        let size = cone.nodes.len();
        let allowance = if size <= MATRIX_NODES {
            CUT_ALLOWANCE * size as u64
        } else {
            u64::MAX
        };
        let with_cuts = run(question, &cuts, None, allowance)?;
        if with_cuts != Outcome::Unfinished {
            return Ok(with_cuts);
        }

        let matrix = Matrix::new(question, cone)?;
        let outcome = match (matrix.answer(first, second), purpose) {
            (Some(true), Purpose::Answer) => Outcome::Holds,
            (Some(true), Purpose::Proof) => run(question, &cuts, Some(&matrix), u64::MAX)?,
            _ => Outcome::Unfinished,
        };
        if kept
            .as_ref()
            .is_none_or(|kept| kept.node_count() <= 2 * size)
        {
            *kept = Some(matrix);
        }
        Ok(outcome)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Holds,
    /// It fails, and so does every goal that the search has left open.
    Refuted,
    /// The search stopped early, so its open goals are undecided.
    Unfinished,
}
