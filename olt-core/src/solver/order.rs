//! Emptiness and subtyping among many types at once, without asking about every pair.
//!
//! One value of a type rules out every supertype that it does not lie in. Only the rest are asked.

use super::facts::is_name;
use super::members::Members;
use super::value::Value;
use super::witness::Verdict;
use super::{Question, Solver};
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::poset::Lists;
use crate::terms::{Term, Terms};
use crate::theory::{Logic, Side};

/// The steps of [`ORDER_STEPS`] that one question counts for, and one term looked at.
pub(super) const QUESTION_COST: u64 = 100;
pub(super) const TERM_COST: u64 = 10;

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
    /// The positions of the empty types among `types`, in ascending order.
    pub fn empty(
        &mut self,
        terms: &mut Terms,
        types: &[Term],
        logic: Logic,
    ) -> Result<Vec<u32>, Exhausted> {
        let members = Members::new(terms, &self.facts, types);
        self.empty_members(terms, &members, logic)
    }

    /// Subtyping among `types`.
    pub fn order(
        &mut self,
        terms: &mut Terms,
        types: &[Term],
        logic: Logic,
    ) -> Result<Order, Exhausted> {
        let members = Members::new(terms, &self.facts, types);
        let mut budget = Budget::new(ORDER_STEPS, Exhausted::Order);
        // Without a lower bound, an application holds a witness only if its constructor does.
        let (mut applications, mut others) = (Vec::new(), Vec::new());
        for (member, &term) in (0..).zip(types) {
            if is_name(terms, term) {
                continue;
            }
            let head = terms.atom(term);
            if term.is_negated()
                || terms.is_compound(term)
                || self.facts.has_bound(head, Side::Lower)
            {
                others.push(term);
            } else {
                applications.push((head.node_index() as u32, member));
            }
        }
        let by_head = Lists::grouped(terms.node_count(), &applications);
        let other_nodes = terms.boolean_nodes(&others);
        budget.spend(TERM_COST * other_nodes.len() as u64 * members.leading().count() as u64)?;

        let mut order = Order {
            edges: self.declared_edges(terms, &members),
            empty: self.empty_members(terms, &members, logic)?,
        };
        if !members.plain {
            let declared = Lists::grouped(types.len(), &order.edges);
            let mut reached_from = vec![u32::MAX; types.len()];
            for member in members
                .leading()
                .filter(|member| order.empty.binary_search(member).is_err())
            {
                let sub = types[member as usize];
                let mut candidates = Vec::new();
                let mut value = self.some_value(terms, sub)?;
                if let Some(witness) = &value {
                    let is_known =
                        |it: &Term| !it.is_negated() && it.node_index() < by_head.count();
                    for head in witness.listed().filter(is_known) {
                        candidates.extend_from_slice(by_head.get(head.node_index()));
                    }
                } else if logic == Logic::ByCases {
                    let case = self.counterexample(terms, sub, Term::NEVER)?;
                    value = case.map(|case| Value::new(case.inside()));
                    candidates.extend(applications.iter().map(|application| application.1));
                }
                match value {
                    None => candidates = (0..types.len() as u32).collect(),
                    Some(value) => {
                        let sides = value.evaluate(terms, &other_nodes);
                        let names = value.listed().filter(|&term| is_name(terms, term));
                        let others = others
                            .iter()
                            .copied()
                            .filter(|&term| sides.inside(term) != Some(false));
                        candidates.extend(
                            names
                                .chain(others)
                                .filter_map(|term| members.position(term)),
                        );
                    }
                }
                budget.spend(TERM_COST * candidates.len() as u64)?;
                candidates.sort_unstable();
                mark_reached(&declared, member, member, &mut reached_from);
                for candidate in candidates {
                    if reached_from[candidate as usize] != member {
                        budget.spend(QUESTION_COST)?;
                        if self.holds(terms, sub, types[candidate as usize], logic)? {
                            order.edges.push((member, candidate));
                            mark_reached(&declared, candidate, member, &mut reached_from);
                        }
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

    /// The edges between names that the facts state, and both ways between repeats.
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
            }
        }
        edges
    }

    /// Puts one value into as many members as it will go, and starts another when it will not. A
    /// hierarchy without disjointness takes one value in all.
    fn empty_members(
        &mut self,
        terms: &mut Terms,
        members: &Members<'_>,
        logic: Logic,
    ) -> Result<Vec<u32>, Exhausted> {
        let mut inhabited = vec![false; members.types.len()];
        // How much of the witness's trail is accounted for, if it holds a value.
        let mut seen = None;
        for member in members.leading() {
            if inhabited[member as usize] {
                continue;
            }
            let term = members.types[member as usize];
            let (question, witness) = (
                &mut Question::new(terms, &mut self.facts),
                &mut self.layers.witness,
            );
            if seen.is_none() || !witness.extend(question, term)? {
                seen = (witness.inhabit(question, term)? == Verdict::Found).then_some(0);
            }
            if let Some(seen) = &mut seen {
                for &inside in &witness.trail()[*seen..] {
                    if let Some(position) = members.position(inside) {
                        inhabited[position as usize] = true;
                    }
                }
                *seen = witness.trail().len();
            } else {
                inhabited[member as usize] = !self.holds(terms, term, Term::NEVER, logic)?;
            }
        }
        let all = 0..members.types.len() as u32;
        Ok(all
            .filter(|&member| !inhabited[members.principals[member as usize] as usize])
            .collect())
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
