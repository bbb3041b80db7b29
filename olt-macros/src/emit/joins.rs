//! Writes the traits that `#[olt(join = Promote)]` asks for, and their impls.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::extension;
use super::subject::alias;
use super::trait_writer::diagnostics;
use crate::input::{Module, Name};
use crate::plan::joins::Join;
use crate::tokens::Code;

/// Writes the traits, and their impls for markers. A lattice with errors has no `joins`, and any two
/// types have its traits.
pub(super) fn write_traits(code: &mut Code, module: &Module<'_>, joins: &[Join]) {
    for name in module.inherited_joins() {
        write!(code, "pub use {}::{name};", extension::base_name(module));
    }
    code.tokens(
        module
            .joins()
            .next()
            .map(|_| diagnostics(&module.header.olt, "joins")),
    );
    for (position, (top, name)) in module.joins().enumerate() {
        let join = joins.get(position);
        let has_unsized = join.is_some_and(|it| it.has_unsized);
        code.tokens(definition(module, top, name, has_unsized));
        let name = name.to_string();
        let Some(join) = join else {
            let any = "__olt_t: ?__olt::Sized, __olt_u: ?__olt::Sized";
            write!(
                code,
                "impl<{any}> {name}<__olt_u> for __olt_t {{ type Output = __olt_error; }}"
            );
            continue;
        };
        for decls in &join.of_markers {
            let [left, right, join] = decls.map(|it| &module.name(it).marker);
            write!(
                code,
                "impl {name}<{right}> for {left}{{type Output={join};}}"
            );
        }
    }
}

/// A function can return `A::Output` only if that is `Sized`, so it is unless that would rule out a type.
fn definition(module: &Module<'_>, top: &Name, name: &Ident, has_unsized: bool) -> TokenStream {
    let top = &top.identifier;
    let doc = format!(" The join of `Self` and `Rhs`, among the types at or below `{top}`.");
    let message = format!("`{{Self}}` and `{{Rhs}}` have no join at or below `{top}`");
    let note = "two markers need a least name above both, and two bound Rust types a type that is bound to it";
    let diagnostic = quote!(#[diagnostic::on_unimplemented(message = #message, note = #note)]);
    let is_hidden = module.has_item("diagnostic");
    let diagnostic = (!is_hidden).then_some(diagnostic);
    let bound = has_unsized.then(|| quote!(: ?__olt::Sized));
    quote! {
        #[doc = #doc]
        #diagnostic
        pub trait #name<Rhs: ?__olt::Sized> {
            /// The least type above both.
            type Output #bound;
        }
    }
}

/// Writes the impls between bound Rust types, where each has its [`alias`] and `path` leads into the module.
pub(super) fn write_bound_impls(code: &mut Code, module: &Module<'_>, joins: &[Join], path: &str) {
    let parameters = module.exports().map(|it| it.parameters.unwrap_or_default());
    let parameters = Vec::from_iter(parameters);
    for ((_, name), join) in module.joins().zip(joins) {
        let name = format!("{path}{name}");
        for &[left, right, output] in &join.of_bound_types {
            let ([a, t], [b, u]) = (parameters[left].names('l'), parameters[right].names('r'));
            let (lhs, rhs) = (alias(left), format!("{}<{b}{u}>", alias(right)));
            let lifetimes = "'static,".repeat(parameters[output].lifetimes);
            let output = match output {
                _ if output == left => "Self".to_owned(),
                _ if output == right => rhs.clone(),
                _ => format!("{}<{lifetimes}>", alias(output)),
            };
            write!(code, "impl<{a}{b}{t}{u}> {name}<{rhs}> for {lhs}<{a}{t}>");
            // A type may be unsized and not look it. The binder makes this impl void, and not an error.
            if !join.has_unsized {
                write!(code, " where for<'any> {output}: __olt::Sized");
            }
            write!(code, "{{type Output={output};}}");
        }
    }
}
