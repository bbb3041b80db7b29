//! Traversals of terms, which visit a shared node once and never recurse.

use std::collections::BinaryHeap;

use super::store::Terms;
use super::term::{Node, Term};
use crate::util::hash::{FastMap, FxHashSet};

impl Terms {
    /// The nodes reachable from `roots` as positive terms, operands before the nodes that use them.
    /// A node that `enter` refuses is left out, with whatever is reachable only through it.
    pub fn reachable(&self, roots: &[Term], mut enter: impl FnMut(Term) -> bool) -> Vec<Term> {
        self.walk(roots, &mut enter)
    }

    /// Not generic, so that it is compiled once for all callers.
    fn walk(&self, roots: &[Term], enter: &mut dyn FnMut(Term) -> bool) -> Vec<Term> {
        // A node is younger than its operands, so from the youngest down all its copies come together.
        let mut pending = BinaryHeap::from_iter(roots.iter().map(|root| root.positive().0));
        let (mut found, mut previous) = (Vec::new(), u32::MAX);
        while let Some(node) = pending.pop() {
            if std::mem::replace(&mut previous, node) != node && enter(Term(node)) {
                found.push(Term(node));
                for operand in self.operands(Term(node)) {
                    pending.push(operand.positive().0);
                }
            }
        }
        found.reverse();
        found
    }

    /// The nodes of `roots` outside all constructors, in the order of [`Terms::reachable`].
    pub fn boolean_nodes(&self, roots: &[Term]) -> Vec<Term> {
        let mut atoms = Vec::new();
        let mut nodes = self.reachable(roots, |node| {
            if !self.is_compound(node) {
                atoms.push(node);
            }
            self.is_compound(node)
        });
        nodes.append(&mut atoms);
        nodes.sort_unstable();
        nodes
    }

    /// The members of nested unions. Any other term is its own only member.
    pub fn union_members(&self, union: Term) -> Vec<Term> {
        self.few_union_members(union, usize::MAX)
            .unwrap_or_default()
    }

    /// [`Terms::union_members`], unless that means visiting more than `most` terms.
    pub(crate) fn few_union_members(&self, union: Term, mut most: usize) -> Option<Vec<Term>> {
        if !self.is_join(union) {
            return Some(vec![union]);
        }
        let negations = self.operands(union);
        if negations.len() <= most && !negations.iter().any(|&not| self.is_meet(not)) {
            return Some(negations.iter().map(|&not| !not).collect());
        }
        let (mut seen, mut members, mut pending) = (FxHashSet::default(), Vec::new(), vec![union]);
        while let Some(term) = pending.pop() {
            match seen.insert(term) {
                true if self.is_join(term) => {
                    most = most.checked_sub(self.operands(term).len())?;
                    pending.extend(self.operands(term).iter().rev().map(|&operand| !operand));
                }
                true => members.push(term),
                false => {}
            }
        }
        Some(members)
    }

    /// The node of `term` over other operands.
    pub fn rebuild(&mut self, term: Term, operands: &[Term]) -> Term {
        match self.node(term) {
            Node::Meet => self.meet(operands),
            Node::Apply(head) => self.apply(head, operands),
            Node::Name(_) | Node::Var(_) | Node::Param(_) => term.positive(),
        }
    }

    /// `body` with each parameter replaced by the argument at its position.
    pub fn substitute(&mut self, body: Term, arguments: &[Term]) -> Term {
        let nodes = self.reachable(&[body], |node| self.has_params(node));
        let mut images = FastMap::with_capacity_and_hasher(nodes.len(), Default::default());
        for &node in &nodes {
            if let Node::Param(position) = self.node(node) {
                images.insert(node, arguments[position as usize]);
            }
        }
        self.map_nodes(body, &nodes, &mut images)
    }

    /// `root` with each node that has an image replaced by that. The nodes around those get images too.
    pub fn replace(&mut self, root: Term, images: &mut FastMap<Term, Term>) -> Term {
        let nodes = self.reachable(&[root], |node| !images.contains_key(&node));
        self.map_nodes(root, &nodes, images)
    }

    fn map_nodes(&mut self, root: Term, nodes: &[Term], images: &mut FastMap<Term, Term>) -> Term {
        let image = |images: &FastMap<Term, Term>, term: Term| {
            let node = images.get(&term.positive());
            node.map_or(term, |node| node.negated_if(term.is_negated()))
        };
        for &node in nodes {
            let operands = Vec::from_iter(self.operands(node).iter().map(|&t| image(images, t)));
            if operands != self.operands(node) {
                images.insert(node, self.rebuild(node, &operands));
            }
        }
        image(images, root)
    }
}
