//! Types as bit sets over the leaves of one enum.
//!
//! Every value lies in exactly one leaf, or outside the enum. Those are the *cases*. A type is
//! evaluated on all of them at once, in three-valued logic: a case lies inside it, outside it, or
//! is left open, which only an atom from outside the enum can cause. Whatever this settles holds by
//! cases under any further axioms, since those can only rule values out.

use std::ops::Range;

use crate::limits::{Budget, Exhausted};
use crate::terms::{Term, Terms};
use crate::util::bits::Bits;
use crate::util::hash::FastMap;

/// The cases that are known to lie inside a type, and outside it.
#[derive(Clone, Debug)]
pub(crate) struct Sides {
    pub inside: Bits,
    pub outside: Bits,
}

/// One enum, and the types that have been evaluated on its cases.
#[derive(Clone, Debug)]
pub(crate) struct LeafSets {
    /// By case. The last case, that of the values outside the enum, has none.
    leaves: Vec<Term>,
    /// The enum and the names in it, each before its variants, with the cases of its leaves.
    names: FastMap<Term, Range<usize>>,
    /// What is known of atoms from outside the enum.
    atoms: FastMap<Term, Sides>,
    /// The intersections evaluated since an atom was last defined.
    evaluated: FastMap<Term, Sides>,
}

impl LeafSets {
    /// The enum `root`. `variants` gives those of a name in order, and none for a leaf.
    pub fn new(root: Term, variants: &dyn Fn(Term) -> Vec<Term>) -> Self {
        let (mut leaves, mut names) = (Vec::new(), FastMap::<Term, Range<usize>>::default());
        // A name is met again once all below it is done.
        let mut pending = vec![(root, false)];
        while let Some((name, is_done)) = pending.pop() {
            let next = leaves.len();
            names.entry(name).or_insert(next..next).end = next;
            if !is_done {
                let variants = variants(name);
                if variants.is_empty() {
                    leaves.push(name);
                }
                pending.push((name, true));
                pending.extend(variants.iter().rev().map(|&variant| (variant, false)));
            }
        }
        Self {
            leaves,
            names,
            atoms: FastMap::default(),
            evaluated: FastMap::default(),
        }
    }

    /// The leaves, each at the number of its case.
    pub fn leaves(&self) -> &[Term] {
        &self.leaves
    }

    /// The enum and the names in it, each before its variants, with the cases of its leaves.
    pub fn names(&self) -> &FastMap<Term, Range<usize>> {
        &self.names
    }

    /// The number of cases: the leaves, and one for the values outside the enum.
    pub fn case_count(&self) -> usize {
        self.leaves.len() + 1
    }

    /// The cases that surely lie inside a type, and outside it.
    pub fn evaluate(
        &mut self,
        terms: &Terms,
        term: Term,
        budget: &mut Budget,
    ) -> Result<Sides, Exhausted> {
        let is_new = |node| terms.is_compound(node) && !self.evaluated.contains_key(&node);
        for node in terms.reachable(&[term], is_new) {
            let sides = self.intersection(terms.operands(node), budget)?;
            self.evaluated.insert(node, sides);
        }
        self.intersection(&[term], budget)
    }

    /// Operands that are compound have been evaluated.
    fn intersection(&self, operands: &[Term], budget: &mut Budget) -> Result<Sides, Exhausted> {
        let count = self.case_count();
        let (mut inside, mut outside) = (Bits::all(count), Bits::none(count));
        // A step for each byte that is stored, so that the budget bounds memory too.
        budget.spend(count as u64 / 4 + operands.len() as u64)?;
        for &operand in operands {
            let node = operand.positive();
            if let (Some(cases), true) = (self.names.get(&node), operand.is_negated()) {
                inside.remove_range(cases.clone());
                outside.insert_range(cases.clone());
                continue;
            }
            budget.spend(count as u64 / 64)?;
            if let Some(cases) = self.names.get(&node) {
                for others in [0..cases.start, cases.end..count] {
                    inside.remove_range(others.clone());
                    outside.insert_range(others);
                }
            } else if let Some(sides) = self.evaluated.get(&node).or(self.atoms.get(&node)) {
                let both = [&sides.inside, &sides.outside];
                inside.keep(both[usize::from(operand.is_negated())]);
                outside.add(both[usize::from(!operand.is_negated())]);
            } else {
                inside.remove_range(0..count);
            }
        }
        Ok(Sides { inside, outside })
    }
}
