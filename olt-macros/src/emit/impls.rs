//! Writes the impls of `Below` and `Proper`, the hidden relations behind a lattice's traits.

use crate::input::Module;
use crate::plan::impls::{GenericImpl, Impls, Predicate};
use crate::tokens::Code;

pub(super) fn write(code: &mut Code, module: &Module<'_>, impls: &Impls) {
    let marker = |decl| module.name(decl).marker.as_str();
    for &[sub, sup] in &impls.between_names {
        below(code, marker(sub), marker(sup));
    }
    for &empty in &impls.empty {
        below(code, marker(empty), "__olt::Never");
    }
    for &top in &impls.tops {
        below(code, "__olt::Any", marker(top));
    }
    for &[sub, sup] in &impls.proper {
        write!(
            code,
            "impl __olt::Proper<{}> for {}{{}}",
            marker(sup),
            marker(sub)
        );
    }
    for &sup in &impls.above_never {
        write!(
            code,
            "impl __olt::Proper<{}> for __olt::Never{{}}",
            marker(sup)
        );
    }
    for rule in &impls.generic {
        generic(code, rule);
    }
}

/// Writes that one Rust type is below another.
pub(super) fn below(code: &mut Code, sub: &str, sup: &str) {
    code.text("impl __olt::Below<").text(sup);
    code.text("> for ").text(sub).text("{}");
}

fn generic(code: &mut Code, rule: &GenericImpl) {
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
