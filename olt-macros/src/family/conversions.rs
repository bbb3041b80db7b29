//! Writes `From`, `TryFrom` and `split` between the members of a family, and into their views. None
//! does more than move or borrow fields.
//!
//! Arms are most of the output, and an unoptimised macro builds tokens slowly. So most are put together
//! from pieces that are built once.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Fields, Member};

use super::attributes::allowances;
use super::model::{Form, Included, WHOLE};
use super::paths::checked_path;
use super::plan::Plan;
use crate::tokens::{attributes_in, parse, repeated, shared};

impl Plan<'_> {
    /// All conversions. They name members and views through the family's prefix.
    pub(crate) fn conversions(&self) -> TokenStream {
        let (family, mut items) = (self.family, Vec::new());
        let variants = family.variants.iter().map(|variant| {
            let fields = fields(&variant.fields, &|it, _| it);
            let name = repeated(&variant.ident);
            let [from, to] = [quote!(::#name #fields =>), quote!(::#name #fields,)].map(shared);
            (name, fields, from, to)
        });
        let writer = Writer {
            plan: self,
            result: shared(quote!(::core::result::Result)),
            members: Vec::from_iter((0..family.members.len()).map(|it| self.named(it, &mut items))),
            variants: variants.collect(),
        };
        for &pair in &self.conversions {
            items.push(writer.conversion(pair, None));
        }
        let pairs = self.conversions.iter().copied();
        for [from, to] in family.enums().map(|it| [it, it]).chain(pairs) {
            if let Some(view) = self.view_name(to)
                && !matches!(family.members[from].form, Form::Struct)
            {
                let (prefix, view) = (parse(family.prefix), repeated(&view));
                let arguments = self.view_header(to).arguments;
                let view = [quote!(#prefix #view), quote!(#prefix #view #arguments)].map(shared);
                items.push(writer.conversion([from, to], Some(&view)));
            }
        }
        for splits in self.splits.chunk_by(|a, b| a[0] == b[0]) {
            items.extend(splits.iter().map(|&it| writer.split(it)));
            items.push(writer.split_method(splits[0][0]));
        }
        let mut lints = allowances(&family.members[WHOLE].attributes);
        for &([_, variant], _) in &family.merged {
            lints.append(&mut allowances(&attributes_in(&family.variants[variant])));
        }
        let (allow, items) = (self.allow_deprecated(), TokenStream::from_iter(items));
        // The function hides any constant `value`, which a parameter of that name would have to match.
        quote!(#allow #(#lints)* const _: () = { fn value() {} #items };)
    }

    /// An included enum gets an alias among the `items`, so that its path is written once.
    fn named(&self, position: usize, items: &mut Vec<TokenStream>) -> Named {
        let (family, member) = (self.family, &self.family.members[position]);
        let header = self.parameters.header(&self.taken[position], false);
        let own = &header.arguments;
        if let Some(Included { path, arguments }) = member.included()
            && let Some(first) = family.variants_of(position).next()
        {
            let name = format_ident!("__olt_{position}");
            items.push(header.alias(&quote!(), &name, &quote!(#path #arguments)));
            // With this, rustc notices if a glob has brought the carrier of another enum.
            let (bounded, clause) = (&header.bounded, &header.clause);
            let (checked, first) = (checked_path(path), repeated(&first.ident));
            items.push(quote!(const _: () = {
                fn check #bounded(it: #name #own) #clause { match it { #checked::#first { .. } | _ => {} } }
            };));
            // rustc could not infer the `P` of an alias for `Wire<P::Out>`.
            let colons = (!own.is_empty()).then(|| quote!(::));
            return [quote!(#name #colons #own), quote!(#name #own)].map(shared);
        }
        let (prefix, name) = (parse(family.prefix), repeated(&member.name));
        [quote!(#prefix #name), quote!(#prefix #name #own)].map(shared)
    }
}

/// What stands before a variant of a member or a view, and its type.
type Named = [TokenStream; 2];

struct Writer<'a> {
    plan: &'a Plan<'a>,
    /// The path of `Result`.
    result: TokenStream,
    members: Vec<Named>,
    /// Each variant's name and fields, and what follows each of the two paths in an arm between enums.
    variants: Vec<(Ident, TokenStream, TokenStream, TokenStream)>,
}

impl Writer<'_> {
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
        let ([path, target], result) = (view.unwrap_or(&self.members[to]), &self.result);
        let arms = self.arms([from, to], path, view.is_some());
        let lifetime = view.map(|_| self.plan.parameters.view_lifetime());
        let source = &self.members[from][1];
        let source = lifetime.map_or_else(|| source.clone(), |it| quote!(&#it #source));
        if all.is_subset(taken) {
            // A reference to an enum without variants does not count as empty.
            let star = view.filter(|_| all.is_clear()).map(|_| quote!(*));
            return quote! {
                impl #generics ::core::convert::From<#source> for #target #clause {
                    #[inline] fn from(value: #source) -> Self { match #star value { #arms } }
                }
            };
        }
        quote! {
            impl #generics ::core::convert::TryFrom<#source> for #target #clause {
                type Error = #source;
                #[inline] fn try_from(value: #source) -> #result<Self, #source> {
                    #result::Ok(match value { #arms _ => return #result::Err(value) })
                }
            }
        }
    }

    /// The arms that move the variants of two members into the type at the path `target`.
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
            let (name, fields, pattern, value) = &self.variants[variant];
            let theirs = merged.iter().find(|it| it.0[1] == variant);
            let cast = theirs.map(|it| self.cast(variant, &it.1, method));
            arms.push(self.members[pair[0]][0].clone());
            arms.push(match from.form {
                Form::Struct => quote!(#fields =>),
                _ => pattern.clone(),
            });
            // rustc checks a path sooner than `Self`.
            arms.push(target.clone());
            arms.push(match (&to.form, cast) {
                (Form::Struct, _) => quote!(#fields,),
                (_, Some(cast)) => quote!(::#name #cast,),
                (_, None) => value.clone(),
            });
        }
        TokenStream::from_iter(arms)
    }

    /// The fields of a merged variant pass through a trait, so that a mismatch is one error for all conversions.
    fn cast(&self, variant: usize, theirs: &Fields, method: &str) -> TokenStream {
        let method = format_ident!("{method}");
        let family = self.plan.family;
        let (own, olt) = (&family.variants[variant].fields, &family.olt);
        fields(own, &|variable, label| {
            let [own, theirs] = [own, theirs].map(|all| {
                let field = all.members().zip(all).find(|it| it.0 == *label);
                self.plan.parameters.moved(&field.map(|it| &it.1.ty))
            });
            quote!(<#own as #olt::__private::Merge<#theirs>>::#method(#variable))
        })
    }

    fn split(&self, [whole, part, rest]: [usize; 3]) -> TokenStream {
        let [generics, clause] = self.header([whole, part], false);
        let (olt, result) = (&self.plan.family.olt, &self.result);
        let [whole, part, rest] = [whole, part, rest].map(|it| &self.members[it][1]);
        quote! {
            impl #generics #olt::Split<#part> for #whole #clause {
                type Rest = #rest;
                #[inline] fn split(self) -> #result<#part, #rest> { #olt::__private::split(self) }
            }
        }
    }

    fn split_method(&self, member: usize) -> TokenStream {
        let [generics, clause] = self.header([member; 2], false);
        let (olt, result, ty) = (
            &self.plan.family.olt,
            &self.result,
            &self.members[member][1],
        );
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
fn fields(fields: &Fields, value: &dyn Fn(TokenStream, &Member) -> TokenStream) -> TokenStream {
    let list = fields.members().enumerate().map(|(at, label)| {
        let value = value(format_ident!("__{at}").into_token_stream(), &label);
        let label = match label {
            Member::Named(name) => Member::Named(repeated(&name)),
            Member::Unnamed(_) => Member::from(at),
        };
        quote!(#label: #value)
    });
    quote!({ #(#list),* })
}
