//! Finds the few operands of a wide intersection that can be disjoint from a term.
//!
//! The *cube* of a term is a set of signed names, found by entering all operands of an intersection
//! or application, and one of a union or negated application. Whichever are chosen, two terms can be
//! disjoint only if their cubes hold one name with opposite signs, or one of them reaches `Never`.
//! A constructor counts as a name and as one more operand, which tells the fields of a record apart.

use crate::terms::{Node, Term, Terms, Variance};

/// The most nodes that a cube may visit.
const CUBE_NODES: usize = 64;

/// The cube of a term, or `None` if it reaches `Never` or is too large to be of use.
///
/// Where there is a choice it takes the operand with the fewest uses, which tells best.
pub(super) fn cube(terms: &Terms, root: Term) -> Option<Vec<Term>> {
    let mut cube = vec![root];
    let (mut names, mut visited) = (0, 1);
    while names < cube.len() {
        let term = cube[names];
        let operands = terms.operands(term);
        if operands.is_empty() && term != Term::NEVER {
            names += 1;
            continue;
        }
        visited += operands.len();
        if visited > CUBE_NODES {
            return None;
        }
        cube.swap_remove(names);
        let parts = operands.iter().enumerate().map(|(position, &operand)| {
            let flips = matches!(terms.node(term), Node::Apply(head)
                if terms.variance(head, position) == Variance::Contravariant);
            operand.negated_if(flips != term.is_negated())
        });
        let head = terms.signed_atom(term);
        let parts = parts.chain((!terms.is_compound(term)).then_some(head));
        if term.is_negated() {
            let parts = parts.filter(|&part| part != Term::NEVER);
            cube.push(parts.min_by_key(|&part| terms.uses(part))?);
        } else {
            cube.extend(parts);
        }
    }
    Some(cube)
}

/// The operands of one intersection, by the names in their cubes.
#[derive(Clone, Debug, Default)]
pub(super) struct Index {
    /// Sorted pairs of a signed name and an operand.
    by_name: Vec<(Term, Term)>,
    without_cube: Vec<Term>,
}

impl Index {
    pub(super) fn new(terms: &Terms, operands: &[Term]) -> Self {
        let mut index = Self::default();
        for &operand in operands {
            match cube(terms, operand) {
                Some(names) => index
                    .by_name
                    .extend(names.iter().map(|&name| (name, operand))),
                None => index.without_cube.push(operand),
            }
        }
        index.by_name.sort_by_key(|entry| entry.0.0);
        index
    }

    /// Appends every operand that can be disjoint from a term with this cube, perhaps repeatedly.
    pub(super) fn candidates(&self, cube: &[Term], found: &mut Vec<Term>) {
        found.extend_from_slice(&self.without_cube);
        for &name in cube {
            let opposite = (!name).0;
            let mut at = self.by_name.partition_point(|entry| entry.0.0 < opposite);
            while at < self.by_name.len() && self.by_name[at].0.0 == opposite {
                found.push(self.by_name[at].1);
                at += 1;
            }
        }
    }
}
