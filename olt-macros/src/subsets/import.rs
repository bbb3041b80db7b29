//! Reads an included enum from its carrier, as `export` has described it.

use olt_core::phrases::count;
use olt_core::util::hash::FxHashMap;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Attribute, GenericParam, Generics, ItemEnum, LitStr, Path, Variant, Visibility};

use super::export::{OPTION, this_crate};
use super::input::Draft;
use crate::family::carrier::Carried;
use crate::family::{Included, WHOLE, as_allowed, beside, parameter_name};
use crate::tokens::{
    Reader, Result, attribute_lists, error, is_named, misused, parse, respan, rewrite, unraw,
};

/// One declaration or inclusion of a variant.
pub(super) struct Arrival {
    pub(super) variant: Variant,
    /// The declarations that it stands for: its own, and then those merged into it.
    pub(super) origins: Vec<String>,
}

impl Draft {
    /// Reads the variants of an included `member`. After an error it can have no conversions.
    pub(super) fn import(
        &mut self,
        member: usize,
        carried: &Carried,
        arrive: &mut dyn FnMut(Arrival),
    ) -> Result<()> {
        let (name, path, members) = (carried.name(), &carried.path, &self.family.members);
        let help = format!("hold it in a variant, as in `{name}({})`", text(path));
        let Some((summary, included)) = carried.summary().zip(members[member].included()) else {
            let problem = format!("`{name}` is an enum of a lattice, and cannot be included");
            return Err(error!(path, "{problem}\n= help: {help}"));
        };
        let key = format!("\"{}\"", unraw(name));
        let contents = carried.contents.clone().into_iter();
        let source = contents.skip_while(|it| it.to_string() != key).nth(1);
        let source = syn::parse2::<LitStr>(quote!(#source))?.value();
        // With the attribute's span, a format string finds its fields, and most lints are left to the origin.
        let mut span = self.span.unwrap_or_else(Span::call_site);
        // rust-analyzer would take each token at the path for a use of the included enum.
        if Reader::current() != Reader::Editor {
            span = span.located_at(name.span());
        }
        let theirs: ItemEnum = syn::parse2(respan(parse(&source), span))?;
        let mut attributes = members.iter().flat_map(|it| &it.attributes);
        let mut types = Types {
            path,
            arguments: FxHashMap::default(),
            has_bare_option: attributes.any(derives_command_line),
        };
        types.read_arguments(name, included, &theirs.generics)?;

        let has = |list: &[Attribute], name| list.iter().any(|it| is_named(it, name));
        let mut open =
            (summary.open.contains(&unraw(name))).then(|| (name.to_string(), "variants"));
        for mut variant in theirs.variants {
            if has(&variant.attrs, "non_exhaustive") {
                open.get_or_insert((format!("{name}::{}", variant.ident), "fields"));
            }
            for list in attribute_lists(&mut variant) {
                for (name, is_used) in &mut self.without {
                    *is_used |= list.extract_if(.., |it| is_named(it, &unraw(name))).count() > 0;
                }
                list.iter_mut().for_each(|it| *it = as_allowed(it));
            }
            // Only the origin can write its docs.
            let mut named = variant.fields.iter().filter(|it| it.ident.is_some());
            let has_docs = has(&variant.attrs, "doc") && named.all(|it| has(&it.attrs, "doc"));
            if !has_docs && matches!(members[WHOLE].visibility, Visibility::Public(_)) {
                (variant.attrs).push(syn::parse_quote!(#[allow(missing_docs)]));
            }
            for field in &mut variant.fields {
                field.ty = syn::parse2(types.fill(&field.ty))?;
            }
            let (_, origins) = variant.discriminant.take().ok_or_else(misused)?;
            let origins = syn::parse2::<LitStr>(quote!(#origins))?.value();
            let origins = origins.split(' ').map(str::to_owned).collect();
            arrive(Arrival { variant, origins });
        }
        self.summary.is_broken |= summary.is_broken;
        self.family.members[member].visibility = theirs.vis;
        match open.filter(|_| summary.home != this_crate()) {
            None => Ok(()),
            Some((item, parts)) => Err(error!(
                path,
                "`{item}` is `non_exhaustive`, so another crate cannot include it\n\
                 = note: it may gain {parts}, and no conversion could be written for those\n= help: {help}"
            )),
        }
    }
}

/// Such derives, like clap's, take only a bare `Option` for one, and no longer path.
fn derives_command_line(attribute: &Attribute) -> bool {
    let text = (!is_named(attribute, "doc")).then(|| quote!(#attribute).to_string());
    text.is_some_and(|it| it.contains("Parser") || it.contains("Subcommand"))
}

/// Makes the types in the included enum at a `path` fit the module that includes it.
struct Types<'a> {
    path: &'a Path,
    /// What the `include` gives for each parameter, by the parameter's name.
    arguments: FxHashMap<String, TokenStream>,
    has_bare_option: bool,
}

impl Types<'_> {
    fn read_arguments(&mut self, name: &Ident, of: &Included, generics: &Generics) -> Result<()> {
        let names = Vec::from_iter(generics.params.iter().map(parameter_name));
        let (path, list) = (text(&of.path), names.join(", "));
        let example = match names.len() {
            0 => format!("`{path}`"),
            _ => format!("`{path}<{list}>`, with an argument for each parameter"),
        };
        let takes = count(names.len(), "generic argument");
        let wrong = || error!(of.path, "`{name}` takes {takes}\n= help: write {example}");
        let mut given = of.arguments.iter().flat_map(|it| &it.args);
        for (parameter, name) in generics.params.iter().zip(names) {
            let fits =
                |it: &TokenStream| it.to_string().starts_with('\'') == name.starts_with('\'');
            let argument = match (given.next(), parameter) {
                (Some(argument), _) => Some(quote!(#argument)).filter(fits),
                (None, GenericParam::Lifetime(_)) => None,
                (None, GenericParam::Type(it)) => it.default.as_ref().map(|it| self.fill(&it.1)),
                (None, GenericParam::Const(it)) => it.default.as_ref().map(|it| self.fill(&it.1)),
            };
            self.arguments.insert(name, argument.ok_or_else(wrong)?);
        }
        given.next().map_or(Ok(()), |_| Err(wrong()))
    }

    /// A type with the arguments in it, and with the path of each alias.
    fn fill(&self, ty: &dyn ToTokens) -> TokenStream {
        rewrite(quote!(#ty), &mut |word| {
            if !word.name.starts_with("__olt_") {
                return self.arguments.get(&word.name).cloned();
            }
            let span = word.token.span();
            let path = beside(self.path, |_, _| Ident::new(&word.name, span));
            Some(match word.name.ends_with(OPTION) {
                true if self.has_bare_option => quote_spanned!(span=> Option),
                true => quote_spanned!(span=> #path::Option),
                false => path,
            })
        })
    }
}

/// A path, for an error.
pub(super) fn text(path: &Path) -> String {
    path.to_token_stream().to_string().replace(' ', "")
}
