//! Gives a variant the same discriminant in every enum, if the whole enum may have discriminants.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::LitInt;

use super::attributes::{integer_repr, may_be_rewritten};
use super::model::WHOLE;
use super::plan::Plan;
use crate::tokens::parse;

/// The `= number` of each variant of one enum, where it needs that written out.
pub(super) fn of_member(plan: &Plan<'_>, member: usize) -> Vec<Option<TokenStream>> {
    let family = plan.family;
    let written = |variant: usize| family.variants[variant].discriminant.as_ref();
    let variants = family.members[member].variants.ones();
    if member == WHOLE {
        let copied = |(equals, value): &(_, _)| quote!(#equals #value);
        return variants.map(|it| written(it).map(copied)).collect();
    }
    let [whole_repr, repr] = [WHOLE, member].map(|it| integer_repr(&plan.attributes.of_enums[it]));
    let is_numbered = whole_repr.is_some() || family.variants.iter().all(|it| it.fields.is_empty());
    if !is_numbered || repr.is_none() && !family.is_unit_only(member) {
        return variants.map(|_| None).collect();
    }
    // Another macro may number the whole enum, and a cast follows it. But some derives need
    // literals, above all without a `repr`, so there is no cast without such a macro.
    let is_cast = family.generics.params.is_empty()
        && repr == whole_repr
        && family.is_unit_only(WHOLE)
        && may_be_rewritten(&plan.attributes.of_enums[WHOLE], repr.is_some());
    let ty = repr.map_or(quote!(_), |repr| quote!(::core::primitive::#repr));
    let (mut next, mut base) = (0, None);
    let numbers = variants.map(|variant| {
        base = (next..=variant).rfind(|&it| written(it).is_some()).or(base);
        let follows = std::mem::replace(&mut next, variant + 1) == variant;
        let name = &family.variants[variant].ident;
        let start = base.and_then(written);
        let start = start.map(|it| plan.parameters.moved(&it.1));
        let offset = (variant - base.unwrap_or(0)) as i128;
        // With the user's span, rustc reports a number that is too large for a subset's own `repr`.
        let literal = |value| {
            let mut literal = Literal::i128_unsuffixed(value);
            literal.set_span(name.span());
            literal.into_token_stream()
        };
        let number = match start {
            Some(start) if offset == 0 => start,
            _ if is_cast => {
                let (prefix, whole) = (parse(family.prefix), &family.members[WHOLE].name);
                quote!(#prefix #whole::#name as #ty)
            }
            _ if follows => return None,
            None => literal(offset),
            Some(start) => {
                let known = syn::parse2(start.clone()).and_then(|it: LitInt| it.base10_parse());
                let sum = known.ok().and_then(|it: i128| it.checked_add(offset));
                let offset = literal(offset);
                sum.map_or_else(|| quote!((#start) + #offset), literal)
            }
        };
        Some(quote_spanned!(name.span()=> = #number))
    });
    numbers.collect()
}
