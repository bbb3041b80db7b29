//! Traversals of terms, which visit a shared node once and never recurse.

use super::store::Terms;
use super::term::{Node, Term};
use crate::util::hash::{FastMap, FastSet};

impl Terms {
    /// The nodes reachable from `roots` as positive terms, operands before the nodes that use them.
    /// A node that `enter` refuses is left out, with whatever is reachable only through it.
    pub fn reachable(&self, roots: &[Term], mut enter: impl FnMut(Term) -> bool) -> Vec<Term> {
        self.walk(roots, &mut enter)
    }

    /// Not generic, so that it is compiled once for all callers.
    fn walk(&self, roots: &[Term], enter: &mut dyn FnMut(Term) -> bool) -> Vec<Term> {
        let mut seen = FastSet::default();
        let mut found = Vec::new();
        let mut pending = roots.to_vec();
        while let Some(term) = pending.pop() {
            let node = term.positive();
            if seen.insert(node) && enter(node) {
                found.push(node);
                pending.extend_from_slice(self.operands(node));
            }
        }
        found.sort_unstable();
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
        let mut replaced = FastMap::<Term, Term>::default();
        let image = |replaced: &FastMap<Term, Term>, term: Term| {
            let node = replaced.get(&term.positive());
            node.map_or(term, |node| node.negated_if(term.is_negated()))
        };
        for node in self.reachable(&[body], |node| self.has_params(node)) {
            let instance = if let Node::Param(position) = self.node(node) {
                arguments[position as usize]
            } else {
                let operands = self.operands(node).iter();
                let operands: Vec<_> = operands.map(|&term| image(&replaced, term)).collect();
                self.rebuild(node, &operands)
            };
            replaced.insert(node, instance);
        }
        image(&replaced, body)
    }
}
