//! Which program reads an expansion.

use std::env;
use std::sync::OnceLock;

use proc_macro2::Span;

/// The program that has loaded the macros. The items mean the same for each; rustdoc and an editor
/// get more than a build should pay for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reader {
    /// rustc, Clippy, or any program that is not known.
    Compiler,
    /// rustdoc.
    Rustdoc,
    /// The macro server of rust-analyzer.
    Editor,
}

impl Reader {
    /// The name of the process tells. A `cfg` would cost every lattice a second expansion, and
    /// `cfg(rust_analyzer)` raises `unexpected_cfgs` in the user's crate.
    pub(crate) fn current() -> Self {
        static CURRENT: OnceLock<Reader> = OnceLock::new();
        *CURRENT.get_or_init(|| {
            let program = env::current_exe().unwrap_or_default();
            match program.file_stem().and_then(|name| name.to_str()) {
                Some("rustdoc") => Self::Rustdoc,
                Some(name) if name.starts_with("rust-analyzer") => Self::Editor,
                _ => Self::Compiler,
            }
        })
    }
}

/// A place of the user's, for a token that an error may be about. An editor gets none, since it would
/// take the token for the one that the user has written there.
pub(crate) fn reported_at(place: Span) -> Span {
    match Reader::current() {
        Reader::Editor => Span::call_site(),
        _ => place,
    }
}
