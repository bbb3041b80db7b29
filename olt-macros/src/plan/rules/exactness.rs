//! Keeps the traits exact for the aliases of applied constructors.
//!
//! Such an alias is a Rust alias, and so has only the impls of its constructor. Where those would miss
//! a subtyping, the alias gets a struct after all. That is too late for an alias of the base, so the
//! rule that misses it gives way to a rule for each alias.

use olt_core::lattice::{DeclId, Term, Terms, Walker};
use olt_core::util::hash::{FxHashMap, FxHashSet};

use super::facts::listed;
use super::rule::{Relation, Rule, Rules, head, is_variable};
use crate::input::Layer;
use crate::plan::hierarchy::Hierarchy;
use crate::plan::rust_types::{End, RustTypes};

/// The most rules that one prediction follows. They can lead in a circle.
const STEPS: u32 = 64;

/// Adds structs to the `types`, and replaces `rules`, until rustc will miss nothing between names.
pub(in crate::plan) fn make_exact(
    terms: &Terms,
    layer: Layer<'_>,
    hierarchy: &Hierarchy,
    types: &mut RustTypes,
    rules: &mut Rules,
) {
    let mut applied = Vec::from_iter((0..types.is_struct.len() as u32).map(DeclId));
    applied.retain(|&it| {
        let is_applied = head(terms, types.speller.normal_form(it)).is_some();
        is_applied && hierarchy.class_of(it).is_some() && types.is_first_of_type(terms, it)
    });
    // The module's own aliases come first, since a struct for one may spare a rule.
    let inherited = applied.partition_point(|&it| !layer.owns(it));
    applied.rotate_left(inherited);
    let mut rustc = Prediction {
        terms,
        layer,
        hierarchy,
        walker: hierarchy.poset.walker(),
    };
    let (mut replaced, mut has_changed) = (FxHashSet::default(), true);
    while std::mem::take(&mut has_changed) {
        applied.retain(|&it| !types.is_struct(it));
        for &alias in &applied {
            for pair in rustc.pairs(types, alias) {
                if rustc.derives(types, rules, pair) {
                    continue;
                } else if layer.owns(alias) {
                    (types.is_struct[alias.index()], has_changed) = (true, true);
                    break;
                }
                let ends = |pair: [Term; 2]| pair.map(|it| types.end_of(terms, it));
                if let [Some(source), Some(target)] = ends(pair)
                    && let (End::Name(name), _) | (_, End::Name(name)) = (source, target)
                    && layer.owns(name)
                    && replaced.insert((source, target))
                {
                    let mut exact = rustc.pairs(types, name);
                    exact.retain(|&it| ends(it) == ends(pair));
                    let rule = |ends| Rule {
                        ends,
                        conditions: Vec::new(),
                    };
                    let exact = exact.into_iter().map(rule).collect();
                    rules.insert((Relation::Below, source, target), exact);
                    has_changed = true;
                }
            }
        }
    }
}

/// Foretells what rustc will derive from the rules. In doubt, it says that rustc will not.
struct Prediction<'a> {
    terms: &'a Terms,
    layer: Layer<'a>,
    hierarchy: &'a Hierarchy,
    walker: Walker<'a>,
}

impl Prediction<'_> {
    /// The subtypings between a name and those without parameters, as normal forms.
    fn pairs(&mut self, types: &RustTypes, name: DeclId) -> Vec<[Term; 2]> {
        let (class, own) = (
            self.hierarchy.class_of(name),
            types.speller.normal_form(name),
        );
        let above = self.walker.above(class.as_slice()).to_vec();
        let mut pairs = Vec::new();
        for (classes, side) in [(&*above, 1), (self.walker.below(class.as_slice()), 0)] {
            for other in classes.iter().flat_map(|&it| self.hierarchy.names(it)) {
                let mut pair = [own; 2];
                pair[side] = types.speller.normal_form(other);
                pairs.extend(types.is_first_of_type(self.terms, other).then_some(pair));
            }
        }
        pairs
    }

    fn derives(&mut self, types: &RustTypes, rules: &Rules, pair: [Term; 2]) -> bool {
        let (mut pending, mut steps) = (vec![pair], 0);
        while let Some(pair @ [sub, sup]) = pending.pop() {
            if sub == sup || sub == Term::NEVER || sup == Term::ANY {
                continue;
            }
            let [Some(source), Some(target)] = pair.map(|it| types.end_of(self.terms, it)) else {
                return false;
            };
            if let (End::Name(sub), End::Name(sup)) = (source, target) {
                self.walker.above(self.hierarchy.class_of(sub).as_slice());
                match self.hierarchy.class_of(sup) {
                    Some(sup) if self.walker.found(sup) => continue,
                    _ => return false,
                }
            }
            steps += 1;
            let is_written = source.is_owned_by(self.layer) || target.is_owned_by(self.layer);
            // The rules do not overlap, so at most one applies.
            let mut rules = listed(rules.get(&(Relation::Below, source, target))).iter();
            match rules.find_map(|it| self.premises(it, [source, target], pair)) {
                Some(premises) if is_written && steps <= STEPS => pending.extend(premises),
                _ => return false,
            }
        }
        true
    }

    /// The subtypings that a rule needs to give a pair, if it applies to that.
    fn premises(&self, rule: &Rule, ends: [End; 2], pair: [Term; 2]) -> Option<Vec<[Term; 2]>> {
        let (terms, mut values) = (self.terms, FxHashMap::default());
        for side in (0..2).filter(|&it| ends[it].is_constructor()) {
            let patterns = terms.operands(rule.ends[side]).iter();
            for (&pattern, &argument) in patterns.zip(terms.operands(pair[side])) {
                let value = match is_variable(terms, pattern) {
                    true => *values.entry(pattern).or_insert(argument),
                    false => pattern,
                };
                (value == argument).then_some(())?;
            }
        }
        // A variable inside a larger type stays, and then nothing is derived about it.
        let instance = |side| values.get(&side).copied().unwrap_or(side);
        let premises = rule.conditions.iter().map(|&(sub, relation, sup)| {
            let (sub, sup) = (instance(sub), instance(sup));
            (sub == sup || relation == Relation::Below).then_some([sub, sup])
        });
        premises.collect()
    }
}
