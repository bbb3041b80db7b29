//! The items of a lattice, and the module that is put around them.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::relay::relay;
use crate::carrier::Query;
use crate::input::Header;
use crate::tokens::{identifier, unique_name, unraw};

/// What a lattice expands to.
#[derive(Default)]
pub(crate) struct Expansion {
    /// The items of its module.
    pub(crate) inside: TokenStream,
    /// The items for bound Rust types, whose paths are resolved beside the module.
    pub(crate) outside: Vec<TokenStream>,
    /// An expression for the text that rustdoc adds to the module's page.
    pub(super) overview: Option<TokenStream>,
    /// What that expression needs beside the module.
    beside_docs: TokenStream,
}

impl Expansion {
    pub(super) fn new(inside: TokenStream, outside: Vec<TokenStream>) -> Self {
        Self {
            inside,
            outside,
            ..Self::default()
        }
    }

    /// A module with `extends`, before its base is known. Only the base's carrier has that text. It
    /// is called from inside the module, where its path is resolved, and its answer leaves macros
    /// for what stands outside.
    pub(crate) fn asking_base(header: &Header, base: &TokenStream, has_bindings: bool) -> Self {
        let (name, verdicts, module) = (&header.name, header.cfg.to_input(), &header.tokens);
        let payload = quote!(#verdicts #module);
        let query = Query::send(&header.olt, &format_ident!("extend"), base, &payload);
        let bindings = has_bindings.then(|| quote!(#name::__olt_bind! {}));
        let mut expansion = Self::new(query, Vec::from_iter(bindings));
        // rustc resolves a macro in a module's attribute inside that module, but does not promise
        // to. So the macro for the overview gets one name on both sides.
        let alias = unique_name(name.span(), &format!("{name} overview"));
        let import = |from| quote!(#[cfg(doc)] use #from::__olt_overview as #alias;);
        let beside = import(identifier(&name.to_string(), Span::call_site()));
        expansion.inside.extend([import(format_ident!("self"))]);
        expansion.beside_docs = beside;
        expansion.overview = Some(quote!(#alias!()));
        expansion
    }

    pub(super) fn append(&mut self, other: Self) {
        self.inside.extend([other.inside]);
        self.outside.extend(other.outside);
    }

    /// The answer to the query that [`Expansion::asking_base`] has sent.
    pub(crate) fn into_answer(self, query: &Query, has_deprecated: bool) -> TokenStream {
        let (base, inside) = (&query.path, self.inside);
        let mut outside = TokenStream::from_iter(self.outside);
        if has_deprecated && !outside.is_empty() {
            outside = relay(&query.olt, "adopt", &outside);
        }
        let overview = self.overview.unwrap_or_else(|| quote!(""));
        quote! {
            #[cfg(doc)] macro_rules! __olt_overview_text { () => { #overview }; }
            #[cfg(doc)] pub(crate) use __olt_overview_text as __olt_overview;
            use #base as __olt_base;
            #inside
            macro_rules! __olt_bindings { () => { #outside }; }
            pub(crate) use __olt_bindings as __olt_bind;
        }
    }

    /// The module with its items, and then the items beside it.
    pub(crate) fn into_module(self, header: &Header) -> TokenStream {
        let (inside, outside, attributes) = (self.inside, self.outside, &header.attributes);
        let (olt, visibility, name) = (&header.olt, &header.visibility, &header.name);
        let docs = &attributes.docs;
        let (deprecated, others) = (&attributes.deprecated, &attributes.others);
        let adds_docs = !attributes.expects("missing_docs");
        let summary = format!(" The lattice `{}`.", unraw(name));
        let summary = (adds_docs && docs.is_empty()).then(|| quote!(#[doc = #summary]));
        let overview = self.overview.filter(|_| adds_docs);
        let overview = overview.map(|text| quote!(#[cfg_attr(doc, doc = #text)]));
        let beside_docs = self.beside_docs;
        // An expected lint may fire only in the items beside the module, so there it is just allowed.
        let lints = match outside[..] {
            [] => &attributes.lints,
            _ => &attributes.lenient_lints,
        };
        let private = header.is_public().then(|| private_in_proc_macro(olt));
        quote! {
            #private #summary #docs #overview #deprecated #lints #others
            #visibility mod #name { #inside }
            #beside_docs #(#outside)*
        }
    }
}

/// The attribute for a `pub` item that may stand at the root of a proc-macro crate, which can export
/// nothing but its macros.
pub(super) fn private_in_proc_macro(olt: &TokenTree) -> TokenStream {
    quote!(#[cfg_attr(proc_macro, #olt::__private::crate_private)])
}

/// A `pub` item as a `pub(crate)` one.
pub(crate) fn crate_private(item: TokenStream) -> TokenStream {
    let mut item = item.into_iter();
    let attributes = item
        .by_ref()
        .take_while(|it| !matches!(it, TokenTree::Ident(_)));
    let attributes = TokenStream::from_iter(attributes);
    quote!(#attributes pub(crate) #(#item)*)
}
