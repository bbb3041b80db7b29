//! Reads an included enum from its carrier, as `export` has described it.

use olt_core::phrases::count;
use olt_core::util::hash::FxHashMap;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{
    Attribute, GenericArgument, GenericParam, Generics, ItemEnum, LitStr, Path, Variant,
    Visibility, parse_quote,
};

use super::export::{OPTION, Origins};
use super::input::Input;
use crate::family::carrier::Carried;
use crate::family::{Included, Summary, WHOLE, as_allowed, beside, parameter_name};
use crate::tokens::{
    Error, Result, attribute_lists, error, is_named, misused, parse, respan, rewrite, unraw,
};

/// The variants of an included enum, and why no conversions can be written for it.
type Imported = (Vec<(Variant, Origins)>, Option<Error>);

/// Reads the enum that is this `member` of the family, whose summary is `ours`.
pub(super) fn import(
    input: &mut Input,
    member: usize,
    carried: &Carried,
    ours: &mut Summary,
) -> Result<Imported> {
    let (name, path, members) = (carried.name(), &carried.path, &input.family.members);
    let help = format!(
        "= help: hold it in a variant, as in `{name}({})`",
        text(path)
    );
    let (Some(summary), Some(included)) = (carried.summary(), members[member].included()) else {
        let problem = format!("`{name}` is an enum of a lattice, and cannot be included");
        return Err(error!(path, "{problem}\n{help}"));
    };
    let key = format!("\"{}\"", unraw(name));
    let mut contents = carried.contents.clone().into_iter();
    let source = contents
        .find(|it| it.to_string() == key)
        .and(contents.next());
    let source: LitStr = syn::parse2(quote!(#source))?;
    let theirs: ItemEnum = syn::parse2(respan(parse(&source.value()), included.span))?;
    let mut attributes = members.iter().flat_map(|it| &it.attributes);
    let mut types = Types {
        included,
        arguments: FxHashMap::default(),
        has_bare_option: attributes.any(derives_command_line),
    };
    types.read_arguments(name, &theirs.generics)?;

    let has = |list: &[Attribute], name| list.iter().any(|it| is_named(it, name));
    let open = match theirs
        .variants
        .iter()
        .find(|it| has(&it.attrs, "non_exhaustive"))
    {
        _ if summary.home == ours.home => None,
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
    let mut variants = Vec::new();
    for mut variant in theirs.variants {
        for list in attribute_lists(&mut variant) {
            for (name, is_used) in &mut input.without {
                *is_used |= list.extract_if(.., |it| is_named(it, &unraw(name))).count() > 0;
            }
            list.iter_mut().for_each(|it| *it = as_allowed(it));
        }
        // Only the origin can write its docs.
        let mut named = variant.fields.iter().filter(|it| it.ident.is_some());
        let has_docs = has(&variant.attrs, "doc") && named.all(|it| has(&it.attrs, "doc"));
        if !has_docs && matches!(members[WHOLE].visibility, Visibility::Public(_)) {
            variant.attrs.push(parse_quote!(#[allow(missing_docs)]));
        }
        for field in &mut variant.fields {
            field.ty = syn::parse2(types.fill(&field.ty))?;
        }
        let (_, origins) = variant.discriminant.take().ok_or_else(misused)?;
        let origins = syn::parse2::<LitStr>(quote!(#origins))?.value();
        variants.push((variant, origins.split(' ').map(str::to_owned).collect()));
    }
    ours.is_broken |= summary.is_broken;
    input.family.members[member].visibility = theirs.vis;
    Ok((variants, refusal))
}

/// Such derives, like clap's, take only a bare `Option` for one, and no longer path.
fn derives_command_line(attribute: &Attribute) -> bool {
    let text = (!is_named(attribute, "doc")).then(|| quote!(#attribute).to_string());
    text.is_some_and(|it| it.contains("Parser") || it.contains("Subcommand"))
}

/// Makes the types in an included enum fit the module that includes it.
struct Types<'a> {
    included: &'a Included,
    /// What the `include` gives for each parameter, by the parameter's name.
    arguments: FxHashMap<String, TokenStream>,
    has_bare_option: bool,
}

impl Types<'_> {
    fn read_arguments(&mut self, name: &Ident, generics: &Generics) -> Result<()> {
        let names = Vec::from_iter(generics.params.iter().map(parameter_name));
        let Included {
            path, arguments, ..
        } = self.included;
        let wrong = || {
            let example = match names.len() {
                0 => format!("`{}`", text(path)),
                _ => format!(
                    "`{}<{}>`, with an argument for each parameter",
                    text(path),
                    names.join(", ")
                ),
            };
            let takes = count(names.len(), "generic argument");
            error!(path, "`{name}` takes {takes}\n= help: write {example}")
        };
        let mut given = arguments.iter().flat_map(|it| &it.args);
        for (parameter, name) in generics.params.iter().zip(&names) {
            let fits = |it| matches!(it, &GenericArgument::Lifetime(_)) == name.starts_with('\'');
            let argument = match (given.next(), parameter) {
                (Some(argument), _) => fits(argument).then(|| quote!(#argument)),
                (None, GenericParam::Lifetime(_)) => None,
                (None, GenericParam::Type(it)) => it.default.as_ref().map(|it| self.fill(&it.1)),
                (None, GenericParam::Const(it)) => it.default.as_ref().map(|it| self.fill(&it.1)),
            };
            self.arguments
                .insert(name.clone(), argument.ok_or_else(wrong)?);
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
            let path = beside(&self.included.path, |_, _| Ident::new(&word.name, span));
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
