//! Gives an extension a name for each Rust type that its base binds.
//!
//! The type is resolved beside the base's module, so an alias of it stands there, and the module
//! re-exports that. An associated type would be simpler, but coherence takes an impl for one to
//! overlap with those of later crates, and rustc 1.95 can crash on it.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::Expansion;
use super::scope::Scope;
use crate::carrier::unique_name;
use crate::manifest::Export;
use crate::text::sign;

/// What a module calls the bound type at a position, the base's first.
pub(super) fn name(position: usize) -> Ident {
    format_ident!("__olt_bound{position}")
}

/// What the manifest says of the Rust types of a module and of its base.
pub(super) fn list(scope: &Scope<'_>) -> Vec<Export> {
    let mut exports = scope.layer.inherited_bindings().to_vec();
    exports.extend(scope.bound_types.iter().map(|bound| {
        let mut lifetimes = Vec::new();
        name_lifetimes(bound.tokens.clone(), &mut lifetimes);
        Export {
            decl: bound.binding.decl,
            lifetimes: lifetimes.len(),
        }
    }));
    exports
}

/// The items that export the Rust types of a module and of its base. Only traits need them.
pub(super) fn expand(scope: &Scope<'_>) -> Expansion {
    if !scope.layer.parts.traits {
        return Expansion::default();
    }
    let inherited = scope.layer.inherited_bindings().len();
    let names = (0..inherited).map(name);
    let mut inside = quote!(#(#[doc(hidden)] pub use __olt_base::#names;)*);
    let (mut outside, mut aliases) = (Vec::new(), Vec::new());
    for (bound, name) in scope.bound_types.iter().zip((inherited..).map(name)) {
        let alias = unique_name(&scope.header.name, &name.to_string());
        let (allows, attributes) = (scope.header.allows(), &bound.attributes.others);
        let mut lifetimes = Vec::new();
        let rust_type = name_lifetimes(bound.tokens.clone(), &mut lifetimes);
        outside.push(quote! {
            #[doc(hidden)] #allows #attributes
            pub type #alias<#(#lifetimes),*> = #rust_type;
        });
        inside.extend([quote!(#[doc(hidden)] pub use self::__olt_beside::#alias as #name;)]);
        aliases.push(alias);
    }
    if !aliases.is_empty() {
        // In a function body the alias is out of reach. The import then finds just the function.
        inside.extend([quote! {
            mod __olt_beside {
                pub use super::super::*;
                #(#[doc(hidden)] pub fn #aliases() {})*
            }
        }]);
    }
    Expansion { inside, outside }
}

/// A type with a new one of the `lifetimes` for each that only the header of an impl may leave out.
fn name_lifetimes(rust_type: TokenStream, lifetimes: &mut Vec<Lifetime>) -> TokenStream {
    let tokens: Vec<_> = rust_type.into_iter().collect();
    let mut named = TokenStream::new();
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        let (length, replacement) = match (first, after) {
            (TokenTree::Ident(name), [TokenTree::Group(_), ..]) if is_function(name) => {
                let signature = &rest[..signature_length(rest)];
                (signature.len(), quote!(#(#signature)*))
            }
            // The length of an array and a const argument are expressions, where `&` is an operator.
            _ if sign(first) == ';' => (rest.len(), quote!(#(#rest)*)),
            (TokenTree::Group(group), _) if group.delimiter() != Delimiter::Brace => {
                let inner = name_lifetimes(group.stream(), lifetimes);
                let mut rebuilt = Group::new(group.delimiter(), inner);
                rebuilt.set_span(group.span());
                (1, quote!(#rebuilt))
            }
            (_, [TokenTree::Ident(name), ..]) if sign(first) == '\'' && name == "_" => {
                (2, new_lifetime(lifetimes))
            }
            (_, [next, ..]) if sign(first) == '&' && !is_lifetime(next) => {
                let lifetime = new_lifetime(lifetimes);
                (1, quote!(&#lifetime))
            }
            _ => (1, quote!(#first)),
        };
        named.extend([replacement]);
        rest = &rest[length..];
    }
    named
}

fn new_lifetime(lifetimes: &mut Vec<Lifetime>) -> TokenStream {
    let lifetime = Lifetime::new(&format!("'__olt{}", lifetimes.len()), Span::call_site());
    let tokens = quote!(#lifetime);
    lifetimes.push(lifetime);
    tokens
}

fn is_function(name: &Ident) -> bool {
    let name = name.to_string();
    matches!(
        name.trim_start_matches("Async"),
        "fn" | "Fn" | "FnMut" | "FnOnce"
    )
}

/// The number of tokens in the `fn(..) -> ..` that these start with. It binds its own lifetimes.
fn signature_length(tokens: &[TokenTree]) -> usize {
    let mut open_angles = 0;
    for (position, pair) in tokens.windows(2).enumerate() {
        match (sign(&pair[0]), sign(&pair[1]), open_angles) {
            ('-', '>', _) => {}
            (_, ',' | ';' | '+' | '>', 0) => return position + 1,
            (_, '>', _) => open_angles -= 1,
            (_, '<', _) => open_angles += 1,
            _ => {}
        }
    }
    tokens.len()
}

/// Whether a token starts a lifetime, which may be the fragment of a `macro_rules!`.
fn is_lifetime(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            let first = group.stream().into_iter().next();
            first.is_some_and(|first| is_lifetime(&first))
        }
        _ => sign(token) == '\'',
    }
}
