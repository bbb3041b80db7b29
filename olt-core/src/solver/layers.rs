//! The order in which the ways of deciding a subtyping are tried, and what they remember.

use crate::limits::Exhausted;
use crate::solver::cases;
use crate::solver::facts::cone::Cone;
use crate::solver::facts::forest::Forest;
use crate::solver::facts::is_name;
use crate::solver::model::samples::Samples;
use crate::solver::model::witness::{Verdict, Witness};
use crate::solver::proof::Proof;
use crate::solver::proof::derive;
use crate::solver::question::Question;
use crate::solver::search::matrix::{MATRIX_NODES, Matrix};
use crate::solver::search::tabling::{Aids, Progress, Search};
use crate::terms::Term;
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

/// What has been found out under one set of facts.
#[derive(Clone, Debug, Default)]
struct Memo {
    search: Search,
    matrix: Option<Matrix>,
    /// Answers by cases, as 0 or 1.
    by_cases: PairMap,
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
    /// For the facts outside all scopes.
    forest: Option<Forest>,
    samples: Samples,
    pub witness: Witness,
    memo: Memo,
    /// The memos of the enclosing scopes.
    outer: Vec<Memo>,
}

impl Layers {
    pub fn open_scope(&mut self) {
        self.witness.forget();
        self.samples.invalidate();
        self.outer.push(std::mem::take(&mut self.memo));
    }

    pub fn close_scope(&mut self) {
        if let Some(memo) = self.outer.pop() {
            self.witness.forget();
            self.samples.invalidate();
            self.memo = memo;
        }
    }

    pub fn in_scope(&self) -> bool {
        !self.outer.is_empty()
    }

    /// Forgets all answers, in every scope.
    pub fn forget(&mut self) {
        self.forest = None;
        self.witness.forget();
        self.samples.invalidate();
        self.memo = Memo::default();
        self.outer.fill_with(Memo::default);
    }

    pub fn holds(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<bool, Exhausted> {
        if !self.in_scope() && is_name(question.terms, sub) {
            let build = || Forest::new(question.terms, question.facts);
            if let Some(answer) = self.forest.get_or_insert_with(build).answer(sub, sup) {
                return Ok(answer);
            }
        }
        self.holds_past_forest(question, sub, sup, logic)
    }

    /// The forest takes time for every declared name, which does not pay for a single question.
    pub fn holds_past_forest(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<bool, Exhausted> {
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
                    return Ok(answer == 1);
                }
            }
        }
        if question.facts.seated_apart(question.terms, sub, !sup)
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
        self.memo.by_cases.insert(sub.0, sup.0, u32::from(answer));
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
        let root = search.begin(question, sub, !sup);
        let aids = &mut Aids {
            samples: &mut self.samples,
            witness: &mut self.witness,
            cuts: &[],
            cone: None,
            matrix: None,
        };
        let progress = search.run(question, aids, root, allowance);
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
        derive::derive(question, &self.memo.search, sub, sup).map(Some)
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
        let mut root = search.begin(question, first, second);
        let general = &question.facts.general_links;
        let allowance = FIRST_ALLOWANCE + LINK_ALLOWANCE * general.len() as u64;
        let has_all_cuts = general.len() <= FEW_CUTS;
        let mut cuts = if has_all_cuts {
            general.clone()
        } else {
            Vec::new()
        };
        let mut aids = Aids {
            samples: &mut self.samples,
            witness: &mut self.witness,
            cuts: &cuts,
            cone: None,
            matrix: None,
        };
        let progress = search.run(question, &mut aids, root, allowance)?;
        if progress == Progress::Proved || progress == Progress::Stuck && has_all_cuts {
            return Ok(progress);
        }
        if purpose == Purpose::Answer && aids.witness.refute_finely(question, first, !second)? {
            return Ok(Progress::Paused);
        }

        let cone = Cone::new(question, &[first, second])?;
        if !has_all_cuts {
            cuts = cone.general_links(question.facts);
            // Chaining backwards may have left the cone.
            search.end(false);
            root = search.begin(question, first, second);
        }
        let size = cone.nodes.len();
        let allowance = if size <= MATRIX_NODES {
            Matrix::least_cost(size)
        } else {
            u64::MAX
        };
        let mut run = |question: &mut Question, cone: &Cone, matrix: Option<&Matrix>, steps| {
            let aids = &mut Aids {
                samples: &mut self.samples,
                witness: &mut self.witness,
                cuts: &cuts,
                cone: Some(cone),
                matrix,
            };
            search.run(question, aids, root, steps)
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
