//! Reads an included enum from its carrier, as `export` has described it.

use olt_core::phrases::count;
use olt_core::util::hash::FastMap;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    Attribute, GenericArgument, GenericParam, Generics, ItemEnum, LitStr, Variant, Visibility,
};

use super::export::this_crate;
use super::input::{Include, Input};
use crate::family::carrier::Carried;
use crate::family::{Summary, as_allowed, beside, parameter_name};
use crate::tokens::{
    Error, Reader, Result, error, is_named, misused, parse, respan, sign, unraw, with_contents,
};

/// An included enum, as it reads in the module that includes it.
pub(super) struct Imported {
    pub(super) visibility: Visibility,
    /// Each with the declarations that it stands for: its own, and then those merged into it.
    pub(super) variants: Vec<(Variant, Vec<String>)>,
    /// Whether its declaration has errors, so that its variants are a guess.
    pub(super) is_broken: bool,
    /// Why no conversions can be written for it.
    pub(super) refusal: Option<Error>,
}

pub(super) fn import(input: &Input, include: &Include, carried: &Carried) -> Result<Imported> {
    let (name, path) = (include.declared_name(), &include.path);
    let help = format!(
        "= help: hold it in a variant, as in `{name}({})`",
        include.text()
    );
    if carried.is_in_lattice() {
        return Err(error!(
            path,
            "`{name}` is an enum of a lattice, and cannot be included\n{help}"
        ));
    }
    let mut contents = carried.contents.clone().into_iter();
    let summary = contents
        .next()
        .and_then(Summary::decode)
        .ok_or_else(misused)?;
    let key = format!("\"{}\"", unraw(name));
    let text = contents.skip_while(|it| it.to_string() != key).nth(1);
    let text: LitStr = syn::parse2(quote!(#text))?;
    // With the attribute's span, a format string finds its fields, and most lints are left to the origin.
    let span = input.span.located_at(match Reader::current() {
        // rust-analyzer would take each token at the path for a use of the included enum.
        Reader::Editor => include.keyword,
        _ => name.span(),
    });
    let theirs: ItemEnum = syn::parse2(respan(parse(&text.value()), span))?;
    let arguments = arguments(include, &theirs.generics)?;
    let is_open = |it: &&Variant| it.attrs.iter().any(|it| is_named(it, "non_exhaustive"));
    let open = match theirs.variants.iter().find(is_open) {
        _ if summary.home == this_crate() => None,
        _ if summary.open.contains(&unraw(name)) => Some((name.to_string(), "variants")),
        found => found.map(|it| (format!("{name}::{}", it.ident), "fields")),
    };
    let refusal = open.map(|(item, parts)| {
        error!(
            path,
            "`{item}` is `non_exhaustive`, so another crate cannot include it\n\
             = note: it may gain {parts}, and no conversion could be written for those\n{help}"
        )
    });
    let filter = |attributes: &mut Vec<Attribute>| {
        attributes.retain(|it| !input.without.iter().any(|name| is_named(it, &unraw(name))));
        attributes.iter_mut().for_each(|it| *it = as_allowed(it));
    };
    let mut variants = Vec::new();
    for mut variant in theirs.variants {
        filter(&mut variant.attrs);
        // Only the origin can write its docs.
        let has_docs = |list: &[Attribute]| list.iter().any(|it| is_named(it, "doc"));
        let is_bare = |it: &syn::Field| it.ident.is_some() && !has_docs(&it.attrs);
        let lacks_docs = !has_docs(&variant.attrs) || variant.fields.iter().any(is_bare);
        if lacks_docs && matches!(input.whole.vis, Visibility::Public(_)) {
            variant
                .attrs
                .push(syn::parse_quote!(#[allow(missing_docs)]));
        }
        for field in &mut variant.fields {
            filter(&mut field.attrs);
            field.ty = syn::parse2(fill(field.ty.to_token_stream(), include, &arguments))?;
        }
        let origins = variant.discriminant.take().map(|it| it.1);
        let origins = syn::parse2::<LitStr>(quote!(#origins))?.value();
        variants.push((variant, origins.split(' ').map(str::to_owned).collect()));
    }
    Ok(Imported {
        visibility: theirs.vis,
        variants,
        is_broken: summary.is_broken,
        refusal,
    })
}

/// What an `include` gives for each parameter of its enum, by the parameter's name.
type Arguments = FastMap<String, TokenStream>;

fn arguments(include: &Include, generics: &Generics) -> Result<Arguments> {
    let names = Vec::from_iter(generics.params.iter().map(parameter_name));
    let wrong = || {
        let (name, path, list) = (include.declared_name(), include.text(), names.join(", "));
        let example = match names.len() {
            0 => format!("`{path}`"),
            _ => format!("`{path}<{list}>`, with an argument for each parameter"),
        };
        let takes = count(names.len(), "generic argument");
        error!(
            include.path,
            "`{name}` takes {takes}\n= help: write {example}"
        )
    };
    let mut given = include.arguments.iter().flat_map(|it| &it.args);
    let mut arguments = Arguments::default();
    for (parameter, name) in generics.params.iter().zip(&names) {
        let default = match parameter {
            GenericParam::Lifetime(_) => None,
            GenericParam::Type(it) => it.default.as_ref().map(|it| it.1.to_token_stream()),
            GenericParam::Const(it) => it.default.as_ref().map(|it| it.1.to_token_stream()),
        };
        let fits = |it| matches!(it, &GenericArgument::Lifetime(_)) == name.starts_with('\'');
        let argument = match given.next() {
            Some(argument) => fits(argument).then(|| quote!(#argument)),
            None => default.map(|it| fill(it, include, &arguments)),
        };
        arguments.insert(name.clone(), argument.ok_or_else(wrong)?);
    }
    given.next().map_or(Ok(arguments), |_| Err(wrong()))
}

/// A type of the included enum with its arguments, and with the path of each alias.
fn fill(ty: TokenStream, include: &Include, arguments: &Arguments) -> TokenStream {
    let mut filled = Vec::new();
    for token in ty {
        let is_lifetime = filled.last().is_some_and(|it| sign(it) == '\'');
        let name = format!("{}{token}", if is_lifetime { "'" } else { "" });
        match (token, arguments.get(name.trim_start_matches("r#"))) {
            (_, Some(argument)) => {
                filled.truncate(filled.len() - usize::from(is_lifetime));
                filled.extend(argument.clone());
            }
            (TokenTree::Group(it), _) => {
                filled.push(with_contents(&it, fill(it.stream(), include, arguments)).into());
            }
            (TokenTree::Ident(alias), _) if name.starts_with("__olt_") => {
                filled.extend(beside(&include.path, |_, _| alias));
            }
            (token, _) => filled.push(token),
        }
    }
    filled.into_iter().collect()
}

impl Include {
    fn declared_name(&self) -> &Ident {
        self.path.segments.last().map_or(&self.name, |it| &it.ident)
    }

    /// Its path, for an error.
    pub(super) fn text(&self) -> String {
        self.path.to_token_stream().to_string().replace(' ', "")
    }
}
