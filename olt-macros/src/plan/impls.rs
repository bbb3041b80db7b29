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

/// `impl parameters relation<sup> for sub clause {}`, spelled as Rust.
pub(crate) struct Impl {
    /// With their angle brackets. Only an impl without a constructor on either side has none.
    pub(crate) parameters: String,
    pub(crate) sub: String,
    pub(crate) relation: Relation,
    pub(crate) sup: String,
    pub(crate) clause: String,
    /// The outermost type of `sup`.
    pub(crate) target: End,
}

/// The impls that a module may write: those with a type of its own on either side.
pub(super) fn plan(
    terms: &Terms,
    module: &Module<'_>,
    types: &mut RustTypes,
    subtyping: &Subtyping,
) -> Vec<Impl> {
    let (layer, hierarchy) = (module.layer, &subtyping.hierarchy);
    let is_own = |decl: DeclId| layer.owns(decl) && types.is_struct(decl);
    let mut impls = Vec::new();
    let mut add = |relation, source: End, target: End| {
        impls.push(Impl {
            parameters: String::new(),
            sub: source.marker(module).to_owned(),
            relation,
            sup: target.marker(module).to_owned(),
            clause: String::new(),
            target,
        });
    };
    for name in module.names.iter().filter(|it| types.is_struct(it.decl)) {
        let (end, owns) = (End::Name(name.decl), is_own(name.decl));
        for &(relation, sup) in subtyping.supertypes.get(name.decl.index()) {
            let is_built_in = sup == name.decl && name.is_nominal();
            if !is_built_in && (owns || is_own(sup)) {
                add(relation, end, End::Name(sup));
            }
        }
        let class = hierarchy.class_of(name.decl);
        if owns && class == hierarchy.poset.empty_class() {
            add(Relation::Below, end, End::Never);
        } else if owns && layer.parts.strict {
            // Even with no nominal name under it: an extension may add one, and could not add this.
            add(Relation::Proper, End::Never, end);
        }
        if owns && class == subtyping.top {
            add(Relation::Below, End::Any, end);
        }
    }
    for (&ends @ (_, source, target), rules) in &subtyping.rules {
        let is_own = |end: End| end.is_owned_by(layer) && types.has_impls(end);
        if is_own(source) || is_own(target) {
            // No bound can ask about a type that is past the limits of `ty!`.
            let spell = |rule| of_rule(terms, module, &mut types.speller, ends, rule);
            impls.extend(rules.iter().flat_map(spell));
        }
    }
    impls
}

fn of_rule(
    terms: &Terms,
    module: &Module<'_>,
    speller: &mut Speller,
    (relation, source, target): (Relation, End, End),
    rule: &Rule,
) -> Result<Impl, Unspellable> {
    let mut clause = String::from("where ");
    for &(sub, relation, sup) in &rule.conditions {
        let [sub, sup] = [sub, sup].map(|side| speller.spell(terms, side, ""));
        clause += &format!("{}: __olt::{relation:?}<{}>,", sub?, sup?);
    }
    let nodes = terms.reachable(&rule.ends, |_| true);
    let variables = nodes.into_iter().filter_map(|node| match terms.node(node) {
        Node::Var(name) => Some(terms.text(name)),
        _ => None,
    });
    let mut spell_end = |end: End, term: Term| match end {
        End::Constructor(_) => speller.unfold(terms, term, ""),
        _ => Ok(end.marker(module).to_owned()),
    };
    Ok(Impl {
        parameters: format!("<{}>", Vec::from_iter(variables).join(",")),
        sub: spell_end(source, rule.ends[0])?,
        relation,
        sup: spell_end(target, rule.ends[1])?,
        clause,
        target,
    })
}
