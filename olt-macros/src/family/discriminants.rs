//! Gives a variant the same discriminant in every enum, if the whole enum may have discriminants.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, ExprLit, Fields, Lit, UnOp};

use super::attributes::{Attributes, Rewriting, integer_repr, rewriting};
use super::model::{Family, WHOLE};
use super::parameters::Parameters;
use crate::tokens::parse;

/// The discriminants that one enum needs written out, in the order of its variants.
pub(super) fn of_member(
    family: &Family,
    attributes: &Attributes,
    parameters: &Parameters<'_>,
    member: usize,
) -> Vec<Option<TokenStream>> {
    let written = |variant: usize| {
        family.variants[variant]
            .discriminant
            .as_ref()
            .map(|it| &it.1)
    };
    let variants = family.members[member].variants.ones();
    if member == WHOLE {
        return variants
            .map(|it| written(it).map(ToTokens::to_token_stream))
            .collect();
    }
    let is_unit_only = |member| {
        family
            .variants_of(member)
            .all(|it| matches!(it.fields, Fields::Unit))
    };
    let [whole_repr, repr] = [WHOLE, member].map(|it| integer_repr(&attributes.of_enums[it]));
    let is_numbered = whole_repr.is_some() || family.variants.iter().all(|it| it.fields.is_empty());
    if !is_numbered || repr.is_none() && !is_unit_only(member) {
        return variants.map(|_| None).collect();
    }
    // Another macro may number the whole enum, and a cast follows it. But derives that read
    // discriminants may need literals or a `repr`, so there is no cast without such a macro.
    let can_cast = family.generics.params.is_empty() && repr == whole_repr && is_unit_only(WHOLE);
    let cast = match (rewriting(&attributes.of_enums[WHOLE]), repr) {
        _ if !can_cast => None,
        (Rewriting::Never, _) | (Rewriting::Possible, None) => None,
        (_, Some(repr)) => Some(quote!(::core::primitive::#repr)),
        (Rewriting::Certain, None) => Some(quote!(_)),
    };
    let (mut next, mut base) = (0, None);
    let numbers = variants.map(|variant| {
        base = (next..=variant).rfind(|&it| written(it).is_some()).or(base);
        let follows = std::mem::replace(&mut next, variant + 1) == variant;
        let name = &family.variants[variant].ident;
        let (start, offset) = (base.and_then(written), variant - base.unwrap_or(0));
        if let (Some(start), 0) = (start, offset) {
            return Some(parameters.moved(start, family.prefix));
        }
        if let Some(ty) = &cast {
            let (prefix, whole) = (parse(family.prefix), &family.members[WHOLE].name);
            return Some(quote!(#prefix #whole::#name as #ty));
        }
        // With the user's span, rustc reports a number that is too large for a subset's own `repr`.
        let literal = |value: i128| {
            let mut literal = Literal::i128_unsuffixed(value);
            literal.set_span(name.span());
            literal
        };
        let offset = offset as i128;
        (!follows).then(|| {
            match start
                .map_or(Some(0), value)
                .and_then(|it| it.checked_add(offset))
            {
                Some(sum) => literal(sum).into_token_stream(),
                None => {
                    let (start, offset) =
                        (parameters.moved(&start, family.prefix), literal(offset));
                    quote!((#start) + #offset)
                }
            }
        })
    });
    numbers.collect()
}

/// The value of a literal, with or without a sign.
fn value(expression: &Expr) -> Option<i128> {
    match expression {
        Expr::Lit(ExprLit {
            lit: Lit::Int(number),
            ..
        }) => number.base10_parse().ok(),
        Expr::Unary(it) if matches!(it.op, UnOp::Neg(_)) => value(&it.expr)?.checked_neg(),
        Expr::Group(it) => value(&it.expr),
        _ => None,
    }
}
