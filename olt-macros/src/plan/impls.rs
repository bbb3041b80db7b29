//! Plans the impls of `Below`, the hidden relation behind `Sub` and the `is::` traits, and of
//! `Proper`, which is that of the strict order.

use olt_core::lattice::{DeclId, Node, Term, Terms};

pub(crate) use super::rules::Relation;
use super::rules::Rule;
pub(crate) use super::rust_types::End;
use super::rust_types::RustTypes;
use super::subtyping::Subtyping;
use crate::input::Module;
use crate::spell::{Speller, Unspellable};

/// The relation, the outermost type that it is implemented for, and that of its argument.
pub(crate) type Ends = (Relation, End, End);

/// The impls that a module may write: those with a type of its own on either side.
#[derive(Default)]
pub(crate) struct Impls {
    /// Those among `Any`, `Never` and the markers without parameters.
    pub(crate) plain: Vec<Ends>,
    pub(crate) generic: Vec<GenericImpl>,
}

/// An impl with a constructor on one side or both. Its types are spelled as Rust.
pub(crate) struct GenericImpl {
    pub(crate) parameters: Vec<String>,
    pub(crate) conclusion: Predicate,
    pub(crate) conditions: Vec<Predicate>,
    /// The outermost type on the right of the conclusion.
    pub(crate) target: End,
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
        let is_own = |decl: DeclId| layer.owns(decl) && types.is_struct(decl);
        let mut plain = Vec::new();
        for name in module.names.iter().filter(|it| types.is_struct(it.decl)) {
            let (end, owns) = (End::Name(name.decl), is_own(name.decl));
            for &(relation, sup) in subtyping.supertypes.get(name.decl.index()) {
                let is_built_in = sup.0 == name.decl.0 && name.is_nominal();
                if !is_built_in && (owns || is_own(sup)) {
                    plain.push((relation, end, End::Name(sup)));
                }
            }
            let class = hierarchy.class_of(name.decl);
            if owns && class == hierarchy.poset.empty_class() {
                plain.push((Relation::Below, end, End::Never));
            } else if owns && layer.parts.strict {
                // Even with no nominal name under it: an extension may add one, and could not add this.
                plain.push((Relation::Proper, End::Never, end));
            }
            if owns && class == subtyping.top {
                plain.push((Relation::Below, End::Any, end));
            }
        }
        for &[sub, sup] in &subtyping.exceptions.spelled_out {
            plain.push((Relation::Below, End::Name(sub), End::Name(sup)));
        }
        let mut generic = Vec::new();
        for (&ends @ (_, source, target), rules) in &subtyping.rules {
            let is_own = |end: End| end.is_owned_by(layer) && types.has_impls(end);
            let is_waived = subtyping.exceptions.waived.contains(&(source, target));
            if (is_own(source) || is_own(target)) && !is_waived {
                // No bound can ask about a type that is past the limits of `ty!`.
                let spell = |rule| GenericImpl::new(terms, module, &mut types.speller, ends, rule);
                generic.extend(rules.iter().flat_map(spell));
            }
        }
        Self { plain, generic }
    }
}

impl GenericImpl {
    fn new(
        terms: &Terms,
        module: &Module<'_>,
        speller: &mut Speller,
        (relation, source, target): Ends,
        rule: &Rule,
    ) -> Result<Self, Unspellable> {
        let mut spell_end = |end: End, term: Term| match end {
            End::Name(decl) => Ok(module.name(decl).marker.clone()),
            _ => speller.unfold(terms, term, ""),
        };
        let sub = spell_end(source, rule.source)?;
        let sup = spell_end(target, rule.target)?;
        let nodes = terms.reachable(&[rule.source, rule.target], |_| true);
        let parameters = nodes.into_iter().filter_map(|node| match terms.node(node) {
            Node::Var(name) => Some(terms.text(name).to_owned()),
            _ => None,
        });
        let mut conditions = Vec::new();
        for condition in &rule.conditions {
            conditions.push(Predicate {
                sub: speller.spell(terms, condition.sub, "")?,
                relation: condition.relation,
                sup: speller.spell(terms, condition.sup, "")?,
            });
        }
        Ok(Self {
            parameters: parameters.collect(),
            conclusion: Predicate { sub, relation, sup },
            conditions,
            target,
        })
    }
}
