//! Checks the options that add traits to a lattice: `strict`, `upcast(..)` and `join = Name`.

use olt_core::lattice::{OptionName, Outline};
use proc_macro2::Ident;

use super::header::Header;
use super::layer::Layer;
use crate::tokens::{Error, Result, unraw};

/// Checks that a module which asks to be strict can be.
pub(super) fn check_strict(header: &Header, layer: Layer<'_>) -> Result<()> {
    let reason = match layer.base {
        _ if layer.parts.strict && layer.parts.kinds && header.options.kind == "below" => {
            "its enum of kinds is called `below`, as the module of those traits would be"
        }
        _ if !header.options.parts.strict || layer.parts.strict => return Ok(()),
        Some(base) if !base.parts.strict => {
            "its base is not\n= help: put `#[olt(strict)]` on the base, and its extensions are strict too"
        }
        _ => "it has no traits\n= help: take `traits` out of `skip(..)`",
    };
    let message = format!("this lattice cannot be `strict`: {reason}");
    Err(Error::new(header.name.span(), message))
}

/// Checks that an extension asks only for the upcasts that its base has: its own go on from those.
pub(super) fn check_upcast(header: &Header, layer: Layer<'_>) -> Result<()> {
    let (asked, granted) = (header.options.parts, layer.parts);
    let missing = match layer.base {
        Some(base) if base.broken => return Ok(()),
        _ if asked.upcast_mut && !granted.upcast_mut => "mut",
        _ if asked.upcast_move && !granted.upcast_move => "move",
        _ => return Ok(()),
    };
    let option = header.options.given.iter().find(|it| *it == "upcast");
    let message = format!(
        "this lattice cannot have `upcast({missing})`: its base does not\n\
         = help: put `#[olt(upcast({missing}))]` on the base too"
    );
    Err(Error::new(option.unwrap_or(&header.name).span(), message))
}

/// Checks the trait that a `join` asks for, against the `earlier` ones too.
pub(super) fn check_join(
    header: &Header,
    layer: Layer<'_>,
    outline: &Outline,
    name: &Ident,
    earlier: &mut Vec<String>,
) -> Result<()> {
    let text = unraw(name);
    let collision = |item: &str| format!("the trait `{text}` would collide with {item}");
    let mut sets = outline
        .value_enums
        .iter()
        .filter_map(|&it| Some(outline.option(it, OptionName::Set)?.value));
    let message = if earlier.contains(&text) {
        collision("that of another `join`")
    } else if outline.ids().any(|decl| outline.name(decl) == text) {
        collision("the type of that name")
    } else if sets.any(|set| outline.sources.name(set) == text) {
        collision("the set of that name")
    } else if layer.parts.kinds && text == unraw(&header.options.kind) {
        collision("the generated enum of kinds")
    } else if layer.parts.strict && text == "below" {
        collision("the generated module of traits")
    } else {
        earlier.push(text);
        return Ok(());
    };
    Err(Error::new(name.span(), message))
}
