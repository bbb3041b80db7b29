//! Answers the macros that name a lattice: claims, `normal!`, `ty!` and `prove!`.

use olt_core::diagnostic::Diagnostic;
use olt_core::lattice::Lattice;
use olt_core::print::pack::Packer;
use olt_core::source::{SourceId, Span};
use olt_core::syntax::ClaimKind;
use olt_core::terms::Term;

use crate::naming::LATTICE;
use crate::spell::Speller;

/// A normal form, packed as `olt::Ty` reads it.
pub(crate) struct Packed {
    pub(crate) bytes: Vec<u8>,
    pub(crate) offset: usize,
}

pub(crate) fn claim(lattice: &mut Lattice, text: &str, kind: ClaimKind) -> Result<(), Diagnostic> {
    lattice.isolated(|lattice| {
        let claim = lattice.parse_claim(text, Some(kind))?;
        lattice.check(&claim)
    })
}

pub(crate) fn normal(lattice: &mut Lattice, text: &str) -> Result<Packed, Diagnostic> {
    let term = lattice.parse_type(text)?;
    let normal = normalize(lattice, term, whole(text))?;
    let mut packer = Packer::default();
    let offset = packer.add(lattice.terms(), normal);
    let bytes = packer.bytes().to_vec();
    Ok(Packed { bytes, offset })
}

/// The text of a Rust type, in which the lattice is called [`LATTICE`].
pub(crate) fn ty(
    lattice: &mut Lattice,
    speller: &mut Speller,
    text: &str,
) -> Result<String, Diagnostic> {
    let term = lattice.parse_type(text)?;
    rust_type(lattice, speller, term, whole(text))
}

/// The two sides of a subtyping, each as [`ty`] gives it. Whether it holds is for [`claim`] to say.
pub(crate) fn prove(
    lattice: &mut Lattice,
    speller: &mut Speller,
    text: &str,
) -> Result<Vec<String>, Diagnostic> {
    let claim = lattice.parse_claim(text, Some(ClaimKind::Sub))?;
    if !claim.is_closed() {
        let error = Diagnostic::new(whole(text), "`prove!` takes no `for` or `where`");
        return Err(error.note("its result can be used anywhere, so it may assume nothing"));
    }
    let spell = |term| rust_type(lattice, speller, term, claim.span());
    claim.types().into_iter().map(spell).collect()
}

fn whole(text: &str) -> Span {
    Span {
        source: SourceId::QUERY,
        start: 0,
        end: text.len() as u32,
    }
}

fn normalize(lattice: &mut Lattice, term: Term, span: Span) -> Result<Term, Diagnostic> {
    let normal = lattice.normalize(term);
    normal.map_err(|budget| Diagnostic::exhausted(span, budget))
}

fn rust_type(
    lattice: &mut Lattice,
    speller: &mut Speller,
    term: Term,
    span: Span,
) -> Result<String, Diagnostic> {
    let normal = normalize(lattice, term, span)?;
    let spelled = speller.spell(lattice.terms(), normal, &format!("{LATTICE}::"));
    spelled.map_err(|reason| {
        Diagnostic::new(span, reason.to_string()).help("give it an alias in the lattice")
    })
}
