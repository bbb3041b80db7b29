//! Subtyping among many types at once, without asking about every pair.
//!
//! One value of a type rules out every supertype that it does not lie in. Only the rest are candidates,
//! and of those only the ones that no known edge leads to are asked about.

use super::members::Members;
use crate::graph::{Lists, Walk};
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::solver::engine::Solver;
use crate::solver::facts::PathIndex;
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

impl Order {
    pub(super) fn is_empty(&self, member: u32) -> bool {
        self.empty.binary_search(&member).is_ok()
    }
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
        if !members.are_plain(terms, &self.facts) {
            self.add_implied_edges(terms, &members, &mut order, logic)?;
        }
        let Order { edges, empty } = &mut order;
        if !empty.is_empty() {
            edges.retain(|(sub, _)| empty.binary_search(sub).is_err());
        }
        Ok(order)
    }

    /// An index of `types` for [`Solver::candidates`].
    pub(crate) fn index_of(
        &self,
        terms: &Terms,
        types: &[Term],
        budget: &mut Budget,
    ) -> Result<PathIndex, Exhausted> {
        self.facts.index_of(terms, types, budget)
    }

    /// The positions of the indexed types that one value of `term` may lie in, if a value turns up
    /// without a real search. That value is outside all others.
    pub(crate) fn candidates(
        &mut self,
        terms: &mut Terms,
        index: &PathIndex,
        term: Term,
        budget: &mut Budget,
    ) -> Result<Option<Vec<u32>>, Exhausted> {
        self.ask_within(terms, budget, |strategy, question| {
            strategy.witness.candidates(question, index, term)
        })
    }

    fn add_implied_edges(
        &mut self,
        terms: &mut Terms,
        members: &Members<'_>,
        order: &mut Order,
        logic: Logic,
    ) -> Result<(), Exhausted> {
        let types = members.types;
        let budget = &mut Budget::new(ORDER_STEPS, Exhausted::Order);
        let index = self.facts.index_of(terms, types, budget)?;
        let declared = Lists::grouped(types.len(), &order.edges);
        let parents = |member: u32| declared.get(member as usize);
        let mut above = Walk::new(types.len());
        for member in members.leading() {
            if order.is_empty(member) {
                continue;
            }
            let sub = types[member as usize];
            let candidates = self.candidates(terms, &index, sub, budget)?;
            budget.spend(above.reach(&[member], parents).len() as u64)?;
            for candidate in candidates.unwrap_or_else(|| (0..types.len() as u32).collect()) {
                let pair = (sub, types[candidate as usize]);
                if !above.has_found(candidate) && self.holds_within(terms, pair, logic, budget)? {
                    order.edges.push((member, candidate));
                    above.extend(&[candidate], parents);
                }
            }
        }
        Ok(())
    }

    /// The edges between names that the facts state, to and from operands, and between repeats.
    fn declared_edges(&self, terms: &Terms, members: &Members<'_>) -> Vec<(u32, u32)> {
        let mut edges = Vec::new();
        for link in self.facts.links().iter().rev() {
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
