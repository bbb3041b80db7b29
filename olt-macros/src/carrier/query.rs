//! A macro's question about a lattice, as it comes back from that lattice's carrier.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::tokens::groups;

/// A question, and the lattice that it is about.
pub(crate) struct Query {
    /// olt's `$crate`.
    pub(crate) olt: TokenTree,
    /// The name of the macro that asks.
    pub(crate) request: Ident,
    /// The path of the lattice, as the user wrote it.
    pub(crate) path: TokenStream,
    /// The rest of the asking macro's input.
    pub(crate) payload: TokenStream,
    /// The hash of the manifest.
    pub(crate) fingerprint: String,
    /// Read only if the memo lacks the lattice, since that copies its whole text out of rustc.
    pub(super) manifest: TokenStream,
}

impl Query {
    /// Sends a question to the lattice at `path`.
    pub(crate) fn send(
        olt: &TokenTree,
        request: &Ident,
        path: &TokenStream,
        payload: &TokenStream,
    ) -> TokenStream {
        quote!(#path::__olt_lattice! { #olt #request (#path) (#payload) })
    }

    /// Takes apart what a carrier passes on.
    pub(crate) fn receive(input: TokenStream) -> Option<Self> {
        let mut input = input.into_iter();
        let (olt, TokenTree::Ident(request)) = (input.next()?, input.next()?) else {
            return None;
        };
        let fingerprint = input.clone().nth(2)?.to_string();
        let [path, payload, manifest] = groups(input.collect()).try_into().ok()?;
        Some(Self {
            olt,
            request,
            path,
            payload,
            fingerprint,
            manifest,
        })
    }

    /// A query about the enum at a path, from the contents of that enum's carrier.
    pub(crate) fn about_enum(path: &syn::Path, contents: &TokenStream) -> Option<Self> {
        let lattice = contents.clone().into_iter().skip(1);
        Self::receive(quote!(olt enum (#path) () #(#lattice)*))
    }

    /// The type that holds the errors of the lattice, if it is broken.
    pub(crate) fn error_type(&self) -> TokenStream {
        let path = &self.path;
        quote!(#path::__olt_error)
    }

    /// Where an error goes that no token of the payload is to blame for.
    pub(crate) fn span(&self) -> Span {
        let last = self.path.clone().into_iter().last();
        last.map_or_else(Span::call_site, |segment| segment.span())
    }
}
