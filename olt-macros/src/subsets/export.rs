//! Describes an enum and its subsets to the enums that include them, in the carrier.
//!
//! Variants travel as text. A field's type would mean something else where it lands, so it is replaced
//! by a hidden alias that stands beside the enum. An alias keeps the variance of its parameters.
//! What derives look for in a type stays: an outer `Option`, a parameter, and primitives such as `&str`.

use std::env;

use olt_core::util::hash::{FastMap, FastSet};
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{
    Attribute, Fields, GenericArgument, GenericParam, LitStr, PathArguments, Type, Visibility,
};

use crate::family::{Family, Plan, Summary, as_allowed, carrier, is_allowance};
use crate::tokens::{Result, misused, sign, unraw};

const PRIMITIVES: [&str; 18] = [
    "bool", "char", "str", "f32", "f64", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16",
    "i32", "i64", "i128", "isize", "mut",
];

/// The aliases and the carrier. `origins` are those of [`Export::variants`].
pub(super) fn emit(
    family: &Family,
    plan: &Plan<'_>,
    summary: &Summary,
    origins: &[Vec<String>],
) -> TokenStream {
    let enums = family.enums().map(|it| &family.members[it]);
    let enums = Vec::from_iter(enums.map(|it| (it.name.clone(), it.visibility.clone())));
    let is_public = enums.iter().any(|it| matches!(it.1, Visibility::Public(_)));
    let mut writer = Writer {
        family,
        plan,
        identity: &summary.identity,
        visibility: if is_public {
            quote!(pub)
        } else {
            quote!(pub(crate))
        },
        aliases: FastMap::default(),
        items: TokenStream::new(),
    };
    // A variant has several texts only if `only` gives it other attributes in some enums.
    let (mut texts, mut shared) = (FastSet::default(), vec![None; family.variants.len()]);
    let mut members = Vec::new();
    for member in family.enums() {
        let mut positions = String::new();
        for variant in family.members[member].variants.ones() {
            let position = shared[variant].unwrap_or_else(|| {
                let text = writer.variant(member, variant);
                texts
                    .insert_full(format!("{}|{text}", origins[variant].join(" ")))
                    .0
            });
            if shared[variant].is_none() && plan.is_uniform(variant) {
                shared[variant] = Some(position);
            }
            positions += &format!("{position} ");
        }
        let (name, header) = (unraw(&family.members[member].name), writer.header(member));
        members.push(Literal::string(&format!("{name}|{positions}|{header}")));
    }
    let is_open = !summary.open.is_empty() || texts.iter().any(|it| it.contains("non_exhaustive"));
    let home = if is_open { this_crate() } else { String::new() };
    let (encoded, texts) = (summary.encode(), texts.iter().map(|it| Literal::string(it)));
    let contents = quote!(#encoded #home [#(#members)*] [#(#texts)*]);
    writer
        .items
        .extend([carrier::emit(&summary.identity, &enums, contents, true)]);
    writer.items
}

/// Tells most crates apart. It only serves to explain an error that rustc would report in any case.
pub(super) fn this_crate() -> String {
    let variables = ["CARGO_PKG_NAME", "CARGO_CRATE_NAME", "CARGO_BIN_NAME"];
    variables
        .map(|name| env::var(name).unwrap_or_default())
        .join(" ")
}

/// One enum as its carrier describes it.
pub(super) struct Export {
    /// Whether its declaration has errors.
    pub(super) is_broken: bool,
    /// Whether it is `non_exhaustive`.
    pub(super) is_open: bool,
    /// The crate that it is in, as [`this_crate`] says, if `non_exhaustive` makes that matter.
    pub(super) home: String,
    /// An enum with its visibility and its parameters, but no variants.
    pub(super) header: String,
    /// Each variant, with the declarations that it stands for: its own, and then those merged into it.
    pub(super) variants: Vec<(Vec<String>, String)>,
}

impl Export {
    /// Finds the enum of a name in the contents of a carrier.
    pub(super) fn read(contents: TokenStream, name: &str) -> Result<Self> {
        let read = |input: ParseStream<'_>| {
            let summary = Summary::decode(input.parse()?).ok_or_else(misused)?;
            let home = input.parse::<LitStr>()?.value();
            let (members, texts) = (literals(input)?, literals(input)?);
            let member = members.iter().map(LitStr::value);
            let member = member
                .into_iter()
                .find(|it| it.split('|').next() == Some(name));
            let member = member.ok_or_else(misused)?;
            let [_, positions, header] = Vec::from_iter(member.splitn(3, '|'))[..] else {
                return Err(misused());
            };
            let variants = positions.split_whitespace().map(|position| {
                let text = texts.get(position.parse::<usize>().ok()?)?.value();
                let (origins, text) = text.split_once('|')?;
                Some((
                    origins.split(' ').map(str::to_owned).collect(),
                    text.to_owned(),
                ))
            });
            Ok(Self {
                is_broken: summary.is_broken,
                is_open: summary.open.contains(name),
                home,
                header: header.to_owned(),
                variants: variants.collect::<Option<_>>().ok_or_else(misused)?,
            })
        };
        read.parse2(contents)
    }
}

fn literals(input: ParseStream<'_>) -> Result<Vec<LitStr>> {
    let list;
    syn::bracketed!(list in input);
    std::iter::from_fn(|| (!list.is_empty()).then(|| list.parse())).collect()
}

struct Writer<'a> {
    family: &'a Family,
    plan: &'a Plan<'a>,
    identity: &'a str,
    /// That of the aliases.
    visibility: TokenStream,
    /// The text of each alias with its arguments, by the text of its type.
    aliases: FastMap<String, String>,
    items: TokenStream,
}

impl Writer<'_> {
    fn header(&mut self, member: usize) -> String {
        let mut parameters = String::new();
        for parameter in self
            .plan
            .parameters
            .select(self.plan.parameters_of(member))
            .params
        {
            parameters += &match parameter {
                GenericParam::Lifetime(it) => format!("{},", it.lifetime),
                GenericParam::Type(it) => match &it.default {
                    Some((_, ty)) => format!("{} = {},", it.ident, self.portable(ty, &[])),
                    None => format!("{},", it.ident),
                },
                // The type is not read. A default that is no literal does not travel.
                GenericParam::Const(it) => match it.default {
                    Some((_, value @ syn::Expr::Lit(_))) => {
                        format!("const {}: _ = {},", it.ident, value.to_token_stream())
                    }
                    _ => format!("const {}: _,", it.ident),
                },
            };
        }
        // Any other visibility is relative to this module.
        let visibility = match &self.family.members[member].visibility {
            Visibility::Public(_) => "pub",
            Visibility::Restricted(it) if it.path.is_ident("crate") => "pub(crate)",
            _ => "pub(in unknown)",
        };
        format!("{visibility} enum A<{parameters}> {{}}")
    }

    fn variant(&mut self, member: usize, position: usize) -> String {
        let text = |attributes: &[&Attribute]| match attributes {
            [] => String::new(),
            _ => quote!(#(#attributes)*).to_string(),
        };
        let variant = &self.family.variants[position];
        let (own, of_fields) = self.plan.attributes_of(member, position);
        let mut fields = String::new();
        for (field, attributes) in variant.fields.iter().zip(of_fields) {
            let name = field.ident.as_ref().map(|name| format!("{name}: "));
            let ty = self.portable(&field.ty, &[&own[..], &attributes].concat());
            fields += &format!("{} {}{ty},", text(&attributes), name.unwrap_or_default());
        }
        let (own, name) = (text(&own), &variant.ident);
        match variant.fields {
            Fields::Named(_) => format!("{own} {name} {{{fields}}}"),
            Fields::Unnamed(_) => format!("{own} {name}({fields})"),
            Fields::Unit => format!("{own} {name}"),
        }
    }

    /// A type that means the same in any module, but for its parameters and the paths of its aliases.
    /// The `attributes` are those around it.
    fn portable(&mut self, ty: &Type, attributes: &[&Attribute]) -> String {
        if let Type::Group(group) = ty {
            return self.portable(&group.elem, attributes);
        }
        if let Some((option, inner)) = as_option(ty) {
            return format!("{option}<{}>", self.portable(inner, attributes));
        }
        let tokens = ty.to_token_stream();
        let text = tokens.to_string();
        if self.plan.parameters.has(&text) || is_primitive(tokens.clone()) {
            return text;
        }
        if let Some(alias) = self.aliases.get(&text) {
            return alias.clone();
        }
        let (parameters, name) = (
            &self.plan.parameters,
            format_ident!("{}_{}", self.identity, self.aliases.len()),
        );
        let needs = parameters.needs(&tokens);
        let generics = parameters.select(&needs);
        let (bounded, arguments, clause) = generics.split_for_impl();
        // Rust does not check the bounds of an alias, but finds the trait of a `P::Out` through them.
        let bounds = parameters.moved(&quote!(#bounded #clause), "");
        let lints = self
            .plan
            .enum_attributes(0)
            .iter()
            .chain(attributes.iter().copied());
        let lints = lints.filter(|it| is_allowance(it)).map(as_allowed);
        let (visibility, ty, allow) = (
            &self.visibility,
            parameters.moved(&tokens, ""),
            self.plan.allow_deprecated(),
        );
        let unchecked = (!bounds.is_empty()).then(|| quote!(#[allow(type_alias_bounds)]));
        self.items.extend([quote!(#[doc(hidden)] #(#lints)* #allow #unchecked #visibility type #name #bounds = #ty;)]);
        let alias = quote!(#name #arguments).to_string();
        self.aliases.insert(text, alias.clone());
        alias
    }
}

/// A path for `Option` and its argument, if a type is one.
fn as_option(ty: &Type) -> Option<(&'static str, &Type)> {
    let Type::Path(ty) = ty else { return None };
    let PathArguments::AngleBracketed(list) = &ty.path.segments.last()?.arguments else {
        return None;
    };
    let words = Vec::from_iter(ty.path.segments.iter().map(|it| it.ident.to_string()));
    let path = match words.join("::").as_str() {
        "Option" => "Option",
        "core::option::Option" | "std::option::Option" => "::core::option::Option",
        _ => return None,
    };
    match list.args.first()? {
        GenericArgument::Type(inner) if list.args.len() == 1 && ty.qself.is_none() => {
            Some((path, inner))
        }
        _ => None,
    }
}

/// Whether a type has no names but those of primitive types and of lifetimes.
fn is_primitive(ty: TokenStream) -> bool {
    let mut previous = ' ';
    ty.into_iter().all(
        |token| match (std::mem::replace(&mut previous, sign(&token)), &token) {
            (_, TokenTree::Group(group)) => {
                group.delimiter() != proc_macro2::Delimiter::None && is_primitive(group.stream())
            }
            (before, TokenTree::Ident(word)) => {
                before == '\'' || PRIMITIVES.contains(&word.to_string().as_str())
            }
            _ => true,
        },
    )
}
