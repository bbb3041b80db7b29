//! Subtyping among many types at once, without asking about every pair.
//!
//! One value of a type rules out every supertype that it does not lie in. Only the rest are candidates,
//! and of those only the ones that no known edge leads to are asked about.

use super::members::Members;
use crate::graph::Walk;
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::solver::engine::Solver;
use crate::solver::facts::PathIndex;
use crate::solver::witness::{Verdict, Witness};
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::hash::FxHashSet;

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

    /// The positions of the indexed types that one value in `sub` and outside `sup` may lie in, if a value
    /// turns up without a real search. Some may come twice. That value is outside all others.
    pub(crate) fn candidates(
        &mut self,
        terms: &mut Terms,
        index: &PathIndex,
        (sub, sup): (Term, Term),
        logic: Logic,
        budget: &mut Budget,
    ) -> Result<Option<Vec<u32>>, Exhausted> {
        self.ask_within(terms, budget, |strategy, question| {
            let witness = strategy.witness_in(logic);
            let is_found = witness.refute(question, sub, sup)? == Verdict::Found;
            (is_found.then(|| witness.candidates(question, index))).transpose()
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
        let mut parents = vec![Vec::new(); types.len()];
        for &(sub, sup) in &order.edges {
            parents[sub as usize].push(sup);
        }
        // Defined types go first. The lowest candidate then brings all that were found above it.
        let (mut above, mut depths) = (Walk::new(types.len()), vec![0; types.len()]);
        let mut leading = Vec::from_iter(members.leading().filter(|&it| !order.is_empty(it)));
        let is_primitive = |ty: Term| terms.is_name(ty) && !self.facts.incoming.has(ty.index());
        leading.sort_by_key(|&member| is_primitive(types[member as usize]));
        for member in leading {
            let (sub, known) = (types[member as usize], |it: u32| &parents[it as usize][..]);
            let found = self.candidates(terms, &index, (sub, Term::NEVER), logic, budget)?;
            let value = found.is_some().then(|| &*self.strategy.witness_in(logic));
            let mut candidates = found.unwrap_or_else(|| (0..types.len() as u32).collect());
            let mut depth = above.reach(&[member], known).len();
            candidates.retain(|&it| {
                let misses = |value: &Witness| value.misses(terms, &self.facts, types[it as usize]);
                !above.has_found(it) && !value.is_some_and(misses)
            });
            candidates.sort_unstable_by_key(|&it| (depths[it as usize], it));
            candidates.dedup();
            let (mut implied, mut values_help) = (Vec::new(), true);
            while let Some(candidate) = candidates.pop() {
                let pair = (sub, types[candidate as usize]);
                if above.has_found(candidate) {
                    continue;
                } else if self.holds_within(terms, pair, logic, budget)? {
                    implied.push(candidate);
                    depth = above.extend(&[candidate], known).len();
                } else if values_help && candidates.len() > 2 {
                    // The value that refutes one candidate often refutes others.
                    let count = candidates.len();
                    if let Some(left) = self.candidates(terms, &index, pair, logic, budget)? {
                        let left = FxHashSet::from_iter(left);
                        candidates.retain(|candidate| left.contains(candidate));
                    }
                    values_help = candidates.len() < count;
                }
            }
            budget.spend(depth as u64)?;
            depths[member as usize] = depth;
            order.edges.extend(implied.iter().map(|&sup| (member, sup)));
            parents[member as usize].append(&mut implied);
        }
        Ok(())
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
                let parts = terms
                    .operands(term)
                    .iter()
                    .map(|it| it.negated_if(is_union));
                for part in parts.filter_map(|part| members.position(part)) {
                    match is_union {
                        true => edges.push((part, member)),
                        false => edges.push((member, part)),
                    }
                }
            }
        }
        edges
    }
}
