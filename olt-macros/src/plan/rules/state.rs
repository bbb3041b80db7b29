//! What a search for rules reads, remembers and has found.

use std::rc::Rc;

use olt_core::lattice::{Class, Lattice, Spellings, Term, Terms, Walker};
use olt_core::limits::Budget;
use olt_core::util::hash::{FastMap, FastSet, FxHashMap, FxHashSet};

use super::facts::Facts;
use super::order::Order;
use super::rule::{Condition, Endpoint, Relation, Rule};
use crate::plan::rust_types::End;
use crate::spell::Speller;

pub(super) struct Search<'a> {
    pub(super) lattice: &'a mut Lattice,
    pub(super) facts: &'a Facts,
    pub(super) order: &'a Order,
    pub(super) speller: &'a Speller,
    pub(super) walker: Walker<'a>,
    /// `Never` and the constructors that any source may lead to, and not only one that mentions them.
    pub(super) general: &'a [Endpoint],
    /// The points whose constructors are the base's.
    pub(super) base_points: FxHashSet<Term>,
    pub(super) budget: Budget,
    pub(super) memo: Memo,
    /// The present source, and the ways that have been found from it.
    pub(super) source: Endpoint,
    pub(super) choices: FastMap<(Relation, End), Choice>,
}

impl Search<'_> {
    #[inline(always)]
    pub(super) fn terms(&self) -> &Terms {
        self.lattice.terms()
    }

    /// Puts types in the order of their spelling. That of their ids depends on other declarations.
    pub(super) fn sort(&mut self, types: &mut [Term]) {
        if types.len() > 1 {
            self.memo.spellings.sort_all(self.lattice.terms(), types);
        }
    }
}

/// What is worked out once for all sources.
#[derive(Default)]
pub(super) struct Memo {
    spellings: Spellings,
    /// By node, as far as they were asked about.
    pub(super) is_generic: Vec<bool>,
    pub(super) answers: FxHashMap<(Term, Term), bool>,
    pub(super) normal_forms: FxHashMap<Term, Term>,
    pub(super) parents: FxHashMap<Term, Rc<Parents>>,
    pub(super) leaves: FxHashMap<Term, Rc<FastMap<Term, Vec<Term>>>>,
    pub(super) above_goals: FxHashMap<Term, Rc<Above>>,
}

/// Some types that the source lies below if the `premises` hold.
pub(super) struct Start {
    pub(super) premises: Vec<Condition>,
    pub(super) above: Rc<Above>,
    /// Whether it is the source's own bounds that lead there.
    pub(super) by_bounds: bool,
}

/// What lies at or above a type.
#[derive(Default)]
pub(super) struct Above {
    /// Nearest first, but a lesser application takes the place of the first of its constructor.
    pub(super) atoms: Vec<Term>,
    /// The classes of the order.
    pub(super) classes: Vec<Class>,
}

/// The types directly above one, and whether an argument is among them. Under `type Ref<+T> <: T`,
/// `Ref<Ref<T>>` lies below `Ref<T>` by variance, and yet leads to `T` only through that.
pub(super) type Parents = (Vec<Term>, bool);

/// A start of the search, and the type that the way ends in. Ways with one route differ only in the
/// ancestor that they take, and of those the first is known to be the least.
pub(super) type Route = (usize, Term);

pub(super) struct Way {
    /// Over the variables of the source and the target.
    pub(super) premises: Vec<Condition>,
    pub(super) route: Route,
    pub(super) rule: Rule,
}

#[derive(Default)]
pub(super) struct Choice {
    /// The ways whose impls have parameters. No two overlap.
    pub(super) generic: Vec<Way>,
    /// The ends of those that have none.
    pub(super) ground: FastSet<[Term; 2]>,
}
