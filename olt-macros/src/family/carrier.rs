//! Takes an enum to a macro that names it by its path.
//!
//! A proc macro sees only its own input. So beside each enum `Name` stands a hidden `macro_rules!`,
//! its *carrier*, which is named after it and which rustc resolves like any path. A carrier appends
//! its contents to its input and calls the next macro, so one chain serves any number of enums:
//!
//! ```text
//! a::carrier_of_A! { {b::carrier_of_B} {olt::__private::callback} (paths) (payload) }
//! b::carrier_of_B! { {olt::__private::callback} (paths) (payload) (of A) }
//! olt::__private::callback! { (paths) (payload) (of A) (of B) }
//! ```

use std::iter::zip;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Path, Token, Visibility};

use super::enums::Enum;
use super::paths::{beside, name_for, place};
use super::summary::Summary;
use crate::tokens::{Reader, Result, groups, misused, unique_name, unraw};

/// Opens an enum of a lattice, which takes the solver.
pub(crate) type Opener = fn(&Carried) -> Result<Enum>;

/// The carrier of some enums that stand in one module. The `seed` helps to make its name unique.
pub(crate) fn emit(
    seed: &str,
    enums: &[(Ident, Visibility)],
    contents: TokenStream,
    may_be_in_function: bool,
) -> TokenStream {
    let Some((first, _)) = enums.first() else {
        return TokenStream::new();
    };
    let carrier = unique_name(first.span(), seed);
    let (mut public, mut items) = (Vec::new(), TokenStream::new());
    for (name, visibility) in enums {
        let name = name_for(name, Span::call_site());
        match visibility {
            Visibility::Public(_) => public.push(quote!(#carrier as #name)),
            _ => items.extend([quote!(#visibility use #carrier as #name;)]),
        }
    }
    // A proc-macro crate can export no `macro_rules!`.
    let export = (!public.is_empty()).then(|| {
        items.extend([quote! {
            #[cfg(not(proc_macro))] #[doc(hidden)] pub use {#(#public),*};
            #[cfg(proc_macro)] pub(crate) use {#(#public),*};
        }]);
        let allow = may_be_in_function.then(|| quote!(#[allow(non_local_definitions)]));
        quote!(#[cfg_attr(not(proc_macro), macro_export)] #allow)
    });
    // The enum is for the glob in `ask_from_item`.
    let hidden = hidden();
    quote! {
        #hidden pub enum #carrier {}
        #hidden #export
        macro_rules! #carrier {
            ({$($next:tt)*} $($rest:tt)*) => { $($next)*! { $($rest)* (#contents) } };
        }
        #items
    }
}

/// The attributes that hide an item. Inside its own crate, rust-analyzer completes any that is stable.
pub(crate) fn hidden() -> TokenStream {
    let unstable = (Reader::current() == Reader::Editor).then(|| quote!(#[unstable]));
    quote!(#[doc(hidden)] #unstable)
}

/// A call that ends in `olt::__private::#callback!`, whose input is for [`receive`].
pub(crate) fn ask(
    olt: &impl ToTokens,
    callback: &str,
    paths: &[Path],
    payload: TokenStream,
) -> TokenStream {
    let carriers = paths.iter().map(|path| beside(path, name_for));
    chain(olt, callback, paths, carriers, payload)
}

/// Like [`ask`], for a macro that makes items. If a path leads nowhere they are never made, but
/// after a glob import has failed, rustc does not go on to report each use of them.
pub(crate) fn ask_from_item(
    olt: &TokenStream,
    callback: &str,
    paths: &[Path],
    payload: TokenStream,
) -> TokenStream {
    let seed = unique_name(Span::call_site(), &payload.to_string());
    let (mut imports, mut names) = (TokenStream::new(), Vec::new());
    for (position, path) in paths.iter().enumerate() {
        // Each import starts with a generated token. In a user's macro, rustc would call it unused.
        let (span, mut module) = (seed.span().located_at(place(path)), path.clone());
        let carrier = module.segments.pop().map(|it| name_for(&it.ident, span));
        let name = format_ident!("{seed}_{position}", span = span);
        imports.extend([quote!(use #module {#carrier as #name, #carrier::*};)]);
        if !module.segments.is_empty() {
            imports.extend([quote!(const _: () = { use #module {*}; };)]);
        }
        names.push(name.into_token_stream());
    }
    imports.extend([chain(olt, callback, paths, names.into_iter(), payload)]);
    imports
}

fn chain(
    olt: &impl ToTokens,
    callback: &str,
    paths: &[Path],
    carriers: impl Iterator<Item = TokenStream>,
    payload: TokenStream,
) -> TokenStream {
    let callback = Ident::new(callback, Span::call_site());
    let mut chain = carriers.chain([quote!(#olt::__private::#callback)]);
    let first = chain.next();
    quote!(#first! { #({#chain})* (#(#paths),*) (#payload) })
}

/// The contents of one enum's carrier.
pub(crate) struct Carried {
    /// As the asking macro has it.
    pub(crate) path: Path,
    pub(crate) contents: TokenStream,
}

/// The payload that [`ask`] has sent, and the answers.
pub(crate) fn receive(input: TokenStream) -> Result<(TokenStream, Vec<Carried>)> {
    let mut parts = groups(input).into_iter();
    let (paths, payload) = parts.next().zip(parts.next()).ok_or_else(misused)?;
    let paths = Punctuated::<Path, Token![,]>::parse_terminated.parse2(paths)?;
    let enums = zip(paths, parts).map(|(path, contents)| Carried { path, contents });
    Ok((payload, enums.collect()))
}

impl Carried {
    /// The name that the enum is declared with.
    pub(crate) fn name(&self) -> &Ident {
        &self.path.segments[self.path.segments.len() - 1].ident
    }

    pub(crate) fn open(&self, in_lattice: Opener) -> Result<Enum> {
        match self.summary() {
            Some(it) => it.into_enum(unraw(self.name()), &self.path),
            None => in_lattice(self),
        }
    }

    /// The summary of an enum with `subsets`, with which its contents start.
    pub(crate) fn summary(&self) -> Option<Summary> {
        Summary::decode(self.contents.clone().into_iter().next()?)
    }
}
