//! The order in which the ways of deciding a subtyping are tried, and their memo tables.
//!
//! The cheapest comes first: the spanning forest, the samples and the memo tables, a witness, the
//! backward search, the matrix, and for a question by cases that orthologic does not prove, the SAT solver.

use super::cases;
use super::cone::Cone;
use super::facts::{Checkpoint, Facts, Forest};
use super::model::samples::Samples;
use super::model::witness::{Verdict, Witness};
use super::proof::Proof;
use super::question::Question;
use super::search::backward::{Context, Progress, Search};
use super::search::derive::derive;
use super::search::matrix::{MATRIX_NODES, Matrix};
use crate::limits::Exhausted;
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::hash::PairMap;

/// The steps that a search gets before the cone of its question is worked out.
const FIRST_ALLOWANCE: u64 = 100_000;

/// The further steps for each general link, so that it can chain through all of them.
const LINK_ALLOWANCE: u64 = 64;

/// With no more general links than this, all are tried as cuts, which needs no cone.
const FEW_CUTS: usize = 8;

/// After a witness has walked this far in vain, a like question is first given a short search.
const LONG_WALK: u64 = 1024;

/// The memo tables are emptied between questions once they have this many entries, to bound memory.
const MEMO_ENTRIES: usize = 1 << 20;

/// What has been found out under one set of facts.
#[derive(Clone, Debug, Default)]
pub(super) struct Memo {
    search: Search,
    matrix: Option<Matrix>,
    by_cases: PairMap<bool>,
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
pub(crate) struct Layers {
    forest: Forest,
    samples: Samples,
    pub witness: Witness,
    pub(super) memo: Memo,
    #[cfg(all(feature = "self-check", debug_assertions))]
    checking_steps: u64,
}

impl Layers {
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
        self.witness.forget();
        self.memo = Memo::default();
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

    /// Proves a "yes" from scratch and runs the proof checker, leaving no trace on later questions.
    #[cfg(all(feature = "self-check", debug_assertions))]
    fn check_proof(&mut self, question: &mut Question<'_>, sub: Term, sup: Term) {
        /// The steps that one solver spends on this. Only the tests of huge inputs use them up.
        const STEPS: u64 = 2_000_000;
        let (terms, facts) = (&mut *question.terms, &mut *question.facts);
        self.checking_steps += (facts.theory().fact_count() + terms.node_count()) as u64;
        let Some(search_steps) = STEPS.checked_sub(self.checking_steps) else {
            return;
        };
        let (checkpoint, mut limits) =
            (terms.checkpoint(), crate::limits::QuestionLimits::default());
        limits.search_steps = search_steps;
        let question = &mut Question::within(terms, facts, &limits);
        let proof = Self::default().prove(question, sub, sup);
        self.checking_steps += question.effort.spent();
        if let Ok(proof) = proof {
            let proof = proof.expect("a subtyping that holds has a proof");
            super::proof::check(&proof, terms, facts.theory(), sub, sup)
                .expect("the proof is valid");
        }
        terms.rollback(checkpoint);
        facts.forget_instances();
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
        let Memo {
            search, by_cases, ..
        } = &self.memo;
        if search.memo_size() + by_cases.count() + self.witness.memo_size() > MEMO_ENTRIES {
            self.forget();
        }
        let memo = &self.memo;
        let in_matrix = |matrix: &Matrix| matrix.answer(sub, !sup);
        let in_table = || memo.search.known(question, &mut self.samples, sub, !sup);
        let known = memo.matrix.as_ref().and_then(in_matrix).or_else(in_table);
        match (known, logic) {
            (Some(true), _) => return Ok(true),
            (Some(false), Logic::Ortho) => return Ok(false),
            (None, Logic::Ortho) => {}
            (_, Logic::ByCases) => {
                if let Some(answer) = memo.by_cases.get(sub.0, sup.0) {
                    return Ok(answer);
                }
            }
        }
        if question
            .facts
            .are_parts_of_one_list(question.terms, sub, !sup)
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
        let answer = !refuted && cases::holds(question, sub, sup)?;
        self.memo.by_cases.insert(sub.0, sup.0, answer);
        Ok(answer)
    }

    /// Spares a wide record, which is asked for each of its fields, a witness for each.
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
        let search = &mut self.memo.search;
        let root = search.open(question, sub, !sup);
        let context = &mut Context {
            samples: &mut self.samples,
            witness: &mut self.witness,
            cuts: &[],
            cone: None,
            matrix: None,
        };
        let progress = search.run(question, context, root, allowance);
        search.end(false);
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
        let search = &mut self.memo.search;
        let mut root = search.open(question, first, second);
        let general = question.facts.general_links();
        let allowance = FIRST_ALLOWANCE + LINK_ALLOWANCE * general.len() as u64;
        let has_all_cuts = general.len() <= FEW_CUTS;
        let mut cuts = if has_all_cuts {
            general.to_vec()
        } else {
            Vec::new()
        };
        let mut context = Context {
            samples: &mut self.samples,
            witness: &mut self.witness,
            cuts: &cuts,
            cone: None,
            matrix: None,
        };
        let progress = search.run(question, &mut context, root, allowance)?;
        if progress == Progress::Proved || progress == Progress::Stuck && has_all_cuts {
            return Ok(progress);
        }
        if purpose == Purpose::Answer && context.witness.refute_finely(question, first, !second)? {
            return Ok(Progress::Paused);
        }

        let cone = Cone::new(question, &[first, second])?;
        if !has_all_cuts {
            cuts = cone.general_links(question.facts);
            // Chaining backwards may have left the cone.
            search.end(false);
            root = search.open(question, first, second);
        }
        let size = cone.nodes.len();
        let allowance = if size <= MATRIX_NODES {
            Matrix::least_cost(size)
        } else {
            u64::MAX
        };
        let mut run = |question: &mut Question, cone: &Cone, matrix: Option<&Matrix>, steps| {
            let context = &mut Context {
                samples: &mut self.samples,
                witness: &mut self.witness,
                cuts: &cuts,
                cone: Some(cone),
                matrix,
            };
            search.run(question, context, root, steps)
        };
        let progress = run(question, &cone, None, allowance)?;
        if progress != Progress::Paused {
            return Ok(progress);
        }

        let matrix = Matrix::new(question, cone)?;
        let progress = match (matrix.answer(first, second), purpose) {
            (Some(true), Purpose::Answer) => Progress::Proved,
            (Some(true), Purpose::Proof) => run(question, matrix.cone(), Some(&matrix), u64::MAX)?,
            _ => Progress::Paused,
        };
        let kept = &mut self.memo.matrix;
        if kept.as_ref().map_or(0, |kept| kept.cone().nodes.len()) <= 2 * size {
            *kept = Some(matrix);
        }
        Ok(progress)
    }
}
