//! Decides which enums get each attribute. Attributes keep their tokens and their order, on which
//! attribute macros depend. Only those of Rust itself are adapted, so that they act as on one enum:
//!
//! - `derive(Default)` goes to the enums that have the `#[default]` variant.
//! - `expect` stays on the whole enum. Elsewhere its cause may be missing, so it becomes `allow`.
//! - `repr(C, u8)` loses its `C` on an enum without fields, where Rust refuses the pair.

use olt_core::suggest;
use olt_core::util::hash::FastMap;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Fields, Meta, Path, Token, parenthesized, parse_quote};

use super::model::{Family, WHOLE};
use crate::tokens::{Error, Result, is_named, take_options, unknown_option, unraw};

/// The derives that are built into Rust, each with its module in `core` and its supertraits.
const BUILT_IN: [(&str, &str, &[&str]); 9] = [
    ("Clone", "clone", &[]),
    ("Copy", "marker", &["Clone"]),
    ("Debug", "fmt", &[]),
    ("Default", "default", &[]),
    ("Eq", "cmp", &["PartialEq"]),
    ("Hash", "hash", &[]),
    ("Ord", "cmp", &["Eq", "PartialOrd", "PartialEq"]),
    ("PartialEq", "cmp", &[]),
    ("PartialOrd", "cmp", &["PartialEq"]),
];

const LINT_LEVELS: [&str; 5] = ["allow", "expect", "warn", "deny", "forbid"];

const INTEGERS: [&str; 12] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
];

/// The attributes of a variant or a field. Each has the members that it goes to, unless that is all.
#[derive(Default)]
pub(super) struct Routed(Vec<(Attribute, Option<Vec<usize>>)>);

impl Routed {
    pub(super) fn to(&self, member: usize) -> impl Iterator<Item = &Attribute> {
        let routes = self.0.iter();
        let routes = routes.filter(move |it| it.1.as_ref().is_none_or(|to| to.contains(&member)));
        routes.map(|it| &it.0)
    }

    /// Whether every enum gets the same tokens.
    pub(super) fn is_uniform(&self) -> bool {
        (self.0.iter()).all(|(attribute, to)| to.is_none() && !is_named(attribute, "expect"))
    }

    pub(super) fn write(&self, member: usize, tokens: &mut TokenStream) {
        for attribute in self.to(member) {
            match member {
                WHOLE => attribute.to_tokens(tokens),
                _ => as_allowed(attribute).to_tokens(tokens),
            }
        }
    }
}

/// The attributes of a whole family.
#[derive(Default)]
pub(super) struct Attributes {
    /// By member. Empty for those that are no enums.
    pub(super) of_enums: Vec<Vec<Attribute>>,
    pub(super) of_variants: Vec<Routed>,
    /// By variant, and then by field.
    pub(super) of_fields: Vec<Vec<Routed>>,
    pub(super) has_views: bool,
}

impl Attributes {
    pub(super) fn new(family: &Family, errors: &mut Vec<Error>) -> Self {
        let enums = family.enums();
        let mut router = Router {
            family,
            enums: enums
                .map(|it| (unraw(&family.members[it].name), it))
                .collect(),
            helpers: FastMap::default(),
            has_views: false,
            errors,
        };
        // The first pass finds the helpers of `attributes(..)`, which may follow their uses.
        let whole = &family.members[WHOLE].attributes;
        let mut shared = router.route(whole, Owner::Whole);
        router.restrict_helpers(&mut shared);
        let mut attributes = Self::default();
        for (position, variant) in family.variants.iter().enumerate() {
            let mut route = |written| router.route(written, Owner::Variant(position));
            attributes.of_variants.push(route(&variant.attrs));
            let fields = variant.fields.iter().map(|field| route(&field.attrs));
            attributes.of_fields.push(fields.collect());
        }
        attributes.of_enums = vec![Vec::new(); family.members.len()];
        let has_default = attributes.of_variants.iter().flat_map(|it| &it.0);
        let has_default = has_default.into_iter().any(|it| is_named(&it.0, "default"));
        for member in family.enums() {
            // If no variant is the default, the whole enum keeps the derive, for rustc to say so.
            let with_default = if has_default {
                attributes.has_default(family, member)
            } else {
                member == WHOLE
            };
            let mut list = inherited(&shared, member, with_default);
            if member != WHOLE {
                let own = router.route(&family.members[member].attributes, Owner::Subset);
                let (docs, others) = (own.to(member).cloned()).partition(|it| is_named(it, "doc"));
                list = [docs, list, others].concat();
            }
            let is_unit = |it: &syn::Variant| matches!(it.fields, Fields::Unit);
            if member != WHOLE && family.variants_of(member).all(is_unit) {
                drop_repr_c(&mut list);
            }
            attributes.of_enums[member] = list;
        }
        attributes.route_defaults();
        attributes.has_views = router.has_views;
        attributes
    }

    fn has_default(&self, family: &Family, member: usize) -> bool {
        let variants = family.members[member].variants.ones();
        let mut attributes = variants.flat_map(|variant| self.of_variants[variant].to(member));
        attributes.any(|it| is_named(it, "default"))
    }

    /// Gives `#[default]` only to the enums that derive `Default`. If none does, another derive
    /// reads it, and it is an attribute like any other.
    fn route_defaults(&mut self) {
        let derives_default =
            |&member: &usize| built_in_derives(&self.of_enums[member]).contains(&"Default");
        let routes = self.of_variants.iter_mut().flat_map(|it| &mut it.0);
        for (_, to) in routes.filter(|it| it.1.is_none() && is_named(&it.0, "default")) {
            let deriving = Vec::from_iter((0..self.of_enums.len()).filter(derives_default));
            *to = Some(deriving).filter(|it| !it.is_empty());
        }
    }

    /// The attributes for the struct of a variant.
    pub(super) fn of_struct(&self, member: usize, variant: usize) -> Vec<Attribute> {
        let whole = &self.of_enums[WHOLE];
        let lints = whole.iter().filter(|it| is_allowance(it));
        let own = self.of_variants[variant].to(member);
        let mut attributes = descriptive(lints.chain(own));
        let derived = built_in_derives(whole);
        let derives = BUILT_IN.iter().filter(|(name, _, supertraits)| {
            let is_derived = |name| derived.contains(name);
            *name != "Default" && is_derived(name) && supertraits.iter().all(is_derived)
        });
        let paths =
            Vec::from_iter(derives.map(|(name, module, _)| format!("::core::{module}::{name}")));
        if !paths.is_empty() {
            let paths = crate::tokens::parse(&paths.join(","));
            attributes.push(parse_quote!(#[derive(#paths)]));
        }
        attributes
    }
}

/// What an enum gets of the attributes that are written on the whole enum.
fn inherited(shared: &Routed, member: usize, with_default: bool) -> Vec<Attribute> {
    let mut list = Vec::new();
    for (attribute, to) in &shared.0 {
        match to {
            Some(to) if to.contains(&member) => list.push(attribute.clone()),
            Some(_) => {}
            None if member != WHOLE && is_named(attribute, "doc") => {}
            None if !with_default && is_named(attribute, "derive") => {
                list.push(without(attribute, |it: &Path| {
                    built_in(it) == Some("Default")
                }));
            }
            None if member == WHOLE => list.push(attribute.clone()),
            None => list.push(as_allowed(attribute)),
        }
    }
    list
}

#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Whole,
    Subset,
    /// The variant at this position, or one of its fields.
    Variant(usize),
}

/// Reads `only` and `views`.
struct Router<'a> {
    family: &'a Family,
    enums: FastMap<String, usize>,
    /// The names in `attributes(..)`, each with the members that it goes to.
    helpers: FastMap<String, Vec<usize>>,
    has_views: bool,
    errors: &'a mut Vec<Error>,
}

impl Router<'_> {
    fn route(&mut self, written: &[Attribute], owner: Owner) -> Routed {
        let mut routed = Routed::default();
        for attribute in written {
            if !is_named(attribute, "olt") {
                routed.0.push((attribute.clone(), None));
                continue;
            }
            let read = take_options(&mut vec![attribute.clone()], |name, input| {
                match (unraw(name).as_str(), owner) {
                    ("views", Owner::Whole) => self.has_views = true,
                    ("only", Owner::Whole | Owner::Variant(_)) => {
                        let (metas, to) = self.only(name, input, owner)?;
                        let attributes = metas
                            .into_iter()
                            .map(|meta| Attribute { meta, ..*attribute });
                        routed.0.extend(attributes.map(|it| (it, Some(to.clone()))));
                    }
                    ("views" | "only", _) => {
                        let whole = &self.family.members[WHOLE].name;
                        let message =
                            format!("`{name}` has no effect here\n= help: write it on `{whole}`");
                        return Err(Error::new(name.span(), message));
                    }
                    _ => return Err(unknown_option(name, "this", &["only(..)", "views"])),
                }
                Ok(())
            });
            self.errors.extend(read.err());
        }
        if owner != Owner::Whole {
            self.restrict_helpers(&mut routed);
        }
        routed
    }

    fn restrict_helpers(&self, routed: &mut Routed) {
        if self.helpers.is_empty() {
            return;
        }
        for (attribute, to) in routed.0.iter_mut().filter(|it| it.1.is_none()) {
            let name = attribute.path().get_ident();
            *to = name
                .and_then(|name| self.helpers.get(&unraw(name)))
                .cloned();
        }
    }

    /// Reads what follows the word `only`: the attributes, and the members that they go to.
    fn only(
        &mut self,
        word: &Ident,
        input: ParseStream<'_>,
        owner: Owner,
    ) -> Result<(Vec<Meta>, Vec<usize>)> {
        let malformed = || {
            let message = "`only` takes enums, and then the attributes that they get\n\
                = help: write `#[olt(only(A, B), derive(Clone))]`";
            Error::new(word.span(), message)
        };
        let (names, mut metas) = only_arguments(input).map_err(|_| malformed())?;
        let mut to = Vec::new();
        for name in names
            .iter()
            .filter(|it| !self.family.disabled.contains(&unraw(it)))
        {
            to.push(self.find(name)?);
        }
        if let Owner::Variant(variant) = owner
            && let Some(&first) = to.first()
            && !to
                .iter()
                .any(|&it| self.family.members[it].variants[variant])
        {
            let (name, variant) = (
                &self.family.members[first].name,
                &self.family.variants[variant].ident,
            );
            let message = format!(
                "`{name}` has no variant `{variant}`, so these attributes have no effect\n\
                 = help: name an enum that has it"
            );
            return Err(Error::new_spanned(&names, message));
        }
        if names.is_empty() || metas.is_empty() {
            return Err(malformed());
        }
        for helpers in metas.extract_if(.., |it| it.path().is_ident("attributes")) {
            if owner != Owner::Whole {
                let whole = &self.family.members[WHOLE].name;
                let message =
                    format!("`attributes` has no effect here\n= help: write it on `{whole}`");
                return Err(Error::new_spanned(helpers, message));
            }
            for name in helpers
                .require_list()?
                .parse_args_with(List::<Ident>::parse_terminated)?
            {
                self.helpers.entry(unraw(&name)).or_default().extend(&to);
            }
        }
        Ok((metas, to))
    }

    fn find(&self, name: &Ident) -> Result<usize> {
        let text = unraw(name);
        self.enums.get(&text).copied().ok_or_else(|| {
            let whole = &self.family.members[WHOLE].name;
            let help = match suggest::closest(&text, self.enums.keys().map(String::as_str)) {
                Some(similar) => format!("did you mean `{similar}`?"),
                None => format!("`only` takes `{whole}` and the enums that are made from it"),
            };
            let message = format!("no enum `{name}` is generated here\n= help: {help}");
            Error::new(name.span(), message)
        })
    }
}

type List<T> = Punctuated<T, Token![,]>;

fn only_arguments(input: ParseStream<'_>) -> Result<(List<Ident>, Vec<Meta>)> {
    let names;
    parenthesized!(names in input);
    let names = List::parse_terminated(&names)?;
    input.parse::<Token![,]>()?;
    Ok((names, Vec::from_iter(List::parse_terminated(input)?)))
}

/// The entries of all attributes of one name. rustc reports an attribute that is malformed.
fn entries<T: Parse>(attributes: &[Attribute], name: &str) -> Vec<T> {
    let lists = attributes.iter().filter(|it| is_named(it, name));
    let lists = lists.flat_map(|it| it.parse_args_with(List::parse_terminated));
    lists.flatten().collect()
}

/// An attribute with a list, less some of its entries.
fn without<T: Parse + ToTokens>(
    attribute: &Attribute,
    is_dropped: impl Fn(&T) -> bool,
) -> Attribute {
    let mut attribute = attribute.clone();
    if let Meta::List(list) = &mut attribute.meta
        && let Ok(entries) = list.parse_args_with(List::<T>::parse_terminated)
        && entries.iter().any(&is_dropped)
    {
        let kept = entries.into_iter().filter(|it| !is_dropped(it));
        list.tokens = List::from_iter(kept).into_token_stream();
    }
    attribute
}

/// The name of the derive at a path, if it is built into Rust.
fn built_in(path: &Path) -> Option<&'static str> {
    let (first, last) = (&path.segments.first()?.ident, &path.segments.last()?.ident);
    let &(name, module, _) = BUILT_IN.iter().find(|it| last == it.0)?;
    (path.segments.len() == 1 || ["std", "core", module].iter().any(|it| first == it))
        .then_some(name)
}

fn built_in_derives(attributes: &[Attribute]) -> Vec<&'static str> {
    entries(attributes, "derive")
        .iter()
        .filter_map(built_in)
        .collect()
}

/// The integer type in a `repr`.
pub(crate) fn integer_repr(attributes: &[Attribute]) -> Option<Ident> {
    let hints = entries::<Meta>(attributes, "repr");
    let mut words = hints.iter().filter_map(|it| it.path().get_ident());
    words
        .find(|&word| INTEGERS.iter().any(|it| word == it))
        .cloned()
}

fn drop_repr_c(attributes: &mut Vec<Attribute>) {
    if integer_repr(attributes).is_some() {
        for repr in attributes.iter_mut().filter(|it| is_named(it, "repr")) {
            *repr = without(repr, |it: &Meta| it.path().is_ident("C"));
        }
        let is_empty = |it: &Attribute| it.meta.require_list().is_ok_and(|it| it.tokens.is_empty());
        attributes.retain(|it| !(is_named(it, "repr") && is_empty(it)));
    }
}

/// Where an enum's attributes may hold a macro that rewrites it.
#[derive(PartialEq)]
pub(super) enum Rewriting {
    Never,
    /// One is unknown, but may be the helper of a derive before it.
    Possible,
    Certain,
}

pub(super) fn rewriting(attributes: &[Attribute]) -> Rewriting {
    let (mut found, mut has_helpers) = (Rewriting::Never, false);
    for attribute in attributes {
        let first = attribute.path().segments.first();
        let is_inert = ["repr", "must_use", "rustfmt", "clippy", "diagnostic"];
        if is_named(attribute, "derive") {
            let derives = entries(std::slice::from_ref(attribute), "derive");
            has_helpers |= derives.iter().any(|it| built_in(it).is_none());
        } else if is_general(attribute)
            || is_named(attribute, "non_exhaustive")
            || first.is_some_and(|first| is_inert.iter().any(|it| first.ident == it))
        {
        } else if has_helpers && attribute.path().get_ident().is_some() {
            found = Rewriting::Possible;
        } else {
            return Rewriting::Certain;
        }
    }
    found
}

/// An `expect` as an `allow`, and any other attribute as it is.
pub(crate) fn as_allowed(attribute: &Attribute) -> Attribute {
    let mut attribute = attribute.clone();
    if let Meta::List(list) = &mut attribute.meta
        && let Some(word) = list.path.get_ident().filter(|&word| word == "expect")
    {
        list.path = Ident::new("allow", word.span()).into();
    }
    attribute
}

pub(crate) fn is_allowance(attribute: &Attribute) -> bool {
    is_named(attribute, "allow") || is_named(attribute, "expect")
}

/// Whether any item can take an attribute.
fn is_general(attribute: &Attribute) -> bool {
    let mut names = ["doc", "deprecated"].iter().chain(&LINT_LEVELS);
    names.any(|name| is_named(attribute, name))
}

/// Whether some attributes would be lost on a Rust alias.
pub(crate) fn needs_enum(attributes: &[Attribute]) -> bool {
    !attributes.iter().all(is_general)
}

/// The attributes that describe an item to its users, for another form of that item: a view or a
/// struct. No derive reads them.
pub(crate) fn descriptive<'a>(attributes: impl Iterator<Item = &'a Attribute>) -> Vec<Attribute> {
    let names = ["doc", "deprecated", "non_exhaustive", "allow", "expect"];
    let kept = attributes.filter(|it| names.iter().any(|name| is_named(it, name)));
    kept.map(as_allowed).collect()
}
