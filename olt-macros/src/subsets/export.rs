//! Describes an enum and its subsets to the enums that include them, in the carrier.
//!
//! Each travels as the text of a Rust enum, after its name:
//!
//! ```text
//! "Wire" "pub enum A<E> { #[error(\"bus\")] Bus(E, ALIAS) = \"ORIGINS\" }"
//! ```
//!
//! A field's type would mean something else where it lands, so it is replaced by a hidden alias that
//! stands beside the enum. An alias keeps the variance of its parameters. What derives look for in a
//! type stays: an outer `Option`, a parameter, and primitives such as `&str`.

use std::env;

use olt_core::util::hash::FastMap;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, GenericArgument, GenericParam, PathArguments, Type, Visibility, parse_quote};

use crate::family::{
    Header, INTEGERS, Plan, Summary, alias_for, as_allowed, carrier, is_allowance,
};
use crate::tokens::{sign, unraw};

/// The aliases and the carrier. `origins` has, for each variant, the declarations that it stands for.
pub(super) fn emit(plan: &Plan<'_>, summary: &Summary, origins: &[Vec<String>]) -> TokenStream {
    let members = plan.family.enums().map(|it| &plan.family.members[it]);
    let enums = Vec::from_iter(members.map(|it| (it.name.clone(), it.visibility.clone())));
    let is_public = enums.iter().any(|it| matches!(it.1, Visibility::Public(_)));
    let mut aliases = Aliases {
        plan,
        identity: &summary.identity,
        restriction: (!is_public).then(|| quote!((crate))),
        by_type: FastMap::default(),
        items: TokenStream::new(),
    };
    let texts = plan.map_variants(|position, mut variant| {
        let written = &plan.family.variants[position].fields;
        for (field, written) in variant.fields.iter_mut().zip(written) {
            let around = [&variant.attrs[..], &field.attrs].concat();
            field.ty = Type::Verbatim(aliases.portable(&written.ty, &around));
        }
        format!("{} = {:?},", quote!(#variant), origins[position].join(" "))
    });
    let mut contents = summary.encode().into_token_stream();
    for (member, variants) in texts {
        let own = &plan.family.members[member];
        let generics = plan.parameters.select(&plan.taken[member]);
        let (mut ty, span) = (own.name.clone(), Span::call_site());
        ty.set_span(span);
        let (alias, arguments) = (alias_for(&ty, span), generics.split_for_impl().1);
        aliases.define(
            own.visibility.to_token_stream(),
            &alias,
            &quote!(#ty #arguments),
            &[],
        );
        let mut parameters = generics.params;
        parameters
            .iter_mut()
            .for_each(|it| aliases.make_portable(it));
        // Any other visibility is relative to this module.
        let visibility = match &own.visibility {
            Visibility::Public(_) => "pub",
            Visibility::Restricted(it) if it.path.is_ident("crate") => "pub(crate)",
            _ => "pub(in unknown)",
        };
        let (name, parameters, variants) =
            (unraw(&own.name), quote!(#parameters), variants.concat());
        let text = format!("{visibility} enum A<{parameters}> {{{variants}}}");
        contents.extend([quote!(#name #text)]);
    }
    let carrier = carrier::emit(&summary.identity, &enums, contents, true);
    TokenStream::from_iter([aliases.items, carrier])
}

/// Tells most crates apart. It only serves to explain an error that rustc would report in any case.
pub(super) fn this_crate() -> String {
    let variables = ["CARGO_PKG_NAME", "CARGO_CRATE_NAME", "CARGO_BIN_NAME"];
    let values = variables.map(|name| env::var(name).unwrap_or_default());
    values.join("/").replace([' ', ';'], "")
}

struct Aliases<'a> {
    plan: &'a Plan<'a>,
    identity: &'a str,
    /// What follows their `pub`.
    restriction: Option<TokenStream>,
    /// Each alias with its arguments, by the text of its type.
    by_type: FastMap<String, TokenStream>,
    items: TokenStream,
}

impl Aliases<'_> {
    /// Leaves of a parameter just its name, and its default unless that is a named constant.
    fn make_portable(&mut self, parameter: &mut GenericParam) {
        match parameter {
            GenericParam::Lifetime(_) => {}
            GenericParam::Type(it) => {
                it.bounds.clear();
                if let Some((_, ty)) = &mut it.default {
                    *ty = Type::Verbatim(self.portable(ty, &[]));
                }
            }
            GenericParam::Const(it) => {
                it.ty = parse_quote!(_);
                it.default.take_if(|it| !matches!(it.1, syn::Expr::Lit(_)));
            }
        }
    }

    /// A type that means the same in any module, but for its parameters and the paths of its aliases.
    /// The `attributes` are those around it.
    fn portable(&mut self, ty: &Type, attributes: &[Attribute]) -> TokenStream {
        if let Type::Group(group) = ty {
            return self.portable(&group.elem, attributes);
        }
        if let Some((option, inner)) = as_option(ty) {
            let inner = self.portable(inner, attributes);
            return quote!(#option<#inner>);
        }
        let (plan, text) = (self.plan, quote!(#ty).to_string());
        if plan.parameters.has(&text) || is_primitive(quote!(#ty)) {
            return quote!(#ty);
        }
        if !self.by_type.contains_key(&text) {
            let (name, restriction) = (
                format_ident!("{}_{}", self.identity, self.by_type.len()),
                &self.restriction,
            );
            let alias = self.define(quote!(pub #restriction), &name, ty, attributes);
            self.by_type.insert(text.clone(), alias);
        }
        self.by_type[&text].clone()
    }

    /// Writes an alias of a type, and gives its name with its arguments.
    fn define(
        &mut self,
        visibility: TokenStream,
        name: &Ident,
        ty: &dyn ToTokens,
        attributes: &[Attribute],
    ) -> TokenStream {
        let plan = self.plan;
        let Header {
            bounded,
            arguments,
            clause,
            ..
        } = plan.parameters.header(&plan.parameters.needs(ty), false);
        // Rust does not check the bounds of an alias, but finds the trait of a `P::Out` through them.
        let unchecked = (!bounded.is_empty()).then(|| quote!(#[allow(type_alias_bounds)]));
        let lints = plan.enum_attributes(0).iter().chain(attributes);
        let lints = lints.filter(|it| is_allowance(it)).map(as_allowed);
        let (hidden, allow, ty) = (
            carrier::hidden(),
            plan.allow_deprecated(),
            plan.parameters.moved(ty),
        );
        self.items.extend([quote! {
            #hidden #(#lints)* #allow #unchecked
            #visibility type #name #bounded #clause = #ty;
        }]);
        quote!(#name #arguments)
    }
}

/// A path for `Option` and its argument, if a type is one.
fn as_option(ty: &Type) -> Option<(TokenStream, &Type)> {
    let Type::Path(ty) = ty else { return None };
    let words = Vec::from_iter(ty.path.segments.iter().map(|it| it.ident.to_string()));
    let path = match words.join("::").as_str() {
        "Option" => quote!(Option),
        "core::option::Option" | "std::option::Option" => quote!(::core::option::Option),
        _ => return None,
    };
    if let PathArguments::AngleBracketed(list) = &ty.path.segments.last()?.arguments
        && let [GenericArgument::Type(inner)] = Vec::from_iter(&list.args)[..]
    {
        return Some((path, inner));
    }
    None
}

/// Whether a type has no names but those of primitive types and of lifetimes.
fn is_primitive(ty: TokenStream) -> bool {
    let words = ["bool", "char", "str", "f32", "f64", "mut"];
    let mut previous = ' ';
    ty.into_iter().all(|token| {
        let is_lifetime = std::mem::replace(&mut previous, sign(&token)) == '\'';
        match token {
            TokenTree::Group(it) => it.delimiter() != Delimiter::None && is_primitive(it.stream()),
            TokenTree::Ident(word) => {
                is_lifetime || INTEGERS.iter().chain(&words).any(|it| word == it)
            }
            _ => true,
        }
    })
}
