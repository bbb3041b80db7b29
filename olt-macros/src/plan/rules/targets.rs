//! The types that rules end at, and what their lower bounds put below them.

use olt_core::hierarchy::Class;
use olt_core::terms::{DeclId, Head, Term};
use olt_core::util::hash::FastMap;

use super::comparer::{Comparer, Role, generic};
use super::facts::{Facts, head, is_variable};
use crate::plan::rust_types::End;

/// One side of a rule: its outermost Rust type, and a normal form or a constructor over variables.
pub(super) type Endpoint = (End, Term);

#[derive(Default)]
pub(super) struct Targets {
    /// `Never` and the constructors that any source may lead to, and not only one that mentions them.
    pub(super) general: Vec<Endpoint>,
    /// The names in each class of the order.
    pub(super) names: FastMap<Class, Vec<Endpoint>>,
    /// The atoms below each target that is a constructor, over its variables. They are listed under
    /// their [`Terms::atom`](olt_core::terms::Terms::atom), where its own application comes first.
    patterns: FastMap<Term, Vec<(Term, Endpoint)>>,
    /// Those of the patterns that are a variable, and so match any type.
    pub(super) wildcards: Vec<(Term, Endpoint)>,
}

impl Targets {
    pub(super) fn new(
        facts: &Facts,
        names: &[(DeclId, Term)],
        heads: &[Head],
        comparer: &mut Comparer<'_>,
    ) -> Self {
        let mut targets = Self::default();
        for &(name, normal) in names {
            let class = comparer
                .order
                .class_of(normal)
                .expect("every name is in the order");
            targets
                .names
                .entry(class)
                .or_default()
                .push((End::Name(name), normal));
        }
        targets.general.push((End::Never, Term::NEVER));
        for &head in heads {
            let target = (
                End::Constructor(head),
                generic(comparer.lattice, head, Role::Target),
            );
            targets.general.push(target);
            let mut below =
                Vec::from_iter(facts.below(comparer.lattice, target.1).into_iter().skip(1));
            comparer.sort(&mut below);
            for pattern in below {
                match is_variable(comparer.terms(), pattern) {
                    true => targets.wildcards.push((pattern, target)),
                    false => targets.patterns(pattern, comparer).push((pattern, target)),
                }
            }
        }
        targets
    }

    /// The patterns with the name or the constructor of an atom, each with its target.
    pub(super) fn patterns(
        &mut self,
        atom: Term,
        comparer: &mut Comparer<'_>,
    ) -> &mut Vec<(Term, Endpoint)> {
        self.patterns
            .entry(comparer.terms().atom(atom))
            .or_insert_with(|| {
                Vec::from_iter(head(comparer.terms(), atom).map(|head| {
                    let own = generic(comparer.lattice, head, Role::Target);
                    (own, (End::Constructor(head), own))
                }))
            })
    }

    /// The constructors that the patterns so far are applications of.
    pub(super) fn heads(&self, comparer: &Comparer<'_>) -> Vec<Head> {
        let first = self
            .patterns
            .values()
            .filter_map(|patterns| patterns.first());
        first
            .filter_map(|pattern| head(comparer.terms(), pattern.0))
            .collect()
    }
}
