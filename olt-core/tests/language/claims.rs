//! How claims are decided.

use olt_core::lattice::{Cause, ClaimKind};

use crate::support::{accepts, errors, lattice, refuses, repeat};

#[test]
fn assumptions_hold_for_their_claim_alone() {
    accepts(
        "type A; type C;
         assert_sub!(for<B> A <: C where A <: B, B <: C);
         assert_not_sub!(for<B> A <: B);
         assert_not_sub!(A <: C);
         assert_equiv!(A == C where A == C, by cases, \"all clauses at once\",);
         assert_not_sub!(A <: C by cases);",
    );
}

#[test]
fn fresh_names_shadow_declared_ones() {
    accepts("type A; type B <: A; assert_not_sub!(for<B> B <: A); assert_sub!(B <: A);");
}

#[test]
fn a_claim_takes_any_brackets() {
    accepts("type A; assert_sub![A <: A]; assert_sub! { A <: A } assert_sub!(A <: A,);");
}

#[test]
fn by_cases_adds_the_distributive_law_and_nothing_on_constructors() {
    let declarations = "type A; type Nil; type List<+T>;";
    accepts(&format!(
        "{declarations} assert_not_sub!((A | Nil) & !Nil <: A in orthologic);
         assert_sub!((A | Nil) & !Nil <: A by cases);
         assert_not_sub!(List<A> & List<Nil> <: List<A & Nil> by cases);"
    ));
    accepts(&format!(
        "{declarations} assert_sub!((A | Nil) & !Nil <: A); distributive;"
    ));
}

#[test]
fn every_failed_claim_is_one_error_and_the_lattice_stands() {
    let text = "type A; type B; assert_sub!(A <: B); assert_sub!(X <: Y); assert_sub!(A <: A);
        assert_equiv!(A == B); assert_sub!(X <: A); assert_disjoint!(A, B, A);";
    let places: Vec<_> = errors(text).into_iter().map(|error| error.at).collect();
    assert_eq!(places, ["A <: B", "X", "A == B", "X", "A, B, A"]);
    assert_eq!(lattice(text).claims().len(), 6);
}

#[test]
fn contradictory_assumptions_prove_nothing() {
    for claim in [
        "assert_sub!(A <: B",
        "assert_not_sub!(A <: B",
        "assert_disjoint!(A, B",
    ] {
        let text = format!("type A; type B; {claim} where Any <: A, A <: Never, \"why\");");
        let error = &errors(&text)[0];
        assert!(
            error
                .text
                .starts_with("why: the assumptions are contradictory"),
            "{error:?}"
        );
    }
}

#[test]
fn a_claim_by_cases_needs_axioms_that_are_consistent_by_cases() {
    let clauses = "type A; type B; axiom Any <: (A | B) & (A | !B) & (!A | B) & (!A | !B);";
    accepts(&format!("{clauses} assert_sub!(A <: A);"));
    refuses(
        &format!("{clauses} assert_sub!(A <: A by cases);"),
        "A <: A",
        "are contradictory",
    );
    refuses(
        &format!("{clauses} type C; assert_sub!(A <: C);"),
        "A <: C",
        "no sets meet all",
    );
}

#[test]
fn disjointness_finds_whichever_pair_overlaps() {
    const COUNT: usize = 7;
    let names = repeat(COUNT, ", ", |i| format!("T{i}"));
    let pairs = || (0..COUNT).flat_map(|j| (0..j).map(move |i| (i, j)));
    for missing in pairs() {
        let declared = pairs()
            .filter(|&pair| pair != missing)
            .map(|(i, j)| format!("disjoint T{i}, T{j};"));
        let types = repeat(COUNT, "", |i| format!("type T{i};"));
        let text = format!(
            "{types}{} assert_disjoint!({names});",
            declared.collect::<String>()
        );
        refuses(
            &text,
            &names,
            &format!("`T{}` and `T{}` are not disjoint", missing.0, missing.1),
        );
    }
}

#[test]
fn a_long_list_is_disjoint_only_if_all_of_it_is() {
    let names = repeat(100, ", ", |i| format!("V{i}"));
    let with = |last| format!("enum E {{ {names}, W }} type X; assert_disjoint!({names}, {last});");
    accepts(&with("W"));
    accepts(&with("!E"));
    for last in ["X", "V7", "E"] {
        refuses(&with(last), &format!("{names}, {last}"), "are not disjoint");
    }
}

#[test]
fn unique_joins() {
    let diamond = "type Top; type L <: Top; type R <: Top; type X <: L & R;";
    accepts(&format!("{diamond} assert_unique_joins!(Top); type Apart;"));
    accepts(&format!(
        "{diamond} assert_unique_joins!(partial Any); type Apart;"
    ));
    refuses(
        &format!("{diamond} assert_unique_joins!(Any); type Apart;"),
        "Any",
        "no name lies above both",
    );
    refuses(
        &format!("{diamond} assert_unique_joins!(L | R);"),
        "L | R",
        "`Top`, is not below `L | R`",
    );
    let bowtie = format!("{diamond} type Y <: L & R; assert_unique_joins!(partial Top");
    refuses(
        &format!("{bowtie});"),
        "partial Top",
        "`X` and `Y` have no join below `Top`",
    );
    accepts(&format!("{bowtie} where L <: R);"));
}

#[test]
fn a_query_is_a_relation_or_a_whole_claim() {
    let mut lattice = lattice("type A; type B <: A;");
    for (text, kind, passes) in [
        ("B <: A", ClaimKind::Sub, true),
        ("B == A", ClaimKind::Equiv, false),
        ("for<X> X <: A where X <: B by cases", ClaimKind::Sub, true),
        ("assert_not_sub!(A <: B);", ClaimKind::NotSub, true),
        ("assert_disjoint!(A, !B)", ClaimKind::Disjoint, false),
    ] {
        let claim = lattice.parse_claim(text, None).unwrap();
        assert_eq!(
            (claim.kind, lattice.decide(&claim)),
            (kind, Ok(passes)),
            "{text}"
        );
        assert_eq!(lattice.explain(&claim).unwrap().passes, passes, "{text}");
        let cause = lattice.check(&claim).map_err(|error| error.cause);
        assert_eq!(
            cause,
            if passes { Ok(()) } else { Err(Cause::Refuted) },
            "{text}"
        );
    }
    for (text, at) in [("B <: A A", 7..8), ("B <: Missing", 5..12), ("", 0..0)] {
        assert_eq!(
            lattice.parse_claim(text, None).unwrap_err().span.range(),
            at,
            "{text}"
        );
    }
}

#[test]
fn a_claim_outlives_the_text_of_its_query() {
    let mut lattice = lattice("type A;");
    let claim = lattice
        .parse_claim("for<Fresh> { field: Fresh } <: { field: A }", None)
        .unwrap();
    lattice.parse_type("A").unwrap();
    assert!(
        lattice
            .check(&claim)
            .unwrap_err()
            .message
            .contains("a `Fresh` need not be an `A`")
    );
}

#[test]
fn a_lattice_can_move_between_threads() {
    let mut lattice = lattice("type A; assert_sub!(A <: A);");
    assert_eq!(
        std::thread::spawn(move || lattice.check_claims())
            .join()
            .unwrap(),
        []
    );
}
