//! The options in the `#[olt(..)]` of a lattice's module. The core checks those of items.

use olt_core::phrases::{code, list};
use olt_core::suggest::closest;
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Token, parenthesized};

use super::attributes::kind_attributes;
use super::layer::Layer;
use crate::naming::Parts;
use crate::tokens::{Error, Result, error, take_options, unknown_option};

const MODULE_OPTIONS: [&str; 5] = [
    "skip(..)",
    "strict",
    "upcast(..)",
    "kind = Name",
    "kind_attr(..)",
];

const NO_TRAITS: &str = "it has no traits\n= help: take `traits` out of `skip(..)`";
const NOT_IN_BASE: &str = "its base does not\n= help: put the option on the base too";

/// The options of a lattice's module.
#[derive(Default)]
pub(crate) struct ModuleOptions {
    /// What `skip(..)` leaves, and what `strict` and `upcast(..)` add.
    pub(crate) parts: Parts,
    /// Another name for `Kind`.
    pub(crate) kind: Option<Ident>,
    /// The attributes from `kind_attr(..)`.
    pub(crate) for_kind: TokenStream,
    /// The name of each option that is given.
    pub(crate) given: Vec<Ident>,
}

impl ModuleOptions {
    /// Takes the options out of the module's attributes. A mistyped option counts as the one that
    /// is meant, and those after it are still read, so that no errors follow from a missing item.
    pub(super) fn take(attributes: &mut Vec<Attribute>) -> (Self, Option<Error>) {
        let mut options = Self {
            parts: Parts::ALL,
            ..Self::default()
        };
        let mut first_error = None;
        let known = MODULE_OPTIONS.map(|option| option.split([' ', '(']).next());
        let taken = take_options(attributes, &mut |name, rest| {
            let meant = closest(&name.to_string(), known.into_iter().flatten());
            if meant.is_none_or(|meant| name != meant) {
                first_error.get_or_insert_with(|| unknown(name));
            }
            options.set(meant, name, rest)
        });
        (options, first_error.or(taken.err()))
    }

    /// Checks that the `module` has all that it asks for. An extension's traits and upcasts go on
    /// from those of its base, so it cannot have more.
    pub(super) fn check(&self, module: &Ident, layer: Layer<'_>) -> Result<()> {
        let (asked, granted) = (self.parts, layer.parts);
        let (option, reason) = match () {
            _ if asked.strict && !granted.traits => ("strict", NO_TRAITS),
            _ if asked.strict && !granted.strict => ("strict", NOT_IN_BASE),
            _ if asked.upcast_mut && !granted.upcast_mut => ("upcast(mut)", NOT_IN_BASE),
            _ if asked.upcast_move && !granted.upcast_move => ("upcast(move)", NOT_IN_BASE),
            _ => return Ok(()),
        };
        let is_meant = |it: &&Ident| option.starts_with(&it.to_string());
        let place = self.given.iter().find(is_meant).unwrap_or(module);
        let message = format!("this lattice cannot have `{option}`: {reason}");
        Err(Error::new(place.span(), message))
    }

    fn set(&mut self, option: Option<&str>, name: &Ident, rest: ParseStream<'_>) -> Result<()> {
        let parts = &mut self.parts;
        match option {
            Some("skip") => {
                let flags = [&mut parts.markers, &mut parts.traits, &mut parts.kinds];
                set_flags(rest, ["markers", "traits", "kinds"], flags, false)?;
            }
            Some("upcast") => {
                let flags = [&mut parts.upcast_mut, &mut parts.upcast_move];
                set_flags(rest, ["mut", "move"], flags, true)?;
            }
            Some("strict") => parts.strict = true,
            Some("kind") if self.kind.is_some() => {
                return Err(error!(name, "`kind` is given twice"));
            }
            Some("kind") => {
                rest.parse::<Token![=]>()?;
                self.kind = Some(rest.parse()?);
            }
            Some("kind_attr") => self.for_kind.extend([kind_attributes(rest)?]),
            _ => {
                while !rest.is_empty() && !rest.peek(Token![,]) {
                    rest.parse::<TokenTree>()?;
                }
            }
        }
        self.given.push(name.clone());
        Ok(())
    }
}

/// Parses a list of words in parentheses, and gives a `value` to the flag of each.
fn set_flags<const N: usize>(
    rest: ParseStream<'_>,
    names: [&str; N],
    flags: [&mut bool; N],
    value: bool,
) -> Result<()> {
    let words;
    parenthesized!(words in rest);
    for word in words.parse_terminated(Ident::parse_any, Token![,])? {
        let unknown = || error!(word, "expected {}", list(names.map(code), "or"));
        *flags[names.iter().position(|it| word == it).ok_or_else(unknown)?] = value;
    }
    Ok(())
}

fn unknown(name: &Ident) -> Error {
    let (owner, place) = match name.to_string().as_str() {
        "values" | "set" | "for" | "views" | "only" => ("an enum", "`enum`"),
        "name" | "join" | "variant" => ("a name", "that name"),
        _ => return unknown_option(name, "a lattice", &MODULE_OPTIONS),
    };
    error!(
        name,
        "`{name}` is an option of {owner}\n= help: put it before {place}"
    )
}
