//! The leaves of an enum, and which of them lie inside a type. All answers are by cases.

use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::resolve::Outline;
use crate::solver::{LeafSets, Solver};
use crate::terms::{DeclId, Node, Term, Terms};
use crate::theory::Logic;
use crate::util::bits::Bits;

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
    pub inside: Bits,
    /// The leaves that are disjoint from it. An empty leaf is always here.
    pub outside: Bits,
    /// The leaves that may have values on both sides.
    pub undecided: Bits,
}

/// The leaves of one enum. It is good for as long as the facts stay as they are.
#[derive(Clone, Debug)]
pub struct Leaves {
    root: Term,
    sets: LeafSets,
    names: Vec<DeclId>,
    empty: Bits,
    /// For all questions together.
    budget: Budget,
}

impl Leaves {
    /// The leaves of the enum `root`.
    pub fn new(
        terms: &mut Terms,
        solver: &mut Solver,
        outline: &Outline,
        root: DeclId,
    ) -> Result<Self, Exhausted> {
        let variants = |name| variants(outline, declaration(terms, name)).unwrap_or_default();
        let sets = LeafSets::new(terms.named(root), &variants);
        let names = sets.leaves().iter().map(|&leaf| declaration(terms, leaf));
        let mut leaves = Self {
            root: terms.named(root),
            names: names.collect(),
            empty: Bits::none(sets.leaves().len()),
            sets,
            budget: Budget::new(ORDER_STEPS, Exhausted::Order),
        };
        for leaf in 0..leaves.names.len() {
            if leaves.lies_in(terms, solver, leaf, Term::NEVER)? {
                leaves.empty.insert(leaf);
            }
        }
        Ok(leaves)
    }

    /// The leaves, in the order of declaration. A name with empty braces is one, and is empty.
    pub fn names(&self) -> &[DeclId] {
        &self.names
    }

    /// The leaves that have no values.
    pub fn empty(&self) -> &Bits {
        &self.empty
    }

    /// Whether a type is a subtype of the enum.
    pub fn is_below(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        term: Term,
    ) -> Result<bool, Exhausted> {
        if terms.is_compound(term) {
            let sides = self.sets.evaluate(terms, term, &mut self.budget)?;
            if sides.outside.contains(self.names.len()) {
                return Ok(true);
            }
        }
        solver.holds_within(terms, (term, self.root), Logic::ByCases, &mut self.budget)
    }

    /// Which leaves lie inside a type, and which outside. The type need not lie below the enum.
    pub fn partition(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        term: Term,
    ) -> Result<Partition, Exhausted> {
        let mut partition = self.evident_partition(terms, term)?;
        if partition.undecided.is_empty() {
            return Ok(partition);
        }
        // Many aliases share a few atoms, such as `Transient`, so those are asked about first.
        for atom in self.sets.open_atoms(terms, term) {
            let mut sides = self.sets.open();
            for leaf in 0..self.names.len() {
                match self.side(terms, solver, leaf, atom)? {
                    Some(true) => sides.inside.insert(leaf),
                    Some(false) => sides.outside.insert(leaf),
                    None => {}
                }
            }
            self.sets.define(atom, sides);
        }
        partition = self.evident_partition(terms, term)?;
        for leaf in partition.undecided.clone().iter() {
            match self.side(terms, solver, leaf, term)? {
                Some(true) => partition.inside.insert(leaf),
                Some(false) => partition.outside.insert(leaf),
                None => continue,
            }
            partition.undecided.remove(leaf);
        }
        Ok(partition)
    }

    /// What of [`Leaves::partition`] shows without asking the solver. More may be left undecided.
    pub(crate) fn evident_partition(
        &mut self,
        terms: &Terms,
        term: Term,
    ) -> Result<Partition, Exhausted> {
        let count = self.names.len();
        let sides = self.sets.evaluate(terms, term, &mut self.budget)?;
        let inside = sides.inside.below(count).without(&self.empty);
        let mut outside = sides.outside.below(count);
        outside.add(&self.empty);
        Ok(Partition {
            undecided: Bits::all(count).without(&inside).without(&outside),
            inside,
            outside,
        })
    }

    /// The fewest names of the enum whose union has exactly these leaves, empty ones aside. They are
    /// in the order of declaration, and of two with the same leaves the outer one is taken.
    pub fn shortest_union(&self, terms: &Terms, leaves: &Bits) -> Vec<DeclId> {
        let wanted = leaves.without(&self.empty);
        let unwanted = Bits::all(self.names.len()).without(leaves);
        let unwanted = unwanted.without(&self.empty);
        let (mut union, mut covered) = (Vec::new(), 0);
        for (name, range) in self.sets.names() {
            if range.start >= covered
                && wanted.meets_range(range.clone())
                && !unwanted.meets_range(range.clone())
            {
                union.push(declaration(terms, *name));
                covered = range.end;
            }
        }
        union
    }

    /// Whether a leaf lies inside a type or outside it, if it does either.
    fn side(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        leaf: usize,
        term: Term,
    ) -> Result<Option<bool>, Exhausted> {
        if self.lies_in(terms, solver, leaf, term)? {
            return Ok(Some(true));
        }
        Ok(self.lies_in(terms, solver, leaf, !term)?.then_some(false))
    }

    fn lies_in(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        leaf: usize,
        term: Term,
    ) -> Result<bool, Exhausted> {
        let pair = (self.sets.leaves()[leaf], term);
        solver.holds_within(terms, pair, Logic::ByCases, &mut self.budget)
    }
}

fn declaration(terms: &Terms, name: Term) -> DeclId {
    match terms.node(name) {
        Node::Name(decl) => decl,
        _ => unreachable!("an enum holds only declared names"),
    }
}
