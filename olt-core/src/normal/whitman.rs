//! Whitman's order on normal forms: subtyping without axioms.
//!
//! It is stated as disjointness, `s <: !t`, which is symmetric and so halves both the rules and the
//! memo. Two terms are disjoint when:
//!
//! - one is `Never`, or the negation of the other;
//! - one is a union, and all its members are disjoint from the other;
//! - neither is a union, and an operand of an intersection is disjoint from the other;
//! - they apply one constructor with opposite signs, and the arguments follow its variances.

use super::index::{Index, cube};
use super::signatures::Signatures;
use crate::limits::{Budget, Exhausted};
use crate::terms::{Node, Term, Terms, Variance};
use crate::util::hash::{FxHashMap, PairMap};

/// An intersection with more operands than this gets an [`Index`].
const WIDE: usize = 32;

/// The steps that remembering one answer costs. It bounds the memory of a search.
const MEMO_STEPS: u64 = 12;

/// The memo is emptied between searches once it has more answers than this.
const MEMO_ANSWERS: usize = 1 << 21;

/// A question that waits for the goals above `first_goal`.
#[derive(Clone, Copy, Debug)]
struct Frame {
    pair: (Term, Term),
    /// The answer of a goal that is also the answer of the question.
    decisive: bool,
    first_goal: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Whitman {
    signatures: Signatures,
    indexes: FxHashMap<Term, Index>,
    /// By pair of terms, in ascending order.
    memo: PairMap<bool>,
    frames: Vec<Frame>,
    goals: Vec<(Term, Term)>,
    candidates: Vec<Term>,
}

impl Whitman {
    /// Makes a term fit to ask about. Its operands are normal forms, and entered or else leaves.
    pub(super) fn enter(&mut self, terms: &Terms, term: Term) {
        for &operand in terms.operands(term) {
            self.signatures.add(terms, operand);
        }
        self.signatures.add(terms, term);
    }

    /// Forgets every term, without touching the nodes that were never met.
    pub(super) fn clear(&mut self) {
        self.signatures.clear();
        (self.indexes, self.memo) = Default::default();
    }

    /// Appends the operands of an intersection that can be disjoint from `other`, and maybe more.
    pub(super) fn suspects(&mut self, terms: &Terms, meet: Term, other: Term, out: &mut Vec<Term>) {
        let operands = terms.operands(meet);
        if operands.len() > WIDE
            && let Some(names) = cube(terms, other)
        {
            let index = self
                .indexes
                .entry(meet)
                .or_insert_with(|| Index::new(terms, operands));
            index.candidates(&names, out);
        } else {
            out.extend_from_slice(operands);
        }
    }

    /// Whether `left <: !right`.
    pub(super) fn disjoint(
        &mut self,
        terms: &Terms,
        left: Term,
        right: Term,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        budget.spend(1)?;
        if let Some(answer) = self.known(left, right) {
            return Ok(answer);
        }
        if self.memo.len() > MEMO_ANSWERS {
            self.memo = PairMap::default();
        }
        let steps_before = budget.left();
        self.frames.clear();
        self.goals.clear();
        // The answer of the goal that was last finished, if the top frame has yet to see it.
        let mut answer = self.open(terms, left, right, budget)?;
        while let Some(&frame) = self.frames.last() {
            let decided = answer == Some(frame.decisive);
            if decided || self.goals.len() == frame.first_goal {
                let holds = decided == frame.decisive;
                self.close(frame, holds);
                answer = Some(holds);
            } else if let Some((left, right)) = self.goals.pop() {
                answer = match self.known(left, right) {
                    None => self.open(terms, left, right, budget)?,
                    known => known,
                };
            }
        }
        let holds = answer == Some(true);
        if !holds {
            self.signatures
                .note_search(terms, steps_before - budget.left());
        }
        Ok(holds)
    }

    /// The answer, if it takes no search.
    #[inline(always)]
    fn known(&self, left: Term, right: Term) -> Option<bool> {
        if self.signatures.overlap(left, right) {
            Some(false)
        } else if left.0 == right.0 ^ 1 || left.0 == Term::NEVER.0 || right.0 == Term::NEVER.0 {
            Some(true)
        } else {
            self.memo.get(&ordered(left, right)).copied()
        }
    }

    fn close(&mut self, frame: Frame, holds: bool) {
        self.memo.insert(ordered(frame.pair.0, frame.pair.1), holds);
        self.goals.truncate(frame.first_goal);
        self.frames.pop();
    }

    /// Answers a question if one rule and what is known do, or else pushes a frame for it.
    fn open(
        &mut self,
        terms: &Terms,
        left: Term,
        right: Term,
        budget: &mut Budget,
    ) -> Result<Option<bool>, Exhausted> {
        let first_goal = self.goals.len();
        let decisive = self.push_goals(terms, left, right);
        budget.spend((self.goals.len() - first_goal) as u64 + 1)?;
        let (mut kept, mut at) = (first_goal, first_goal);
        while at < self.goals.len() {
            let goal = self.goals[at];
            match self.known(goal.0, goal.1) {
                Some(answer) if answer == decisive => {
                    self.goals.truncate(first_goal);
                    return Ok(Some(answer));
                }
                Some(_) => {}
                None => {
                    self.goals[kept] = goal;
                    kept += 1;
                }
            }
            at += 1;
        }
        self.goals.truncate(kept);
        if kept == first_goal {
            return Ok(Some(!decisive));
        }
        budget.spend(MEMO_STEPS)?;
        self.frames.push(Frame {
            pair: (left, right),
            decisive,
            first_goal,
        });
        Ok(None)
    }

    /// Pushes the premises of the rule that applies. Gives whether one is enough, or all are needed.
    fn push_goals(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        for (union, other) in [(left, right), (right, left)] {
            if terms.is_join(union) {
                // The oldest member ends up on top. It tends to be the smallest, and the first to fail.
                for &operand in terms.operands(union).iter().rev() {
                    self.goals.push((!operand, other));
                }
                return false;
            }
        }
        if let (Node::Apply(head), Node::Apply(other)) = (terms.node(left), terms.node(right))
            && head == other
            && left.is_negated() != right.is_negated()
        {
            let pairs = terms.operands(left).iter().zip(terms.operands(right));
            for (position, (&of_left, &of_right)) in pairs.enumerate() {
                let flips = match terms.variance(head, position) {
                    Variance::Covariant => left.is_negated(),
                    Variance::Contravariant => right.is_negated(),
                    Variance::Invariant if of_left == of_right => continue,
                    Variance::Invariant => {
                        self.goals.push((Term::ANY, Term::ANY));
                        break;
                    }
                };
                let goal = (of_left.negated_if(flips), of_right.negated_if(!flips));
                self.goals.push(goal);
            }
            return false;
        }
        let mut candidates = std::mem::take(&mut self.candidates);
        for (meet, other) in [(left, right), (right, left)] {
            if terms.is_compound(meet) {
                self.suspects(terms, meet, other, &mut candidates);
                while let Some(operand) = candidates.pop() {
                    self.goals.push((operand, other));
                }
            }
        }
        self.candidates = candidates;
        true
    }
}

#[inline(always)]
fn ordered(left: Term, right: Term) -> (u32, u32) {
    if left.0 < right.0 {
        (left.0, right.0)
    } else {
        (right.0, left.0)
    }
}
