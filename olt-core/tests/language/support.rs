//! Loading a text, and looking at its errors.

use olt_core::lattice::{Broken, Diagnostic, Lattice, Outline, Parsed, Source};

/// An error as a user sees it.
#[derive(Debug)]
pub struct Shown {
    /// The text that it points at.
    pub at: String,
    /// The headline and the notes.
    pub text: String,
}

pub fn load(text: &str) -> Result<Lattice, Box<Broken>> {
    Lattice::new(Parsed::read(vec![Source::new("test", text)]))
}

/// A base, and the lattices that extend it in turn.
pub fn layered(texts: &[&str]) -> Result<Lattice, Box<Broken>> {
    let roots = texts.iter().map(|&text| Source::new("test", text));
    Lattice::new(Parsed::read(roots.collect()))
}

#[track_caller]
pub fn lattice(text: &str) -> Lattice {
    match load(text) {
        Ok(lattice) => lattice,
        Err(broken) => panic!("{:#?}", shown(&broken.outline, &broken.errors)),
    }
}

/// The errors in the declarations, or else those in the claims.
pub fn errors_in(source: Source) -> Vec<Shown> {
    match Lattice::new(Parsed::read(vec![source])) {
        Ok(mut lattice) => {
            let errors = lattice.check_claims();
            shown(lattice.outline(), &errors)
        }
        Err(broken) => shown(&broken.outline, &broken.errors),
    }
}

pub fn errors(text: &str) -> Vec<Shown> {
    errors_in(Source::new("test", text))
}

fn shown(outline: &Outline, errors: &[Diagnostic]) -> Vec<Shown> {
    let show = |error: &Diagnostic| Shown {
        at: outline.sources.text(error.span).to_owned(),
        text: error.to_string(),
    };
    errors.iter().map(show).collect()
}

#[track_caller]
pub fn only(mut errors: Vec<Shown>) -> Shown {
    assert_eq!(errors.len(), 1, "{errors:#?}");
    errors.remove(0)
}

/// The declarations are sound, and every claim passes.
#[track_caller]
pub fn accepts(text: &str) {
    let errors = errors(text);
    assert!(errors.is_empty(), "{errors:#?}");
}

/// There is exactly one error. It points at the text `at`, and says `words`.
#[track_caller]
pub fn refuses(text: &str, at: &str, words: &str) {
    let error = only(errors(text));
    assert!(error.at == at && error.text.contains(words), "{error:#?}");
}

/// The texts for `0..count`, joined.
pub fn repeat(count: usize, separator: &str, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect::<Vec<_>>().join(separator)
}
