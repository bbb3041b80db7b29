//! Writes the impls of `Below`, the hidden relation behind `Sub` and the `is::` traits.

use crate::input::Module;
use crate::plan::impls::{GenericImpl, Impls};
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
    let (parameters, sub, sup) = (rule.parameters.join(","), &rule.sub, &rule.sup);
    write!(
        code,
        "impl<{parameters}> __olt::Below<{sup}> for {sub} where "
    );
    for clause in &rule.conditions {
        let relation = if clause.invariant { "Same" } else { "Below" };
        write!(code, "{}: __olt::{relation}<{}>,", clause.sub, clause.sup);
    }
    code.text("{}");
}
