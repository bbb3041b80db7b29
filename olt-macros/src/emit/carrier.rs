//! Writes a lattice's carrier: the `macro_rules!` that takes its text to the macros that name it.

use olt_core::util::hash::FastSet;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Visibility, parse_quote};

use crate::family;
use crate::input::{Header, Module};
use crate::plan::Plan;
use crate::tokens::{identifier, unique_name, unraw};

/// The carrier of the lattice, and those of its enums.
pub(super) fn emit(module: &Module<'_>, plan: Plan) -> TokenStream {
    let is_broken = plan.manifest.broken;
    let (encoded, hash) = plan.manifest.encode();
    let (header, hash) = (module.header, format!("{hash:032x}"));
    // A name that is no enum gets a carrier too, so that a macro can say what it is instead.
    let names = (module.values.has_rust_enums || is_broken).then_some(&module.names);
    let names = names.into_iter().flatten().map(|name| name.text());
    let kind = unraw(module.kind());
    let kind = module.layer.parts.kinds.then_some(kind.as_str());
    let visibility: Visibility = match header.is_public() {
        true => parse_quote!(pub),
        false => parse_quote!(pub(crate)),
    };
    let span = Span::call_site().located_at(header.name.span());
    let names = FastSet::from_iter(names.chain(kind)).into_iter();
    let enums = Vec::from_iter(names.map(|name| (Ident::new(name, span), visibility.clone())));
    let seed = format!("{} {hash} enums", header.name);
    let mut items = family::carrier::emit(&seed, &enums, quote!(lattice #hash (#encoded)), false);
    items.extend(plan.has_guards.then(|| aliases(module)));
    items.extend([of_lattice(header, &hash, &encoded)]);
    items
}

/// The alias of each name that may be a Rust enum, for `family::checked_path`. In the docs of another
/// crate, a re-export would not stay hidden.
fn aliases(module: &Module<'_>) -> TokenStream {
    let (parts, values) = (module.layer.parts, &module.values);
    let inherited = module.inherited_names().iter();
    let inherited =
        inherited.filter(|it| values.has_rust_enums && parts.markers && !it.has_params());
    let own = values.attributes.keys().filter_map(|&it| module.find(it));
    let kind = parts.kinds.then(|| module.kind().to_string());
    let names = FastSet::from_iter(inherited.chain(own).map(|it| &it.marker).chain(&kind));
    let names = Vec::from_iter(names.iter().map(|it| identifier(it, Span::call_site())));
    let aliases = names.iter().map(|it| family::alias_for(it, it.span()));
    let hidden = family::carrier::hidden();
    quote!(#(#hidden pub type #aliases = #names;)*)
}

fn of_lattice(header: &Header, hash: &str, manifest: &TokenStream) -> TokenStream {
    // Exported macros share the root of their crate. A proc-macro crate may have none.
    let name = unique_name(header.name.span(), &format!("{} {hash}", header.name));
    let is_public = header.is_public();
    let is_exported = quote!(all(#is_public, not(proc_macro)));
    quote! {
        #[doc(hidden)] #[cfg_attr(#is_exported, macro_export)]
        macro_rules! #name {
            ($olt:tt $request:tt $path:tt $payload:tt) => {
                $olt::__private::answer! { $olt $request $path $payload #hash (#manifest) }
            };
        }
        #[cfg(#is_exported)] #[doc(hidden)] pub use #name as __olt_lattice;
        #[cfg(not(#is_exported))] pub(crate) use #name as __olt_lattice;
    }
}
