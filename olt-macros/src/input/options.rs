//! The options in `#[olt(..)]`. The core's `syntax/options.rs` has checked those of items.

use std::slice;

use olt_core::lattice::{self, OptionName, option};
use olt_core::phrases::{code, list};
use olt_core::suggest::closest;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, LitStr, Meta, Token, parenthesized};

use super::source_map::SourceMap;
use crate::naming::{Parts, RESERVED};
use crate::tokens::{Error, Result, error, take_options, unknown_option, unraw};

const MODULE_OPTIONS: [&str; 5] = [
    "skip(..)",
    "strict",
    "upcast(..)",
    "kind = Name",
    "kind_attr(..)",
];

/// The options of a lattice's module.
pub(crate) struct ModuleOptions {
    /// What `skip(..)` leaves, and what `strict` and `upcast(..)` add.
    pub(crate) parts: Parts,
    /// The name of `Kind`.
    pub(crate) kind: Ident,
    /// The attributes from `kind_attr(..)`.
    pub(crate) for_kind: TokenStream,
    /// The name of each option that is given.
    pub(crate) given: Vec<Ident>,
}

impl ModuleOptions {
    /// Takes the options out of the module's attributes. A mistyped option counts as the one that
    /// is meant, and those after it are still read, so that no errors follow from a missing item.
    pub(super) fn take(kind: Ident, attributes: &mut Vec<Attribute>) -> (Self, Option<Error>) {
        let mut options = Self {
            parts: Parts::ALL,
            kind,
            for_kind: TokenStream::new(),
            given: Vec::new(),
        };
        let mut first_error = None;
        let known = MODULE_OPTIONS.map(|option| option.split([' ', '(']).next());
        let taken = take_options(attributes, |name, rest| {
            let meant = closest(&name.to_string(), known.into_iter().flatten());
            if meant.is_none_or(|meant| name != meant) {
                first_error.get_or_insert_with(|| unknown(name));
            }
            options.set(meant, name, rest)
        });
        (options, first_error.or(taken.err()))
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
            Some("kind") if self.given.iter().any(|it| it == "kind") => {
                return Err(Error::new(name.span(), "`kind` is given twice"));
            }
            Some("kind") => {
                rest.parse::<Token![=]>()?;
                self.kind = item_name(rest)?;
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
    let message = format!("`{name}` is an option of {owner}\n= help: put it before {place}");
    Error::new(name.span(), message)
}

/// The options of a declared name, other than those for values.
#[derive(Default)]
pub(crate) struct ItemOptions {
    /// The text of its kind, from `name = ".."`.
    pub(crate) label: Option<String>,
    /// The trait for the joins below it, from `join = Name`.
    pub(crate) join: Option<Ident>,
    /// The attributes from `kind_attr(..)`.
    pub(crate) for_kind: TokenStream,
}

impl ItemOptions {
    pub(super) fn read(source_map: SourceMap<'_>, written: &[lattice::Attribute]) -> Result<Self> {
        let mut options = Self::default();
        if let Some(name) = option(written, OptionName::Name) {
            options.label = Some(source_map.parse::<LitStr>(name.value)?.value());
        }
        if let Some(join) = option(written, OptionName::Join) {
            options.join = Some(source_map.parse_with(join.value, item_name)?);
        }
        for attribute in written.iter().filter(|it| !it.is_comment) {
            for option in &attribute.options {
                if option.name == OptionName::KindAttr {
                    let list = source_map.parse_with(option.value, kind_attributes)?;
                    options.for_kind.extend([list]);
                }
            }
            if attribute.options.is_empty() {
                let mut expanded = source_map.attributes(slice::from_ref(attribute))?;
                take_options(&mut expanded, |name, rest| options.conditional(name, rest))
                    .map_err(|error| source_map.locate(attribute.span, error))?;
            }
        }
        Ok(options)
    }

    /// Takes an option from a `cfg_attr` in a file, where the core has not seen it.
    fn conditional(&mut self, name: &Ident, rest: ParseStream<'_>) -> Result<()> {
        if name != "kind_attr" {
            let message = "in a file, only `kind_attr(..)` can be in a `cfg_attr`";
            return Err(Error::new(name.span(), message));
        }
        self.for_kind.extend([kind_attributes(rest)?]);
        Ok(())
    }
}

/// Parses the `(..)` of `kind_attr`.
fn kind_attributes(rest: ParseStream<'_>) -> Result<TokenStream> {
    let list;
    parenthesized!(list in rest);
    let metas = Punctuated::<Meta, Token![,]>::parse_terminated(&list)?;
    let attribute = |meta: &Meta| quote_spanned!(meta.path().span()=> #[#meta]);
    Ok(metas.iter().map(attribute).collect())
}

/// Parses the name that an option gives to a generated item.
fn item_name(rest: ParseStream<'_>) -> Result<Ident> {
    let name: Ident = rest.parse()?;
    let text = unraw(&name);
    if text == "is" || text.starts_with(RESERVED) {
        return Err(error!(name, "`{text}` would collide with a generated item"));
    }
    Ok(name)
}
