//! Plans the items of a lattice that has errors, without the solver.
//!
//! Every name exists, so that an editor goes on completing it, and every bound is met, so that no
//! error follows from the first. The errors are in the type `__olt_error`: rustc says nothing about
//! its uses, and evaluates no constant that mentions it.

use olt_core::lattice::DeclKind;
use quote::quote;

use super::bindings::Binding;
use super::impls::Relation;
use super::kinds::Kinds;
use super::lattice::Plan;
use super::traits::{Bound, Trait};
use super::upcasts;
use super::values::Values;
use crate::input::{Module, Name};
use crate::naming::Parts;
use crate::tokens::{Code, error_type, parse, repeated};

/// The most names that get stand-ins. For more, the error would wait a minute for rustc.
const NAMES: usize = 10_000;

/// The most impls for bound Rust types. Past it, a few errors too many are better than a long wait.
const BOUND_IMPLS: usize = 10_000;

const RELATIONS: [Relation; 2] = [Relation::Below, Relation::Proper];

impl Plan {
    /// Moves the module's errors into the plan.
    pub(crate) fn stand_in(module: &mut Module<'_>) -> Self {
        if module.own_names().len() > NAMES {
            module.layer.parts = Parts::default();
            module.values.enums.clear();
        }
        for foreign in &mut module.values.foreign {
            foreign.may_lack_leaves = true;
        }
        let (errors, mut items) = (std::mem::take(&mut module.errors), Code::default());
        let (module, parts) = (&*module, module.layer.parts);
        if module.layer.base.is_some_and(|base| base.broken) {
            items.text("#[doc(hidden)] pub use __olt_base::__olt_error;");
        } else {
            items.text("#[doc(hidden)] pub type __olt_error =");
            items.tokens(error_type(&errors)).text(";");
        }
        let mut plan = Self {
            values: Values::stand_in(module),
            kinds: parts.kinds.then(|| kinds(module, &mut items)),
            upcasts: upcasts::follow_fields(module).unwrap_or_default(),
            bindings: bindings(module),
            // As a `Named` type, a stand-in would be below itself by two impls.
            nominal_form: Some("<__olt_error as __olt::Type>::TY"),
            ..Self::default()
        };
        if parts.traits {
            plan.meet_all_bounds(module, &mut items);
        }
        let aliases = module.own_names().iter().filter(|it| it.kind.is_alias());
        for Name { decl, marker, .. } in aliases.filter(|_| parts.has_marker_types()) {
            // An alias could have been any other marker. `__olt_error` is an array, and has its methods,
            // but an associated type of it is no type at all. The constant stands in for a unit struct.
            let ty = match plan.values.enums[..] {
                [] => "__olt_error",
                _ => "<__olt_error as __olt::Named>::Place",
            };
            plan.aliases.of_types.insert(*decl, ty.to_owned());
            write!(items, "#[doc(hidden)] pub const {marker}:__olt_error=[];");
        }
        plan.allow_all_splits(module, &mut items);
        plan.items = items.finish();
        plan.complete(module);
        plan.manifest.broken = true;
        plan.manifest.layers = vec![module.names.iter().map(bare_declaration).collect()];
        plan
    }

    /// Gives every type each trait, and puts each struct below all that have `__olt_stand_in`.
    fn meet_all_bounds(&mut self, module: &Module<'_>, items: &mut Code) {
        items.text("trait __olt_stand_in {}");
        // rustc 1.95 takes such supertraits to prove whatever generic code asks. 1.88 does not, so
        // there generic code that needs `Sub` gets a second error.
        let bounds = RELATIONS.map(|it| Bound::Point(it, "super::__olt_error".to_owned()));
        for name in &module.names {
            let is_own = module.layer.owns(name.decl);
            let params = (0..name.params.len()).map(|it| format!("__olt_t{it},"));
            let params = String::from_iter(params);
            let ty = format!("{}<{params}>", name.marker);
            // A broken base does not tell how many parameters its constructors have.
            if name.is_nominal() || name.has_params() && is_own {
                write!(items, "impl<{params}> __olt_stand_in for {ty} {{}}");
            }
            if is_own && !name.has_params() {
                self.traits.push(Trait {
                    decl: name.decl,
                    supertraits: bounds.to_vec(),
                    premises: Some(Vec::new()),
                    below: Vec::new(),
                });
            }
            if is_own && name.kind != DeclKind::Alias {
                let head = format!("impl<{params}__olt_u: __olt_stand_in>");
                write!(items, "{head} __olt::Below<__olt_u> for {ty} {{}}");
                write!(items, "{head} __olt::Proper<__olt_u> for {ty} {{}}");
            }
        }
    }

    /// Any part of an enum with values may have been meant to have a rest.
    fn allow_all_splits(&self, module: &Module<'_>, items: &mut Code) {
        let (olt, result) = (&module.header.olt, quote!(::core::result::Result));
        let members = self.values.enums.iter().flat_map(|it| &it.family.members);
        for name in members
            .filter(|it| it.is_enum())
            .map(|it| repeated(&it.name))
        {
            items.tokens(quote! {
                impl #name {
                    #[doc(hidden)]
                    pub fn split<P>(self) -> #result<P, <Self as #olt::Split<P>>::Rest> { loop {} }
                }
                impl<__P> #olt::Split<__P> for #name {
                    type Rest = <__olt_error as #olt::Split<__P>>::Rest;
                    fn split(self) -> #result<__P, Self::Rest> { loop {} }
                }
            });
        }
    }
}

/// Any type may have been meant to have a kind.
fn kinds(module: &Module<'_>, items: &mut Code) -> Kinds {
    write!(
        items,
        "impl<__olt_t: ?__olt::Sized + __olt::Below<__olt_error>> is::{} for __olt_t {{\
             const __OLT_KIND: __olt::usize = {{ let _: __olt_error; 0 }};\
             type __OltMarker = __olt_error;\
         }}",
        module.kind()
    );
    let unknown = parse("{ let _: __olt_error; &[] }");
    Kinds {
        order: unknown.clone(),
        in_base: unknown,
        ..Kinds::default()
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
