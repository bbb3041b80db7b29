//! Subtyping among many types at once, without asking about every pair.
//!
//! One value of a type rules out every supertype that it does not lie in. Only the rest are candidates,
//! and of those only the ones that no known edge leads to are asked about.

use super::enums::{Comparison, Enums};
use super::members::Members;
use super::supertype_index::SupertypeIndex;
use crate::graph::Lists;
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::solver::engine::Solver;
use crate::solver::question::{Question, TERM_STEPS};
use crate::solver::saturation::Saturation;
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

    fn add_implied_edges(
        &mut self,
        terms: &mut Terms,
        members: &Members<'_>,
        order: &mut Order,
        logic: Logic,
    ) -> Result<(), Exhausted> {
        let types = members.types;
        let budget = &mut Budget::new(ORDER_STEPS, Exhausted::Order);
        let lists_all = members.has_definitions && self.saturate(terms, members);
        let mut index = SupertypeIndex::new(
            &mut Question::new(terms, &mut self.facts, &self.limits),
            types,
            logic,
        );
        let mut enums = (logic == Logic::ByCases).then(|| Enums::new(terms, &self.facts));
        let declared = Lists::grouped(types.len(), &order.edges);
        let mut reached_from = vec![u32::MAX; types.len()];
        for member in members.leading() {
            if order.is_empty(member) {
                continue;
            }
            let sub = types[member as usize];
            let question = &mut Question::new(terms, &mut self.facts, &self.limits);
            let saturation = self.strategy.memo.saturation.as_ref();
            let found = match saturation.and_then(|saturation| saturation.value_of(sub)) {
                Some(value) if lists_all => Some(value.to_vec()),
                Some(value) if members.has_definitions => Some(index.of_saturated(question, value)),
                _ => index.of(question, &mut self.strategy.witness, sub)?,
            };
            let mut candidates = members.positions(found.as_deref().unwrap_or(types));
            budget.spend(question.effort.spent() + TERM_STEPS * candidates.len() as u64)?;
            candidates.sort_unstable();
            mark_reached(&declared, member, member, &mut reached_from);
            for candidate in candidates {
                if reached_from[candidate as usize] == member {
                    continue;
                }
                let sup = types[candidate as usize];
                let has_values =
                    |leaf| members.position(leaf).is_some_and(|it| !order.is_empty(it));
                let holds = match enums.as_mut().map(|enums| enums.compare(terms, sub, sup)) {
                    Some(Comparison::Holds) => true,
                    Some(Comparison::FailsAt(leaf)) if has_values(leaf) => false,
                    _ => self.holds_within(terms, (sub, sup), logic, budget)?,
                };
                if holds {
                    order.edges.push((member, candidate));
                    mark_reached(&declared, candidate, member, &mut reached_from);
                }
            }
        }
        Ok(())
    }

    /// Puts a saturation for the members into the memo, if the facts allow one. Gives whether each of
    /// its values lists all the members that it lies in.
    fn saturate(&mut self, terms: &mut Terms, members: &Members<'_>) -> bool {
        let mut roots = Vec::new();
        for member in members.leading() {
            roots.push(members.types[member as usize]);
        }
        let question = &mut Question::new(terms, &mut self.facts, &self.limits);
        let saturation = Saturation::new(question, &roots, members.types);
        let is_complete = |it: &Saturation| members.types.iter().all(|&term| it.is_positive(term));
        self.strategy.memo.saturation = saturation;
        self.strategy
            .memo
            .saturation
            .as_ref()
            .is_some_and(is_complete)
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

/// Sets `marks` to `mark` for all that `start` reaches.
fn mark_reached(graph: &Lists<u32>, start: u32, mark: u32, marks: &mut [u32]) {
    let mut pending = vec![start];
    while let Some(node) = pending.pop() {
        if std::mem::replace(&mut marks[node as usize], mark) != mark {
            pending.extend_from_slice(graph.get(node as usize));
        }
    }
}
