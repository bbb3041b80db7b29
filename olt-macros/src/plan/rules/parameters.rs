//! The type parameters of the impls: one list for the source, and one for the target.

use olt_core::terms::{Head, Node, Term, Terms};

/// The two sides of `source <: target`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Source,
    Target,
}

impl Role {
    /// Turns a source and a target into this side and the other, and back.
    pub(super) fn order<T>(self, first: T, second: T) -> (T, T) {
        match self {
            Self::Source => (first, second),
            Self::Target => (second, first),
        }
    }
}

/// How many parameters of a source, and of a target, it takes to spell a type.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    source: usize,
    target: usize,
}

impl Usage {
    #[inline(always)]
    pub(super) fn is_within(self, other: Self) -> bool {
        self.source <= other.source && self.target <= other.target
    }

    #[inline(always)]
    pub(super) fn is_ground(self) -> bool {
        self.source == 0 && self.target == 0
    }

    #[inline(always)]
    pub(super) fn mentions_target(self) -> bool {
        self.target > 0
    }
}

#[derive(Default)]
pub(super) struct Parameters {
    source: Vec<Term>,
    target: Vec<Term>,
    /// By node, as far as they were asked about.
    usages: Vec<Usage>,
}

impl Parameters {
    /// A constructor applied to the parameters of one side.
    pub(super) fn apply(&mut self, terms: &mut Terms, head: Head, role: Role) -> Term {
        let arity = match head {
            Head::Declared(decl) => terms.params(decl).len(),
            Head::Function(inputs) => inputs as usize + 1,
            Head::Tuple(length) => length as usize,
            Head::Field(_) => 1,
        };
        let (list, prefix) = match role {
            Role::Source => (&mut self.source, "__olt_t"),
            Role::Target => (&mut self.target, "__olt_u"),
        };
        for position in list.len()..arity {
            let name = terms.symbol(&format!("{prefix}{position}"));
            list.push(terms.var(name));
        }
        terms.apply(head, &list[..arity])
    }

    #[inline(always)]
    pub(super) fn usage(&mut self, terms: &Terms, term: Term) -> Usage {
        while self.usages.len() <= term.node_index() {
            self.add_next_node(terms);
        }
        self.usages[term.node_index()]
    }

    /// A node is younger than its operands, so theirs are known.
    fn add_next_node(&mut self, terms: &Terms) {
        let node = Term::of_node(self.usages.len());
        let mut usage = Usage::default();
        if let Node::Var(_) = terms.node(node) {
            let count = |list: &[Term]| list.binary_search(&node).map_or(0, |last| last + 1);
            (usage.source, usage.target) = (count(&self.source), count(&self.target));
        }
        for operand in terms.operands(node) {
            let inner = self.usages[operand.node_index()];
            usage.source = usage.source.max(inner.source);
            usage.target = usage.target.max(inner.target);
        }
        self.usages.push(usage);
    }
}
