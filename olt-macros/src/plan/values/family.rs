//! Describes an enum with values to the engine in `family`.

use olt_core::lattice::{DeclId, ValueEnum};
use olt_core::util::hash::FastSet;
use proc_macro2::{Ident, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Variant, Visibility};

use super::scope::Scope;
use crate::family::{Family, Form, Member, as_allowed, is_allowance};
use crate::input::{Module, Name};
use crate::tokens::{identifier, is_named, unraw, without_fragments};

/// An enum whose unions get a type each, and its Rust aliases.
pub(super) type Found = (ValueEnum, Vec<(DeclId, DeclId)>);

/// The Rust types of one enum with values.
pub(crate) struct ValueTypes {
    pub(crate) family: Family,
    /// The name of each member.
    pub(crate) members: Vec<DeclId>,
    /// Each alias that is a Rust alias, with the enum that it stands for.
    pub(crate) aliases: Vec<(DeclId, DeclId)>,
}

impl ValueTypes {
    pub(super) fn new(module: &Module<'_>, (found, aliases): Found, scope: &mut Scope) -> Self {
        let (input, tree) = (&module.values, &found.tree);
        let shared = &input.attributes[&tree.root];
        let mut family = Family {
            olt: module.header.olt.to_token_stream(),
            prefix: "super::",
            disabled: module.header.disabled.iter().map(unraw).collect(),
            ..Family::default()
        };
        for leaf in &tree.leaves {
            let mut variant = input.variants[leaf].clone();
            let around = || shared.iter().chain(attributes_in(&variant));
            let lints = around().filter(|it| is_allowance(it)).map(as_allowed);
            scope.lints = lints.map(ToTokens::into_token_stream).collect();
            if let Some(name) = module.find(*leaf) {
                // Macros such as enum_dispatch take the hygiene of their variables from a variant. So
                // it has the user's span, unless that would raise a lint about its spelling.
                let is_camel_case =
                    !name.text().starts_with(char::is_lowercase) && !name.text().contains('_');
                variant.ident = ident(name, is_camel_case || expects(around()));
            }
            scope.variant(&mut variant);
            family.variants.push(variant);
        }
        let mut members = Vec::new();
        for (name, leaves) in found.unions {
            let (mut attributes, form) = match tree.is_leaf(name) {
                true => (Vec::new(), Form::Struct),
                false => (input.attributes[&name].clone(), Form::Enum),
            };
            scope.attributes(&mut attributes);
            let (ident, public) = (
                ident(module.name(name), expects(&attributes)),
                Visibility::Public(Default::default()),
            );
            family
                .members
                .push(Member::new(ident, public, attributes, leaves, form));
            members.push(name);
        }
        Self {
            family,
            members,
            aliases,
        }
    }
}

/// The identifier of an item. Lints pass over it unless it `is_written`, and so has the user's own span.
fn ident(name: &Name, is_written: bool) -> Ident {
    identifier(
        &name.identifier,
        if is_written { name.written } else { name.span },
    )
}

/// Whether some attributes need a lint to fire.
fn expects<'a>(attributes: impl IntoIterator<Item = &'a Attribute>) -> bool {
    attributes.into_iter().any(|it| is_named(it, "expect"))
}

fn attributes_in(variant: &Variant) -> impl Iterator<Item = &Attribute> {
    let of_fields = variant.fields.iter().flat_map(|field| &field.attrs);
    variant.attrs.iter().chain(of_fields)
}

/// The words in each `only(..)` of a module.
pub(super) fn named_in_only(module: &Module<'_>) -> FastSet<String> {
    let of_enums = module.values.attributes.values().flatten();
    let all = of_enums.chain(module.values.variants.values().flat_map(attributes_in));
    let options = all
        .filter(|it| is_named(it, "olt"))
        .flat_map(|it| it.meta.require_list());
    // Each has one option, and `views` has no brackets.
    let names = options.filter_map(|it| match it.tokens.clone().into_iter().nth(1)? {
        TokenTree::Group(names) => Some(without_fragments(names.stream())),
        _ => None,
    });
    names
        .flatten()
        .map(|it| it.to_string().replace("r#", ""))
        .collect()
}
