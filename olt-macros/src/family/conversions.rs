//! Writes `From`, `TryFrom` and `split` between the members of a family, and into their views. None
//! does more than move or borrow fields.
//!
//! Arms are most of the output and hold no token of the user's, so they are written as text, which
//! rustc parses sooner than an unoptimised macro builds tokens.

use std::fmt::Write;

use fixedbitset::FixedBitSet;
use olt_core::util::hash::FastMap;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{GenericParam, Lifetime, LifetimeParam};

use super::model::{Form, Member};
use super::plan::Plan;
use crate::tokens::{Code, parse};

impl Plan<'_> {
    /// All conversions. They name members and views through the family's prefix.
    pub(crate) fn conversions(&self) -> TokenStream {
        let mut writer = Writer::new(self);
        let mut items = Vec::new();
        for &[from, to] in &self.conversions {
            items.push(writer.conversion(from, to, false));
        }
        if self.attributes.has_views && !self.is_too_large {
            let members = &self.family.members;
            let own = self.family.enums().map(|member| [member, member]);
            for [from, to] in own.chain(self.conversions.iter().copied()) {
                if members[to].is_enum() && !matches!(members[from].form, Form::Struct) {
                    items.push(writer.conversion(from, to, true));
                }
            }
        }
        for splits in self.splits.chunk_by(|a, b| a[0] == b[0]) {
            for &[whole, part, rest] in splits {
                let by_rest = rest < part && splits.contains(&[whole, rest, part]);
                items.push(writer.split([whole, part, rest], by_rest));
            }
            items.push(writer.split_method(splits[0][0]));
        }
        let (allow, imports) = (self.allow_deprecated(), writer.imports);
        let items = TokenStream::from_iter(items);
        match allow.is_none() && imports.is_empty() {
            true => items,
            false => quote!(#allow const _: () = { #imports #items };),
        }
    }
}

/// A member or its view, as generated code names it.
struct Named {
    /// With its generic arguments.
    ty: TokenStream,
    path: String,
    is_struct: bool,
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    members: Vec<Named>,
    views: Vec<Option<Named>>,
    /// Gives each included enum a name that text can hold.
    imports: TokenStream,
    /// Each variant's fields in braces, which is a pattern and an expression for any kind of fields.
    fields: Vec<String>,
    /// Each variant's name, after `::`.
    variants: Vec<String>,
    /// The generics and the `where` clause of impls, by their parameters and whether they borrow.
    headers: FastMap<(FixedBitSet, bool), [TokenStream; 2]>,
}

impl<'a> Writer<'a> {
    fn new(plan: &'a Plan<'a>) -> Self {
        let mut writer = Self {
            plan,
            members: Vec::new(),
            views: Vec::new(),
            imports: TokenStream::new(),
            fields: Vec::new(),
            variants: Vec::new(),
            headers: FastMap::default(),
        };
        for (position, member) in plan.family.members.iter().enumerate() {
            let named = writer.member(position, member);
            writer.members.push(named);
            let lifetime = || plan.has_fields(position).then(|| plan.view_lifetime());
            let view = plan.view_name(position);
            writer
                .views
                .push(view.map(|name| writer.named(position, &name, lifetime())));
        }
        for variant in &plan.family.variants {
            let mut fields = String::from("{");
            for (position, field) in variant.fields.iter().enumerate() {
                // The variables have names that no constant or unit struct of the user's has.
                let _ = match &field.ident {
                    Some(name) => write!(fields, "{name}:__{position},"),
                    None => write!(fields, "{position}:__{position},"),
                };
            }
            writer.fields.push(fields + "}");
            writer.variants.push(format!("::{}", variant.ident));
        }
        writer
    }

    fn member(&mut self, position: usize, member: &Member) -> Named {
        let Form::Included { path, arguments } = &member.form else {
            return self.named(position, &member.name, None);
        };
        let name = format_ident!("__olt_included_{position}");
        self.imports.extend([quote!(use #path as #name;)]);
        Named {
            ty: quote!(#path #arguments),
            path: name.to_string(),
            is_struct: false,
        }
    }

    fn named(&self, member: usize, name: &Ident, lifetime: Option<Lifetime>) -> Named {
        let path = format!("{}{name}", self.plan.family.prefix);
        let generics = self.generics(&self.plan.taken[member], lifetime);
        let (mut ty, (_, arguments, _)) = (parse(&path), generics.split_for_impl());
        ty.extend([quote!(#arguments)]);
        let is_struct = matches!(self.plan.family.members[member].form, Form::Struct);
        Named {
            ty,
            path,
            is_struct,
        }
    }

    fn generics(&self, parameters: &FixedBitSet, lifetime: Option<Lifetime>) -> syn::Generics {
        let mut generics = self.plan.parameters.select(parameters);
        if let Some(lifetime) = lifetime {
            generics
                .params
                .insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime)));
        }
        generics
    }

    /// The generics and the `where` clause of an impl that names two members.
    fn header(&mut self, [first, second]: [usize; 2], borrows: bool) -> [TokenStream; 2] {
        let plan = self.plan;
        let key = (&plan.taken[first] | &plan.taken[second], borrows);
        if let Some(header) = self.headers.get(&key) {
            return header.clone();
        }
        let generics = self.generics(&key.0, borrows.then(|| plan.view_lifetime()));
        let (bounded, _, clause) = generics.split_for_impl();
        let header = [plan.moved(&bounded), plan.moved(&clause)];
        self.headers.insert(key, header.clone());
        header
    }

    /// `From` or `TryFrom`: into a member, or from a reference into a view.
    fn conversion(&mut self, from: usize, to: usize, borrows: bool) -> TokenStream {
        let [generics, clause] = self.header([from, to], borrows);
        let (members, source) = (&self.plan.family.members, &self.members[from]);
        let view = self.views[to].as_ref().filter(|_| borrows);
        let target = view.unwrap_or(&self.members[to]);
        let lifetime = borrows.then(|| self.plan.view_lifetime()).into_iter();
        let (source_ty, target_ty) = (&source.ty, &target.ty);
        let source_ty = quote!(#(&#lifetime)* #source_ty);
        let (all, taken) = (&members[from].variants, &members[to].variants);
        let arms = self.arms(source, &(all & taken), "", target);
        if all.is_subset(taken) {
            // A reference to an enum without variants does not count as empty.
            let star = (borrows && all.is_clear()).then(|| quote!(*));
            return quote! {
                impl #generics ::core::convert::From<#source_ty> for #target_ty #clause {
                    #[inline] fn from(__value: #source_ty) -> Self { match #star __value { #arms } }
                }
            };
        }
        quote! {
            impl #generics ::core::convert::TryFrom<#source_ty> for #target_ty #clause {
                type Error = #source_ty;
                #[inline] fn try_from(__value: #source_ty) -> ::core::result::Result<Self, #source_ty> {
                    ::core::result::Result::Ok(match __value {
                        #arms
                        _ => return ::core::result::Result::Err(__value),
                    })
                }
            }
        }
    }

    /// With `by_rest`, it calls the split of the rest, which spares rustc the check of all arms.
    fn split(&mut self, [whole, part, rest]: [usize; 3], by_rest: bool) -> TokenStream {
        let [generics, clause] = self.header([whole, part], false);
        let (family, olt) = (self.plan.family, &self.plan.family.olt);
        let arms = |to: usize, wrapper| {
            self.arms(
                &self.members[whole],
                &family.members[to].variants,
                wrapper,
                &self.members[to],
            )
        };
        let [whole_ty, part_ty, rest_ty] = [whole, part, rest].map(|it| &self.members[it].ty);
        let body = if by_rest {
            quote!(match <Self as #olt::Split<#rest_ty>>::split(self) {
                ::core::result::Result::Ok(__rest) => ::core::result::Result::Err(__rest),
                ::core::result::Result::Err(__part) => ::core::result::Result::Ok(__part),
            })
        } else {
            let taken = arms(part, "::core::result::Result::Ok(");
            let left = arms(rest, "::core::result::Result::Err(");
            quote!(match self { #taken #left })
        };
        quote! {
            impl #generics #olt::Split<#part_ty> for #whole_ty #clause {
                type Rest = #rest_ty;
                #[inline] fn split(self) -> ::core::result::Result<#part_ty, #rest_ty> { #body }
            }
        }
    }

    fn split_method(&mut self, member: usize) -> TokenStream {
        let [generics, clause] = self.header([member; 2], false);
        let (olt, ty) = (&self.plan.family.olt, &self.members[member].ty);
        let part = Ident::new(&self.plan.fresh("Part"), Span::call_site());
        quote! {
            impl #generics #ty #clause {
                /// Takes a part off: the value is either a `Part`, or of the type that has the other variants.
                ///
                /// # Errors
                ///
                /// If its variant is not in `Part`.
                #[inline]
                pub fn split<#part>(self) -> ::core::result::Result<#part, <Self as #olt::Split<#part>>::Rest>
                where Self: #olt::Split<#part> {
                    <Self as #olt::Split<#part>>::split(self)
                }
            }
        }
    }

    /// The arms that move some variants from one type to another, and into any `wrapper`, such as `Ok(`.
    fn arms(&self, from: &Named, variants: &FixedBitSet, wrapper: &str, to: &Named) -> TokenStream {
        let end = if wrapper.is_empty() { "," } else { ")," };
        let (family, mut arms) = (self.plan.family, Code::default());
        for variant in variants.ones() {
            let (name, fields) = (&self.variants[variant], &self.fields[variant]);
            let name = |ty: &Named| if ty.is_struct { "" } else { name };
            let write = |code: &mut Code| {
                code.text(&from.path).text(name(from)).text(fields);
                code.text("=>").text(wrapper);
                code.text(&to.path).text(name(to)).text(fields).text(end);
            };
            if family.merged.contains(variant) {
                let mut arm = Code::default();
                write(&mut arm);
                let span = Span::call_site().located_at(family.variants[variant].ident.span());
                arms.tokens(respan(arm.finish(), span));
            } else {
                write(&mut arms);
            }
        }
        arms.finish()
    }
}

/// Gives all tokens one span.
pub(crate) fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let tokens = tokens.into_iter().map(|mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    });
    tokens.collect()
}
