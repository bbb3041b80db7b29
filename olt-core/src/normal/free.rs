//! The normal form without axioms: the smallest equivalent type, and the only one of its size.

use super::whitman::Whitman;
use crate::limits::{Budget, Exhausted};
use crate::terms::{Term, Terms};
use crate::util::hash::{FxHashMap, FxHashSet};

/// The steps that each operand of a new node costs, for sorting and storing it.
pub(super) const OPERAND_STEPS: u64 = 8;

#[derive(Clone, Debug, Default)]
pub(super) struct Free {
    /// The normal forms found so far, by node.
    forms: Vec<Option<Term>>,
    /// The nodes that have one.
    done: Vec<Term>,
    order: Whitman,
}

impl Free {
    pub(super) fn normalize(
        &mut self,
        terms: &mut Terms,
        root: Term,
        budget: &mut Budget,
    ) -> Result<Term, Exhausted> {
        self.forms.resize(terms.node_count(), None);
        let nodes = terms.reachable(&[root], |node| self.known(terms, node).is_none());
        let owners = self.owners(terms, &nodes);
        // The operands gathered so far for each owner.
        let mut gathered = FxHashMap::<Term, Vec<Term>>::default();
        for node in nodes {
            let owner = owners.get(&node).copied().unwrap_or(node);
            let operands = gathered.entry(owner).or_default();
            for &operand in terms.operands(node) {
                operands.extend(self.known(terms, operand));
            }
            if owner == node {
                let operands = std::mem::take(operands);
                let form = self.rebuild(terms, node, &operands, budget)?;
                self.forms[node.node_index()] = Some(form);
                self.done.push(node);
            }
        }
        Ok(self.known(terms, root).expect("the root owns itself"))
    }

    /// Forgets every term, without touching the nodes that were never met.
    pub(super) fn clear(&mut self) {
        for node in self.done.drain(..) {
            self.forms[node.node_index()] = None;
        }
        self.order.clear();
    }

    fn known(&self, terms: &Terms, term: Term) -> Option<Term> {
        match self.forms[term.node_index()] {
            Some(form) => Some(form.negated_if(term.is_negated())),
            None if terms.operands(term).is_empty() => Some(term),
            None => None,
        }
    }

    /// For each node, the one whose normal form takes its operands.
    ///
    /// An intersection that is only ever flattened into one other needs no normal form of its own.
    /// Those of a chain of aliases, each one operand longer, would take quadratic time and space.
    fn owners(&self, terms: &Terms, nodes: &[Term]) -> FxHashMap<Term, Term> {
        let mut owners = FxHashMap::<Term, Term>::default();
        for &node in nodes.iter().rev() {
            let owner = owners.get(&node).copied().unwrap_or(node);
            for &operand in terms.operands(node) {
                if terms.is_compound(operand) && self.known(terms, operand).is_none() {
                    let flattens = terms.is_compound(node) && !operand.is_negated();
                    let chosen = owners.entry(operand.positive()).or_insert(owner);
                    if !flattens || *chosen != owner {
                        *chosen = operand.positive();
                    }
                }
            }
        }
        owners
    }

    /// The normal form of the node of `term` over other operands, which are normal forms.
    pub(super) fn rebuild(
        &mut self,
        terms: &mut Terms,
        term: Term,
        operands: &[Term],
        budget: &mut Budget,
    ) -> Result<Term, Exhausted> {
        if terms.is_compound(term) {
            return self.meet(terms, operands, budget);
        }
        budget.spend(operands.len() as u64 * OPERAND_STEPS)?;
        let application = terms.rebuild(term, operands);
        self.order.enter(terms, application);
        Ok(application)
    }

    /// The normal form of an intersection of normal forms.
    pub(super) fn meet(
        &mut self,
        terms: &mut Terms,
        operands: &[Term],
        budget: &mut Budget,
    ) -> Result<Term, Exhausted> {
        let mut flat = Vec::with_capacity(operands.len());
        for &operand in operands {
            if operand == Term::NEVER {
                return Ok(Term::NEVER);
            }
            let added = flatten_into(&mut flat, terms, operand);
            budget.spend(added as u64 * OPERAND_STEPS)?;
        }
        let meet = self.intern(terms, &flat);
        if !terms.is_meet(meet) || has_unrelated_operands(terms, meet) {
            return Ok(meet);
        }
        if self.is_empty(terms, meet, budget)? {
            return Ok(Term::NEVER);
        }
        let meet = self.resolve_unions(terms, meet, budget)?;
        self.drop_implied(terms, meet, budget)
    }

    fn intern(&mut self, terms: &mut Terms, operands: &[Term]) -> Term {
        let meet = terms.meet(operands);
        self.order.enter(terms, meet);
        meet
    }

    /// The paper's β: an intersection is empty exactly when it is disjoint from an operand.
    fn is_empty(
        &mut self,
        terms: &Terms,
        meet: Term,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let mut previous = Term::ANY;
        for &operand in terms.operands(meet) {
            // Operands are sorted, so a name lies next to its negation. If it is disjoint from any
            // other operand, the test of that one shows it.
            let is_name = terms.operands(operand).is_empty();
            if operand == !previous
                || (!is_name && self.order.disjoint(terms, meet, operand, budget)?)
            {
                return Ok(true);
            }
            previous = operand;
        }
        Ok(false)
    }

    /// The paper's ζ, to a fixed point: a union gives way to a member that lies above the whole.
    fn resolve_unions(
        &mut self,
        terms: &mut Terms,
        meet: Term,
        budget: &mut Budget,
    ) -> Result<Term, Exhausted> {
        let mut pending = terms.operands(meet).to_vec();
        let mut resolved = FxHashSet::default();
        let mut kept = Vec::with_capacity(pending.len());
        'operands: while let Some(operand) = pending.pop() {
            if terms.is_compound(operand) {
                for &negated_member in terms.operands(operand) {
                    if self.order.disjoint(terms, meet, negated_member, budget)? {
                        if resolved.insert(operand) {
                            flatten_into(&mut pending, terms, !negated_member);
                        }
                        continue 'operands;
                    }
                }
            }
            kept.push(operand);
        }
        Ok(if resolved.is_empty() {
            meet
        } else {
            self.intern(terms, &kept)
        })
    }

    /// The paper's η: an operand that lies above another goes. No two are equivalent.
    fn drop_implied(
        &mut self,
        terms: &mut Terms,
        meet: Term,
        budget: &mut Budget,
    ) -> Result<Term, Exhausted> {
        if !terms.is_meet(meet) {
            return Ok(meet);
        }
        let operands = terms.operands(meet);
        let mut kept = Vec::with_capacity(operands.len());
        let mut suspects = Vec::new();
        'operands: for &operand in operands {
            suspects.clear();
            self.order.suspects(terms, meet, !operand, &mut suspects);
            for &other in &suspects {
                if other != operand && self.order.disjoint(terms, other, !operand, budget)? {
                    continue 'operands;
                }
            }
            kept.push(operand);
        }
        Ok(if kept.len() == operands.len() {
            meet
        } else {
            self.intern(terms, &kept)
        })
    }
}

/// Whether each operand has a name or a constructor to itself, as the fields of a record do. No law
/// relates two such, so the intersection is in normal form.
fn has_unrelated_operands(terms: &Terms, meet: Term) -> bool {
    let mut atoms = terms.operands(meet).to_vec();
    for atom in &mut atoms {
        if terms.is_compound(*atom) {
            return false;
        }
        *atom = terms.atom(*atom);
    }
    atoms.sort_unstable();
    atoms.dedup();
    atoms.len() == terms.operands(meet).len()
}

/// Appends a term as operands of an intersection, and gives how many those are.
fn flatten_into(operands: &mut Vec<Term>, terms: &Terms, term: Term) -> usize {
    let parts = if terms.is_meet(term) {
        terms.operands(term)
    } else {
        std::slice::from_ref(&term)
    };
    operands.extend_from_slice(parts);
    parts.len()
}
