//! The types that rules end at, and what their lower bounds put below them.

use olt_core::lattice::{Class, DeclId, Head, Term};
use olt_core::util::hash::FastMap;

use super::comparer::{Comparer, Endpoint, TARGET, generic};
use super::facts::{Facts, head, is_variable};
use crate::plan::rust_types::End;

#[derive(Default)]
pub(super) struct Targets {
    /// `Never` and the constructors that any source may lead to, and not only one that mentions them.
    pub(super) general: Vec<Endpoint>,
    /// The names in each class of the order.
    pub(super) names: FastMap<Class, Vec<Endpoint>>,
    /// The atoms below each target that is a constructor, over its variables. They are listed under
    /// their [`Terms::atom`](olt_core::lattice::Terms::atom), where its own application comes first.
    patterns: FastMap<Term, Vec<(Term, Endpoint)>>,
    /// Those of the patterns that are a variable, and so match any type.
    pub(super) wildcards: Vec<(Term, Endpoint)>,
}

impl Targets {
    pub(super) fn new(
        facts: &Facts,
        names: &[(DeclId, Term)],
        heads: &[Head],
        comparer: &mut Comparer,
    ) -> Self {
        let mut targets = Self::default();
        for &(name, normal) in names {
            let class = comparer.order.class_of(normal).expect("names are members");
            let names = targets.names.entry(class).or_default();
            names.push((End::Name(name), normal));
        }
        targets.general.push((End::Never, Term::NEVER));
        for &head in heads {
            let target = generic(comparer.lattice, head, TARGET);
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
        comparer: &mut Comparer,
    ) -> &mut Vec<(Term, Endpoint)> {
        let (key, head) = (comparer.terms().atom(atom), head(comparer.terms(), atom));
        self.patterns.entry(key).or_insert_with(|| {
            let own = head.map(|head| generic(comparer.lattice, head, TARGET));
            Vec::from_iter(own.map(|own| (own.1, own)))
        })
    }

    /// The first pattern with each name or constructor.
    pub(super) fn first_patterns(&self) -> impl Iterator<Item = Term> {
        self.patterns
            .values()
            .flat_map(|all| all.first())
            .map(|it| it.0)
    }
}
