//! Decides which enums get each attribute. Attributes keep their tokens and their order, on which
//! attribute macros depend. Only those of Rust itself are adapted, so that they act as on one enum:
//!
//! - `derive(Default)` goes to the enums that have the `#[default]` variant.
//! - `expect` stays on the whole enum. Elsewhere its cause may be missing, so it becomes `allow`.
//! - `repr(C, u8)` loses its `C` on an enum without fields, where Rust refuses the pair.

use proc_macro2::Ident;
use quote::quote;
use syn::{Attribute, Meta, Path, parse_quote};

use super::model::{Family, WHOLE};
use super::routes::{List, Owner, Routed, Router, as_allowed};
use crate::tokens::{Error, is_named, parse};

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

/// The attributes that describe an item to its users. No derive reads them.
const DESCRIPTIVE: &[&str] = &["doc", "deprecated", "non_exhaustive", "allow", "expect"];

pub(crate) const INTEGERS: [&str; 12] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
];

/// The attributes of a whole family.
pub(crate) struct Attributes {
    /// By member. Empty for those that are no enums.
    pub(crate) of_enums: Vec<Vec<Attribute>>,
    /// By variant: its own, and then those of each field.
    pub(super) of_variants: Vec<Vec<Routed>>,
    pub(crate) has_views: bool,
}

impl Attributes {
    pub(super) fn new(family: &Family, errors: &mut Vec<Error>) -> Self {
        let mut router = Router::new(family, errors);
        let shared = router.route(&family.members[WHOLE].attributes, Owner::Whole);
        let mut of_variants = Vec::new();
        for (position, variant) in family.variants.iter().enumerate() {
            let mut routes = vec![router.route(&variant.attrs, Owner::Variant(position))];
            for field in &variant.fields {
                routes.push(router.route(&field.attrs, Owner::Variant(position)));
            }
            of_variants.push(routes);
        }
        let is_default = |it: &Attribute| is_named(it, "default");
        let may_be_default = |&it: &usize| of_variants[it][0].0.iter().any(|it| is_default(&it.0));
        let defaults = Vec::from_iter((0..of_variants.len()).filter(may_be_default));
        // What is shared with an enum that lacks a default variant.
        let mut lacking = shared.clone();
        for (attribute, _) in lacking.0.iter_mut().filter(|it| it.1.is_none()) {
            remove(attribute, "derive", |it| built_in(it) == Some("Default"));
        }
        let mut of_enums = vec![Vec::new(); family.members.len()];
        for member in family.enums() {
            let own = &family.members[member];
            let mut kept = defaults.iter().filter(|&&it| own.variants[it]);
            // If no variant is the default, the whole enum keeps the derive, for rustc to say so.
            let has_default = member == WHOLE && defaults.is_empty()
                || kept.any(|&it| of_variants[it][0].to(member).iter().any(is_default));
            let mut list = if has_default { &shared } else { &lacking }.to(member);
            if member != WHOLE {
                let routed = router.route(&own.attributes, Owner::Subset(member));
                let mut own = routed.to(member);
                let docs = own.extract_if(.., |it| is_named(it, "doc")).collect();
                list = [docs, list, own].concat();
                if integer_repr(&list).is_some() && family.is_unit_only(member) {
                    list.retain_mut(|it| remove(it, "repr", |it| it.is_ident("C")));
                }
            }
            of_enums[member] = list;
        }
        // If no enum derives `Default`, another derive reads `#[default]`, as an attribute like any other.
        let derives_default = |&it: &usize| built_in_derives(&of_enums[it]).contains(&"Default");
        for &variant in &defaults {
            let deriving = Vec::from_iter(family.enums().filter(derives_default));
            of_variants[variant][0]
                .restrict(|it| (is_default(it) && !deriving.is_empty()).then(|| deriving.clone()));
        }
        Self {
            of_enums,
            of_variants,
            has_views: router.finish(),
        }
    }

    /// The attributes for the struct of a variant.
    pub(crate) fn of_struct(&self, member: usize, variant: usize) -> Vec<Attribute> {
        let whole = &self.of_enums[WHOLE];
        let own = self.of_variants[variant][0].to(member);
        let mut attributes = [allowances(whole), descriptive(&own)].concat();
        let derived = built_in_derives(whole);
        let is_derived = |name| derived.contains(name);
        let derives = BUILT_IN.iter().filter(|(name, _, supertraits)| {
            *name != "Default" && is_derived(name) && supertraits.iter().all(is_derived)
        });
        let paths = derives.map(|(name, module, _)| format!("::core::{module}::{name},"));
        let paths = parse(&String::from_iter(paths));
        attributes.extend((!paths.is_empty()).then(|| parse_quote!(#[derive(#paths)])));
        attributes
    }
}

pub(crate) fn is_among(attribute: &Attribute, names: &[&str]) -> bool {
    names.iter().any(|name| is_named(attribute, name))
}

/// The entries of all attributes of one name. rustc reports an attribute that is malformed.
fn entries(attributes: &[Attribute], name: &str) -> Vec<Meta> {
    let mut entries = Vec::new();
    for attribute in attributes.iter().filter(|it| is_named(it, name)) {
        let list = attribute.parse_args_with(List::<Meta>::parse_terminated);
        entries.extend(list.unwrap_or_default());
    }
    entries
}

/// Removes some paths from an attribute of this `name`, and tells whether anything is left of it.
fn remove(attribute: &mut Attribute, name: &str, is_dropped: fn(&Path) -> bool) -> bool {
    if is_named(attribute, name)
        && let Meta::List(list) = &mut attribute.meta
        && let Ok(all) = list.parse_args_with(List::<Meta>::parse_terminated)
        && all.iter().any(|it| is_dropped(it.path()))
    {
        let kept = all.pairs().filter(|it| !is_dropped(it.value().path()));
        list.tokens = quote!(#(#kept)*);
        return !list.tokens.is_empty();
    }
    true
}

/// The name of the derive at a path, if it is built into Rust.
fn built_in(path: &Path) -> Option<&'static str> {
    let (first, last) = (&path.segments.first()?.ident, &path.segments.last()?.ident);
    let &(name, module, _) = BUILT_IN.iter().find(|it| last == it.0)?;
    let starts = [name, module, "std", "core"];
    starts.iter().any(|it| first == it).then_some(name)
}

fn built_in_derives(attributes: &[Attribute]) -> Vec<&'static str> {
    let paths = entries(attributes, "derive");
    paths.iter().filter_map(|it| built_in(it.path())).collect()
}

/// The integer type in a `repr`.
pub(crate) fn integer_repr(attributes: &[Attribute]) -> Option<Ident> {
    let hints = entries(attributes, "repr");
    let mut words = hints.iter().filter_map(|it| it.path().get_ident().cloned());
    words.find(|word| INTEGERS.iter().any(|it| word == it))
}

/// Whether one of an enum's attributes is a macro. An unknown one after a derive of another crate
/// may be that derive's helper, and counts as a macro only `if_in_doubt`.
pub(super) fn may_be_rewritten(attributes: &[Attribute], if_in_doubt: bool) -> bool {
    attributes.iter().enumerate().any(|(position, attribute)| {
        let first = attribute.path().segments.first();
        let tools = ["rustfmt", "clippy", "diagnostic"];
        let is_inert = is_general(attribute)
            || is_among(attribute, &["derive", "repr", "must_use", "non_exhaustive"])
            || first.is_some_and(|first| tools.iter().any(|it| first.ident == it));
        let derives = entries(&attributes[..position], "derive");
        let may_be_helper = attribute.path().get_ident().is_some()
            && derives.iter().any(|it| built_in(it.path()).is_none());
        !is_inert && (if_in_doubt || !may_be_helper)
    })
}

/// Whether any item can take an attribute, a Rust alias too.
pub(crate) fn is_general(attribute: &Attribute) -> bool {
    let levels = ["allow", "expect", "warn", "deny", "forbid"];
    is_among(attribute, &levels) || is_among(attribute, &["doc", "deprecated", "olt"])
}

/// The attributes for another form of an item: a view or a struct.
pub(crate) fn descriptive(attributes: &[Attribute]) -> Vec<Attribute> {
    let kept = attributes.iter().filter(|it| is_among(it, DESCRIPTIVE));
    kept.map(as_allowed).collect()
}

/// The lints that some attributes allow or expect, for a hidden item that repeats their owner's tokens.
pub(crate) fn allowances(attributes: &[Attribute]) -> Vec<Attribute> {
    let is_lint = |it: &&Attribute| is_among(it, &["allow", "expect"]);
    attributes.iter().filter(is_lint).map(as_allowed).collect()
}
