//! Which names the compiler takes as identifiers, and which it takes for the same one.
//!
//! An included file may have any name, and the compiler's Unicode tables may be older than those of
//! olt's lexer. So the compiler itself is asked, which also spares a user's build any tables of ours.

use std::panic;

use olt_core::diagnostic::{Diagnostic, code};
use olt_core::lattice::{Declaration, Outline};
use olt_core::source::{self, Sources};
use olt_core::syntax::{is_identifier, set_nfc};
use proc_macro2::{Ident, Span};

const TOO_NEW: &str = "has a character that is newer than this compiler's Unicode tables";

/// Lets the core find a name in whichever Unicode normalization form it is typed.
pub(crate) fn normalize_names_as_rustc_does() {
    set_nfc(|name| as_identifier(name).unwrap_or_else(|| name.to_owned()));
}

/// The identifier that the compiler makes of a name, which is in Normalization Form C.
fn as_identifier(name: &str) -> Option<String> {
    if !is_identifier(name) {
        return None;
    }
    // A panic is the only way in which it refuses one. The compiler does not print it.
    panic::catch_unwind(|| Ident::new(name, Span::call_site()).to_string()).ok()
}

/// An error for each name that would be the same identifier as an earlier one.
pub(super) fn clashes(outline: &Outline) -> Vec<Diagnostic> {
    let mut names = Vec::new();
    for declaration in &outline.declarations {
        names.push(declaration.name);
    }
    outline.sources.normalization_clashes(&names)
}

/// Succeeds if the name and the parameters of a declaration can all be written in Rust, and the
/// name has none of the lattice's [`clashes`].
pub(super) fn check(
    sources: &Sources,
    declaration: &Declaration,
    clashes: &[Diagnostic],
) -> Result<(), Diagnostic> {
    for clash in clashes {
        if clash.span == declaration.name {
            return Err(clash.clone());
        }
    }
    check_name(sources, declaration.name)?;
    if declaration.params.is_empty() {
        return Ok(());
    }
    for &param in &declaration.params {
        check_name(sources, param)?;
    }
    let mut clashes = sources.normalization_clashes(&declaration.params);
    clashes.pop().map_or(Ok(()), Err)
}

/// Succeeds if the compiler knows every identifier in a piece of Rust, such as an attribute.
pub(super) fn check_rust(sources: &Sources, rust: source::Span) -> Result<(), Diagnostic> {
    for word in sources.non_ascii_identifiers(rust) {
        let name = sources.name(word);
        if is_identifier(name) && as_identifier(name).is_none() {
            return Err(Diagnostic::new(word, format!("{} {TOO_NEW}", code(name))));
        }
    }
    Ok(())
}

fn check_name(sources: &Sources, span: source::Span) -> Result<(), Diagnostic> {
    let name = sources.name(span);
    let reason = if !is_identifier(name) {
        "is not a Rust identifier"
    } else if !name.is_ascii() && as_identifier(name).is_none() {
        TOO_NEW
    } else {
        return Ok(());
    };
    let name = code(sources.text(span));
    let message = format!("no item can be generated for {name}: it {reason}");
    let help = "rename it, or keep only the claims with `#[olt(skip(markers, traits, kinds))]`";
    Err(Diagnostic::new(span, message).help(help))
}
