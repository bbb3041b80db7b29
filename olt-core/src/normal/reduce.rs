//! Drops from a normal form whatever the axioms make redundant.
//!
//! Bottom-up, each intersection becomes `Never` or `Any` if it is equivalent to that, or else loses
//! the operands that the others imply, and the members that its unions do not need. A union is the
//! negation of an intersection, so it needs no rules of its own.

use super::free::{Free, OPERAND_STEPS};
use crate::limits::{Budget, Exhausted};
use crate::print::canonical::Spellings;
use crate::solver::{FEW, Overlap, Solver};
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::hash::FxHashMap;

/// A union of at most this many members gets no hints, which would cost more than the questions that they save.
const NARROW: usize = 4;

/// What is known under one set of facts.
#[derive(Clone, Debug, Default)]
pub(super) struct Reduced {
    /// By positive term.
    forms: FxHashMap<Term, Term>,
    spellings: Spellings,
}

pub(super) struct Reducer<'a> {
    pub terms: &'a mut Terms,
    pub solver: &'a mut Solver,
    pub budget: &'a mut Budget,
    pub free: &'a mut Free,
    pub reduced: &'a mut Reduced,
}

impl Reducer<'_> {
    /// The reduced form of a term that is normal without the axioms.
    pub(super) fn reduce(&mut self, root: Term) -> Result<Term, Exhausted> {
        let is_new = |node| self.known(node).is_none();
        let nodes = self.terms.reachable(&[root], is_new);
        let widths = nodes.iter().map(|&node| self.terms.operands(node).len());
        if self.can_skip(root, widths.sum())? {
            nodes.into_iter().for_each(|node| self.mark_reduced(node));
            return Ok(root);
        }
        for node in nodes {
            let operands = self.terms.operands(node).iter();
            let forms: Vec<_> = operands.filter_map(|&term| self.known(term)).collect();
            let rebuilt = self.free.rebuild(self.terms, node, &forms, self.budget)?;
            let form = self.settle(rebuilt)?;
            self.reduced.forms.insert(node, form);
        }
        Ok(self.known(root).expect("every node was reduced"))
    }

    fn known(&self, term: Term) -> Option<Term> {
        if self.terms.operands(term).is_empty() {
            return Some(term);
        }
        let form = self.reduced.forms.get(&term.positive())?;
        Some(form.negated_if(term.is_negated()))
    }

    fn mark_reduced(&mut self, node: Term) {
        self.reduced.forms.insert(node, node);
    }

    /// Shrinks a normal form whose operands are reduced, until it is too.
    fn settle(&mut self, mut term: Term) -> Result<Term, Exhausted> {
        loop {
            if let Some(form) = self.known(term) {
                return Ok(form);
            }
            let node = term.positive();
            match self.shrink(node)? {
                Some(smaller) => term = smaller.negated_if(term.is_negated()),
                None => self.mark_reduced(node),
            }
        }
    }

    /// A smaller normal form for a node, with reduced operands, if the axioms give one.
    fn shrink(&mut self, meet: Term) -> Result<Option<Term>, Exhausted> {
        let width = self.terms.operands(meet).len();
        if !self.terms.is_compound(meet) || self.can_skip(meet, width)? {
            return Ok(None);
        }
        if self.holds(meet, Term::NEVER)? {
            return Ok(Some(Term::NEVER));
        }
        if self.holds(Term::ANY, meet)? {
            return Ok(Some(Term::ANY));
        }
        let needed = self.needed_members(!meet, None)?;
        let mut operands: Vec<_> = needed.iter().map(|&member| !member).collect();
        if operands.len() == width {
            let tight = self
                .solver
                .tight_members(self.terms, &needed, self.budget)?;
            for operand in &mut operands {
                if !tight.contains(&!*operand) {
                    *operand = self.narrowed(*operand, meet)?;
                }
            }
        }
        let form = self.free.meet(self.terms, &operands, self.budget)?;
        Ok((form != meet).then_some(form))
    }

    /// An operand of `meet` without the members that add nothing inside it, if it is a union.
    fn narrowed(&mut self, operand: Term, meet: Term) -> Result<Term, Exhausted> {
        if !self.terms.is_compound(operand) {
            return Ok(operand);
        }
        let needed = self.needed_members(operand, Some(meet))?;
        let negations: Vec<_> = needed.iter().map(|&member| !member).collect();
        let union = !self.free.meet(self.terms, &negations, self.budget)?;
        // Part of a reduced union is reduced.
        self.mark_reduced(union.positive());
        Ok(union)
    }

    /// Members of a union that cover it, or just its subtype `part`, and of which none can go.
    ///
    /// Those below one other member go first, so that an enum is kept rather than its variants.
    /// The solver's hints save questions, and never change which members are kept.
    fn needed_members(&mut self, union: Term, part: Option<Term>) -> Result<Vec<Term>, Exhausted> {
        self.reduced.spellings.add(self.terms, union);
        let members = self.reduced.spellings.get(union).operands.clone();
        let within = part.unwrap_or(Term::ANY);
        let hints = match members.len() {
            ..=NARROW => vec![Overlap::Unknown; members.len()],
            _ => (self.solver).overlaps(self.terms, &members, within, self.budget)?,
        };
        let mut kept: Vec<_> = members.iter().copied().map(Some).collect();
        let mut doubtful = Vec::new();
        for (position, &member) in members.iter().enumerate().rev() {
            if hints[position] == Overlap::None {
                continue;
            }
            kept[position] = None;
            // If the other one has gone, it lies below a third that is kept, or else is equivalent.
            if let Overlap::Member(other) = hints[position]
                && self.holds(member, members[other])?
                && (kept[other].is_some() || !self.holds(members[other], member)?)
            {
                continue;
            }
            let can_go = self.is_covered(part.unwrap_or(member), &kept)?;
            if !can_go || !self.is_below_one(member, &kept)? {
                kept[position] = Some(member);
                doubtful.extend(can_go.then_some(position));
            }
        }
        for position in doubtful {
            let member = kept[position].take();
            if !self.is_covered(part.unwrap_or(members[position]), &kept)? {
                kept[position] = member;
            }
        }
        Ok(kept.into_iter().flatten().collect())
    }

    fn is_below_one(&mut self, term: Term, others: &[Option<Term>]) -> Result<bool, Exhausted> {
        for &other in others.iter().flatten() {
            if self.holds(term, other)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_covered(&mut self, term: Term, others: &[Option<Term>]) -> Result<bool, Exhausted> {
        self.budget.spend(others.len() as u64 * OPERAND_STEPS)?;
        let others: Vec<_> = others.iter().flatten().copied().collect();
        let union = self.terms.join(&others);
        self.holds(term, union)
    }

    /// Whether a term is worth the walk that shows that no fact bears on it, and none does.
    fn can_skip(&mut self, term: Term, operands: usize) -> Result<bool, Exhausted> {
        if operands <= FEW {
            return Ok(false);
        }
        self.solver.is_unconstrained(self.terms, term, self.budget)
    }

    fn holds(&mut self, sub: Term, sup: Term) -> Result<bool, Exhausted> {
        self.solver
            .holds_within(self.terms, (sub, sup), Logic::Ortho, self.budget)
    }
}
