//! Plans the items of a lattice that has errors, without the solver.
//!
//! Every name exists, so that an editor goes on completing it, and every bound is met, so that no
//! error follows from the first. The errors are in the type `__olt_error`: rustc says nothing about
//! its uses, and evaluates no constant that mentions it.

use olt_core::lattice::DeclKind;

use super::bindings::Binding;
use super::impls::{End, Impl, Relation};
use super::kinds::Kinds;
use super::lattice::Plan;
use super::traits::{Bound, Trait};
use super::upcasts;
use super::values::Values;
use crate::input::{Module, Name};
use crate::naming::Parts;

/// The most names that get stand-ins. For more, the error would wait a minute for rustc.
const NAMES: usize = 10_000;

/// The most impls for bound Rust types. Past it, a few errors too many are better than a long wait.
const BOUND_IMPLS: usize = 10_000;

const RELATIONS: [Relation; 2] = [Relation::Below, Relation::Proper];

impl Plan {
    pub(crate) fn stand_in(module: &mut Module<'_>) -> Self {
        if module.own_names().len() > NAMES {
            module.layer.parts = Parts::default();
            module.values.enums.clear();
        }
        let (module, parts) = (&*module, module.layer.parts);
        let mut plan = Self {
            is_stand_in: true,
            values: Values::stand_in(module),
            kinds: parts.kinds.then(Kinds::default),
            upcasts: upcasts::follow_fields(module).unwrap_or_default(),
            bindings: bindings(module),
            text: module.names.iter().map(bare_declaration).collect(),
            ..Self::default()
        };
        for name in module.own_names().iter().filter(|_| parts.traits) {
            if !name.has_params() {
                plan.traits.push(trait_of_all_types(name));
            }
            if name.kind != DeclKind::Alias {
                let impls = RELATIONS.map(|relation| below_all_names(name, relation));
                plan.impls.extend(impls);
            }
        }
        plan
    }
}

/// rustc 1.95 takes such supertraits to prove whatever generic code asks. 1.88 does not, so there
/// generic code that needs `Sub` gets a second error.
fn trait_of_all_types(name: &Name) -> Trait {
    let bounds = RELATIONS.map(|it| Bound::Point(it, "super::__olt_error".to_owned()));
    Trait {
        decl: name.decl,
        supertraits: bounds.to_vec(),
        premises: Some(Vec::new()),
        below: Vec::new(),
    }
}

fn below_all_names(name: &Name, relation: Relation) -> Impl {
    let own = String::from_iter((0..name.params.len()).map(|it| format!("__olt_t{it},")));
    Impl {
        parameters: format!("<{own}__olt_u: __olt_stand_in>"),
        sub: format!("{}<{own}>", name.marker),
        relation,
        sup: "__olt_u".to_owned(),
        clause: String::new(),
        target: End::Any,
    }
}

/// Puts each bound type below all of the module's nominal names.
fn bindings(module: &Module<'_>) -> Vec<Binding> {
    let (names, parts) = (module.own_names().iter(), module.layer.parts);
    let names = names.filter(|name| parts.traits && name.is_nominal());
    let share = BOUND_IMPLS / module.bound_types.len().max(1);
    let pairs = names.flat_map(|name| RELATIONS.map(|relation| (relation, name.decl)));
    let (kind, supertypes) = (None, pairs.take(2 * share).collect());
    let mut bindings = vec![Binding::default(); module.layer.inherited_bindings().len()];
    bindings.extend(vec![Binding { kind, supertypes }; module.bound_types.len()]);
    bindings
}

/// A text that declares just the name, from which an extension can make its own stand-ins.
fn bare_declaration(name: &Name) -> String {
    let rest = match name.kind {
        DeclKind::Nominal => "",
        DeclKind::Constructor => "<T>",
        DeclKind::Alias | DeclKind::GenericAlias => " = Any",
    };
    format!("type {}{rest};\n", name.identifier)
}
