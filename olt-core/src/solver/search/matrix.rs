//! Forward chaining to a fixed point: a symmetric bit matrix says, for all pairs of the terms that a
//! question can reach, whether they are disjoint in orthologic.
//!
//! An axiom between compound types may apply at any goal. Where no value rules that out, a backward
//! search that fails visits all pairs of terms once for each axiom. Here the same rules work on whole
//! rows, 64 goals to a word.

use crate::limits::{Budget, Exhausted};
use crate::solver::cone::{Cone, Implication, Reason};
use crate::solver::question::Question;
use crate::terms::Term;

/// The largest cone that gets a matrix, which then takes 32 MB.
pub(crate) const MATRIX_NODES: usize = 8192;

/// Words of a row, or bits mirrored, for one step of the budget.
const WORK_PER_STEP: u64 = 16;

#[derive(Clone, Copy)]
enum Rule {
    /// This row has all that every input has: a union from its members, or any type from one supertype.
    Below(usize),
    /// For a link, the inputs are `!sub` and `sup`. All in the one row are disjoint from all in the other.
    Cut,
}

#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    cone: Cone,
    /// By [`Cone::slot`], as are the columns.
    rows: Vec<Vec<u64>>,
    /// By row: the value of `work` when it last changed.
    changed: Vec<u64>,
    work: u64,
}

impl Matrix {
    pub fn new(cone: Cone, question: &mut Question<'_>) -> Result<Self, Exhausted> {
        let mut dependent = cone.dependent(question)?;
        let size = 2 * cone.nodes.len();
        let mut matrix = Self {
            cone: cone.clone(),
            rows: vec![vec![0; size.div_ceil(64)]; size],
            changed: vec![0; size],
            work: 0,
        };
        // Each rule has its inputs, and the value of `work` when it was last applied.
        let rule_for = |question: &Question<'_>, implication: &Implication| {
            let (sub, sup) = (cone.slot(implication.sub), cone.slot(implication.sup));
            match implication.reason {
                Reason::Link(_) if !question.terms.is_name(implication.sub) => {
                    (Rule::Cut, vec![sub ^ 1, sup], 0)
                }
                _ => (Rule::Below(sub), vec![sup], 0),
            }
        };
        // The implications that were found last lie highest, and their rows flow downwards.
        let implications = cone.implications.iter().rev();
        let mut rules = Vec::from_iter(implications.map(|it| rule_for(question, it)));
        for (row, &node) in (0..).step_by(2).zip(&cone.nodes) {
            matrix.set(row, row + 1);
            if question.terms.is_compound(node) {
                let operands = question.terms.operands(node).iter();
                let picks = operands.clone().map(|&operand| vec![cone.slot(operand)]);
                rules.extend(picks.map(|inputs| (Rule::Below(row), inputs, 0)));
                let members = operands.map(|&operand| cone.slot(!operand));
                rules.push((Rule::Below(row + 1), members.collect(), 0));
            }
        }
        for names in cone.lists.values() {
            let steps = (names.len() as u64).pow(2) / WORK_PER_STEP;
            question.effort.search.spend(steps)?;
            let rows = Vec::from_iter(names.iter().map(|&name| cone.slot(name)));
            for (position, &row) in rows.iter().enumerate() {
                rows[..position].iter().for_each(|&it| matrix.set(row, it));
                // A name that is listed twice is now disjoint from itself, which a merge takes up.
                rules.push((Rule::Below(row), vec![row], 0));
            }
        }
        loop {
            let before = matrix.work;
            for (rule, inputs, applied) in &mut rules {
                if inputs.iter().any(|&row| matrix.changed[row] > *applied) || *applied == 0 {
                    *applied = matrix.work.max(1);
                    matrix.apply(*rule, inputs, &mut question.effort.search)?;
                }
            }
            let steps = 1 + rules.len() as u64 / WORK_PER_STEP;
            question.effort.search.spend(steps)?;
            if matrix.work > before {
                continue;
            }
            question.effort.search.spend(dependent.len() as u64)?;
            let holds = |&(sub, sup): &(Term, Term)| matrix.answer(sub, !sup) == Some(true);
            let is_met = |it: &mut Implication| it.conditions(question).iter().all(holds);
            let met = Vec::from_iter(dependent.extract_if(.., is_met));
            if met.is_empty() {
                return Ok(matrix);
            }
            rules.extend(met.iter().map(|it| rule_for(question, it)));
        }
    }

    /// About the steps that a matrix for so many nodes takes if few of its bits are set.
    pub fn least_cost(nodes: usize) -> u64 {
        let rows = 2 * nodes as u64;
        rows * (WORK_PER_STEP + rows / 64)
    }

    /// Whether two types are disjoint, if both are in the cone.
    pub fn answer(&self, first: Term, second: Term) -> Option<bool> {
        let covered = self.cone.contains(first) && self.cone.contains(second);
        covered.then(|| has(&self.rows[self.cone.slot(first)], self.cone.slot(second)))
    }

    fn apply(
        &mut self,
        rule: Rule,
        inputs: &[usize],
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let (before, size) = (self.work, self.rows.len());
        match rule {
            Rule::Below(row) => {
                let mut common = vec![u64::MAX; self.rows[row].len()];
                for &input in inputs {
                    let words = common.iter_mut().zip(&self.rows[input]);
                    words.for_each(|(word, mask)| *word &= mask);
                }
                self.work += (inputs.len() * common.len()) as u64;
                self.merge(row, &common);
            }
            Rule::Cut => {
                let (below, apart) = (self.rows[inputs[0]].clone(), self.rows[inputs[1]].clone());
                for row in 0..size {
                    if has(&below, row) && !has(&self.rows[row], row) {
                        self.merge(row, &apart);
                    }
                }
                self.work += size as u64;
            }
        }
        budget.spend(self.work / WORK_PER_STEP - before / WORK_PER_STEP)
    }

    /// Adds the bits of `source` to a row. A type that is disjoint from itself is disjoint from all.
    fn merge(&mut self, row: usize, source: &[u64]) {
        let all = if has(source, row) { u64::MAX } else { 0 };
        self.work += 1 + source.len() as u64;
        let mut word = 0;
        while word < source.len() {
            let mut fresh = (source[word] | all) & !self.rows[row][word];
            while fresh != 0
                && let column = 64 * word + fresh.trailing_zeros() as usize
                && column < self.rows.len()
            {
                self.set(row, column);
                fresh &= fresh - 1;
            }
            word += 1;
        }
    }

    fn set(&mut self, first: usize, second: usize) {
        let (rows, changed) = (&mut *self.rows, &mut *self.changed);
        self.work += 1;
        (*rows[first])[second / 64] |= 1 << (second % 64);
        (*rows[second])[first / 64] |= 1 << (first % 64);
        (changed[first], changed[second]) = (self.work, self.work);
    }
}

#[inline(always)]
fn has(row: &[u64], column: usize) -> bool {
    row[column / 64] >> (column % 64) & 1 == 1
}
