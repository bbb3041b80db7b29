//! Describes an enum with values to the engine in `family`.

use olt_core::lattice::{DeclId, EnumTree, ValueEnum};
use olt_core::util::hash::FxHashSet;
use proc_macro2::{Ident, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Visibility};

use crate::family::{Family, Form, Member, is_general};
use crate::input::values::ValueInput;
use crate::input::{Module, Name};
use crate::tokens::{attributes_in, identifier, is_named, mentions, unraw};

/// The Rust types of one enum with values.
pub(crate) struct ValueTypes {
    pub(crate) family: Family,
    /// The name of each member.
    pub(crate) members: Vec<DeclId>,
    /// Each alias that is a Rust alias, with the enum that it stands for.
    pub(crate) aliases: Vec<(DeclId, DeclId)>,
}

impl ValueTypes {
    pub(super) fn new(module: &Module<'_>, mut found: ValueEnum) -> Self {
        let (input, in_only) = (&module.values, named_in_only(&module.values, &found.tree));
        let mut aliases = found.originals();
        aliases.retain(|(alias, original)| {
            alias != original
                && input.attributes[alias].iter().all(is_general)
                && !in_only.contains(module.name(*alias).text())
        });
        let dropped = FxHashSet::from_iter(aliases.iter().map(|it| it.0));
        found.unions.retain(|it| !dropped.contains(&it.0));
        let mut family = Family {
            olt: module.header.olt.to_token_stream(),
            prefix: "super::",
            disabled: module.header.disabled.iter().map(unraw).collect(),
            ..Family::default()
        };
        for leaf in &found.tree.leaves {
            let mut variant = input.variants[leaf].clone();
            if let Some(name) = module.find(*leaf) {
                // Macros such as enum_dispatch take the hygiene of their variables from a variant. So
                // it has the user's span, unless that would raise a lint about its spelling.
                let (text, shared) = (name.text(), &input.attributes[&found.tree.root]);
                let is_camel_case = !text.starts_with(char::is_lowercase) && !text.contains('_');
                let is_expected = expects(shared) || expects(&attributes_in(&variant));
                variant.ident = ident(name, is_camel_case || is_expected);
            }
            family.variants.push(variant);
        }
        let members = found.unions.iter().map(|it| it.0).collect();
        for (name, leaves) in found.unions {
            let (attributes, form) = match found.tree.is_leaf(name) {
                true => (Vec::new(), Form::Struct),
                false => (input.attributes[&name].clone(), Form::Enum),
            };
            let ident = ident(module.name(name), expects(&attributes));
            let mut member = Member::new(ident, Visibility::Public(Default::default()), attributes);
            (member.variants, member.form) = (leaves, form);
            family.members.push(member);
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
    let span = if is_written { name.written } else { name.span };
    identifier(&name.identifier, span)
}

/// Whether some attributes need a lint to fire.
fn expects(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|it| is_named(it, "expect"))
}

/// The names in each `only(..)` of an enum.
fn named_in_only(input: &ValueInput, tree: &EnumTree) -> FxHashSet<String> {
    let leaves = tree.leaves.iter().map(|it| &input.variants[it]);
    let all = (input.attributes[&tree.root].iter().cloned()).chain(leaves.flat_map(attributes_in));
    let (options, mut names) = (all.filter(|it| is_named(it, "olt")), FxHashSet::default());
    mentions(quote!(#(#options)*), &mut |word| {
        if let ("only", [TokenTree::Group(list), ..]) = (word.name.as_str(), word.after) {
            mentions(list.stream(), &mut |it| names.extend([it.name]));
        }
    });
    names
}
