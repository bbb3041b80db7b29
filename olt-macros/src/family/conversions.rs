//! Writes `From`, `TryFrom` and `split` between the members of a family, and into their views. None
//! does more than move or borrow fields.
//!
//! Arms are most of the output, and an unoptimised macro builds tokens slowly. So most are put together
//! from two pieces that are built once.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Fields, Index, Member};

use super::attributes::allowances;
use super::model::{Form, Included, WHOLE};
use super::paths::checked_path;
use super::plan::Plan;
use crate::tokens::{attributes_in, parse, repeated};

impl Plan<'_> {
    /// All conversions. They name members and views through the family's prefix.
    pub(crate) fn conversions(&self) -> TokenStream {
        let (family, mut items) = (self.family, Vec::new());
        let variants = family.variants.iter().map(|variant| {
            let fields = fields(&variant.fields, &|it, _| it);
            let name = repeated(&variant.ident);
            // In `TryFrom`, `Self::Error` would be ambiguous.
            let usual = (name != "Error").then(|| quote!(::#name #fields => Self::#name #fields,));
            (name, fields, usual)
        });
        let writer = Writer {
            plan: self,
            result: quote!(::core::result::Result),
            members: Vec::from_iter((0..family.members.len()).map(|it| self.named(it, &mut items))),
            variants: variants.collect(),
        };
        let pairs = self.conversions.iter().copied();
        items.extend(pairs.clone().map(|it| writer.conversion(it, None)));
        for [from, to] in family.enums().map(|it| [it, it]).chain(pairs) {
            if let Some(view) = self.view_name(to)
                && !matches!(family.members[from].form, Form::Struct)
            {
                let (prefix, view) = (parse(family.prefix), repeated(&view));
                let view = [quote!(#prefix #view), self.view_header(to).arguments];
                items.push(writer.conversion([from, to], Some(&view)));
            }
        }
        for splits in self.splits.chunk_by(|a, b| a[0] == b[0]) {
            items.extend(splits.iter().map(|&it| writer.split(it)));
            items.push(writer.split_method(splits[0][0]));
        }
        let merged = family.merged.iter().map(|it| &family.variants[it.0[1]]);
        let shared = family.members[WHOLE].attributes.iter();
        let lints = allowances(shared.chain(merged.flat_map(attributes_in)));
        let (allow, items) = (self.allow_deprecated(), TokenStream::from_iter(items));
        // The function hides any constant `value`, which a parameter of that name would have to match.
        quote!(#allow #(#lints)* const _: () = { fn value() {} #items };)
    }

    /// An included enum gets an alias among the `items`, so that its path is written once.
    fn named(&self, position: usize, items: &mut Vec<TokenStream>) -> Named {
        let (family, member) = (self.family, &self.family.members[position]);
        let header = self.parameters.header(&self.taken[position], false);
        let mut name = repeated(&member.name);
        if let Some(Included { path, arguments }) = member.included()
            && let Some(first) = family.variants_of(position).next()
        {
            name = format_ident!("__olt_{position}");
            items.push(header.alias(&quote!(), &name, &quote!(#path #arguments)));
            // With this, rustc notices if a glob has brought the carrier of another enum.
            let (bounded, own, clause) = (&header.bounded, &header.arguments, &header.clause);
            let (checked, first) = (checked_path(path), repeated(&first.ident));
            items.push(quote!(const _: () = {
                fn check #bounded(it: #name #own) #clause { match it { #checked::#first { .. } | _ => {} } }
            };));
        }
        let prefix = parse(family.prefix);
        [quote!(#prefix #name), header.arguments]
    }
}

/// The path of a member or a view, and its generic arguments.
type Named = [TokenStream; 2];

struct Writer<'a> {
    plan: &'a Plan<'a>,
    /// The path of `Result`.
    result: TokenStream,
    members: Vec<Named>,
    /// Each variant's name and fields, and what follows the first path in an arm between two enums.
    variants: Vec<(Ident, Option<TokenStream>, Option<TokenStream>)>,
}

impl Writer<'_> {
    fn ty(&self, member: usize) -> TokenStream {
        TokenStream::from_iter(self.members[member].clone())
    }

    /// The generics and the `where` clause of an impl that names two members, and a view if it `borrows`.
    fn header(&self, [first, second]: [usize; 2], borrows: bool) -> [TokenStream; 2] {
        let taken = &self.plan.taken[first] | &self.plan.taken[second];
        let header = self.plan.parameters.header(&taken, borrows);
        [header.bounded, header.clause]
    }

    /// `From` or `TryFrom`: into a member, or from a reference into that member's `view`.
    fn conversion(&self, [from, to]: [usize; 2], view: Option<&Named>) -> TokenStream {
        let [generics, clause] = self.header([from, to], view.is_some());
        let [all, taken] = [from, to].map(|it| &self.plan.family.members[it].variants);
        let ([target, arguments], result) = (view.unwrap_or(&self.members[to]), &self.result);
        let (arms, source) = (self.arms([from, to], target, view.is_some()), self.ty(from));
        let lifetime = view.iter().map(|_| self.plan.parameters.view_lifetime());
        let source = quote!(#(&#lifetime)* #source);
        if all.is_subset(taken) {
            // A reference to an enum without variants does not count as empty.
            let star = view.filter(|_| all.is_clear()).map(|_| quote!(*));
            return quote! {
                impl #generics ::core::convert::From<#source> for #target #arguments #clause {
                    #[inline] fn from(value: #source) -> Self { match #star value { #arms } }
                }
            };
        }
        quote! {
            impl #generics ::core::convert::TryFrom<#source> for #target #arguments #clause {
                type Error = #source;
                #[inline] fn try_from(value: #source) -> #result<Self, #source> {
                    #result::Ok(match value { #arms _ => return #result::Err(value) })
                }
            }
        }
    }

    /// The arms that move the variants of two members into `Self`, which has the path `target`.
    fn arms(&self, pair: [usize; 2], target: &TokenStream, is_view: bool) -> TokenStream {
        let (family, mut arms) = (self.plan.family, Vec::new());
        let [from, to] = pair.map(|it| &family.members[it]);
        let merged = Vec::from_iter(family.merged.iter().filter(|it| pair.contains(&it.0[0])));
        let method = match from.is_enum() {
            true => "outward",
            false if is_view => "view",
            false => "inward",
        };
        for variant in from.variants.intersection(&to.variants) {
            let (name, fields, usual) = &self.variants[variant];
            let theirs = merged.iter().find(|it| it.0[1] == variant);
            let cast = theirs.and_then(|it| self.cast(variant, &it.1, method));
            arms.push(self.members[pair[0]][0].clone());
            arms.push(match (&from.form, &to.form, cast, usual) {
                (Form::Struct, ..) => quote!(#fields => #target::#name #fields,),
                (_, Form::Struct, ..) => quote!(::#name #fields => #target #fields,),
                (.., Some(cast), _) => quote!(::#name #fields => #target::#name #cast,),
                (.., None) => quote!(::#name #fields => #target::#name #fields,),
                (.., Some(usual)) => usual.clone(),
            });
        }
        TokenStream::from_iter(arms)
    }

    /// The fields of a merged variant pass through a trait, so that a mismatch is one error for all conversions.
    fn cast(&self, variant: usize, theirs: &Fields, method: &str) -> Option<TokenStream> {
        let method = format_ident!("{method}");
        let (own, olt) = (
            &self.plan.family.variants[variant].fields,
            &self.plan.family.olt,
        );
        fields(own, &|variable, label| {
            let [own, theirs] = [own, theirs].map(|all| {
                let field = all.members().zip(all).find(|it| it.0 == *label);
                self.plan.parameters.moved(&field.map(|it| &it.1.ty))
            });
            quote!(<#own as #olt::__private::split::Merge<#theirs>>::#method(#variable))
        })
    }

    fn split(&self, [whole, part, rest]: [usize; 3]) -> TokenStream {
        let [generics, clause] = self.header([whole, part], false);
        let (olt, result) = (&self.plan.family.olt, &self.result);
        let [whole, part, rest] = [whole, part, rest].map(|it| self.ty(it));
        quote! {
            impl #generics #olt::Split<#part> for #whole #clause {
                type Rest = #rest;
                #[inline] fn split(self) -> #result<#part, #rest> { #olt::__private::split::split(self) }
            }
        }
    }

    fn split_method(&self, member: usize) -> TokenStream {
        let [generics, clause] = self.header([member; 2], false);
        let (olt, result, ty) = (&self.plan.family.olt, &self.result, self.ty(member));
        let part = format_ident!("{}", self.plan.parameters.fresh("Part"));
        let split = quote!(#olt::Split<#part>);
        quote! {
            impl #generics #ty #clause {
                #[doc = " Takes a part off: the value is either a `Part`, or of the type that has the other variants.\n\n \
                    # Errors\n\n If its variant is not in `Part`."]
                #[inline]
                pub fn split<#part>(self) -> #result<#part, <Self as #split>::Rest> where Self: #split {
                    <Self as #split>::split(self)
                }
            }
        }
    }
}

/// Fields in braces, each with the `value` for its variable and its label. No constant or unit struct of
/// the user's has the name of such a variable.
fn fields(
    fields: &Fields,
    value: &dyn Fn(TokenStream, &Member) -> TokenStream,
) -> Option<TokenStream> {
    let list = fields.members().enumerate().map(|(at, label)| {
        let value = value(format_ident!("__{at}").into_token_stream(), &label);
        match label {
            Member::Named(name) => (repeated(&name).into_token_stream(), value),
            Member::Unnamed(_) => (Index::from(at).into_token_stream(), value),
        }
    });
    let (labels, values): (Vec<_>, Vec<_>) = list.unzip();
    (!matches!(fields, Fields::Unit)).then(|| quote!({ #(#labels: #values),* }))
}
