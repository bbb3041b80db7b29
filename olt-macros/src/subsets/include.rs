//! Adds the variants of included enums to those of the enum itself.

use olt_core::phrases::count;
use olt_core::util::hash::FastMap;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{
    Attribute, Fields, GenericArgument, GenericParam, Generics, ItemEnum, Variant, Visibility,
};

use super::export::{Export, this_crate};
use super::input::{Include, Input};
use crate::family::carrier::{self, Carried};
use crate::family::{as_allowed, integer_repr, respan};
use crate::tokens::{Error, Reader, Result, is_named, parse, sign, unraw, with_contents};

/// The variants of the whole enum. No two have one name.
#[derive(Default)]
pub(super) struct Variants {
    pub(super) all: Vec<Variant>,
    /// For each variant, the declarations that it stands for: its own, then those merged into it.
    pub(super) origins: Vec<Vec<String>>,
    /// The positions of the variants that are declared or included more than once.
    pub(super) merged: Vec<usize>,
    /// What each `include` has brought.
    pub(super) included: Vec<Included>,
    /// Whether an included enum has errors of its own, so that its variants are a guess.
    pub(super) is_partial: bool,
}

#[derive(Default)]
pub(super) struct Included {
    /// `None` if it is to have no conversions, because of an error.
    pub(super) visibility: Option<Visibility>,
    /// Positions in [`Variants::all`].
    pub(super) variants: Vec<usize>,
}

/// A variant that an `include` brings.
struct Arrival {
    include: usize,
    origins: Vec<String>,
    variant: Variant,
}

impl Variants {
    pub(super) fn gather(input: &Input, identity: &str, carried: &[Carried]) -> (Self, Vec<Error>) {
        let (mut variants, mut errors) = (Self::default(), Vec::new());
        let mut own = FastMap::default();
        for (variant, marks) in input.whole.variants.iter().zip(&input.marks) {
            let name = &variant.ident;
            if own.insert(unraw(name), marks.merge).is_some() {
                errors.push(Error::new(
                    name.span(),
                    format!("the variant `{name}` is declared twice"),
                ));
                continue;
            }
            variants
                .origins
                .push(vec![format!("{identity}.{}", variants.all.len())]);
            variants.all.push(variant.clone());
        }
        let mut by_name = FastMap::<String, Vec<Arrival>>::default();
        for (position, (include, carried)) in input.includes.iter().zip(carried).enumerate() {
            variants.included.push(Included::default());
            match variants.import(input, position, include, carried, &mut errors) {
                Ok(arrivals) => arrivals.into_iter().for_each(|it| {
                    by_name
                        .entry(unraw(&it.variant.ident))
                        .or_default()
                        .push(it)
                }),
                Err(error) => errors.push(error),
            }
        }
        if errors.is_empty() {
            errors.extend(check_options(input, &own, &by_name).err());
        }
        for (name, arrivals) in by_name {
            let joined = match own.get_full(&name) {
                Some((position, _, merge)) => {
                    variants.merge(input, position, merge.is_some(), &arrivals)
                }
                None => variants.add(input, &arrivals),
            };
            let position = own.get_index_of(&name).unwrap_or(variants.all.len() - 1);
            if arrivals.len() > 1 || own.contains_key(&name) {
                variants.merged.push(position);
            }
            for arrival in &arrivals {
                let included = &mut variants.included[arrival.include];
                included.variants.push(position);
                let [theirs, ours] = [&arrival.variant, &variants.all[position]]
                    .map(|it| it.fields.to_token_stream().to_string());
                if joined.is_err() && theirs != ours {
                    included.visibility = None;
                }
            }
            errors.extend(joined.err());
        }
        (variants, errors)
    }

    fn import(
        &mut self,
        input: &Input,
        position: usize,
        include: &Include,
        carried: &Carried,
        errors: &mut Vec<Error>,
    ) -> Result<Vec<Arrival>> {
        let name = include.declared_name();
        if carried.is_in_lattice() {
            let message = format!(
                "`{name}` is an enum of a lattice, and cannot be included\n= help: hold it in a variant, as in `{name}({})`",
                include.text()
            );
            return Err(Error::new_spanned(&include.path, message));
        }
        let export = Export::read(carried.contents.clone(), &unraw(name))?;
        self.is_partial |= export.is_broken;
        // A format string finds its fields only if both have the hygiene of the including enum.
        // rust-analyzer would take each token at the path for a use of the included enum.
        let place = if Reader::current() == Reader::Editor {
            include.keyword
        } else {
            name.span()
        };
        let span = input.whole.ident.span().located_at(place);
        let header: ItemEnum = syn::parse2(respan(parse(&export.header), span))?;
        let arguments = Arguments::new(include, &header.generics)?;
        let mut arrivals = Vec::new();
        for (origins, text) in export.variants {
            let mut variant: Variant = syn::parse2(respan(parse(&text), span))?;
            for field in &mut variant.fields {
                field.ty = syn::parse2(arguments.fill(field.ty.to_token_stream()))?;
            }
            arrivals.push(Arrival {
                include: position,
                origins,
                variant,
            });
        }
        let is_open =
            |attributes: &[Attribute]| attributes.iter().any(|it| is_named(it, "non_exhaustive"));
        let open = match arrivals.iter().find(|it| is_open(&it.variant.attrs)) {
            _ if export.is_open => Some((name.to_string(), "variants")),
            found => found.map(|it| (format!("{name}::{}", it.variant.ident), "fields")),
        };
        match open.filter(|_| export.home != this_crate()) {
            Some((item, parts)) => errors.push(Error::new_spanned(
                &include.path,
                format!(
                    "`{item}` is `non_exhaustive`, so another crate cannot include it\n\
                 = note: it may gain {parts}, and no conversion could be written for those\n\
                 = help: hold it in a variant, as in `{name}({})`",
                    include.text()
                ),
            )),
            None => self.included[position].visibility = Some(header.vis),
        }
        for variant in arrivals.iter_mut().map(|it| &mut it.variant) {
            let fields = variant.fields.iter_mut().map(|it| &mut it.attrs);
            for attributes in fields.chain([&mut variant.attrs]) {
                let is_left_out =
                    |it: &Attribute| input.without.iter().any(|name| is_named(it, &unraw(name)));
                *attributes = attributes
                    .iter()
                    .filter(|it| !is_left_out(it))
                    .map(as_allowed)
                    .collect();
            }
        }
        Ok(arrivals)
    }

    /// Adds the one variant that all `arrivals` of a name are. One that others were merged into stands for them.
    fn add(&mut self, input: &Input, arrivals: &[Arrival]) -> Result<()> {
        let fullest = arrivals.iter().rev().max_by_key(|it| it.origins.len());
        let chosen = fullest.unwrap_or(&arrivals[0]);
        self.all.push(chosen.variant.clone());
        self.origins.push(chosen.origins.clone());
        let Some(other) = arrivals
            .iter()
            .find(|it| !chosen.origins.contains(&it.origins[0]))
        else {
            return Ok(());
        };
        let mut includes = [chosen.include, other.include];
        includes.sort_unstable();
        let [first, second] = includes.map(|it| &input.includes[it]);
        let (name, whole) = (&chosen.variant.ident, &input.whole.ident);
        Err(Error::new_spanned(
            &second.path,
            format!(
                "`{}` and `{}` each declare a variant `{name}`\n\
             = help: rename one, or declare `{name}` in `{whole}` with the same fields, and mark it `#[olt(merge)]`",
                first.text(),
                second.text()
            ),
        ))
    }

    /// Lets a variant of the enum itself stand for the `arrivals` of its name.
    fn merge(
        &mut self,
        input: &Input,
        position: usize,
        is_marked: bool,
        arrivals: &[Arrival],
    ) -> Result<()> {
        let (own, origins) = (&self.all[position], &mut self.origins[position]);
        let name = &own.ident;
        for arrival in arrivals {
            let from = input.includes[arrival.include].text();
            if !is_marked {
                return Err(Error::new(
                    name.span(),
                    format!(
                        "`{from}` also declares a variant `{name}`\n\
                     = help: rename one, or mark this one `#[olt(merge)]` to let it stand for both"
                    ),
                ));
            }
            if shape(&own.fields) != shape(&arrival.variant.fields) {
                return Err(Error::new(
                    name.span(),
                    format!(
                        "`{name}` cannot be merged with `{from}::{name}`, which has {}\n= help: give both the same fields",
                        shape(&arrival.variant.fields)
                    ),
                ));
            }
            let new = Vec::from_iter(
                arrival
                    .origins
                    .iter()
                    .filter(|it| !origins.contains(it))
                    .cloned(),
            );
            origins.extend(new);
        }
        Ok(())
    }
}

/// Refuses options that have no effect, and what an enum that includes cannot have.
fn check_options(
    input: &Input,
    own: &FastMap<String, Option<Span>>,
    arrivals: &FastMap<String, Vec<Arrival>>,
) -> Result<()> {
    for (name, merge) in own.iter().filter(|it| !arrivals.contains_key(it.0)) {
        if let Some(span) = merge.filter(|_| !input.has_disabled_include) {
            let message =
                format!("no included enum has a variant `{name}` to merge\n= help: remove `merge`");
            return Err(Error::new(span, message));
        }
    }
    if input.includes.is_empty() {
        let unused = input
            .without
            .first()
            .filter(|_| !input.has_disabled_include);
        let message = "`without` has no effect, as no enum is included\n= help: remove it";
        return unused.map_or(Ok(()), |it| Err(Error::new(it.span(), message)));
    }
    let mut discriminants = input.whole.variants.iter().flat_map(|it| &it.discriminant);
    let (span, what) = match (discriminants.next(), integer_repr(&input.whole.attrs)) {
        (Some((_, value)), _) => (value.span(), "discriminants"),
        (_, Some(repr)) => (repr.span(), "primitive `repr`"),
        _ => return Ok(()),
    };
    Err(Error::new(
        span,
        format!(
            "an enum that includes others has no {what}\n\
         = note: the numbers of included variants do not travel with them\n= help: remove this"
        ),
    ))
}

/// Describes fields, but for their types, which only rustc can compare.
fn shape(fields: &Fields) -> String {
    let mut names = Vec::from_iter(fields.iter().flat_map(|it| &it.ident).map(unraw));
    names.sort();
    match fields {
        Fields::Unit => "no fields".to_owned(),
        Fields::Unnamed(_) => format!("{} in parentheses", count(fields.len(), "field")),
        Fields::Named(_) => format!("the fields `{{ {} }}`", names.join(", ")),
    }
}

/// What an `include` gives for each parameter of its enum.
struct Arguments<'a> {
    include: &'a Include,
    /// A lifetime's name starts with its `'`.
    by_name: FastMap<String, TokenStream>,
}

impl<'a> Arguments<'a> {
    fn new(include: &'a Include, generics: &Generics) -> Result<Self> {
        let mut arguments = Self {
            include,
            by_name: FastMap::default(),
        };
        let mut given = include.arguments.iter().flat_map(|it| &it.args);
        let wrong = || {
            let (_, parameters, _) = generics.split_for_impl();
            let parameters = parameters
                .to_token_stream()
                .to_string()
                .replace(' ', "")
                .replace(',', ", ")
                .replace(", >", ">");
            let message = format!(
                "`{}` takes {}\n= help: write `{}{parameters}`{}",
                include.declared_name(),
                count(generics.params.len(), "generic argument"),
                include.text(),
                if generics.params.is_empty() {
                    ""
                } else {
                    ", with an argument for each parameter"
                },
            );
            Error::new_spanned(&include.path, message)
        };
        for parameter in &generics.params {
            let (name, default) = match parameter {
                GenericParam::Lifetime(it) => (it.lifetime.to_string(), None),
                GenericParam::Type(it) => (
                    it.ident.to_string(),
                    it.default.as_ref().map(|it| it.1.to_token_stream()),
                ),
                GenericParam::Const(it) => (
                    it.ident.to_string(),
                    it.default.as_ref().map(|it| it.1.to_token_stream()),
                ),
            };
            let argument = match given.next() {
                Some(it)
                    if matches!(it, GenericArgument::Lifetime(_)) != name.starts_with('\'') =>
                {
                    return Err(wrong());
                }
                Some(argument) => argument.to_token_stream(),
                None => arguments.fill(default.ok_or_else(wrong)?),
            };
            arguments.by_name.insert(name, argument);
        }
        given.next().map_or(Ok(arguments), |_| Err(wrong()))
    }

    /// A type of the included enum with these arguments, and with the path of each alias.
    fn fill(&self, ty: TokenStream) -> TokenStream {
        let mut filled = Vec::new();
        for token in ty {
            let is_lifetime = filled.last().is_some_and(|it| sign(it) == '\'');
            let name = format!("{}{token}", if is_lifetime { "'" } else { "" });
            match (token, self.by_name.get(&name)) {
                (_, Some(argument)) => {
                    filled.truncate(filled.len() - usize::from(is_lifetime));
                    filled.extend(argument.clone());
                }
                (TokenTree::Group(group), _) => {
                    filled.push(with_contents(&group, self.fill(group.stream())).into())
                }
                (TokenTree::Ident(alias), _) if name.starts_with("__olt_") => {
                    filled.extend(carrier::beside(&self.include.path, |_, _| alias));
                }
                (token, _) => filled.push(token),
            }
        }
        filled.into_iter().collect()
    }
}

impl Include {
    fn declared_name(&self) -> &Ident {
        self.path.segments.last().map_or(&self.name, |it| &it.ident)
    }

    /// Its path, for an error.
    fn text(&self) -> String {
        self.path.to_token_stream().to_string().replace(' ', "")
    }
}
