//! Plans the impls of `Below`, the hidden relation behind `Sub` and the `is::` traits.

use olt_core::terms::{DeclId, Term, Terms};

use super::rules::Rule;
use super::rust_types::{End, RustTypes};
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
}

/// An impl with a constructor on one side or both. Its types are spelled as Rust.
pub(crate) struct GenericImpl {
    pub(crate) parameters: Vec<String>,
    pub(crate) sub: String,
    pub(crate) sup: String,
    pub(crate) conditions: Vec<WhereClause>,
}

/// `sub: Below<sup>`, or `sub: Same<sup>` for an invariant argument.
pub(crate) struct WhereClause {
    pub(crate) sub: String,
    pub(crate) sup: String,
    pub(crate) invariant: bool,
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

        for &(ends, ref rule) in subtyping.rules.entries() {
            let is_own = ends.0.is_owned_by(layer) || ends.1.is_owned_by(layer);
            if is_own && !exceptions.waived.contains(&ends) {
                match GenericImpl::new(terms, module, &mut types.speller, ends, rule) {
                    Ok(generic) => impls.generic.push(generic),
                    // No bound can ask about a type that is past the limits of `ty!`.
                    Err(Unspellable::TooLarge | Unspellable::TooDeep | Unspellable::LongLabel) => {}
                }
            }
        }
        impls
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
            conditions.push(WhereClause {
                sub: speller.spell(terms, condition.sub, "")?,
                sup: speller.spell(terms, condition.sup, "")?,
                invariant: condition.invariant,
            });
        }
        Ok(Self {
            parameters,
            sub,
            sup,
            conditions,
        })
    }
}
