//! Reads attributes, and the options in `#[olt(..)]`. No `cfg_attr` is left in them: see `cfg`.

use olt_core::suggest;
use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Token, Variant};

use super::error::{Error, Result, error};

/// Whether the path of an attribute is this one word.
pub(crate) fn is_named(attribute: &Attribute, name: &str) -> bool {
    let word = attribute.path().get_ident();
    word.is_some_and(|word| word.to_string().trim_start_matches("r#") == name)
}

/// The attributes of a variant and of its fields.
pub(crate) fn attributes_in(variant: &Variant) -> Vec<Attribute> {
    let mut attributes = variant.attrs.clone();
    for field in &variant.fields {
        attributes.extend_from_slice(&field.attrs);
    }
    attributes
}

/// The list of a variant's own attributes, and then that of each field.
pub(crate) fn attribute_lists(variant: &mut Variant) -> impl Iterator<Item = &mut Vec<Attribute>> {
    let of_fields = variant.fields.iter_mut().map(|field| &mut field.attrs);
    [&mut variant.attrs].into_iter().chain(of_fields)
}

/// Takes each `#[olt(..)]` out of `attributes`, and calls `read` with the name of each option in it.
/// `read` parses what follows the name, up to the comma.
pub(crate) fn take_options(
    attributes: &mut Vec<Attribute>,
    read: &mut dyn FnMut(&Ident, ParseStream<'_>) -> Result<()>,
) -> Result<()> {
    let lists = Vec::from_iter(attributes.extract_if(.., |it| is_named(it, "olt")));
    for list in lists {
        list.parse_args_with(|input: ParseStream<'_>| {
            while !input.is_empty() {
                let name = Ident::parse_any(input);
                let name = name.map_err(|it| Error::new(it.span(), "expected an option"))?;
                read(&name, input)?;
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
            }
            Ok(())
        })?;
    }
    Ok(())
}

/// The error for an option that `owner`, such as "a table", does not take. The `known` ones are
/// given as users write them, such as `kind = Name`.
pub(crate) fn unknown_option(name: &Ident, owner: &str, known: &[&str]) -> Error {
    let written = name.to_string();
    let names = known.iter().filter_map(|it| it.split([' ', '(']).next());
    let help = match (suggest::closest(&written, names), known) {
        (Some(similar), _) => format!("did you mean `{similar}`?"),
        (None, []) => format!("{owner} takes no options"),
        (None, [only]) => format!("{owner} takes `{only}`"),
        (None, [most @ .., last]) => format!("{owner} takes `{}` and `{last}`", most.join("`, `")),
    };
    error!(name, "unknown option `{name}`\n= help: {help}")
}
