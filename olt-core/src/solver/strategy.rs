//! The order in which the ways of deciding a subtyping are tried, and their memo tables.
//!
//! The witness comes first, as it settles nearly every question. What it leaves open goes to the search
//! for a proof. If that takes long, the matrix decides in orthologic, the SAT solver by cases, and a
//! tableau by parts.

use super::cases::tableau::Tableau;
use super::cases::{self, Case};
use super::cone::Cone;
use super::proof::Proof;
use super::question::{FEW, Question};
use super::search::{MATRIX_NODES, Matrix, Memo, derive, search};
use super::witness::{Preference, Verdict, Witness};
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

/// What is remembered between questions.
#[derive(Clone, Debug, Default)]
pub(crate) struct Strategy {
    pub witness: Witness,
    by_parts: Witness,
    memo: Memo,
}

impl Strategy {
    /// Empties the memo tables.
    pub fn forget(&mut self) {
        // Each claim starts and ends with this, and most never reach the search.
        if self.memo.size() > 0 {
            self.memo = Memo::default();
        }
        self.witness.forget();
        self.by_parts.forget();
    }

    /// The witness whose values exist in a logic.
    pub fn witness_in(&mut self, logic: Logic) -> &mut Witness {
        self.by_parts.splits = true;
        match logic {
            Logic::Ortho | Logic::ByCases => &mut self.witness,
            Logic::ByParts => &mut self.by_parts,
        }
    }

    /// Starts on one subtyping.
    pub fn attempt<'a, 'q>(
        &'a mut self,
        question: &'a mut Question<'q>,
        (sub, sup): (Term, Term),
    ) -> Attempt<'a, 'q> {
        if self.memo.size() + self.witness.memo_size() + self.by_parts.memo_size() > MEMO_ENTRIES {
            self.forget();
        }
        Attempt {
            strategy: self,
            question,
            sub,
            sup,
        }
    }
}

/// One subtyping that is being decided.
pub(crate) struct Attempt<'a, 'q> {
    strategy: &'a mut Strategy,
    question: &'a mut Question<'q>,
    sub: Term,
    sup: Term,
}

impl Attempt<'_, '_> {
    pub fn holds(&mut self, logic: Logic) -> Result<bool, Exhausted> {
        let (sub, sup) = (self.sub, self.sup);
        if logic == Logic::ByParts && self.question.terms.has_products() {
            let witness = self.strategy.witness_in(logic);
            return match (witness.refute_patiently(self.question, sub, sup, 0)?).answer(logic) {
                Some(holds) => Ok(holds),
                None if self.quick_answer(Logic::ByCases)? == Some(true) => Ok(true),
                None => Tableau::new(logic).is_empty(self.question, &[sub, !sup]),
            };
        }
        let (answer, witness) = (self.quick_answer(logic)?, &mut self.strategy.witness);
        match answer {
            Some(holds) => Ok(holds),
            None if logic == Logic::Ortho => self.search_long(),
            None => cases::holds(self.question, witness.decided_pairs(), sub, sup),
        }
    }

    /// The answer, if that takes neither a long search nor the SAT solver.
    fn quick_answer(&mut self, logic: Logic) -> Result<Option<bool>, Exhausted> {
        let (sub, sup, memo) = (self.sub, self.sup, &mut self.strategy.memo);
        // A search that fails says nothing by cases.
        let counts = |holds: &bool| *holds || logic == Logic::Ortho;
        // For small types a witness is cheaper than filling the memo with their samples.
        let (terms, facts) = (&*self.question.terms, &*self.question.facts);
        if memo.size() > 0 || terms.size(sub).max(terms.size(sup)) > FEW as u64 {
            let known = memo.in_matrix(sub, !sup);
            let known = known.or_else(|| memo.known(self.question, sub, !sup));
            if known.as_ref().is_some_and(counts) {
                return Ok(known);
            }
        }
        // An error compares a wide record with each field in turn. A witness would enter all the fields
        // every time, where the search goes straight to the right one.
        let is_wide = terms.is_meet(sub) && terms.operands(sub).len() > FEW;
        if facts.are_parts_of_one_list(terms, sub, !sup)
            || is_wide && !terms.is_compound(sup) && self.search(FEW as u64)? == Some(true)
        {
            return Ok(Some(true));
        }
        let verdict = self.strategy.witness.refute(self.question, sub, sup)?;
        if let Some(holds) = verdict.answer(logic) {
            return Ok(Some(holds));
        }
        let mut holds = self.search(SHORT_SEARCH)?.filter(counts);
        if holds.is_some() || verdict != Verdict::Unknown {
            return Ok(holds);
        }
        let (question, witness) = (&mut *self.question, &mut self.strategy.witness);
        let large = witness.preferring(Preference::Large, |it| it.refute(question, sub, sup))?;
        if let Some(holds) = large.answer(logic) {
            return Ok(Some(holds));
        }
        let steps = STEPS_PER_NODE * Cone::new(question, &[sub, sup])?.nodes.len() as u64;
        holds = (witness.refute_patiently(question, sub, sup, steps)?).answer(logic);
        if holds.is_none() && steps > SHORT_SEARCH {
            holds = self.search(steps)?.filter(counts);
        }
        Ok(holds)
    }

    /// Searches for as long as that is likely to be cheaper than a matrix, and then builds one.
    fn search_long(&mut self) -> Result<bool, Exhausted> {
        let allowance = match self.cone()?.nodes.len() {
            size @ ..=MATRIX_NODES => Matrix::least_cost(size),
            _ => u64::MAX,
        };
        self.search(allowance)?.map_or_else(|| self.by_matrix(), Ok)
    }

    /// The answer by a matrix for the question's cone. It stays for later questions.
    pub fn by_matrix(&mut self) -> Result<bool, Exhausted> {
        let matrix = Matrix::new(self.cone()?, self.question)?;
        let holds = matrix.answer(self.sub, !self.sup) == Some(true);
        self.strategy.memo.matrix = Some(matrix);
        Ok(holds)
    }

    /// A value in `sub` and outside `sup`, with all the applications that it lies in.
    pub fn counterexample(&mut self) -> Result<Option<Case>, Exhausted> {
        if self.quick_answer(Logic::ByCases)? == Some(true) {
            return Ok(None);
        }
        let mut atoms = self.cone()?.nodes;
        let (question, witness) = (&mut *self.question, &mut self.strategy.witness);
        atoms.retain(|&node| !question.terms.is_compound(node));
        // The SAT solver relates applications pair by pair, which is too slow for many.
        let mut is_found =
            atoms.len() > FEW && witness.refute(question, self.sub, self.sup)? == Verdict::Found;
        for &atom in &atoms {
            let walked = question.effort.walked;
            is_found = is_found
                && (witness.try_extend(question, !atom)? || witness.extend(question, atom)?);
            question.charge_walk_since(walked)?;
        }
        if is_found {
            atoms.retain(|&atom| witness.holds(atom));
            return Ok(Some(Case { inside: atoms }));
        }
        cases::counterexample(question, self.sub, self.sup)
    }

    /// A derivation in orthologic, if there is one.
    pub fn prove(&mut self) -> Result<Option<Proof>, Exhausted> {
        if !self.holds(Logic::Ortho)? {
            return Ok(None);
        }
        let (sub, sup) = (self.sub, self.sup);
        if self.search(SHORT_SEARCH)?.is_none() && self.strategy.memo.in_matrix(sub, !sup).is_none()
        {
            self.search_long()?;
        }
        let is_proved = self.search(u64::MAX)? == Some(true);
        let proof = is_proved.then(|| derive(self.question, &self.strategy.memo, sub, sup));
        proof.transpose()
    }

    fn cone(&mut self) -> Result<Cone, Exhausted> {
        Cone::new(self.question, &[self.sub, self.sup])
    }

    fn search(&mut self, allowance: u64) -> Result<Option<bool>, Exhausted> {
        let Strategy { witness, memo, .. } = self.strategy;
        let goal = [self.sub, !self.sup];
        search(self.question, memo, witness, goal, allowance)
    }
}
