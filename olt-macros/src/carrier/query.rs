//! A macro's question about a lattice, as it comes back from that lattice's carrier.

use proc_macro2::{Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;

/// A question, and the lattice that it is about.
pub(crate) struct Query {
    /// olt's `$crate`.
    pub(crate) olt: TokenTree,
    /// The name of the macro that asks.
    pub(crate) request: Ident,
    path: Group,
    payload: Group,
    /// The hash of the manifest.
    pub(crate) fingerprint: Literal,
    /// Opened only if the memo lacks the lattice, since that copies its whole text out of rustc.
    pub(super) manifest: Group,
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

    /// All that [`Query::receive`] was given.
    pub(crate) fn to_input(&self) -> TokenStream {
        let Self {
            olt,
            request,
            path,
            payload,
            fingerprint,
            manifest,
        } = self;
        quote!(#olt #request #path #payload #fingerprint #manifest)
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
