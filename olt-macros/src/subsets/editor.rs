//! What only rust-analyzer gets. It understands a token by what the expansion does with that token.

use olt_core::util::hash::FxHashSet;
use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::input::Draft;
use crate::family::{Family, WHOLE};
use crate::tokens::{attribute_lists, unique_name, unraw};

/// Uses each name in definitions, claims and marks as a path to what it names.
pub(super) fn items(draft: &Draft) -> TokenStream {
    let (family, summary) = (&draft.family, &draft.summary);
    let mut whole = family.members[WHOLE].name.clone();
    whole.set_span(Span::call_site());
    let enums = FxHashSet::from_iter(family.members.iter().map(|it| &it.name));
    let types = draft.subsets.iter().map(|it| &it.0);
    let types = types.filter(|it| !enums.contains(it));
    let paths = family.includes().map(|it| &it.1.path);
    let included = family.includes().map(|it| &family.members[it.0].name);
    let definitions = draft.subsets.iter().flat_map(|it| &it.1);
    let expressions = definitions.chain(draft.claims.iter().flat_map(|it| it.expressions()));
    let names = expressions.flat_map(|it| it.names()).map(|name| {
        let word = &name.word;
        match !name.is_qualified && summary.sets.contains_key(&name.text) {
            true => quote!(use #word as _;),
            false if summary.positions.contains_key(&name.text) => quote!(use #whole::#word as _;),
            // An included variant, or a name to complete.
            false => quote!(_ = #word;),
        }
    });
    let marks = draft.marks.iter().map(|it| &it.1);
    let marks = marks.filter(|it| !family.disabled.contains(&unraw(it)));
    let stand_in = family.includes().next().map(|_| stand_in(family));
    quote! {
        const _: () = {
            #(enum #types {})* #(use #paths as #included;)* #(use #marks as _;)*
            use #whole::*;
            #(#names)*
        };
        #stand_in
    }
}

/// The enum without what it includes, for as long as a path after `include` leads nowhere. The real
/// one shadows it. rustc would call that ambiguous in an import.
fn stand_in(family: &Family) -> TokenStream {
    let whole = &family.members[WHOLE];
    let (name, visibility) = (&whole.name, &whole.visibility);
    let module = unique_name(name.span(), "stand-in");
    let (mut variants, generics) = (family.variants.clone(), &family.generics);
    let lists = variants.iter_mut().flat_map(attribute_lists);
    lists.for_each(Vec::clear);
    quote! {
        #[unstable] mod #module { use super::*; pub enum #name #generics { #(#variants),* } }
        #visibility use #module::*;
    }
}
