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

use olt_core::util::hash::FxHashMap;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, GenericArgument, GenericParam, Path, PathArguments, Type, Visibility};

use crate::family::{INTEGERS, Plan, Summary, WHOLE, alias_for, allowances, carrier};
use crate::tokens::{identifier, mentions, unraw};

/// The end of the name of a hidden module whose `Option` is that of an enum's own module.
pub(super) const OPTION: &str = "_option";

/// The aliases and the carrier. `origins` has those of each variant.
pub(super) fn emit(plan: &Plan<'_>, summary: &Summary, origins: &[Vec<String>]) -> TokenStream {
    let members = plan.family.enums().map(|it| &plan.family.members[it]);
    let enums = Vec::from_iter(members.map(|it| (it.name.clone(), it.visibility.clone())));
    let is_private = !enums.iter().any(|it| matches!(it.1, Visibility::Public(_)));
    let restriction = is_private.then(|| quote!((crate)));
    let mut aliases = Aliases {
        plan,
        identity: &summary.identity,
        visibility: &quote!(pub #restriction),
        by_type: FxHashMap::default(),
        items: Vec::new(),
    };
    let texts = plan.map_variants(|position, mut variant| {
        let written = &plan.family.variants[position].fields;
        for (field, written) in variant.fields.iter_mut().zip(written) {
            let lints = [allowances(&variant.attrs), allowances(&field.attrs)].concat();
            field.ty = Type::Verbatim(aliases.portable(&written.ty, &lints));
        }
        format!("{}=\"{}\",", quote!(#variant), origins[position].join(" "))
    });
    let mut contents = summary.encode(&this_crate()).into_token_stream();
    for (member, variants) in texts {
        let own = &plan.family.members[member];
        let mut generics = plan.parameters.select(&plan.taken[member]);
        let ty = identifier(&own.name.to_string(), Span::call_site());
        let (alias, arguments) = (alias_for(&ty, ty.span()), generics.split_for_impl().1);
        aliases.define(&own.visibility, &alias, &quote!(#ty #arguments), &[]);
        for parameter in &mut generics.params {
            aliases.make_portable(parameter);
        }
        // Any other visibility is relative to this module.
        let visibility = match &own.visibility {
            Visibility::Public(_) => "pub",
            Visibility::Restricted(it) if it.path.is_ident("crate") => "pub(crate)",
            _ => "pub(in unknown)",
        };
        let (name, parameters) = (unraw(&own.name), generics.params.to_token_stream());
        let text = format!("{visibility} enum A<{parameters}>{{{}}}", variants.concat());
        contents.extend([quote!(#name #text)]);
    }
    let carrier = carrier::emit(&summary.identity, &enums, contents, true);
    aliases.items.push(carrier);
    TokenStream::from_iter(aliases.items)
}

/// Tells most crates apart. It only serves to explain an error that rustc would report in any case.
pub(super) fn this_crate() -> String {
    let variables = ["CARGO_PKG_NAME", "CARGO_CRATE_NAME", "CARGO_BIN_NAME"];
    let values = variables.map(|name| std::env::var(name).unwrap_or_default());
    values.join("/").replace([' ', ';'], "")
}

struct Aliases<'a> {
    plan: &'a Plan<'a>,
    identity: &'a str,
    visibility: &'a TokenStream,
    /// Each alias with its arguments, by the text of its type.
    by_type: FxHashMap<String, TokenStream>,
    items: Vec<TokenStream>,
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
                it.ty = syn::parse_quote!(_);
                it.default.take_if(|it| !matches!(it.1, syn::Expr::Lit(_)));
            }
        }
    }

    /// A type that means the same in any module, but for its parameters and the paths of its aliases.
    /// The `lints` are those that are allowed around it.
    fn portable(&mut self, ty: &Type, lints: &[Attribute]) -> TokenStream {
        if let Type::Group(group) = ty {
            return self.portable(&group.elem, lints);
        }
        if let Some((path, inner)) = as_option(ty) {
            let (option, inner) = (self.option(&path, lints), self.portable(&inner, lints));
            return quote!(#option<#inner>);
        }
        let text = quote!(#ty).to_string();
        if self.plan.parameters.has(&text) || is_primitive(ty) {
            return quote!(#ty);
        }
        if !self.by_type.contains_key(&text) {
            let name = format_ident!("{}_{}", self.identity, self.by_type.len());
            let alias = self.define(self.visibility, &name, ty, lints);
            self.by_type.insert(text.clone(), alias);
        }
        self.by_type[&text].clone()
    }

    /// The name of a module whose `Option` is the one at a path: either module may have its own.
    ///
    /// In a function body no import reaches the alias. It then finds just the function, and the glob
    /// supplies Rust's type.
    fn option(&mut self, path: &Path, lints: &[Attribute]) -> TokenStream {
        let alias = format_ident!("{}_{}", self.identity, self.by_type.len());
        let (attributes, visibility) = (self.attributes(lints), self.visibility);
        let entry = self.by_type.entry(format!("{}<>", quote!(#path)));
        let module = entry.or_insert_with(|| {
            let module = format_ident!("{alias}{OPTION}");
            self.items.push(quote! {
                #attributes #visibility type #alias<T> = #path<T>;
                #attributes #visibility mod #module {
                    pub use {self::outer::#alias as Option, ::core::option::*};
                    mod outer { pub use super::super::*; pub fn #alias() {} }
                }
            });
            module.into_token_stream()
        });
        module.clone()
    }

    /// Writes an alias of a type, and gives its name with its arguments.
    fn define(
        &mut self,
        visibility: &dyn ToTokens,
        name: &Ident,
        ty: &dyn ToTokens,
        lints: &[Attribute],
    ) -> TokenStream {
        let parameters = &self.plan.parameters;
        let header = parameters.header(&parameters.needs(ty), false);
        let alias = header.alias(visibility, name, &parameters.moved(ty));
        self.items.extend([self.attributes(lints), alias]);
        let arguments = header.arguments;
        quote!(#name #arguments)
    }

    /// Those of a hidden item that repeats the user's tokens.
    fn attributes(&self, lints: &[Attribute]) -> TokenStream {
        let shared = allowances(&self.plan.attributes.of_enums[WHOLE]);
        let (hidden, allow) = (carrier::hidden(), self.plan.allow_deprecated());
        quote!(#hidden #(#shared)* #(#lints)* #allow)
    }
}

/// The path and the argument of a type whose name is `Option`.
fn as_option(ty: &Type) -> Option<(Path, Type)> {
    let Type::Path(ty) = ty else { return None };
    let mut path = ty.path.clone();
    if let Some(last) = path.segments.last_mut()
        && last.ident == "Option"
        && let PathArguments::AngleBracketed(list) = std::mem::take(&mut last.arguments)
        && let (None, 1, Some(GenericArgument::Type(inner))) =
            (&ty.qself, list.args.len(), list.args.first())
    {
        return Some((path, inner.clone()));
    }
    None
}

/// Whether a type has no names but those of primitive types and of lifetimes.
fn is_primitive(ty: &Type) -> bool {
    let (words, mut is_primitive) = (["bool", "char", "str", "f32", "f64", "mut"], true);
    mentions(quote!(#ty), &mut |it| {
        let is_known = INTEGERS.iter().chain(&words).any(|&word| it.name == word);
        is_primitive &= is_known && !it.goes_on() || it.name.starts_with('\'');
    });
    is_primitive
}
