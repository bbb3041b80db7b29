//! What the proof search remembers between questions.

use std::ops::Range;

use super::matrix::Matrix;
use super::operand_index::OperandIndex;
use super::rules::{Inference, immediate};
use super::samples::Samples;
use crate::limits::Exhausted;
use crate::solver::cone::{Cone, Reason};
use crate::solver::facts::LinkId;
use crate::solver::question::Question;
use crate::solver::witness::{Verdict, Witness};
use crate::terms::Term;
use crate::util::hash::{FxHashMap, PairMap};

/// Disjointness is symmetric, so both orders of two types are one goal.
#[inline(always)]
pub(super) fn key(first: Term, second: Term) -> (u32, u32) {
    if first.0 < second.0 {
        (first.0, second.0)
    } else {
        (second.0, first.0)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Memo {
    /// By the [`key`] of a goal: the inference that proved it and the type that this was made on, or
    /// `None` if the goal is false.
    pub(super) decided: PairMap<Option<(Inference, Term)>>,
    /// Exact answers for the terms of one cone. With those, a search only has to find the way to a proof.
    pub matrix: Option<Matrix>,
    pub(super) operands: OperandIndex,
    samples: Samples,
    /// By type: the positions of its [`Memo::cuts`] in `cut_links`.
    cut_ranges: FxHashMap<Term, Range<usize>>,
    cut_links: Vec<LinkId>,
}

impl Memo {
    /// The number of entries. It is zero only if nothing at all is remembered.
    pub fn size(&self) -> usize {
        let cuts = self.cut_ranges.len() + self.cut_links.len();
        let indexes = self.operands.count() + usize::from(self.matrix.is_some());
        self.decided.len() + self.samples.count() + cuts + indexes
    }

    /// Whether two types are disjoint, if that takes no search. A "yes" comes with a proof.
    pub fn known(&mut self, question: &Question<'_>, first: Term, second: Term) -> Option<bool> {
        let (terms, facts) = (&*question.terms, &*question.facts);
        if self.samples.overlap(terms, facts, first, second)
            || self.in_matrix(first, second) == Some(false)
        {
            Some(false)
        } else if immediate(terms, facts, first, second).is_some() {
            Some(true)
        } else {
            self.decided.get(&key(first, second)).map(Option::is_some)
        }
    }

    /// Whether two types are disjoint, if the matrix has both.
    pub fn in_matrix(&self, first: Term, second: Term) -> Option<bool> {
        self.matrix.as_ref()?.answer(first, second)
    }

    /// The general links whose `sub` may lie above `term`, to be tried as cuts. One value of `term` rules
    /// out most, and serves all other types that it lies in. Without a value they are all in the cone.
    pub(super) fn cuts(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        term: Term,
    ) -> Result<&[LinkId], Exhausted> {
        if let Some(range) = self.cut_ranges.get(&term) {
            return Ok(&self.cut_links[range.clone()]);
        }
        let (start, walked) = (self.cut_links.len(), question.effort.walked);
        let mut served = &[term][..];
        if witness.inhabit(question, term)? == Verdict::Found {
            self.cut_links.append(&mut witness.general_links(question));
            served = witness.trail();
            (self.decided).extend(served.iter().map(|&it| (key(it, it), None)));
        } else if question.facts.incoming.count() > 0 {
            for implication in Cone::new(question, &[term])?.implications {
                if let Reason::Link(link) = implication.reason
                    && !question.facts.link(link).direct
                {
                    self.cut_links.push(link);
                }
            }
        }
        for &term in served {
            (self.cut_ranges.entry(term)).or_insert(start..self.cut_links.len());
        }
        question.charge_walk_since(walked)?;
        Ok(&self.cut_links[start..])
    }
}
