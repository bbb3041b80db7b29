//! What only rust-analyzer gets. It understands a token by what the expansion does with that token.

use olt_core::util::hash::FastSet;
use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::input::Input;
use crate::tokens::{unique_name, unraw};

/// Uses each name in definitions, claims and marks as a path to what it names.
pub(super) fn links(input: &Input) -> TokenStream {
    let mut whole = input.whole.ident.clone();
    whole.set_span(Span::call_site());
    let types = input.subsets.values().filter(|it| !it.is_enum);
    let types = types.map(|it| &it.name);
    let includes = input.includes.iter().map(|it| (&it.path, &it.name));
    let includes = includes.map(|(path, name)| quote!(use #path as #name;));
    let definitions = input.subsets.values().flat_map(|it| &it.definition);
    let expressions = definitions.chain(input.claims.iter().flat_map(|it| it.expressions()));
    let own = FastSet::from_iter(input.whole.variants.iter().map(|it| &it.ident));
    let names = expressions.flat_map(|it| it.names()).map(|name| {
        let word = &name.word;
        match !name.is_qualified && input.declared.contains(&unraw(word)) {
            true => quote!(use #word as _;),
            false if own.contains(word) => quote!(use #whole::#word as _;),
            // An included variant, or a name to complete.
            false => quote!(_ = #word;),
        }
    });
    let marks = input.marks.iter().map(|it| &it.1);
    let marks = marks.filter(|it| !input.disabled.contains(&unraw(it)));
    quote! {
        const _: () = {
            #(enum #types {})* #(#includes)* #(use #marks as _;)*
            use #whole::*;
            #(#names)*
        };
    }
}

/// The enum without what it includes, for as long as a path after `include` leads nowhere. The real
/// one shadows it. rustc would call that ambiguous in an import.
pub(super) fn stand_in(input: &Input) -> TokenStream {
    let (name, visibility) = (&input.whole.ident, &input.whole.vis);
    let module = unique_name(name.span(), "stand-in");
    let (variants, generics) = (input.whole.variants.iter(), &input.whole.generics);
    let variants = variants.map(|variant| {
        let mut variant = variant.clone();
        variant.attrs.clear();
        variant.fields.iter_mut().for_each(|it| it.attrs.clear());
        variant
    });
    quote! {
        #[unstable] mod #module { use super::*; pub enum #name #generics { #(#variants),* } }
        #visibility use #module::*;
    }
}
