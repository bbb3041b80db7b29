//! How a lattice reaches other modules and crates.
//!
//! A proc macro sees only its own input. So each lattice defines a `macro_rules!`, its carrier, as
//! `__olt_lattice` in its module. A query is sent there by the lattice's path, which rustc resolves
//! as it does any other, and the carrier passes it to `answer!` with the lattice's [`Manifest`].

use proc_macro2::{Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::Path;
use syn::parse::Parser;

use crate::manifest::{Manifest, fingerprint};
use crate::text::without_fragments;

/// A macro's question about a lattice.
pub(crate) struct Query {
    /// olt's `$crate`.
    pub(crate) olt: TokenTree,
    /// The name of the macro that asks.
    pub(crate) request: Ident,
    path: Group,
    payload: Group,
}

/// What a carrier adds to a query.
pub(crate) struct Cargo {
    pub(crate) fingerprint: Literal,
    /// The manifest. While the group is closed, its text stays with rustc.
    pub(crate) manifest: Group,
}

impl Query {
    /// Takes apart what a carrier passes on.
    pub(crate) fn receive(input: TokenStream) -> Option<(Self, Cargo)> {
        use TokenTree::{Group, Ident, Literal};

        let mut input = input.into_iter();
        let olt = input.next()?;
        let (Ident(request), Group(path), Group(payload), Literal(fingerprint), Group(manifest)) = (
            input.next()?,
            input.next()?,
            input.next()?,
            input.next()?,
            input.next()?,
        ) else {
            return None;
        };
        let query = Self {
            olt,
            request,
            path,
            payload,
        };
        let cargo = Cargo {
            fingerprint,
            manifest,
        };
        Some((query, cargo))
    }

    /// The path of the lattice, as the user wrote it.
    pub(crate) fn path(&self) -> TokenStream {
        self.path.stream()
    }

    /// The rest of the asking macro's input.
    pub(crate) fn payload(&self) -> TokenStream {
        self.payload.stream()
    }

    /// Where an error goes that no token of the payload is to blame for.
    pub(crate) fn span(&self) -> Span {
        let last = self.path().into_iter().last();
        last.map_or_else(Span::call_site, |segment| segment.span())
    }
}

/// The tokens, if they are the path of a module.
pub(crate) fn lattice_path(tokens: TokenStream) -> Option<TokenStream> {
    let tokens = without_fragments(tokens);
    // `syn` would recurse into a group, however deep.
    let is_group = |token| matches!(token, TokenTree::Group(_));
    if tokens.clone().into_iter().any(is_group) {
        return None;
    }
    let path = Path::parse_mod_style.parse2(tokens).ok()?;
    Some(path.into_token_stream())
}

/// Sends a query to the lattice at `path`.
pub(crate) fn ask(
    olt: &TokenTree,
    request: &Ident,
    path: &TokenStream,
    payload: &TokenStream,
) -> TokenStream {
    quote!(#path::__olt_lattice! { #olt #request (#path) (#payload) })
}

/// The carrier of the lattice with this name. It is `exported` if other crates may use it.
pub(crate) fn define(lattice: &Ident, manifest: Manifest, exported: bool) -> TokenStream {
    let (manifest, hash) = manifest.encode();
    let hash = format!("{hash:032x}");
    let rules = quote! {{
        ($olt:tt $request:tt $path:tt $payload:tt) => {
            $olt::__private::answer! { $olt $request $path $payload #hash (#manifest) }
        };
    }};
    if !exported {
        return quote! {
            macro_rules! __olt_carrier #rules
            pub(crate) use __olt_carrier as __olt_lattice;
        };
    }
    // Exported macros share the root of their crate.
    let name = unique_name(lattice, &hash);
    quote! {
        #[doc(hidden)]
        #[macro_export]
        #[allow(non_local_definitions)]
        macro_rules! #name #rules
        #[doc(hidden)]
        pub use #name as __olt_lattice;
    }
}

/// A name for an item outside the module of a lattice, where another lattice may be alike in name
/// and in `content`. The spans tell them apart, also when they come from two calls of one macro.
pub(crate) fn unique_name(lattice: &Ident, content: &str) -> Ident {
    let place = format!("{:?} {:?}", lattice.span(), Span::call_site());
    format_ident!("__olt_{:032x}", fingerprint([content, &place]))
}
