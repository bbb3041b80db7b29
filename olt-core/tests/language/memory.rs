//! What questions leave behind in a lattice.

use crate::support::lattice;

#[test]
fn checking_claims_leaves_no_terms() {
    let declarations = "type A; type List<+T> <: A;";
    let mut claimed = lattice(&format!("{declarations} assert_sub!(List<A | (A,)> <: A);"));
    assert_eq!(claimed.check_claims(), []);
    let plain = lattice(declarations);
    assert_eq!(claimed.terms().node_count(), plain.terms().node_count());
}

#[test]
fn the_terms_of_transient_questions_do_not_pile_up() {
    let mut lattice = lattice("type A;");
    let mut peaks = [0; 2];
    for number in 0..20_000 {
        let text = format!("{{ f{number}: A }}");
        lattice
            .transiently(|lattice| lattice.parse_type(&text).map(drop))
            .unwrap();
        let peak = &mut peaks[number / 10_000];
        *peak = lattice.terms().node_count().max(*peak);
    }
    assert_eq!(peaks[0], peaks[1]);
}
