//! Takes any text through every stage, and checks the stages against each other and the oracles.
//! The fuzz target is this file.

use olt_core::lattice::{
    Broken, Claim, Diagnostic, Lattice, Logic, Outline, Parsed, Source, Term, display,
};
use olt_core::limits::{Exhausted, NESTING};
use olt_core::rows::Mode;

use crate::ground;

/// Lattices with more nodes than this are not put to the oracles.
const ORACLE_NODES: usize = 48;

pub fn load(text: &str) -> Result<Lattice, Box<Broken>> {
    Lattice::new(parse(text))
}

/// Panics if anything is amiss. The text is a lattice, and then a query after each `?`: a claim,
/// a type, or the rows of a table.
pub fn exercise(text: &str) {
    let mut parts = text.split('?');
    let mut lattice = match load(parts.next().unwrap_or_default()) {
        Ok(lattice) => lattice,
        Err(broken) => {
            assert!(!broken.errors.is_empty());
            return (broken.errors.iter()).for_each(|error| check_error(&broken.outline, error));
        }
    };
    let carried = lattice.outline().carried_text(0);
    let reloaded =
        load(&carried).unwrap_or_else(|broken| panic!("{:?} in {carried}", broken.errors));
    assert_eq!(reloaded.terms().decl_count(), lattice.terms().decl_count());

    for claim in lattice.claims().to_vec() {
        check_claim(&mut lattice, claim);
    }
    for query in parts {
        if query.starts_with('[') {
            check_table(&mut lattice, query);
            continue;
        }
        let claim = lattice.parse_claim(query, None);
        check_claim(&mut lattice, claim);
        match lattice.parse_type(query) {
            Ok(term) => _ = check_normal_form(&mut lattice, term),
            Err(error) => check_error(lattice.outline(), &error),
        }
    }
    _ = check_order(&mut lattice);
}

fn parse(text: &str) -> Parsed {
    Parsed::read(vec![Source::new("input.olt", text)])
}

/// An error can be shown: it is of a readable length, and its spans lie in their sources.
fn check_error(outline: &Outline, error: &Diagnostic) {
    assert!((1..20_000).contains(&error.to_string().len()));
    let notes = error.notes.iter().filter_map(|note| note.span);
    for span in notes.chain([error.span]) {
        let source = outline.sources.get(span.source);
        assert!(source.text().get(span.range()).is_some(), "{error:?}");
        assert!(source.position(span.start).line >= 1);
    }
}

fn check_claim(lattice: &mut Lattice, claim: Result<Claim, Diagnostic>) {
    let explained = claim.and_then(|claim| Ok((lattice.explain(&claim)?, claim)));
    let (verdict, claim) = match explained {
        Ok(explained) => explained,
        Err(error) => return check_error(lattice.outline(), &error),
    };
    check_error(lattice.outline(), &verdict.explanation);
    assert_eq!(lattice.check(&claim).is_ok(), verdict.passes);
    if let (true, &[sub, sup, ..]) = (claim.is_closed, &claim.types()[..]) {
        // Running out of budget is an answer too.
        _ = check_subtyping(lattice, sub, sup);
        _ = check_normal_form(lattice, sub);
    }
}

fn check_subtyping(lattice: &mut Lattice, sub: Term, sup: Term) -> Result<(), Exhausted> {
    let (solver, terms) = lattice.solver();
    let proof = solver.prove(terms, sub, sup)?;
    if let Some(proof) = &proof {
        assert_eq!(
            crate::proof_checker::check(proof, terms, solver.theory(), sub, sup),
            Ok(())
        );
    }
    let case = solver.counterexample(terms, sub, sup)?;
    if let Some(case) = &case {
        assert!(proof.is_none() && case.contains(terms, sub) && !case.contains(terms, sup));
    }
    for (logic, answer) in [
        (Logic::Ortho, proof.is_some()),
        (Logic::ByCases, case.is_none()),
    ] {
        if terms.node_count() <= ORACLE_NODES {
            let expected = ground::expected(terms, solver.theory(), &[(sub, sup)], logic);
            assert!(expected != Some(vec![!answer]), "{answer} in {logic:?}");
        }
    }
    Ok(())
}

fn check_normal_form(lattice: &mut Lattice, term: Term) -> Result<(), Exhausted> {
    let form = lattice.normalize(term)?;
    for (sub, sup) in [(term, form), (form, term)] {
        assert!(lattice.holds_in(Logic::Ortho, sub, sup)?);
    }
    // A text this short cannot be nested too deeply to parse.
    let text = display(lattice.terms(), form, NESTING);
    if !text.ends_with('…') {
        let parsed = lattice
            .parse_type(&text)
            .unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(lattice.normalize(parsed)?, form, "{text}");
    }
    Ok(())
}

fn check_table(lattice: &mut Lattice, text: &str) {
    for exact in [false, true] {
        let [strict, lenient] = [false, true].map(|first_match| {
            let mode = Mode {
                first_match,
                exact,
                symmetric: false,
            };
            lattice.compile_table(text, mode)
        });
        // Where no rows overlap, it cannot matter that the first one wins.
        assert!(strict.is_err() || lenient.is_ok(), "{lenient:?}");
        for error in [strict, lenient]
            .into_iter()
            .filter_map(Result::err)
            .flatten()
        {
            assert!(text.get(error.span.range()).is_some(), "{error:?}");
        }
    }
}

/// The diagram that traits and kinds are generated from agrees with single questions.
fn check_order(lattice: &mut Lattice) -> Result<(), Exhausted> {
    let declared = lattice
        .outline()
        .declarations
        .iter()
        .filter(|declared| declared.params.is_empty());
    let types: Vec<_> = declared.map(|declared| declared.term).take(16).collect();
    let (poset, groups) = lattice.poset_and_disjoint_groups(&types)?;
    let (mut walker, mut others) = (poset.walker(), poset.walker());
    for (member, &sub) in (0..).zip(&types) {
        walker.above(&[poset.class_of(member)]);
        for (other, &sup) in (0..).zip(&types) {
            let holds = lattice.holds(sub, sup)?;
            assert_eq!(walker.found(poset.class_of(other)), holds);
            others.above(&[poset.class_of(other)]);
            let parts = |group: &Vec<u32>| {
                let seats = || group.iter().map(|&seat| (seat, poset.class_of(seat)));
                let mut above = seats().filter(|seat| walker.found(seat.1));
                above.any(|one| seats().any(|seat| seat.0 != one.0 && others.found(seat.1)))
            };
            let is_empty = lattice.holds(sub, Term::NEVER)? || lattice.holds(sup, Term::NEVER)?;
            let is_disjoint = lattice.holds(sub, !sup)?;
            assert_eq!(is_empty || groups.iter().any(parts), is_disjoint);
        }
    }
    Ok(())
}
