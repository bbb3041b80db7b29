//! The order in which the ways of deciding a subtyping are tried, and their memo tables.
//!
//! The cheapest comes first: the spanning forest, the samples and the memo tables, a witness, the
//! backward search, the matrix, and for a question by cases that orthologic does not prove, the SAT
//! solver. The benchmark `solve-shortcuts` has an input that each of them is needed for.

use super::cases;
use super::cone::Cone;
use super::facts::{Checkpoint, Facts, Forest};
use super::model::samples::Samples;
use super::model::witness::{Verdict, Witness};
use super::proof::Proof;
use super::question::Question;
use super::saturation::Saturation;
use super::search::backward::{Context, Progress, Search};
use super::search::cuts::Cuts;
use super::search::derive::derive;
use super::search::matrix::{MATRIX_NODES, Matrix};
use crate::limits::Exhausted;
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::hash::PairMap;

/// The steps that a search gets before the cone of its question is worked out.
const FIRST_ALLOWANCE: u64 = 100_000;

/// After a witness has taken this many steps and found no value, the next question about the same
/// type is first given a short search.
const LONG_WALK: u64 = 1024;

/// The memo tables are emptied between questions once they have this many entries, to bound memory.
const MEMO_ENTRIES: usize = 1 << 20;

/// What has been found out under one set of facts.
#[derive(Clone, Debug, Default)]
pub(super) struct Memo {
    search: Search,
    matrix: Option<Matrix>,
    /// By pair of arguments: whether the first is a subtype of the second, by cases.
    by_cases: PairMap<bool>,
    /// Left by the latest job that related many types.
    pub saturation: Option<Saturation>,
    /// The `sub` of the last question on which a witness spent many steps in vain, and how many.
    wasted: Option<(Term, u64)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Answer,
    /// A goal that holds must end up proved in the search's table.
    Proof,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Strategy {
    forest: Forest,
    samples: Samples,
    pub witness: Witness,
    pub(super) memo: Memo,
    /// How many proofs were checked, and the steps that this took.
    #[cfg(all(feature = "self-check", debug_assertions))]
    pub(super) checked: (usize, u64),
}

impl Strategy {
    /// Forgets what depends on the facts since a checkpoint, which were just added or are about to go.
    pub fn invalidate(&mut self, facts: &Facts, since: Checkpoint) {
        for atom in facts.changed_since(since) {
            self.forest.invalidate(atom);
            self.samples.invalidate();
        }
        self.forget();
    }

    /// Forgets the nodes that were removed.
    pub fn truncate(&mut self, terms: &Terms) {
        self.forest.truncate(terms);
        self.samples.truncate(terms);
    }

    /// Empties the memo tables. The forest and the samples stay: they are functions of the facts, and
    /// take nothing from a budget.
    pub fn forget(&mut self) {
        // Each claim starts and ends with this, and most never reach the search.
        if self.memo.search.memo_size() > 0 {
            self.memo.search = Search::default();
        }
        self.memo.matrix = None;
        self.memo.by_cases = PairMap::default();
        self.memo.saturation = None;
        self.memo.wasted = None;
        self.witness.forget();
    }

    pub fn holds(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<bool, Exhausted> {
        let holds = self.decide(question, sub, sup, logic)?;
        #[cfg(all(feature = "self-check", debug_assertions))]
        if holds && logic == Logic::Ortho {
            self.check_proof(question, sub, sup);
        }
        Ok(holds)
    }

    fn decide(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<bool, Exhausted> {
        if let Some(answer) = self.forest.answer(question.terms, question.facts, sub, sup) {
            return Ok(answer);
        }
        if let Some(saturation) = &self.memo.saturation
            && let Some(answer) = saturation.answer(sub, sup)
        {
            return Ok(answer);
        }
        if self.memo.search.memo_size() > MEMO_ENTRIES {
            self.forget();
        }
        let memo = &self.memo;
        let in_matrix = |matrix: &Matrix| matrix.answer(sub, !sup);
        let in_table = || memo.search.known(question, &mut self.samples, sub, !sup);
        let known = memo.matrix.as_ref().and_then(in_matrix).or_else(in_table);
        if known == Some(false) && logic == Logic::Ortho {
            return Ok(false);
        }
        if known == Some(true)
            || (question.facts).are_parts_of_one_list(question.terms, sub, !sup)
            || known.is_none() && self.is_proved_briefly(question, sub, sup)?
        {
            return Ok(true);
        }
        let before = question.effort.walked;
        let verdict = self.witness.refute(question, sub, sup)?;
        let walked = question.effort.walked - before;
        self.memo.wasted =
            (verdict != Verdict::Found && walked > LONG_WALK).then_some((sub, walked));
        match (verdict, logic) {
            (Verdict::Found, _) => return Ok(false),
            (Verdict::Impossible, _) | (Verdict::ImpossibleByCases, Logic::ByCases) => {
                return Ok(true);
            }
            _ => {}
        }
        let proved = known.map_or_else(|| self.search(question, sub, !sup, Purpose::Answer), Ok);
        if logic == Logic::Ortho || proved == Ok(true) {
            return proved;
        }
        let refuted = self.witness.refute_finely(question, sub, sup) == Ok(true);
        Ok(!refuted && cases::holds(question, &mut self.memo.by_cases, sub, sup)?)
    }

    /// A wide record is often compared with each of its fields in turn. A witness would go through all
    /// the fields each time, where the search goes straight to the right one.
    fn is_proved_briefly(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<bool, Exhausted> {
        let allowance = match self.memo.wasted {
            Some((last, walked)) if last == sub && !question.terms.is_compound(sup) => walked / 8,
            _ => return Ok(false),
        };
        let progress = self.run_search(question, (sub, !sup), Cuts::NONE, allowance);
        self.memo.search.end(false);
        Ok(progress? == Progress::Proved)
    }

    pub fn prove(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<Option<Proof>, Exhausted> {
        if !self.search(question, sub, !sup, Purpose::Proof)? {
            return Ok(None);
        }
        derive(question, &self.memo.search, sub, sup).map(Some)
    }

    /// Whether two types are disjoint in orthologic.
    fn search(
        &mut self,
        question: &mut Question<'_>,
        first: Term,
        second: Term,
        purpose: Purpose,
    ) -> Result<bool, Exhausted> {
        let search = &self.memo.search;
        if let Some(known) = search.known(question, &mut self.samples, first, second) {
            return Ok(known);
        }
        let progress = self.search_in_stages(question, first, second, purpose);
        self.memo.search.end(progress == Ok(Progress::Stuck));
        Ok(progress? == Progress::Proved)
    }

    /// Searches for as long as that is likely to be cheaper than a matrix. If a fine witness or the
    /// matrix then says no, the search stays paused.
    fn search_in_stages(
        &mut self,
        question: &mut Question<'_>,
        first: Term,
        second: Term,
        purpose: Purpose,
    ) -> Result<Progress, Exhausted> {
        let goal = (first, second);
        let progress = self.run_search(question, goal, Cuts::NONE, FIRST_ALLOWANCE)?;
        let needs_cuts = question.facts.has_general_links();
        if progress == Progress::Proved || progress == Progress::Stuck && !needs_cuts {
            return Ok(progress);
        }
        if purpose == Purpose::Answer && self.witness.refute_finely(question, first, !second)? {
            return Ok(Progress::Paused);
        }

        let cone = Cone::new(question, &[first, second])?;
        let (links, size) = (cone.general_links(question.facts), cone.nodes.len());
        if needs_cuts {
            // Chaining backwards may have left the cone.
            self.memo.search.end(false);
        }
        let allowance = if size <= MATRIX_NODES {
            Matrix::least_cost(size)
        } else {
            u64::MAX
        };
        let progress = self.run_search(question, goal, Cuts::within(&cone, &links), allowance)?;
        if progress != Progress::Paused {
            return Ok(progress);
        }

        let matrix = Matrix::new(question, cone)?;
        let progress = match (matrix.answer(first, second), purpose) {
            (Some(true), Purpose::Answer) => Progress::Proved,
            (Some(true), Purpose::Proof) => {
                self.run_search(question, goal, Cuts::guided_by(&matrix, &links), u64::MAX)?
            }
            _ => Progress::Paused,
        };
        let kept = &mut self.memo.matrix;
        if kept.as_ref().map_or(0, |kept| kept.cone().nodes.len()) <= 2 * size {
            *kept = Some(matrix);
        }
        Ok(progress)
    }

    /// Starts or resumes the backward search for a goal, for about `allowance` steps.
    fn run_search(
        &mut self,
        question: &mut Question<'_>,
        (first, second): (Term, Term),
        cuts: Cuts<'_>,
        allowance: u64,
    ) -> Result<Progress, Exhausted> {
        let root = self.memo.search.open(question, first, second);
        let context = &mut Context {
            samples: &mut self.samples,
            witness: &mut self.witness,
            cuts,
        };
        self.memo.search.run(question, context, root, allowance)
    }
}
