//! Foretells what rustc will derive from the rules. In doubt, it says that rustc will not.

use olt_core::lattice::{Class, DeclId, Term, Terms, Walker};
use olt_core::util::hash::{FastMap, FastSet};

use super::facts::is_variable;
use super::rule::{Relation, Rules};
use crate::input::Layer;
use crate::plan::hierarchy::Hierarchy;
use crate::plan::rust_types::{End, RustTypes};

/// The most rules that one prediction follows. They can lead in a circle.
const STEPS: u32 = 64;

pub(super) struct Prediction<'a> {
    terms: &'a Terms,
    hierarchy: &'a Hierarchy,
    layer: Layer<'a>,
    rules: &'a Rules,
    /// The ends whose rule gives way to an impl for each pair of names.
    pub(super) waived: FastSet<(End, End)>,
    walker: Walker<'a>,
    steps_left: u32,
}

impl<'a> Prediction<'a> {
    pub(super) fn new(
        terms: &'a Terms,
        hierarchy: &'a Hierarchy,
        layer: Layer<'a>,
        rules: &'a Rules,
    ) -> Self {
        Self {
            terms,
            hierarchy,
            layer,
            rules,
            waived: FastSet::default(),
            walker: hierarchy.poset.walker(),
            steps_left: 0,
        }
    }

    /// The subtypings between an alias and a name without parameters that rustc will not find.
    pub(super) fn missed(&mut self, types: &RustTypes, alias: DeclId) -> Vec<[Term; 2]> {
        let mut pairs = self.pairs(types, alias);
        pairs.retain(|&[sub, sup]| {
            self.steps_left = STEPS;
            !self.derives(types, sub, sup)
        });
        pairs
    }

    /// The subtypings between an alias and the names without parameters, as normal forms.
    pub(super) fn pairs(&mut self, types: &RustTypes, alias: DeclId) -> Vec<[Term; 2]> {
        let hierarchy = self.hierarchy;
        let class = hierarchy.class_of(alias);
        let forms = |classes: &[Class]| -> Vec<Term> {
            let names = classes.iter().flat_map(|&class| hierarchy.names(class));
            names.map(|decl| types.speller.normal_form(decl)).collect()
        };
        let own = types.speller.normal_form(alias);
        let above = forms(self.walker.above(class.as_slice()));
        let below = forms(self.walker.below(class.as_slice()));
        let upward = above.into_iter().map(|sup| [own, sup]);
        upward
            .chain(below.into_iter().map(|sub| [sub, own]))
            .collect()
    }

    fn derives(&mut self, types: &RustTypes, sub: Term, sup: Term) -> bool {
        if sub == sup || sub == Term::NEVER || sup == Term::ANY {
            return true;
        }
        let terms = self.terms;
        let (Some(source), Some(target)) = (types.end_of(terms, sub), types.end_of(terms, sup))
        else {
            return false;
        };
        let between_names = matches!((source, target), (End::Name(_), End::Name(_)));
        if between_names || self.waived.contains(&(source, target)) {
            let class = |normal| {
                self.hierarchy
                    .class_of(types.speller.name_of(terms, normal)?)
            };
            let [sub, sup] = [sub, sup].map(class);
            self.walker.above(sub.as_slice());
            return sup.is_some_and(|sup| self.walker.found(sup));
        }
        let is_generated = source.is_owned_by(self.layer) || target.is_owned_by(self.layer);
        let (Some(rules), true, 1..) = (
            self.rules.get(&(Relation::Below, source, target)),
            is_generated,
            self.steps_left,
        ) else {
            return false;
        };
        self.steps_left -= 1;
        rules.iter().any(|rule| {
            let mut values = FastMap::default();
            for (end, pattern, term) in [(source, rule.source, sub), (target, rule.target, sup)] {
                let arguments = terms.operands(pattern).iter().zip(terms.operands(term));
                for (&pattern, &argument) in arguments.filter(|_| end.is_constructor()) {
                    let value = match is_variable(terms, pattern) {
                        true => *values.entry(pattern).or_insert(argument),
                        false => pattern,
                    };
                    if value != argument {
                        return false;
                    }
                }
            }
            // A variable inside a larger type stays, and then nothing is derived about it.
            let instance = |side| values.get(&side).copied().unwrap_or(side);
            rule.conditions.iter().all(|condition| {
                let (sub, sup) = (instance(condition.sub), instance(condition.sup));
                sub == sup
                    || (condition.relation == Relation::Below && self.derives(types, sub, sup))
            })
        })
    }
}
