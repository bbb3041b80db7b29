//! The fuzzer's seeds and findings, and random types written out and read back.

use std::path::Path;

use olt_core::lattice::{DeclId, Theory, Variance, display};

use crate::ground::sides;
use crate::normal_forms::normalize;
use crate::pipeline::{exercise, load};
use crate::problem::{ensure, for_all};

#[test]
fn the_fuzzers_inputs_and_all_their_beginnings_pass_every_stage() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/solver/inputs");
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        println!("{}", path.display());
        let text = std::fs::read_to_string(path).unwrap();
        let ends = text.char_indices().map(|(end, _)| end).chain([text.len()]);
        ends.for_each(|end| exercise(&text[..end]));
    }
}

#[test]
fn what_a_normal_form_displays_parses_back() {
    for_all(300, 4, |mut problem| {
        let terms = &mut problem.terms;
        let declarations = (0..terms.decl_count() as u32).map(DeclId).map(|decl| {
            let params = terms.params(decl).iter().zip(["T", "U", "V"]);
            let params = params.map(|(variance, name)| match variance {
                Variance::Covariant => format!("+{name}"),
                Variance::Contravariant => format!("-{name}"),
                Variance::Invariant => name.to_owned(),
            });
            let params = params.collect::<Vec<_>>().join(", ");
            format!("type {}<{params}>;", terms.name(decl)).replace("<>", "")
        });
        let mut lattice = load(&declarations.collect::<String>()).unwrap();
        for form in normalize(terms, &Theory::default(), &sides(&problem.claims)) {
            let text = display(terms, form, usize::MAX);
            let parsed = lattice
                .parse_type(&text)
                .map_err(|error| format!("{text}: {error}"))?;
            let parsed = lattice.normalize(parsed).unwrap();
            let again = display(lattice.terms(), parsed, usize::MAX);
            ensure(again == text, || format!("{text} reads as {again}"))?;
        }
        Ok(())
    });
}
