//! The order in which the ways of deciding a subtyping are tried, and their memo tables.
//!
//! The witness comes first, as it settles nearly every question. What it leaves open goes to the search
//! for a proof. If that takes long, the matrix decides in orthologic, and the SAT solver by cases.

use super::cases::{self, Case};
use super::cone::Cone;
use super::proof::Proof;
use super::question::{FEW, Question};
use super::search::backward::{Progress, Search};
use super::search::derive::derive;
use super::search::matrix::{MATRIX_NODES, Matrix};
use super::witness::{Verdict, Witness};
use crate::limits::Exhausted;
use crate::terms::Term;
use crate::theory::Logic;

/// The steps of a first search, which is enough for all but huge proofs.
const SHORT_SEARCH: u64 = 20_000;

/// The steps of a second try, for each node of the question's cone. In a small cone the matrix and the SAT
/// solver are cheap, and in a large one they are worth avoiding.
const STEPS_PER_NODE: u64 = 64;

/// The memo tables are emptied between questions once they have this many entries, to bound memory.
const MEMO_ENTRIES: usize = 1 << 20;

#[derive(Clone, Debug, Default)]
pub(crate) struct Strategy {
    pub witness: Witness,
    pub(super) search: Search,
}

impl Strategy {
    /// Empties the memo tables.
    pub fn forget(&mut self) {
        // Each claim starts and ends with this, and most never reach the search.
        if self.search.memo_size() > 0 {
            self.search = Search::default();
        }
        self.witness.forget();
    }

    pub fn holds(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<bool, Exhausted> {
        match (self.quick_answer(question, sub, sup, logic)?, logic) {
            (Some(holds), _) => Ok(holds),
            (None, Logic::Ortho) => self.search_long(question, sub, sup),
            (None, Logic::ByCases) => {
                cases::holds(question, self.witness.decided_pairs(), sub, sup)
            }
        }
    }

    /// Whether `sub <: sup`, if that takes neither a long search nor the SAT solver.
    pub fn quick_answer(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<Option<bool>, Exhausted> {
        if self.search.memo_size() + self.witness.memo_size() > MEMO_ENTRIES {
            self.forget();
        }
        let (terms, facts) = (&*question.terms, &*question.facts);
        let known = self.search.in_matrix(sub, !sup);
        let known = known.or_else(|| self.search.known(question, sub, !sup));
        if known == Some(true) || facts.are_parts_of_one_list(terms, sub, !sup) {
            return Ok(Some(true));
        } else if known.is_some() && logic == Logic::Ortho {
            return Ok(known);
        }
        // An error compares a wide record with each field in turn. A witness would enter all the fields
        // every time, where the search goes straight to the right one.
        if terms.is_meet(sub)
            && terms.operands(sub).len() > FEW
            && !terms.is_compound(sup)
            && self.run_search(question, sub, sup, FEW as u64)? == Progress::Proved
        {
            return Ok(Some(true));
        }
        let answer = |verdict| match (verdict, logic) {
            (Verdict::Found, _) => Some(false),
            (Verdict::Impossible, _) | (Verdict::ImpossibleByCases, Logic::ByCases) => Some(true),
            (Verdict::ImpossibleByCases, Logic::Ortho) | (Verdict::Unknown, _) => None,
        };
        let verdict = self.witness.refute(question, sub, sup)?;
        if let Some(holds) = answer(verdict) {
            return Ok(Some(holds));
        }
        let by_search = |progress| match (progress, logic) {
            (Progress::Proved, _) => Some(true),
            (Progress::Refuted, Logic::Ortho) => Some(false),
            (Progress::Refuted, Logic::ByCases) | (Progress::Undecided, _) => None,
        };
        let mut holds = by_search(self.run_search(question, sub, sup, SHORT_SEARCH)?);
        if holds.is_none() && verdict == Verdict::Unknown {
            let steps = STEPS_PER_NODE * Cone::new(question, &[sub, sup])?.nodes.len() as u64;
            holds = answer(self.witness.refute_patiently(question, sub, sup, steps)?);
            if holds.is_none() && steps > SHORT_SEARCH {
                holds = by_search(self.run_search(question, sub, sup, steps)?);
            }
        }
        Ok(holds)
    }

    /// Searches for as long as that is likely to be cheaper than a matrix, and then builds one.
    fn search_long(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<bool, Exhausted> {
        let cone = Cone::new(question, &[sub, sup])?;
        let allowance = match cone.nodes.len() {
            size @ ..=MATRIX_NODES => Matrix::least_cost(size),
            _ => u64::MAX,
        };
        let progress = self.run_search(question, sub, sup, allowance)?;
        if progress != Progress::Undecided {
            return Ok(progress == Progress::Proved);
        }
        self.build_matrix(question, cone, sub, sup)
    }

    /// Whether `sub <: sup`, by a matrix for their `cone`. It stays for later questions.
    pub fn build_matrix(
        &mut self,
        question: &mut Question<'_>,
        cone: Cone,
        sub: Term,
        sup: Term,
    ) -> Result<bool, Exhausted> {
        let matrix = self.search.matrix.insert(Matrix::new(question, cone)?);
        Ok(matrix.answer(sub, !sup) == Some(true))
    }

    /// A value in `sub` and outside `sup`, with all the applications that it lies in.
    pub fn counterexample(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<Option<Case>, Exhausted> {
        if self.quick_answer(question, sub, sup, Logic::ByCases)? == Some(true) {
            return Ok(None);
        }
        let mut atoms = Cone::new(question, &[sub, sup])?.nodes;
        atoms.retain(|&node| !question.terms.is_compound(node));
        // The SAT solver relates applications pair by pair, which is too slow for many.
        if atoms.len() > FEW
            && self.witness.refute(question, sub, sup)? == Verdict::Found
            && self.witness.settle(question, &atoms)?
        {
            atoms.retain(|&atom| self.witness.holds(atom));
            return Ok(Some(Case { inside: atoms }));
        }
        cases::counterexample(question, sub, sup)
    }

    pub fn prove(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<Option<Proof>, Exhausted> {
        let is_hard = self.run_search(question, sub, sup, SHORT_SEARCH)? == Progress::Undecided;
        if is_hard && self.search.in_matrix(sub, !sup).is_none() {
            self.search_long(question, sub, sup)?;
        }
        if self.run_search(question, sub, sup, u64::MAX)? != Progress::Proved {
            return Ok(None);
        }
        derive(question, &self.search, sub, sup).map(Some)
    }

    fn run_search(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
        allowance: u64,
    ) -> Result<Progress, Exhausted> {
        self.search
            .run(question, &mut self.witness, (sub, !sup), allowance)
    }
}
