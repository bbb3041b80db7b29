//! The steps that start below an application, or below all operands of an intersection.
//!
//! A source with variables takes them under conditions. For any other the solver has the answer.

use olt_core::lattice::{DeclId, Term};
use olt_core::util::hash::FastMap;

use super::comparer::Comparer;
use super::facts::{Facts, conjuncts, disjuncts, head};

/// What lies below all of the `parts` lies below `sup`.
pub(super) struct Goal {
    pub(super) parts: Vec<Term>,
    pub(super) sup: Term,
    /// The alias that `sup` is the normal form of. A way ends there.
    pub(super) alias: Option<DeclId>,
}

#[derive(Default)]
pub(super) struct Goals {
    /// In the order of their spelling.
    pub(super) list: Vec<Goal>,
    /// The positions of those that have a name, or an application of a constructor, among their parts.
    pub(super) by_atom: FastMap<Term, Vec<usize>>,
}

impl Goals {
    /// `aliases` are those that are more than a name, with their normal forms.
    pub(super) fn new(facts: &Facts, aliases: &[(DeclId, Term)], comparer: &mut Comparer) -> Self {
        let instances = facts.instances.iter().map(|&it| (it, it));
        let stated = instances.chain(facts.from_meets.iter().copied());
        let mut steps = Vec::from_iter(stated.map(|(sub, sup)| (sub, sup, None)));
        for &(alias, normal) in aliases {
            let members = disjuncts(comparer.terms(), normal).into_iter();
            steps.extend(members.map(|member| (member, normal, Some(alias))));
        }
        let mut sides = Vec::from_iter(steps.iter().flat_map(|step| [step.0, step.1]));
        comparer.sort(&mut sides);
        let ranks = FastMap::from_iter(sides.into_iter().zip(0..));
        steps.sort_by_key(|step| (ranks[&step.0], ranks[&step.1]));

        let mut goals = Self::default();
        for (sub, sup, alias) in steps {
            let mut all_parts = Vec::new();
            if comparer.terms().is_meet(sub) {
                all_parts.push(conjuncts(comparer.terms(), sub));
            } else if head(comparer.terms(), sub).is_some() {
                let mut below = Vec::from_iter(facts.below(comparer.lattice, sub));
                below.retain(|&it| head(comparer.terms(), it).is_some());
                comparer.sort(&mut below[1..]);
                all_parts.extend(below.into_iter().map(|applied| vec![applied]));
            }
            for parts in all_parts {
                for &part in &parts {
                    let atom = comparer.terms().atom(part);
                    goals
                        .by_atom
                        .entry(atom)
                        .or_default()
                        .push(goals.list.len());
                }
                goals.list.push(Goal { parts, sup, alias });
            }
        }
        goals
    }
}
