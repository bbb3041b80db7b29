//! Which leaves of an enum lie inside a type. All answers are by cases.
//!
//! Every value lies in exactly one leaf, or outside the enum. A type is evaluated on all those *cases*
//! at once, in three-valued logic: a case lies inside it, outside it, or is left open, which only an
//! atom from outside the enum can cause. Further axioms can only rule values out, so what this settles
//! holds. The solver is asked about the rest.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::resolve::{EnumTree, Outline};
use crate::solver::Solver;
use crate::terms::{DeclId, Node, Term, Terms};
use crate::theory::Logic;
use crate::util::hash::FxHashMap;

/// The variants of a name in order, or `None` if it is written without braces.
pub fn variants(outline: &Outline, name: DeclId) -> Option<Vec<Term>> {
    let variants = outline.declaration(name).variants.as_ref()?;
    Some(variants.iter().map(|variant| variant.term).collect())
}

/// The outermost enum that a name is, or is written in.
pub fn outermost_enum(outline: &Outline, mut name: DeclId) -> Option<DeclId> {
    while let Some(parent) = outline.declaration(name).parent {
        name = parent;
    }
    outline.declaration(name).variants.as_ref().map(|_| name)
}

/// How a type divides the leaves of an enum. Each leaf is in one of the three sets, by its position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    /// The leaves that are subtypes of it, and not empty.
    pub inside: FixedBitSet,
    /// The leaves that are disjoint from it. An empty leaf is always here.
    pub outside: FixedBitSet,
    /// The leaves that may have values on both sides.
    pub undecided: FixedBitSet,
}

/// The cases that are known to lie inside a type, and those outside it. The last case is that of the
/// values outside the enum.
type Sides = [FixedBitSet; 2];

/// The leaves of one enum, with answers that are cached for as long as the facts do not change.
#[derive(Clone, Debug)]
pub struct Leaves {
    /// The enum. A name with empty braces is a leaf, and is empty.
    pub tree: EnumTree,
    /// The leaves that have no values.
    pub empty: FixedBitSet,
    /// The nodes that the solver was asked about.
    settled: FxHashMap<Term, Sides>,
    /// The intersections that were evaluated since an atom was last settled.
    evaluated: FxHashMap<Term, Sides>,
    /// The budget that all questions about the enum share.
    budget: Budget,
}

impl Leaves {
    /// An enum whose leaves are all taken to have values.
    pub(crate) fn inhabited(tree: EnumTree) -> Self {
        Self {
            empty: tree.set(0..0),
            tree,
            settled: FxHashMap::default(),
            evaluated: FxHashMap::default(),
            budget: Budget::new(ORDER_STEPS, Exhausted::Order),
        }
    }

    /// Finds the empty leaves of an enum.
    pub fn new(terms: &mut Terms, solver: &mut Solver, tree: EnumTree) -> Result<Self, Exhausted> {
        let mut leaves = Self::inhabited(tree);
        for (position, &leaf) in leaves.tree.leaves.iter().enumerate() {
            let pair = (terms.named(leaf), Term::NEVER);
            let is_empty = solver.holds_within(terms, pair, Logic::ByCases, &mut leaves.budget)?;
            leaves.empty.set(position, is_empty);
        }
        Ok(leaves)
    }

    /// Whether a type is a subtype of the enum.
    pub fn is_below(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        term: Term,
    ) -> Result<bool, Exhausted> {
        if terms.is_compound(term) && self.evaluate(terms, term)?[1].contains(self.count()) {
            return Ok(true);
        }
        let pair = (term, terms.named(self.tree.root));
        solver.holds_within(terms, pair, Logic::ByCases, &mut self.budget)
    }

    /// Which leaves lie inside a type, and which outside. The type need not lie below the enum.
    pub fn partition(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        term: Term,
    ) -> Result<Partition, Exhausted> {
        let partition = self.evident_partition(terms, term)?;
        if partition.undecided.is_clear() {
            return Ok(partition);
        }
        // Many aliases share a few atoms, such as `Transient`, so those are settled first. The type is last.
        for node in terms.boolean_nodes(&[term]) {
            let is_foreign = !terms.is_compound(node) && self.range(terms, node).is_none();
            if (is_foreign || node == term.positive()) && !self.settled.contains_key(&node) {
                self.settle(terms, solver, node)?;
                if is_foreign {
                    self.evaluated.clear();
                }
            }
        }
        self.evident_partition(terms, term)
    }

    /// Asks the solver about each leaf that a node leaves open.
    fn settle(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        node: Term,
    ) -> Result<(), Exhausted> {
        let mut sides = self.evaluate(terms, node)?;
        for (position, &leaf) in self.tree.leaves.iter().enumerate() {
            for (side, ty) in [node, !node].into_iter().enumerate() {
                let pair = (terms.named(leaf), ty);
                if !sides[0].contains(position)
                    && !sides[1].contains(position)
                    && solver.holds_within(terms, pair, Logic::ByCases, &mut self.budget)?
                {
                    sides[side].insert(position);
                }
            }
        }
        self.settled.insert(node, sides);
        Ok(())
    }

    /// What of [`Leaves::partition`] shows without asking the solver. More may be left undecided.
    pub(crate) fn evident_partition(
        &mut self,
        terms: &Terms,
        term: Term,
    ) -> Result<Partition, Exhausted> {
        let sides = self.evaluate(terms, term)?;
        let [mut inside, mut outside, mut undecided] =
            [(); 3].map(|()| self.tree.set(0..self.count()));
        inside.intersect_with(&sides[0]);
        inside.difference_with(&self.empty);
        outside.intersect_with(&sides[1]);
        outside.union_with(&self.empty);
        undecided.difference_with(&inside);
        undecided.difference_with(&outside);
        Ok(Partition {
            inside,
            outside,
            undecided,
        })
    }

    /// The fewest names of the enum whose union has exactly these leaves, empty ones aside. They are
    /// in the order of declaration, and of two with the same leaves the outer one is taken.
    #[cfg(feature = "library")]
    pub fn shortest_union(&self, leaves: &FixedBitSet) -> Vec<DeclId> {
        let (mut wanted, allowed) = (leaves.clone(), leaves | &self.empty);
        wanted.difference_with(&self.empty);
        let (mut union, mut covered) = (Vec::new(), 0);
        for (name, range) in self.tree.names() {
            if range.start >= covered
                && wanted.contains_any_in_range(range.clone())
                && allowed.contains_all_in_range(range.clone())
            {
                union.push(name);
                covered = range.end;
            }
        }
        union
    }

    fn count(&self) -> usize {
        self.tree.leaves.len()
    }

    /// The cases of an atom that is a name of the enum.
    fn range(&self, terms: &Terms, atom: Term) -> Option<Range<usize>> {
        match terms.node(atom) {
            Node::Name(name) => self.tree.range(name),
            _ => None,
        }
    }

    fn evaluate(&mut self, terms: &Terms, term: Term) -> Result<Sides, Exhausted> {
        let is_new = |node| terms.is_compound(node) && !self.evaluated.contains_key(&node);
        for node in terms.reachable(&[term], is_new) {
            let sides = self.intersection(terms, terms.operands(node))?;
            self.evaluated.insert(node, sides);
        }
        self.intersection(terms, &[term])
    }

    /// The sides of an intersection. Its compound operands must have been evaluated.
    fn intersection(&mut self, terms: &Terms, operands: &[Term]) -> Result<Sides, Exhausted> {
        let cases = self.count() + 1;
        let [mut inside, mut outside] = [cases; 2].map(FixedBitSet::with_capacity);
        inside.insert_range(..);
        // A step for each byte that is stored, so that the budget bounds memory too.
        self.budget.spend((cases / 4 + operands.len()) as u64)?;
        for &operand in operands {
            let (node, is_negated) = (operand.positive(), operand.is_negated());
            let range = self.range(terms, node);
            if let (Some(range), true) = (&range, is_negated) {
                inside.remove_range(range.clone());
                outside.insert_range(range.clone());
                continue;
            }
            self.budget.spend(cases as u64 / 64)?;
            if let Some(range) = range {
                for others in [0..range.start, range.end..cases] {
                    inside.remove_range(others.clone());
                    outside.insert_range(others);
                }
            } else if let Some(known) = self.settled.get(&node).or(self.evaluated.get(&node)) {
                inside.intersect_with(&known[usize::from(is_negated)]);
                outside.union_with(&known[usize::from(!is_negated)]);
            } else {
                inside.clear();
            }
        }
        Ok([inside, outside])
    }
}
