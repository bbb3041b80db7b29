//! Finds the attributes and options that no generated item would get. Each is an error, since a
//! derive or a `deprecated` that vanished would go unnoticed.

use olt_core::lattice::{Attribute, DeclId, DeclKind, Diagnostic, OptionName, Outline};
use olt_core::phrases::code;

use super::lattice::Plan;
use crate::input::{Module, Role};
use crate::tokens::Error;

/// Why an item is not generated, and what to do about an attribute for it.
type Absence = (&'static str, &'static str);

const NO_MARKERS: Absence = (
    "this lattice has no markers",
    "remove it, or take `markers` out of `skip(..)`",
);
const NO_KINDS: Absence = (
    "this lattice has no kinds",
    "remove it, or take `kinds` out of `skip(..)`",
);
const NO_ITEMS: Absence = (
    "this lattice generates no items",
    "remove it, or take a part out of `skip(..)`",
);
const NO_STRUCTS: Absence = (
    "this module defines no marker struct",
    "remove it; for an enum with values, put it before that `enum`",
);
const GENERIC_ALIAS: Absence = ("an alias with parameters generates no item", "remove it");
const RUST_ALIAS: Absence = (
    "this name is only a Rust alias, of the marker with the same normal form",
    "put it on the name that declares that marker",
);
const NOT_NOMINAL: Absence = ("an alias has no kind", "remove it");
const IMPL: Absence = (
    "an `impl` defines no type",
    "put it on the name, or on the Rust type",
);

/// The errors for a module whose items follow a plan.
pub(crate) fn unused_attributes(outline: &Outline, module: &Module<'_>, plan: &Plan) -> Vec<Error> {
    let (source_map, mut errors) = (module.source_map(&outline.sources), of_module(module, plan));
    let mut check = |written: &[Attribute], absence: &dyn Fn(Role) -> Option<Absence>| {
        let mut report = |span, subject: &str, absence: Option<Absence>| {
            let error = absence
                .map(|(reason, help)| Diagnostic::new(span, no_effect(subject, reason)).help(help));
            errors.extend(error.map(|it| source_map.error(&it)));
        };
        for attribute in written.iter().filter(|it| !it.is_comment) {
            for option in &attribute.options {
                let absence = match option.name {
                    OptionName::Name | OptionName::KindAttr => absence(Role::Options),
                    OptionName::Join => module.names.is_empty().then_some(NO_ITEMS),
                    _ => None,
                };
                report(
                    option.word,
                    &code(outline.sources.text(option.word)),
                    absence,
                );
            }
            if attribute.options.is_empty() {
                let parsed = source_map.attributes(std::slice::from_ref(attribute));
                let mut roles = parsed
                    .iter()
                    .flatten()
                    .map(Role::of)
                    .filter(|&it| it != Role::Comment);
                report(attribute.span, "this attribute", roles.find_map(absence));
            }
        }
    };
    for decl in outline.ids() {
        let declaration = outline.declaration(decl);
        if !declaration.attributes.is_empty() && module.layer.owns(decl) {
            check(&declaration.attributes, &|role| {
                of_name(module, plan, decl, declaration.kind, role)
            });
        }
    }
    for binding in &outline.bindings {
        check(&binding.item.attributes, &|role| match role {
            Role::Doc | Role::Deprecated | Role::Derive | Role::Options => Some(IMPL),
            _ => module.bound_types.is_empty().then_some(NO_ITEMS),
        });
    }
    errors
}

fn of_module(module: &Module<'_>, plan: &Plan) -> Vec<Error> {
    let (header, parts, mut errors) = (module.header, module.layer.parts, Vec::new());
    let message =
        |subject: &str, (reason, help): Absence| no_effect(subject, reason) + "\n= help: " + help;
    let is_struct =
        |decl| !plan.aliases.of_types.contains_key(&decl) && !plan.values.has_type(decl);
    let derives = &header.attributes.derives;
    if !(derives.is_empty()
        || parts.markers && module.own_names().iter().any(|it| is_struct(it.decl)))
    {
        let absence = if parts.markers {
            NO_STRUCTS
        } else {
            NO_MARKERS
        };
        errors.push(Error::new_spanned(
            derives,
            message("this attribute", absence),
        ));
    }
    for option in &header.options.given {
        if !parts.kinds && (option == "kind" || option == "kind_attr") {
            errors.push(Error::new(
                option.span(),
                message(&format!("`{option}`"), NO_KINDS),
            ));
        }
    }
    errors
}

/// Why no item of a name takes an attribute. [`Role::Options`] are those for its kind.
fn of_name(
    module: &Module<'_>,
    plan: &Plan,
    decl: DeclId,
    declared: DeclKind,
    role: Role,
) -> Option<Absence> {
    // The attributes of a type with values follow rules of their own.
    let (parts, has_values) = (module.layer.parts, plan.values.has_type(decl));
    let no_marker = match declared {
        DeclKind::GenericAlias => Some(GENERIC_ALIAS),
        _ => (!parts.markers && !has_values).then_some(NO_MARKERS),
    };
    let no_kind = match declared {
        DeclKind::Nominal => (!parts.kinds).then_some(NO_KINDS),
        _ => Some(NOT_NOMINAL),
    };
    let is_rust_alias = plan.aliases.of_types.contains_key(&decl) && !has_values;
    match role {
        Role::Options => no_kind,
        Role::Deprecated
            if parts.traits && matches!(declared, DeclKind::Nominal | DeclKind::Alias) =>
        {
            None
        }
        Role::Comment | Role::Doc | Role::Deprecated => no_kind.and(no_marker),
        Role::Lint | Role::Expect => no_marker,
        Role::NonExhaustive if plan.manifest.foreign.contains(&decl) => None,
        Role::Derive | Role::NonExhaustive | Role::Other => {
            no_marker.or(is_rust_alias.then_some(RUST_ALIAS))
        }
    }
}

fn no_effect(subject: &str, reason: &str) -> String {
    format!("{subject} would have no effect: {reason}")
}
