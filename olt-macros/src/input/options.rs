//! The options in `#[olt(..)]`. A new one is a field here, and an arm in `set`.

use olt_core::syntax::{identifier, is_identifier, string_value};
use proc_macro2::{Delimiter, Group, Ident};

use crate::naming::{Parts, RESERVED};
use crate::tokens::{Cursor, Error, Result, unraw};

/// The options of one kind of item. `kind_attr(..)` is not among them, as it holds attributes.
pub(crate) trait Options {
    /// Takes in the option with this `name`, and whatever follows it in `rest`.
    fn set(&mut self, name: &Ident, rest: &mut Cursor) -> Result<()>;
}

/// The options of a lattice's module.
pub(crate) struct ModuleOptions {
    /// What `skip(..)` leaves, and what `strict` adds.
    pub(crate) parts: Parts,
    /// The name of `Kind`.
    pub(crate) kind: Ident,
}

impl Options for ModuleOptions {
    fn set(&mut self, name: &Ident, rest: &mut Cursor) -> Result<()> {
        match name.to_string().as_str() {
            "skip" => self.skip(&arguments(rest)?)?,
            "strict" => self.parts.strict = true,
            "kind" => self.kind = item_name(rest)?,
            "values" | "set" => {
                let message =
                    format!("`{name}` is an option of an enum\n= help: put it before `enum`");
                return Err(Error::new(name.span(), message));
            }
            _ => {
                let message = "unknown option\n\
                    = help: a lattice takes `skip(..)`, `strict`, `kind = Name` and `kind_attr(..)`";
                return Err(Error::new(name.span(), message));
            }
        }
        Ok(())
    }
}

impl ModuleOptions {
    fn skip(&mut self, parts: &Group) -> Result<()> {
        let mut parts = Cursor::inside(parts);
        while let Some(part) = parts.list_entry() {
            match part.to_string().as_str() {
                "markers" => self.parts.markers = false,
                "traits" => self.parts.traits = false,
                "kinds" => self.parts.kinds = false,
                _ => {
                    return Err(Error::new_spanned(
                        part,
                        "expected `markers`, `traits` or `kinds`",
                    ));
                }
            }
        }
        Ok(())
    }
}

/// The options of a declared name.
#[derive(Default)]
pub(crate) struct ItemOptions {
    /// The text of its kind, from `name = ".."`.
    pub(crate) label: Option<String>,
    /// The trait for the joins below it, from `join = Name`.
    pub(crate) join: Option<Ident>,
}

impl Options for ItemOptions {
    fn set(&mut self, name: &Ident, rest: &mut Cursor) -> Result<()> {
        match name.to_string().as_str() {
            // The core reads these two, as they also count in a file.
            "values" => {}
            "set" => drop(item_name(rest)?),
            "name" if self.label.is_none() => self.label = Some(string(rest)?),
            "join" if self.join.is_none() => self.join = Some(item_name(rest)?),
            "name" | "join" => {
                return Err(Error::new(name.span(), format!("`{name}` is given twice")));
            }
            _ => {
                let message = "unknown option\n\
                    = help: an item takes `name = \"..\"`, `join = Name`, `values`, `set = Name` and `kind_attr(..)`";
                return Err(Error::new(name.span(), message));
            }
        }
        Ok(())
    }
}

/// The options of an `impl`, which has none.
pub(super) struct NoOptions;

impl Options for NoOptions {
    fn set(&mut self, name: &Ident, _: &mut Cursor) -> Result<()> {
        let message = "an `impl` takes no options\n= help: put them on the name that it binds";
        Err(Error::new(name.span(), message))
    }
}

/// Takes the `(..)` of an option.
pub(super) fn arguments(rest: &mut Cursor) -> Result<Group> {
    let arguments = rest.group(Delimiter::Parenthesis);
    arguments.ok_or_else(|| rest.error("expected parentheses"))
}

/// Takes the `= ".."` of an option.
fn string(rest: &mut Cursor) -> Result<String> {
    rest.operator("=")
        .ok_or_else(|| rest.error("expected `=`"))?;
    let error = rest.error("expected a string");
    let literal = rest.token().map(|token| token.to_string());
    let literal = literal.filter(|text| text.starts_with(['"', 'r']) && text.contains('"'));
    literal.and_then(|text| string_value(&text)).ok_or(error)
}

/// Takes the `= Name` of an option that names a generated item.
fn item_name(rest: &mut Cursor) -> Result<Ident> {
    rest.operator("=")
        .ok_or_else(|| rest.error("expected `=`"))?;
    let name = new_identifier(rest)?;
    let text = unraw(&name);
    if text == "is" || text.starts_with(RESERVED) {
        let message = format!("`{text}` would collide with a generated item");
        return Err(Error::new(name.span(), message));
    }
    Ok(name)
}

/// Takes an identifier that can name an item.
pub(super) fn new_identifier(cursor: &mut Cursor) -> Result<Ident> {
    let word = cursor.word();
    let word = word.ok_or_else(|| cursor.error("expected identifier"))?;
    let (written, name) = (word.to_string(), unraw(&word));
    let is_bare_keyword = written != "gen" && written.len() < identifier(&name).len();
    if is_bare_keyword || !is_identifier(&name) {
        let message = format!("expected identifier, found keyword `{written}`");
        return Err(Error::new(word.span(), message));
    }
    Ok(word)
}
