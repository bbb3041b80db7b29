//! Subtyping among many types at once, without asking about every pair.
//!
//! One value of a type rules out every supertype that it does not lie in. Only the rest are asked.

use super::members::Members;
use super::supertype_index::Above;
use crate::graph::Lists;
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::solver::Solver;
use crate::solver::question::{Question, TERM_STEPS};
use crate::terms::{Term, Terms};
use crate::theory::Logic;

/// Subtyping among a list of types, by their positions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Order {
    /// Pairs `(sub, sup)` whose reflexive and transitive closure is subtyping among the types that
    /// are not empty. There may be cycles, and edges that follow from others.
    pub edges: Vec<(u32, u32)>,
    /// The empty types, in ascending order.
    pub empty: Vec<u32>,
}

impl Solver {
    /// Subtyping among `types`.
    pub fn order(
        &mut self,
        terms: &mut Terms,
        types: &[Term],
        logic: Logic,
    ) -> Result<Order, Exhausted> {
        let members = Members::new(terms, &self.facts, types);
        let mut order = Order {
            edges: self.declared_edges(terms, &members),
            empty: self.empty_members(terms, &members, logic)?,
        };
        if !members.plain {
            let budget = &mut Budget::new(ORDER_STEPS, Exhausted::Order);
            let mut above = Above::new(&mut Question::new(terms, &mut self.facts), types, logic);
            let declared = Lists::grouped(types.len(), &order.edges);
            let mut reached_from = vec![u32::MAX; types.len()];
            for member in members
                .leading()
                .filter(|member| order.empty.binary_search(member).is_err())
            {
                let sub = types[member as usize];
                let question = &mut Question::new(terms, &mut self.facts);
                let found = above.of(question, &mut self.layers.witness, sub)?;
                budget.spend(question.effort.spent())?;
                let mut candidates = Vec::new();
                for &term in found.as_deref().unwrap_or(types) {
                    candidates.extend(members.position(term));
                }
                budget.spend(TERM_STEPS * candidates.len() as u64)?;
                candidates.sort_unstable();
                mark_reached(&declared, member, member, &mut reached_from);
                for candidate in candidates {
                    let pair = (sub, types[candidate as usize]);
                    if reached_from[candidate as usize] != member
                        && self.holds_within(terms, pair, logic, budget)?
                    {
                        order.edges.push((member, candidate));
                        mark_reached(&declared, candidate, member, &mut reached_from);
                    }
                }
            }
        }
        if !order.empty.is_empty() {
            order
                .edges
                .retain(|(sub, _)| order.empty.binary_search(sub).is_err());
        }
        Ok(order)
    }

    /// The edges between names that the facts state, to and from operands, and between repeats.
    fn declared_edges(&self, terms: &Terms, members: &Members<'_>) -> Vec<(u32, u32)> {
        let mut edges = Vec::new();
        for link in self.facts.links.iter().rev() {
            if let (Some(sub), Some(sup)) = (members.position(link.sub), members.edge(terms, link))
            {
                edges.push((sub, sup));
            }
        }
        for (member, &term) in (0..).zip(members.types) {
            if let Some(first) = members.position(term).filter(|&first| first != member) {
                edges.extend([(member, first), (first, member)]);
            } else if terms.is_compound(term) {
                let is_union = term.is_negated();
                for &operand in terms.operands(term) {
                    if let Some(part) = members.position(operand.negated_if(is_union)) {
                        edges.push(if is_union {
                            (part, member)
                        } else {
                            (member, part)
                        });
                    }
                }
            }
        }
        edges
    }
}

/// Sets `marks` to `mark` for all that `start` reaches.
fn mark_reached(graph: &Lists<u32>, start: u32, mark: u32, marks: &mut [u32]) {
    let mut pending = vec![start];
    while let Some(node) = pending.pop() {
        if std::mem::replace(&mut marks[node as usize], mark) != mark {
            pending.extend_from_slice(graph.get(node as usize));
        }
    }
}
