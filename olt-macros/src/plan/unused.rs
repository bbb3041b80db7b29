//! Finds the attributes and options that no generated item would get. Each is an error, since a
//! derive or a `deprecated` that vanished would go unnoticed.

use olt_core::lattice::{Attribute, DeclId, DeclKind, Diagnostic, OptionName, Outline, Span};

use super::lattice::Plan;
use crate::input::{Module, Role, SourceMap};
use crate::tokens::Error;

/// Why an item is not generated, and what to do about an attribute for it.
type Absence = (&'static str, &'static str);

const NO_EFFECT: &str = "would have no effect";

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
    let mut finder = Finder {
        module,
        plan,
        source_map: module.source_map(&outline.sources),
        errors: Vec::new(),
    };
    finder.module();
    for decl in outline.ids().filter(|&decl| module.layer.owns(decl)) {
        let declaration = outline.declaration(decl);
        for attribute in declaration.attributes.iter().filter(|it| !it.is_comment) {
            finder.name(decl, declaration.kind, attribute);
        }
    }
    let bindings = outline.bindings.iter();
    for attribute in bindings.flat_map(|binding| &binding.item.attributes) {
        finder.attribute(attribute, |role| match role {
            Role::Doc | Role::Deprecated | Role::Derive | Role::Options => Some(IMPL),
            _ => module.bound_types.is_empty().then_some(NO_ITEMS),
        });
    }
    finder.errors
}

struct Finder<'a> {
    module: &'a Module<'a>,
    plan: &'a Plan,
    source_map: SourceMap<'a>,
    errors: Vec<Error>,
}

impl Finder<'_> {
    fn module(&mut self) {
        let (header, parts) = (self.module.header, self.module.layer.parts);
        let mut markers = self.module.own_names().iter().map(|name| name.decl);
        let is_struct = |decl| !self.is_rust_alias(decl) && !self.plan.values.has_type(decl);
        let no_struct = match parts.markers {
            true => (!markers.any(is_struct)).then_some(NO_STRUCTS),
            false => Some(NO_MARKERS),
        };
        let derives = &header.attributes.derives;
        if let Some(absence) = no_struct.filter(|_| !derives.is_empty()) {
            let message = message("this attribute", absence);
            self.errors.push(Error::new_spanned(derives, message));
        }
        for option in &header.options.given {
            if !parts.kinds && (option == "kind" || option == "kind_attr") {
                let message = message(&format!("`{option}`"), NO_KINDS);
                self.errors.push(Error::new(option.span(), message));
            }
        }
    }

    fn name(&mut self, decl: DeclId, declared: DeclKind, attribute: &Attribute) {
        // The attributes of a type with values follow rules of their own.
        let (parts, has_values) = (self.module.layer.parts, self.plan.values.has_type(decl));
        let no_marker = match declared {
            DeclKind::GenericAlias => Some(GENERIC_ALIAS),
            _ => (!parts.markers && !has_values).then_some(NO_MARKERS),
        };
        let is_rust_alias = self.is_rust_alias(decl) && !has_values;
        let no_struct = no_marker.or(is_rust_alias.then_some(RUST_ALIAS));
        let no_kind = match declared {
            DeclKind::Nominal => (!parts.kinds).then_some(NO_KINDS),
            _ => Some(NOT_NOMINAL),
        };
        let has_trait = parts.traits && matches!(declared, DeclKind::Nominal | DeclKind::Alias);
        for option in &attribute.options {
            let absence = match option.name {
                OptionName::Name | OptionName::KindAttr => no_kind,
                OptionName::Join => self.module.find(decl).is_none().then_some(NO_ITEMS),
                _ => None,
            };
            let subject = format!("`{}`", self.source_map.sources.text(option.word));
            self.report(option.word, &subject, absence);
        }
        let mut foreign = self.module.values.foreign.iter();
        let is_foreign = foreign.any(|it| it.tree.root == decl);
        if attribute.options.is_empty() {
            self.attribute(attribute, |role| match role {
                Role::Comment | Role::Doc => no_kind.and(no_marker),
                Role::Deprecated => no_kind.and(no_marker).filter(|_| !has_trait),
                Role::Lint | Role::Expect => no_marker,
                Role::NonExhaustive if is_foreign => None,
                Role::Derive | Role::NonExhaustive | Role::Other => no_struct,
                // A `kind_attr` in a file's `cfg_attr`.
                Role::Options => no_kind,
            });
        }
    }

    fn is_rust_alias(&self, decl: DeclId) -> bool {
        self.plan.aliases.of_types.contains_key(&decl)
    }

    fn attribute(&mut self, written: &Attribute, absence: impl Fn(Role) -> Option<Absence>) {
        let attributes = self.source_map.attributes(std::slice::from_ref(written));
        let roles = attributes.iter().flatten().map(Role::of);
        let absence = roles
            .filter(|&role| role != Role::Comment)
            .find_map(absence);
        self.report(written.span, "this attribute", absence);
    }

    fn report(&mut self, span: Span, subject: &str, absence: Option<Absence>) {
        if let Some((reason, help)) = absence {
            let error = Diagnostic::new(span, format!("{subject} {NO_EFFECT}: {reason}"));
            self.errors.push(self.source_map.error(&error.help(help)));
        }
    }
}

fn message(subject: &str, (reason, help): Absence) -> String {
    format!("{subject} {NO_EFFECT}: {reason}\n= help: {help}")
}
