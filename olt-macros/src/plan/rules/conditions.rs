//! Simplifies and decides the conditions of rules.

use olt_core::lattice::{Node, Term};

use super::Result;
use super::rule::{Condition, Relation, by_variance};
use super::state::Search;

/// What a question to the solver costs, in visits of an ancestor.
const QUESTION: u64 = 20;

impl Search<'_> {
    /// Whether a variable occurs in a type.
    pub(super) fn is_generic(&mut self, term: Term) -> bool {
        let (terms, known) = (self.lattice.terms(), &mut self.memo.is_generic);
        // A node is younger than its operands.
        while known.len() <= term.node_index() {
            let node = Term::of_node(known.len());
            let in_operand = terms.operands(node).iter().any(|it| known[it.node_index()]);
            known.push(in_operand || matches!(terms.node(node), Node::Var(_)));
        }
        known[term.node_index()]
    }

    /// Whether `sub <: sup` follows, whatever the variables in them are.
    pub(super) fn holds(&mut self, sub: Term, sup: Term) -> Result<bool> {
        if sub == sup || sub == Term::NEVER || sup == Term::ANY {
            return Ok(true);
        }
        let terms = self.lattice.terms();
        if terms.is_join(sup) && terms.operands(sup).binary_search(&!sub).is_ok() {
            return Ok(true);
        }
        if let Some(&answer) = self.memo.answers.get(&(sub, sup)) {
            return Ok(answer);
        }
        self.budget.spend(QUESTION)?;
        let answer = self.lattice.holds(sub, sup)?;
        self.memo.answers.insert((sub, sup), answer);
        Ok(answer)
    }

    /// Whether one application lies below another of its constructor by variance. As for rustc, it is
    /// not enough that invariant arguments are equivalent: they must be one Rust type.
    pub(super) fn varies_below(&mut self, sub: Term, sup: Term) -> Result<bool> {
        for (sub, relation, sup) in by_variance(self.terms(), &[], sub, sup) {
            let holds = match relation {
                Relation::Same => sub == sup || self.normalize(sub)? == self.normalize(sup)?,
                _ => self.holds(sub, sup)?,
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the `goals` hold wherever the `premises` do. `Proper` counts as `Below`.
    pub(super) fn implies(&mut self, premises: &[Condition], goals: &[Condition]) -> Result<bool> {
        self.budget.spend(QUESTION * goals.len() as u64)?;
        self.lattice.assuming(&subtypings(premises), |lattice| {
            for (sub, sup) in subtypings(goals) {
                if !lattice.holds(sub, sup)? {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }

    /// Normalizes conditions, and decides those without variables. `None` if one of them fails.
    pub(super) fn simplify(&mut self, conditions: &[Condition]) -> Result<Option<Vec<Condition>>> {
        let mut open = Vec::with_capacity(conditions.len());
        for &(sub, relation, sup) in conditions {
            let is_trivial = sub == Term::NEVER || sup == Term::ANY;
            if sub == sup || is_trivial && matches!(relation, Relation::Below) {
                continue;
            } else if self.is_generic(sub) || self.is_generic(sup) {
                open.push((self.normalize(sub)?, relation, self.normalize(sup)?));
            } else if !self.holds(sub, sup)?
                || relation == Relation::Same && !self.holds(sup, sub)?
            {
                return Ok(None);
            }
        }
        Ok(Some(open))
    }

    /// The normal form. Of two with one Rust type, such as an enum with values and the union of its
    /// leaves, it is always the same one.
    pub(super) fn normalize(&mut self, term: Term) -> Result<Term> {
        if self.terms().is_name(term) {
            return Ok(term);
        }
        if let Some(&normal) = self.memo.normal_forms.get(&term) {
            return Ok(normal);
        }
        let normal = self.lattice.normalize(term)?;
        let name = self.speller.name_of(self.terms(), normal);
        let normal = name.map_or(normal, |name| self.speller.normal_form(name));
        self.memo.normal_forms.insert(term, normal);
        Ok(normal)
    }
}

/// The pairs `(sub, sup)` that conditions ask for.
fn subtypings(conditions: &[Condition]) -> Vec<(Term, Term)> {
    let mut pairs = Vec::new();
    for &(sub, relation, sup) in conditions {
        pairs.push((sub, sup));
        pairs.extend((relation == Relation::Same).then_some((sup, sub)));
    }
    pairs
}
