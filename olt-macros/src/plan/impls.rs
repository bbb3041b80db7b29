//! Plans the impls of `Below`, the hidden relation behind `Sub` and the `is::` traits, and of
//! `Proper`, which is that of the strict order.

use olt_core::terms::{DeclId, Term, Terms};

use super::rules::Rule;
use super::rust_types::{End, RustTypes};
use super::strict::{Premise, ProperRule, Strict};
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

/// A hidden trait of olt, which has its name.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Relation {
    Below,
    /// For an invariant argument.
    Same,
    Proper,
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

        for (&ends, rule) in &subtyping.rules {
            let is_own = ends.0.is_owned_by(layer) || ends.1.is_owned_by(layer);
            if is_own && !exceptions.waived.contains(&ends) {
                match GenericImpl::new(terms, module, &mut types.speller, ends, rule) {
                    Ok(generic) => impls.generic.push(generic),
                    // No bound can ask about a type that is past the limits of `ty!`.
                    Err(Unspellable::TooLarge | Unspellable::TooDeep | Unspellable::LongLabel) => {}
                }
            }
        }
        if let Some(strict) = &subtyping.strict {
            impls.add_strict(terms, module, types, strict);
        }
        impls
    }

    fn add_strict(
        &mut self,
        terms: &Terms,
        module: &Module<'_>,
        types: &mut RustTypes,
        strict: &Strict,
    ) {
        let is_own_struct = |decl| module.layer.owns(decl) && types.is_struct(decl);
        for name in module.names.iter().filter(|it| types.is_struct(it.decl)) {
            for &sup in strict.proper_supertypes.get(name.decl.index()) {
                if is_own_struct(name.decl) || is_own_struct(sup) {
                    self.proper.push([name.decl, sup]);
                }
            }
        }
        self.above_never.clone_from(&strict.above_never);
        for rule in &strict.rules {
            // A source that is past the limits of `ty!` has no impls of `Below` either.
            if let Ok(generic) = GenericImpl::proper(terms, module, &mut types.speller, rule) {
                self.generic.push(generic);
            }
        }
    }
}

impl GenericImpl {
    fn new(
        terms: &Terms,
        module: &Module<'_>,
        speller: &mut Speller,
        ends: (End, End),
        rule: &Rule,
    ) -> Result<Self, Unspellable> {
        let mut parameters = Vec::new();
        let mut spell_end = |end: End, term: Term| {
            if let End::Name(decl) = end {
                return Ok(module.name(decl).marker.clone());
            }
            if end.is_constructor() {
                for &parameter in terms.operands(term) {
                    parameters.push(speller.spell(terms, parameter, "")?);
                }
            }
            speller.unfold(terms, term, "")
        };
        let (sub, sup) = (
            spell_end(ends.0, rule.source)?,
            spell_end(ends.1, rule.target)?,
        );
        let mut conditions = Vec::new();
        for condition in &rule.conditions {
            conditions.push(Predicate {
                sub: speller.spell(terms, condition.sub, "")?,
                relation: if condition.invariant {
                    Relation::Same
                } else {
                    Relation::Below
                },
                sup: speller.spell(terms, condition.sup, "")?,
            });
        }
        let relation = Relation::Below;
        Ok(Self {
            parameters,
            conclusion: Predicate { sub, relation, sup },
            conditions,
        })
    }

    fn proper(
        terms: &Terms,
        module: &Module<'_>,
        speller: &mut Speller,
        rule: &ProperRule,
    ) -> Result<Self, Unspellable> {
        let mut parameters = Vec::new();
        for &parameter in terms.operands(rule.source) {
            parameters.push(speller.spell(terms, parameter, "")?);
        }
        let source = speller.unfold(terms, rule.source, "")?;
        let predicate = |sub: &str, relation, sup| Predicate {
            sub: sub.to_owned(),
            relation,
            sup: module.name(sup).marker.clone(),
        };
        let conditions = match rule.premise {
            Premise::Always => Vec::new(),
            Premise::Parameter(it) => {
                vec![predicate(
                    &speller.spell(terms, it, "")?,
                    Relation::Proper,
                    rule.target,
                )]
            }
            Premise::Through(name) => vec![predicate(&source, Relation::Below, name)],
        };
        Ok(Self {
            parameters,
            conclusion: predicate(&source, Relation::Proper, rule.target),
            conditions,
        })
    }
}
