//! Recognises enums among the facts, and compares the types below one as sets of its leaves.

use super::leaf_sets::{LeafSets, Sides};
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::solver::facts::{Facts, Link};
use crate::terms::{Term, Terms};
use crate::util::hash::FastMap;

/// The variants, if a link puts a name below the union of names that lie below it and make up one
/// `disjoint` list.
pub(super) fn variants(terms: &Terms, facts: &Facts, link: &Link) -> Option<Vec<Term>> {
    if !terms.is_name(link.sub) || !terms.is_join(link.sup) {
        return None;
    }
    let negations = terms.operands(link.sup);
    let is_whole = |members: &[Term]| members.len() == negations.len();
    let mut lists = facts.disjoint_lists_of(!*negations.first()?);
    let list = lists.find(|list| is_whole(&facts.theory().disjoint[list.index()].members))?;
    let mut variants = Vec::new();
    for &negation in negations {
        let variant = !negation;
        if !terms.is_name(variant)
            || !facts.disjoint_lists_of(variant).any(|other| other == list)
            || !(facts.links_under(variant)).any(|up| up.sub == variant && up.sup == link.sub)
        {
            return None;
        }
        variants.push(variant);
    }
    Some(variants)
}

/// What the leaves of an enum show about `sub <: sup`, by cases.
pub(super) enum Comparison {
    Holds,
    /// It fails, unless this leaf is empty: the leaf lies inside `sub` and outside `sup`.
    FailsAt(Term),
    Unknown,
}

/// The outermost enums of a lattice.
pub(super) struct Enums {
    sets: Vec<LeafSets>,
    /// For each name in an enum, the position of that in `sets`.
    positions: FastMap<Term, usize>,
    /// The latest `sub` and its enum. One type is compared with many in a row.
    latest: (Term, Option<usize>),
    /// By term: the enum that it was last evaluated on, and the result.
    evaluated: Vec<Option<Box<(usize, Sides)>>>,
    /// Bounds the memory of the bit sets. Once it runs out, nothing more is known.
    budget: Budget,
}

impl Enums {
    pub fn new(terms: &Terms, facts: &Facts) -> Self {
        // A name keeps its first variants and its first parent, so that the enums form a forest.
        let mut children = FastMap::<Term, Vec<Term>>::default();
        let mut has_parent = vec![false; terms.node_count()];
        for link in facts.links() {
            if let Some(variants) = variants(terms, facts, link)
                && !children.contains_key(&link.sub)
                && !variants.iter().any(|it| has_parent[it.node_index()])
            {
                for variant in &variants {
                    has_parent[variant.node_index()] = true;
                }
                children.insert(link.sub, variants);
            }
        }
        let (mut sets, mut positions) = (Vec::new(), FastMap::default());
        for &root in children.keys() {
            if !has_parent[root.node_index()] {
                let set = LeafSets::new(root, &|it| children.get(&it).cloned().unwrap_or_default());
                for &name in set.names().keys() {
                    positions.insert(name, sets.len());
                }
                sets.push(set);
            }
        }
        Self {
            sets,
            positions,
            latest: (Term::ANY, None),
            evaluated: vec![None; 2 * terms.node_count()],
            budget: Budget::new(ORDER_STEPS, Exhausted::Order),
        }
    }

    /// Compares two types on the enum of some name in `sub`.
    pub fn compare(&mut self, terms: &Terms, sub: Term, sup: Term) -> Comparison {
        if self.latest.0 != sub {
            self.latest = (sub, self.enum_of(terms, sub));
        }
        let Some(position) = self.latest.1 else {
            return Comparison::Unknown;
        };
        self.evaluate(terms, position, sub);
        self.evaluate(terms, position, sup);
        let (Some(low), Some(high)) = (&self.evaluated[sub.index()], &self.evaluated[sup.index()])
        else {
            return Comparison::Unknown;
        };
        let (set, low, high) = (&self.sets[position], &low.1, &high.1);
        if low.outside.len_of_union(&high.inside) == set.case_count() {
            return Comparison::Holds;
        }
        let case = low.inside.first_shared(&high.outside);
        let leaf = case.and_then(|case| set.leaves().get(case));
        leaf.map_or(Comparison::Unknown, |&leaf| Comparison::FailsAt(leaf))
    }

    /// Follows one path to a name in an enum. Any enum is sound, and most types have only one.
    fn enum_of(&self, terms: &Terms, mut term: Term) -> Option<usize> {
        while terms.is_compound(term) {
            let operands = terms.operands(term);
            for operand in operands {
                if let Some(&position) = self.positions.get(&operand.positive()) {
                    return Some(position);
                }
            }
            term = *operands.last()?;
        }
        self.positions.get(&term.positive()).copied()
    }

    fn evaluate(&mut self, terms: &Terms, position: usize, term: Term) {
        let known = &mut self.evaluated[term.index()];
        if known.as_ref().is_none_or(|known| known.0 != position) {
            let sides = self.sets[position].evaluate(terms, term, &mut self.budget);
            *known = sides.ok().map(|sides| Box::new((position, sides)));
        }
    }
}
