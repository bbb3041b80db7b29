//! Writes `From`, `TryFrom` and `split` between the members of a family, and into their views. None
//! does more than move or borrow fields.
//!
//! Arms are most of the output and hold no token of the user's, so they are written as text, which
//! rustc parses sooner than an unoptimised macro builds tokens.

use fixedbitset::FixedBitSet;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::model::Form;
use super::parameters::Header;
use super::plan::Plan;
use crate::tokens::{Code, parse, respan};

impl Plan<'_> {
    /// All conversions. They name members and views through the family's prefix.
    pub(crate) fn conversions(&self) -> TokenStream {
        let (writer, members) = (Writer::new(self), &self.family.members);
        let (mut items, pairs) = (Vec::new(), self.conversions.iter().copied());
        items.extend(pairs.clone().map(|pair| writer.conversion(pair, None)));
        for [from, to] in self.family.enums().map(|it| [it, it]).chain(pairs) {
            if let Some(view) = &writer.views[to]
                && !matches!(members[from].form, Form::Struct)
            {
                items.push(writer.conversion([from, to], Some(view)));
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
        // The function hides any constant `value`, which a parameter of that name would have to match.
        quote!(#allow const _: () = { fn value() {} #imports #items };)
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
    /// Each variant's `::Name`, and its fields in braces, which suit any pattern or expression.
    variants: Vec<[String; 2]>,
}

impl<'a> Writer<'a> {
    fn new(plan: &'a Plan<'a>) -> Self {
        let (mut members, mut views, mut imports) = (Vec::new(), Vec::new(), TokenStream::new());
        for (position, member) in plan.family.members.iter().enumerate() {
            let is_struct = matches!(member.form, Form::Struct);
            let named = |name: &Ident, Header { arguments, .. }| {
                let path = format!("{}{name}", plan.family.prefix);
                let ty = TokenStream::from_iter([parse(&path), arguments]);
                Named {
                    ty,
                    path,
                    is_struct,
                }
            };
            let view = plan.view_name(position);
            views.push(view.map(|name| named(&name, plan.view_header(position))));
            members.push(match &member.form {
                Form::Included { path, arguments } => {
                    let name = format_ident!("__olt_included_{position}");
                    imports.extend([quote!(use #path as #name;)]);
                    let (ty, path) = (quote!(#path #arguments), name.to_string());
                    Named {
                        ty,
                        path,
                        is_struct,
                    }
                }
                _ => named(
                    &member.name,
                    plan.parameters.header(&plan.taken[position], false),
                ),
            });
        }
        let variants = plan.family.variants.iter().map(|variant| {
            // The variables have names that no constant or unit struct of the user's has.
            let fields = variant.fields.members().enumerate();
            let fields = fields.map(|(at, name)| format!("{}:__{at},", name.to_token_stream()));
            let fields = format!("{{{}}}", String::from_iter(fields));
            [format!("::{}", variant.ident), fields]
        });
        let variants = variants.collect();
        Self {
            plan,
            members,
            views,
            imports,
            variants,
        }
    }

    /// The generics and the `where` clause of an impl that names two members.
    fn header(&self, [first, second]: [usize; 2], borrows: bool) -> [TokenStream; 2] {
        let taken = &self.plan.taken[first] | &self.plan.taken[second];
        let header = self.plan.parameters.header(&taken, borrows);
        [header.bounded, header.clause]
    }

    /// `From` or `TryFrom`: into a member, or from a reference into that member's `view`.
    fn conversion(&self, [from, to]: [usize; 2], view: Option<&Named>) -> TokenStream {
        let [generics, clause] = self.header([from, to], view.is_some());
        let [all, taken] = [from, to].map(|it| &self.plan.family.members[it].variants);
        let (source, target) = (&self.members[from], view.unwrap_or(&self.members[to]));
        let arms = self.arms(source, &(all & taken), "", target);
        let lifetime = view.iter().map(|_| self.plan.parameters.view_lifetime());
        let (source, target) = (&source.ty, &target.ty);
        let source = quote!(#(&#lifetime)* #source);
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
                #[inline] fn try_from(value: #source) -> ::core::result::Result<Self, #source> {
                    ::core::result::Result::Ok(match value {
                        #arms
                        _ => return ::core::result::Result::Err(value),
                    })
                }
            }
        }
    }

    /// With `by_rest`, it calls the split of the rest, which spares rustc the check of all arms.
    fn split(&self, [whole, part, rest]: [usize; 3], by_rest: bool) -> TokenStream {
        let [generics, clause] = self.header([whole, part], false);
        let (family, olt) = (self.plan.family, &self.plan.family.olt);
        let [whole_ty, part_ty, rest_ty] = [whole, part, rest].map(|it| &self.members[it].ty);
        let body = if by_rest {
            quote!(match <Self as #olt::Split<#rest_ty>>::split(self) {
                ::core::result::Result::Ok(__rest) => ::core::result::Result::Err(__rest),
                ::core::result::Result::Err(__part) => ::core::result::Result::Ok(__part),
            })
        } else {
            let arms = [(part, "Ok"), (rest, "Err")].map(|(to, wrapper)| {
                let wrapper = format!("::core::result::Result::{wrapper}(");
                let (from, variants) = (&self.members[whole], &family.members[to].variants);
                self.arms(from, variants, &wrapper, &self.members[to])
            });
            quote!(match self { #(#arms)* })
        };
        quote! {
            impl #generics #olt::Split<#part_ty> for #whole_ty #clause {
                type Rest = #rest_ty;
                #[inline] fn split(self) -> ::core::result::Result<#part_ty, #rest_ty> { #body }
            }
        }
    }

    fn split_method(&self, member: usize) -> TokenStream {
        let [generics, clause] = self.header([member; 2], false);
        let (olt, ty) = (&self.plan.family.olt, &self.members[member].ty);
        let part = Ident::new(&self.plan.parameters.fresh("Part"), Span::call_site());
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
            let [name, fields] = &self.variants[variant];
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
