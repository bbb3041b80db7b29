//! Which of a lattice's names can be Rust identifiers. An included file may have any name.

use olt_core::lattice::{Declaration, Diagnostic, Outline, Sources, Span, is_identifier};
use olt_core::phrases::code;

/// An error for each name that would be the same identifier as an earlier one.
pub(super) fn clashes(outline: &Outline) -> Vec<Diagnostic> {
    let names = Vec::from_iter(outline.declarations.iter().map(|it| it.name));
    outline.sources.normalization_clashes(&names)
}

/// Succeeds if the name and the parameters of a declaration can all be written in Rust, and the
/// name has none of the lattice's [`clashes`].
pub(super) fn check(
    sources: &Sources,
    declaration: &Declaration,
    clashes: &[Diagnostic],
) -> Result<(), Diagnostic> {
    if let Some(clash) = clashes.iter().find(|it| it.span == declaration.name) {
        return Err(clash.clone());
    }
    for &name in [declaration.name].iter().chain(&declaration.params) {
        check_name(sources, name)?;
    }
    let mut clashes = sources.normalization_clashes(&declaration.params);
    clashes.pop().map_or(Ok(()), Err)
}

fn check_name(sources: &Sources, span: Span) -> Result<(), Diagnostic> {
    let reason = match sources.name(span) {
        name if !is_identifier(name) => "is not a Rust identifier",
        name if is_too_new(name) => "has a character that is newer than this compiler's Unicode",
        _ => return Ok(()),
    };
    let name = code(sources.text(span));
    let message = format!("no item can be generated for {name}: it {reason}");
    let help = "rename it, or keep only the claims with `#[olt(skip(markers, traits, kinds))]`";
    Err(Diagnostic::new(span, message).help(help))
}

/// olt's lexer may know a later Unicode than the compiler, and `Ident::new` would then panic. The
/// standard library has the compiler's version, and escapes what that leaves unassigned. Of the
/// other characters in identifiers, it escapes only the two joiners.
fn is_too_new(name: &str) -> bool {
    !name.is_ascii() && {
        let name = format!("_{}", name.replace(['\u{200c}', '\u{200d}'], ""));
        name.escape_debug().ne(name.chars())
    }
}
