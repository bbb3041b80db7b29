//! What only rust-analyzer gets. It understands a token by what the expansion does with that token.

use olt_core::util::hash::FxHashSet;
use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::input::Input;
use crate::family::{Family, Member, WHOLE};
use crate::tokens::{attribute_lists, unique_name, unraw};

/// Uses each name in definitions, claims and marks as a path to what it names.
pub(super) fn items(input: &Input) -> TokenStream {
    let family = &input.family;
    let mut whole = family.members[WHOLE].name.clone();
    whole.set_span(Span::call_site());
    let types = input.subsets.iter().filter(|it| !it.is_enum);
    let types = types.map(|it| &it.name);
    let paths = family.includes().map(|it| &it.1.path);
    let included = family.includes().map(|it| &family.members[it.0].name);
    let definitions = input.subsets.iter().flat_map(|it| &it.definition);
    let expressions = definitions.chain(input.claims.iter().flat_map(|it| it.expressions()));
    let own = FxHashSet::from_iter(family.variants.iter().map(|it| &it.ident));
    let names = expressions.flat_map(|it| it.names()).map(|name| {
        let word = &name.word;
        match !name.is_qualified && input.declared.contains(&name.text) {
            true => quote!(use #word as _;),
            false if own.contains(word) => quote!(use #whole::#word as _;),
            // An included variant, or a name to complete.
            false => quote!(_ = #word;),
        }
    });
    let marks = input.marks.iter().map(|it| &it.1);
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
    let Member {
        name, visibility, ..
    } = &family.members[WHOLE];
    let module = unique_name(name.span(), "stand-in");
    let (mut variants, generics) = (family.variants.clone(), &family.generics);
    variants
        .iter_mut()
        .flat_map(attribute_lists)
        .for_each(Vec::clear);
    quote! {
        #[unstable] mod #module { use super::*; pub enum #name #generics { #(#variants),* } }
        #visibility use #module::*;
    }
}
