//! Writes the impls of `Below` and `Proper`, the hidden relations behind a lattice's traits.

use super::trait_writer::module_of;
use crate::input::Module;
use crate::plan::Plan;
use crate::plan::impls::{End, Relation};
use crate::tokens::Code;

pub(super) fn write(code: &mut Code, module: &Module<'_>, plan: &Plan) {
    for it in &plan.impls {
        write!(
            code,
            "impl{} __olt::{:?}<{}> for {} {}{{}}",
            it.parameters, it.relation, it.sup, it.sub, it.clause
        );
    }
    if !plan.listed.is_empty() {
        write_implementors(code, module, plan);
    }
}

/// Writes the impls that stand in for blanket impls under rustdoc, which checks the bounds in signatures.
fn write_implementors(code: &mut Code, module: &Module<'_>, plan: &Plan) {
    let mut implement = |relation, parameters: &str, sub: &str, sup: End| {
        let End::Name(sup) = sup else { return };
        let (inner, sup) = (module_of(relation), module.name(sup));
        let (name, text) = (&sup.identifier, sup.text());
        match parameters {
            _ if !plan.listed.contains(&sup.decl) => {}
            "" => write!(code, "impl {inner}::{name} for {sub} {{}}"),
            // The binder makes the impl void, and not an error, if the type lacks a supertrait.
            _ => write!(
                code,
                "#[doc(hidden)] impl{parameters} {inner}::{name} for {sub} \
                 where for<'any> Self: {inner}::__olt_{text} {{}}"
            ),
        }
    };
    for end in plan.traits.iter().map(|it| End::Name(it.decl)) {
        implement(Relation::Below, "", end.marker(module), end);
        implement(Relation::Below, "", "__olt::Never", end);
        implement(Relation::Below, "<__olt_t>", "__olt::UnionOf<__olt_t>", end);
    }
    for it in &plan.impls {
        implement(it.relation, &it.parameters, &it.sub, it.target);
    }
}
