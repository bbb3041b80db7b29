//! Writes the traits that `#[olt(join = Promote)]` asks for, and their impls.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::expansion::Expansion;
use super::trait_writer::diagnostics;
use super::{bindings, exports, extension};
use crate::input::{Module, Name};
use crate::plan::joins::Join;
use crate::tokens::{Code, parse};

/// The traits with their impls. A lattice with errors has no `joins`, and any two types have its traits.
pub(super) fn emit(module: &Module<'_>, joins: &[Join]) -> Expansion {
    let mut code = Code::default();
    for name in module.inherited_joins() {
        write!(code, "pub use {}::{name};", extension::base_name(module));
    }
    if module.joins().next().is_some() {
        code.tokens(diagnostics(module));
    }
    let mut outside = Vec::new();
    for (position, (top, name)) in module.joins().enumerate() {
        let Some(join) = joins.get(position) else {
            code.tokens(definition(module, top, name, false));
            write!(
                code,
                "impl<__olt_t: ?__olt::Sized, __olt_u: ?__olt::Sized> {name}<__olt_u> for __olt_t {{\
                     type Output = __olt_error;\
                 }}"
            );
            continue;
        };
        let impls = BoundImpls::new(module, join, name);
        code.tokens(definition(module, top, name, impls.has_unsized));
        let name = name.to_string();
        for decls in &join.of_markers {
            let marker = |position: usize| &module.name(decls[position]).marker;
            let (left, right, output) = (marker(0), marker(1), marker(2));
            write!(
                code,
                "impl {name}<{right}> for {left}{{type Output={output};}}"
            );
        }
        // A module's own bound types are resolved beside it.
        if !module.bound_types.is_empty() {
            let impls = impls.write(&bindings::path_into(module));
            outside.push(bindings::beside(module, impls));
        } else if !join.of_bound_types.is_empty() {
            let impls = impls.write("");
            code.tokens(quote!(const _: () = { #impls };));
        }
    }
    let inside = code.finish();
    Expansion::new(inside, outside)
}

/// What the manifest says of the traits of a module and of its base.
pub(super) fn list(module: &Module<'_>) -> Vec<String> {
    let mut names = module.inherited_joins();
    for (_, name) in module.joins() {
        names.push(name.to_string());
    }
    names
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

/// The impls between bound Rust types. Each type gets an alias, so that its tokens are written once.
struct BoundImpls<'a> {
    module: &'a Module<'a>,
    join: &'a Join,
    name: String,
    /// The positions of the types that have impls.
    types: Vec<usize>,
    has_unsized: bool,
}

impl<'a> BoundImpls<'a> {
    fn new(module: &'a Module<'a>, join: &'a Join, name: &Ident) -> Self {
        let (mut types, mut has_unsized) = (Vec::new(), false);
        let inherited = module.layer.inherited_bindings().len();
        for &[left, right, _] in &join.of_bound_types {
            if left == right {
                types.push(left);
                has_unsized |=
                    left >= inherited && module.bound_types[left - inherited].looks_unsized;
            }
        }
        Self {
            module,
            join,
            name: name.to_string(),
            types,
            has_unsized,
        }
    }

    /// `path` leads into the module.
    fn write(&self, path: &str) -> TokenStream {
        let (mut code, name) = (Code::default(), &self.name);
        let exports = Vec::from_iter(self.module.exports());
        let inherited = self.module.layer.inherited_bindings().len();
        for &position in &self.types {
            let alias = Ident::new(&format!("__olt_type{position}"), Span::call_site());
            if position < inherited {
                let export = parse(&format!("{path}{}", exports::name(position)));
                code.tokens(quote!(use #export as #alias;));
            } else {
                let bound = &self.module.bound_types[position - inherited];
                let (lints, others) = (&bound.attributes.lenient_lints, &bound.attributes.others);
                let definition = &bound.alias;
                code.tokens(quote!(#lints #others type #alias #definition;));
            }
        }
        let parameters = |position: usize| exports[position].parameters.unwrap_or_default();
        for &[left, right, output] in &self.join.of_bound_types {
            let ([a, t], [b, u]) = (parameters(left).names('l'), parameters(right).names('r'));
            let rhs = format!("__olt_type{right}<{b}{u}>");
            let output = match output {
                _ if output == left => "Self".to_owned(),
                _ if output == right => rhs.clone(),
                _ => format!(
                    "__olt_type{output}<{}>",
                    "'static,".repeat(parameters(output).lifetimes)
                ),
            };
            write!(
                code,
                "impl<{a}{b}{t}{u}> {path}{name}<{rhs}> for __olt_type{left}<{a}{t}>"
            );
            // A type may be unsized and not look it. The binder makes this impl void, and not an error.
            if !self.has_unsized {
                write!(code, " where for<'any> {output}: __olt::Sized");
            }
            write!(code, "{{type Output={output};}}");
        }
        code.finish()
    }
}
