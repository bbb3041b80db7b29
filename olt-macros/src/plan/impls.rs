//! Plans the impls of `Below`, the hidden relation behind `Sub` and the `is::` traits, and of
//! `Proper`, which is that of the strict order.

use olt_core::terms::{DeclId, Node, Term, Terms};

pub(crate) use super::rules::Relation;
use super::rules::Rule;
use super::rust_types::{End, RustTypes};
use super::strict::Strict;
use super::subtyping::Subtyping;
use crate::input::Module;
use crate::spell::{Speller, Unspellable};

/// The impls that a module may write: those with a type of its own on either side.
#[derive(Default)]
pub(crate) struct Impls {
    /// Each `[sub, sup]` between two markers without parameters.
    pub(crate) between_names: Vec<[DeclId; 2]>,
    /// The structs that are below `Never`.
    pub(crate) empty: Vec<DeclId>,
    /// The structs that are above `Any`.
    pub(crate) tops: Vec<DeclId>,
    pub(crate) generic: Vec<GenericImpl>,
    /// Each `[sub, sup]` of `Proper` between two markers without parameters.
    pub(crate) proper: Vec<[DeclId; 2]>,
    /// The structs that `Never` is properly below.
    pub(crate) above_never: Vec<DeclId>,
}

/// An impl with a constructor on one side or both. Its types are spelled as Rust.
pub(crate) struct GenericImpl {
    pub(crate) parameters: Vec<String>,
    pub(crate) conclusion: Predicate,
    pub(crate) conditions: Vec<Predicate>,
}

/// `sub: relation<sup>`.
pub(crate) struct Predicate {
    pub(crate) sub: String,
    pub(crate) relation: Relation,
    pub(crate) sup: String,
}

impl Impls {
    pub(super) fn new(
        terms: &Terms,
        module: &Module<'_>,
        types: &mut RustTypes,
        subtyping: &Subtyping,
    ) -> Self {
        let (layer, hierarchy) = (module.layer, &subtyping.hierarchy);
        let mut impls = Self::default();
        for name in &module.names {
            if !types.is_struct(name.decl) {
                continue;
            }
            let is_own = layer.owns(name.decl);
            for &sup in subtyping.supertypes.get(name.decl.index()) {
                let is_built_in = sup.0 == name.decl.0 && name.is_nominal();
                if !is_built_in && (is_own || layer.owns(sup)) {
                    impls.between_names.push([name.decl, sup]);
                }
            }
        }
        let exceptions = &subtyping.exceptions;
        impls.between_names.extend(exceptions.spelled_out.iter());

        let is_own_struct = |&decl: &DeclId| layer.owns(decl) && types.is_struct(decl);
        if let Some(empty) = hierarchy.poset.empty_class() {
            impls.empty = hierarchy.names(empty).filter(is_own_struct).collect();
        }
        impls.tops = subtyping
            .tops
            .iter()
            .copied()
            .filter(is_own_struct)
            .collect();

        let (rules, points) = (&subtyping.rules, subtyping.rules.points.iter());
        let above_never = points.filter_map(|&target| {
            let (source, conditions) = (Term::NEVER, Vec::new());
            Some((
                (End::Never, End::of_structure(terms, target)?),
                Rule {
                    source,
                    target,
                    conditions,
                },
            ))
        });
        let above_never = Vec::from_iter(above_never);
        let mut all = Vec::from_iter(above_never.iter().map(|it| (Relation::Proper, it.0, &it.1)));
        for (relation, rules) in [
            (Relation::Below, &rules.below),
            (Relation::Proper, &rules.proper),
        ] {
            for (&ends, rules) in rules {
                let is_own = |end: End| end.is_owned_by(layer) && types.has_impls(end);
                if (is_own(ends.0) || is_own(ends.1)) && !exceptions.waived.contains(&ends) {
                    all.extend(rules.iter().map(|rule| (relation, ends, rule)));
                }
            }
        }
        for (relation, ends, rule) in all {
            // No bound can ask about a type that is past the limits of `ty!`.
            impls.generic.extend(GenericImpl::new(
                terms,
                module,
                &mut types.speller,
                relation,
                ends,
                rule,
            ));
        }
        if let Some(strict) = &subtyping.strict {
            impls.add_strict(module, types, strict);
        }
        impls
    }

    fn add_strict(&mut self, module: &Module<'_>, types: &RustTypes, strict: &Strict) {
        let is_own_struct = |decl| module.layer.owns(decl) && types.is_struct(decl);
        for name in module.names.iter().filter(|it| types.is_struct(it.decl)) {
            for &sup in strict.proper_supertypes.get(name.decl.index()) {
                if is_own_struct(name.decl) || is_own_struct(sup) {
                    self.proper.push([name.decl, sup]);
                }
            }
        }
        self.above_never.clone_from(&strict.above_never);
    }
}

impl GenericImpl {
    fn new(
        terms: &Terms,
        module: &Module<'_>,
        speller: &mut Speller,
        relation: Relation,
        ends: (End, End),
        rule: &Rule,
    ) -> Result<Self, Unspellable> {
        let mut spell_end = |end: End, term: Term| match end {
            End::Name(decl) => Ok(module.name(decl).marker.clone()),
            _ => speller.unfold(terms, term, ""),
        };
        let (sub, sup) = (
            spell_end(ends.0, rule.source)?,
            spell_end(ends.1, rule.target)?,
        );
        let nodes = terms.reachable(&[rule.source, rule.target], |_| true);
        let parameters = nodes.into_iter().filter_map(|node| match terms.node(node) {
            Node::Var(name) => Some(terms.text(name).to_owned()),
            _ => None,
        });
        let parameters = parameters.collect();
        let mut conditions = Vec::new();
        for condition in &rule.conditions {
            conditions.push(Predicate {
                sub: speller.spell(terms, condition.sub, "")?,
                relation: condition.relation,
                sup: speller.spell(terms, condition.sup, "")?,
            });
        }
        let conclusion = Predicate { sub, relation, sup };
        Ok(Self {
            parameters,
            conclusion,
            conditions,
        })
    }
}
