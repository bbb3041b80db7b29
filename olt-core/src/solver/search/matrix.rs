//! Forward chaining to a fixed point: a symmetric bit matrix says, for all pairs of the terms that a
//! question can reach, whether they are disjoint in orthologic.
//!
//! An axiom between compound types may apply at any goal. Where no value rules that out, a backward
//! search that fails visits all pairs of terms once for each axiom. Here the same rules work on whole rows, 64 goals to a word.

use std::collections::VecDeque;

use crate::limits::{Budget, Exhausted};
use crate::solver::cone::{Cone, Decider};
use crate::solver::question::Question;
use crate::terms::Term;

/// The largest cone that gets a matrix, which then takes 32 MB.
pub(crate) const MATRIX_NODES: usize = 8192;

/// Words of a row, or bits mirrored, for one step of the budget.
const WORK_PER_STEP: u64 = 16;

#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    cone: Cone,
    rows: Rows,
}

impl Matrix {
    pub fn new(question: &mut Question<'_>, cone: Cone) -> Result<Self, Exhausted> {
        let pairs = cone.variance_pairs(question)?;
        let (terms, facts) = (&*question.terms, &*question.facts);
        let mut fixpoint = Fixpoint::new(&cone, &mut question.effort.search);
        // Links come last to first: those found last lie highest, and their rows flow downwards.
        for &link in cone.links.iter().rev() {
            let link = facts.link(link);
            fixpoint.add_subtyping(link.sub, link.sup, link.direct && terms.is_name(link.sub));
        }
        for instance in cone
            .instances
            .iter()
            .rev()
            .filter(|instance| instance.conditions.is_empty())
        {
            fixpoint.add_subtyping(instance.sub, instance.sup, true);
        }
        for &node in &cone.nodes {
            let row = cone.slot(node);
            fixpoint.set(row, row + 1);
            if terms.is_compound(node) {
                let operands: Vec<usize> = terms
                    .operands(node)
                    .iter()
                    .map(|&term| cone.slot(term))
                    .collect();
                let members = operands.iter().map(|operand| operand ^ 1).collect();
                fixpoint.add(Rule::Meet { row, operands });
                fixpoint.add(Rule::Join {
                    row: row + 1,
                    members,
                });
            }
            fixpoint.add(Rule::Empty(row));
            fixpoint.add(Rule::Empty(row + 1));
        }
        for (_, names) in &cone.lists {
            let rows: Vec<usize> = names.iter().map(|&name| cone.slot(name)).collect();
            fixpoint
                .budget
                .spend((rows.len() as u64).pow(2) / WORK_PER_STEP)?;
            for (position, &row) in rows.iter().enumerate() {
                rows[..position]
                    .iter()
                    .for_each(|&other| fixpoint.set(row, other));
            }
        }
        fixpoint.saturate()?;
        cone.close(terms, &pairs, &mut fixpoint)?;
        let rows = fixpoint.rows;
        Ok(Self { cone, rows })
    }

    /// About the steps that a matrix for so many nodes takes if few of its bits are set.
    pub fn least_cost(nodes: usize) -> u64 {
        let rows = 2 * nodes as u64;
        rows * (WORK_PER_STEP + rows / 64)
    }

    /// Whether two types are disjoint, if both are in the cone.
    pub fn answer(&self, first: Term, second: Term) -> Option<bool> {
        let covered = self.cone.contains(first) && self.cone.contains(second);
        covered.then(|| self.rows.get(self.cone.slot(first), self.cone.slot(second)))
    }
}

#[derive(Clone, Debug)]
struct Rows {
    words: usize,
    bits: Vec<u64>,
}

impl Rows {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> bool {
        self.bits[row * self.words + column / 64] >> (column % 64) & 1 == 1
    }

    fn row(&self, row: usize) -> &[u64] {
        &self.bits[row * self.words..(row + 1) * self.words]
    }
}

#[derive(Clone, Debug)]
enum Rule {
    /// The row has whatever an operand's row has.
    Meet { row: usize, operands: Vec<usize> },
    /// The row has whatever all members' rows have.
    Join { row: usize, members: Vec<usize> },
    /// The row is full if it has itself.
    Empty(usize),
    /// For a link, the rows of `!sub` and `sup`: all in the one are disjoint from all in the other.
    Cut([usize; 2]),
}

impl Rule {
    fn inputs(&self) -> &[usize] {
        match self {
            Self::Meet { operands: rows, .. } | Self::Join { members: rows, .. } => rows,
            Self::Empty(row) => std::slice::from_ref(row),
            Self::Cut(rows) => rows,
        }
    }
}

/// A matrix on its way to the fixed point of its rules.
struct Fixpoint<'a> {
    cone: &'a Cone,
    budget: &'a mut Budget,
    rows: Rows,
    /// A row with every column set.
    full: Vec<u64>,
    rules: Vec<Rule>,
    /// By row: the rules that read it.
    readers: Vec<Vec<usize>>,
    /// Rows that changed since their readers were last queued.
    changed: Vec<usize>,
    is_changed: Vec<bool>,
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
    work: u64,
}

impl<'a> Fixpoint<'a> {
    fn new(cone: &'a Cone, budget: &'a mut Budget) -> Self {
        let size = 2 * cone.nodes.len();
        let words = size.div_ceil(64);
        let mut full = vec![u64::MAX; words];
        full[words - 1] >>= words * 64 - size;
        Self {
            cone,
            budget,
            rows: Rows {
                words,
                bits: vec![0; size * words],
            },
            full,
            rules: Vec::new(),
            readers: vec![Vec::new(); size],
            changed: Vec::new(),
            is_changed: vec![false; size],
            queue: VecDeque::new(),
            is_queued: Vec::new(),
            work: 0,
        }
    }

    /// If every proof about `sub` passes through its own row, that row alone has to follow `sup`.
    fn add_subtyping(&mut self, sub: Term, sup: Term, passes_through: bool) {
        let (sub, sup) = (self.cone.slot(sub), self.cone.slot(sup));
        self.add(if passes_through {
            Rule::Meet {
                row: sub,
                operands: vec![sup],
            }
        } else {
            Rule::Cut([sub ^ 1, sup])
        });
    }

    fn add(&mut self, rule: Rule) {
        for &row in rule.inputs() {
            self.readers[row].push(self.rules.len());
        }
        self.queue.push_back(self.rules.len());
        self.is_queued.push(true);
        self.rules.push(rule);
    }

    fn saturate(&mut self) -> Result<(), Exhausted> {
        let rules = std::mem::take(&mut self.rules);
        let mut source = self.full.clone();
        loop {
            while let Some(row) = self.changed.pop() {
                self.is_changed[row] = false;
                for &reader in &self.readers[row] {
                    if !std::mem::replace(&mut self.is_queued[reader], true) {
                        self.queue.push_back(reader);
                    }
                }
            }
            let Some(rule) = self.queue.pop_front() else {
                break;
            };
            self.is_queued[rule] = false;
            self.apply(&rules[rule], &mut source);
            self.budget.spend(self.work / WORK_PER_STEP)?;
            self.work %= WORK_PER_STEP;
        }
        self.rules = rules;
        Ok(())
    }

    fn apply(&mut self, rule: &Rule, source: &mut [u64]) {
        self.work += 1;
        match *rule {
            Rule::Meet { row, ref operands } => {
                for &operand in operands {
                    source.copy_from_slice(self.rows.row(operand));
                    self.merge(row, source);
                }
            }
            Rule::Join { row, ref members } => {
                source.copy_from_slice(&self.full);
                for &member in members {
                    source
                        .iter_mut()
                        .zip(self.rows.row(member))
                        .for_each(|(word, mask)| *word &= mask);
                }
                self.work += (members.len() * source.len()) as u64;
                self.merge(row, source);
            }
            Rule::Empty(row) if self.rows.get(row, row) => {
                source.copy_from_slice(&self.full);
                self.merge(row, source);
            }
            Rule::Empty(_) => {}
            Rule::Cut([first, second]) => {
                source.copy_from_slice(self.rows.row(second));
                for word in 0..self.rows.words {
                    let mut rows = self.rows.row(first)[word];
                    while rows != 0 {
                        let row = word * 64 + rows.trailing_zeros() as usize;
                        if !self.rows.get(row, row) {
                            self.merge(row, source);
                        }
                        rows &= rows - 1;
                    }
                }
            }
        }
    }

    fn merge(&mut self, row: usize, source: &[u64]) {
        let start = row * self.rows.words;
        let mut word = 0;
        while word < source.len() {
            let mut fresh = source[word] & !self.rows.bits[start + word];
            while fresh != 0 {
                self.set(row, word * 64 + fresh.trailing_zeros() as usize);
                self.work += 1;
                fresh &= fresh - 1;
            }
            word += 1;
        }
        self.work += source.len() as u64;
    }

    #[inline(always)]
    fn set(&mut self, first: usize, second: usize) {
        self.set_one(first, second);
        self.set_one(second, first);
    }

    #[inline(always)]
    fn set_one(&mut self, row: usize, column: usize) {
        self.rows.bits[row * self.rows.words + column / 64] |= 1 << (column % 64);
        if !self.is_changed[row] {
            self.is_changed[row] = true;
            self.changed.push(row);
        }
    }
}

impl Decider for Fixpoint<'_> {
    fn holds(&mut self, sub: Term, sup: Term) -> Result<bool, Exhausted> {
        self.budget.spend(1)?;
        Ok(self.rows.get(self.cone.slot(sub), self.cone.slot(!sup)))
    }

    fn learn(&mut self, sub: Term, sup: Term) -> Result<(), Exhausted> {
        self.add_subtyping(sub, sup, true);
        self.saturate()
    }
}
