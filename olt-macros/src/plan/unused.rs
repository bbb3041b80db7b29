//! Finds the attributes and options that no generated item would get. Each is an error, since a
//! derive or a `deprecated` that vanished would go unnoticed.

use olt_core::lattice::{Attribute, DeclId, DeclKind, Diagnostic, OptionName, Outline};

use super::lattice::Plan;
use crate::input::{Module, Role};
use crate::tokens::Error;

/// Why no item takes an attribute, and what to do about it.
type Absence = Option<&'static str>;

const NO_MARKERS: &str =
    "this lattice has no markers\n= help: remove it, or take `markers` out of `skip(..)`";
const NO_KINDS: &str =
    "this lattice has no kinds\n= help: remove it, or take `kinds` out of `skip(..)`";
const NO_ITEMS: &str =
    "this lattice generates no items\n= help: remove it, or take a part out of `skip(..)`";
const NO_STRUCTS: &str = "this module defines no marker struct\n\
    = help: remove it; for an enum with values, put it before that `enum`";
const GENERIC_ALIAS: &str = "an alias with parameters generates no item\n= help: remove it";
const RUST_ALIAS: &str = "this name is only a Rust alias, of the marker with the same normal form\n\
    = help: put it on the name that declares that marker";
const NOT_NOMINAL: &str = "an alias has no kind\n= help: remove it";
const IMPL: &str = "an `impl` defines no type\n= help: put it on the name, or on the Rust type";

/// The errors for a module whose items follow a plan.
pub(crate) fn unused_attributes(outline: &Outline, module: &Module<'_>, plan: &Plan) -> Vec<Error> {
    let (source_map, mut errors) = (module.source_map(&outline.sources), of_module(module, plan));
    let mut check = |attribute: &Attribute, absence: &dyn Fn(Role) -> Absence| {
        let mut report = |span, option, absence: Absence| {
            let error = absence.map(|reason| Diagnostic::new(span, message(option, reason)));
            errors.extend(error.map(|it| source_map.error(&it)));
        };
        for option in &attribute.options {
            let absence = match option.name {
                OptionName::Name | OptionName::KindAttr => absence(Role::Options),
                OptionName::Join => module.names.is_empty().then_some(NO_ITEMS),
                _ => None,
            };
            let word = outline.sources.text(option.word);
            report(option.word, Some(word), absence);
        }
        if attribute.options.is_empty() && !attribute.is_comment {
            let parsed = source_map.attributes(std::slice::from_ref(attribute));
            let mut roles = parsed.iter().flatten().map(Role::of);
            report(attribute.span, None, roles.find_map(absence));
        }
    };
    for decl in outline.ids().filter(|&it| module.layer.owns(it)) {
        for attribute in &outline.declaration(decl).attributes {
            let kind = outline.declaration(decl).kind;
            check(attribute, &|role| of_name(module, plan, decl, kind, role));
        }
    }
    for attribute in outline.bindings.iter().flat_map(|it| &it.item.attributes) {
        check(attribute, &|role| match role {
            Role::Comment => None,
            Role::Doc | Role::Deprecated | Role::Derive | Role::Options => Some(IMPL),
            _ => module.bound_types.is_empty().then_some(NO_ITEMS),
        });
    }
    errors
}

fn of_module(module: &Module<'_>, plan: &Plan) -> Vec<Error> {
    let (header, parts, mut errors) = (module.header, module.layer.parts, Vec::new());
    let (derives, aliases) = (&header.attributes.derives, &plan.aliases.of_types);
    let mut names = module.own_names().iter().map(|it| it.decl);
    let is_struct = |decl| !aliases.contains_key(&decl) && !plan.values.has_type(decl);
    if !(derives.is_empty() || parts.markers && names.any(is_struct)) {
        let reason = [NO_MARKERS, NO_STRUCTS][usize::from(parts.markers)];
        errors.push(Error::new_spanned(derives, message(None, reason)));
    }
    for option in &header.options.given {
        if !parts.kinds && (option == "kind" || option == "kind_attr") {
            let message = message(Some(&option.to_string()), NO_KINDS);
            errors.push(Error::new(option.span(), message));
        }
    }
    errors
}

/// [`Role::Options`] are those for the name's kind. A type with values has rules of its own.
fn of_name(module: &Module<'_>, plan: &Plan, decl: DeclId, kind: DeclKind, role: Role) -> Absence {
    let (parts, has_values) = (module.layer.parts, plan.values.has_type(decl));
    let no_marker = match kind {
        DeclKind::GenericAlias => Some(GENERIC_ALIAS),
        _ => (!parts.markers && !has_values).then_some(NO_MARKERS),
    };
    let no_kind = match kind {
        DeclKind::Nominal => (!parts.kinds).then_some(NO_KINDS),
        _ => Some(NOT_NOMINAL),
    };
    let has_trait = parts.traits && matches!(kind, DeclKind::Nominal | DeclKind::Alias);
    let is_rust_alias = plan.aliases.of_types.contains_key(&decl) && !has_values;
    let no_struct = no_marker.or(is_rust_alias.then_some(RUST_ALIAS));
    match role {
        Role::Comment => None,
        Role::Options => no_kind,
        Role::Doc => no_kind.and(no_marker),
        Role::Deprecated => no_kind.and(no_marker).filter(|_| !has_trait),
        Role::Lint | Role::Expect => no_marker,
        Role::NonExhaustive if plan.manifest.foreign.contains(&decl) => None,
        Role::Derive | Role::NonExhaustive | Role::Other => no_struct,
    }
}

/// The message about an option, or else about an attribute.
fn message(option: Option<&str>, reason: &str) -> String {
    let subject = option.map_or("this attribute".to_owned(), |it| format!("`{it}`"));
    format!("{subject} would have no effect: {reason}")
}
