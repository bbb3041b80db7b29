//! Writes the impls of `Below` and `Proper`, the hidden relations behind a lattice's traits.

use super::trait_writer::{first_listed, lists_implementors, module_of};
use crate::input::Module;
use crate::plan::Plan;
use crate::plan::impls::{End, Predicate, Relation};
use crate::tokens::Code;

pub(super) fn write(code: &mut Code, module: &Module<'_>, plan: &Plan) {
    for &(relation, sub, sup) in &plan.impls.plain {
        let [sub, sup] = [sub, sup].map(|end| marker(module, end));
        write!(code, "impl __olt::{relation:?}<{sup}> for {sub}{{}}");
    }
    for rule in &plan.impls.generic {
        let (parameters, Predicate { sub, relation, sup }) =
            (rule.parameters.join(","), &rule.conclusion);
        write!(
            code,
            "impl<{parameters}> __olt::{relation:?}<{sup}> for {sub} where "
        );
        for Predicate { sub, relation, sup } in &rule.conditions {
            write!(code, "{sub}: __olt::{relation:?}<{sup}>,");
        }
        code.text("{}");
    }
    if first_listed(module).is_some() {
        write_implementors(code, module, plan);
    }
}

fn marker<'a>(module: &'a Module<'_>, end: End) -> &'a str {
    match end {
        End::Name(decl) => &module.name(decl).marker,
        End::Any => "__olt::Any",
        _ => "__olt::Never",
    }
}

/// Writes the impls that stand in for blanket impls under rustdoc, which checks the bounds in signatures.
fn write_implementors(code: &mut Code, module: &Module<'_>, plan: &Plan) {
    let mut implement = |relation, parameters: Option<&str>, sub: &str, sup: End| {
        let End::Name(sup) = sup else { return };
        let (inner, sup) = (module_of(relation), module.name(sup));
        let (name, text) = (&sup.identifier, sup.text());
        match parameters {
            _ if !lists_implementors(module, sup) => {}
            None => write!(code, "impl {inner}::{name} for {sub} {{}}"),
            // The binder makes the impl void, and not an error, if the type lacks a supertrait.
            Some(parameters) => write!(
                code,
                "#[doc(hidden)] impl<{parameters}> {inner}::{name} for {sub} \
                 where for<'any> Self: {inner}::__olt_{text} {{}}"
            ),
        }
    };
    for end in plan.traits.iter().map(|it| End::Name(it.decl)) {
        let union = "__olt::UnionOf<__olt_t>";
        implement(Relation::Below, None, marker(module, end), end);
        implement(Relation::Below, None, "__olt::Never", end);
        implement(Relation::Below, Some("__olt_t"), union, end);
    }
    for &(relation, sub, sup) in &plan.impls.plain {
        implement(relation, None, marker(module, sub), sup);
    }
    for rule in &plan.impls.generic {
        let (parameters, Predicate { sub, relation, .. }) =
            (rule.parameters.join(","), &rule.conclusion);
        implement(*relation, Some(&parameters), sub, rule.target);
    }
}
