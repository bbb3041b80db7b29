//! Normal forms of types so wide, deep or shared that quadratic work would exhaust the budget, and
//! recursion the stack.

use olt_core::lattice::{
    Axiom, Disjoint, Head, Normalizer, Origin, Solver, Term, Terms, Theory, display,
};
use olt_core::limits::{Exhausted, QuestionLimits, SEARCH_STEPS};

use crate::normal_forms::normalize;

const WIDE: usize = 10_000;
const LONG: usize = 100_000;

fn names(count: usize) -> (Terms, Vec<Term>) {
    let mut terms = Terms::default();
    let names = (0..count).map(|n| {
        let decl = terms.declare(&format!("N{n}"), &[]).unwrap();
        terms.named(decl)
    });
    let names = names.collect();
    (terms, names)
}

fn free(terms: &mut Terms, term: Term) -> Term {
    normalize(terms, &Theory::default(), &[term])[0]
}

fn axiom(sub: Term, sup: Term) -> Axiom {
    let origin = Origin(0);
    Axiom { sub, sup, origin }
}

fn all_below(parent: Term, children: &[Term]) -> Theory {
    Theory {
        axioms: children.iter().map(|&child| axiom(child, parent)).collect(),
        ..Theory::default()
    }
}

#[test]
fn wide_unions_absorb_their_narrower_members() {
    let (mut terms, names) = names(WIDE + 2);
    let (shared, extra) = (names[WIDE], names[WIDE + 1]);
    let shapes: [fn(&mut Terms, Term, Term) -> Term; 4] = [
        |_, name, _| name,
        |terms, name, shared| terms.meet(&[name, shared]),
        |terms, name, shared| terms.apply(Head::Function(1), &[shared, name]),
        |terms, name, shared| {
            let fields = [("tag", name), ("value", shared)].map(|(label, field)| {
                let label = terms.symbol(label);
                terms.apply(Head::Field(label), &[field])
            });
            terms.meet(&fields)
        },
    ];
    for shape in shapes {
        let members = names[..WIDE]
            .iter()
            .map(|&name| shape(&mut terms, name, shared));
        let mut members: Vec<_> = members.collect();
        let union = terms.join(&members);
        for &name in names[..WIDE].iter().step_by(3) {
            let narrower = terms.meet(&[name, extra]);
            members.push(shape(&mut terms, narrower, shared));
        }
        let padded = terms.join(&members);
        assert_eq!(free(&mut terms, padded), union);
    }
}

#[test]
fn an_intersection_of_pairs_absorbs_its_weakened_copy() {
    let (mut terms, names) = names(WIDE + 2);
    let (extra, root) = (names[WIDE], names[WIDE + 1]);
    let [pairs, weakened] = [&[][..], &[extra]].map(|added| {
        let pairs = names[..WIDE].chunks(2);
        let pairs: Vec<_> = pairs
            .map(|pair| terms.join(&[pair, added].concat()))
            .collect();
        terms.meet(&pairs)
    });
    let types = [
        terms.meet(&[pairs, weakened]),
        terms.join(&[pairs, weakened]),
    ];
    for theory in [Theory::default(), all_below(root, &names[..WIDE])] {
        assert_eq!(normalize(&mut terms, &theory, &types), [pairs, weakened]);
    }
}

#[test]
fn wide_unions_of_an_enums_variants_shrink_only_beside_the_enum() {
    let (mut terms, names) = names(WIDE + 1);
    let (parent, variants) = (names[0], &names[1..]);
    let all = terms.join(variants);
    let theory = Theory {
        axioms: vec![axiom(parent, all), axiom(all, parent)],
        disjoint: vec![Disjoint {
            members: variants.to_vec(),
            origin: Origin(0),
        }],
        ..Theory::default()
    };
    let most = terms.join(&variants[1..]);
    let types = [all, most, terms.join(&names)];
    assert_eq!(normalize(&mut terms, &theory, &types), [all, most, parent]);

    let tagged = variants
        .iter()
        .map(|&tag| terms.apply(Head::Tuple(2), &[parent, tag]));
    let tagged: Vec<_> = tagged.collect();
    let tagged = terms.join(&tagged);
    assert_eq!(normalize(&mut terms, &theory, &[tagged]), [tagged]);
}

#[test]
fn wide_records_and_tagged_unions_keep_what_they_need() {
    let (mut terms, names) = names(WIDE + 2);
    let (parent, other, children) = (names[0], names[1], &names[2..]);
    let mut field = |label: &str, of| {
        let label = terms.symbol(label);
        terms.apply(Head::Field(label), &[of])
    };
    let mut fields: Vec<_> = (0..WIDE)
        .map(|n| field(&format!("f{n}"), children[0]))
        .collect();
    let implied = field("f7", parent);
    let [left, right] = ["left", "right"].map(|label| field(label, other));
    let tags: Vec<_> = children.iter().map(|&tag| field("kind", tag)).collect();

    let record = terms.meet(&fields);
    fields.push(implied);
    let padded = terms.meet(&fields);
    let members: Vec<_> = tags
        .iter()
        .map(|&tag| terms.meet(&[tag, left, right]))
        .collect();
    let union = terms.join(&members);
    let forms = normalize(&mut terms, &all_below(parent, children), &[padded, union]);
    assert_eq!(forms, [record, union]);
}

#[test]
fn the_intersection_of_a_tree_is_that_of_its_leaves() {
    let (mut terms, names) = names(WIDE + 1);
    let theory = Theory {
        axioms: (1..=WIDE)
            .map(|n| axiom(names[n], names[(n - 1) / 4]))
            .collect(),
        ..Theory::default()
    };
    let (all, leaves) = (terms.meet(&names), terms.meet(&names[WIDE / 4..]));
    assert_eq!(normalize(&mut terms, &theory, &[all]), [leaves]);
}

#[test]
fn a_chain_of_aliases_that_each_add_a_member_is_one_union() {
    let (mut terms, names) = names(LONG);
    let chain = (names.iter()).fold(Term::NEVER, |chain, &name| terms.join(&[chain, name]));
    let union = terms.join(&names);
    assert_eq!(free(&mut terms, chain), union);
}

#[test]
fn deep_types_are_compared_and_printed_without_recursion() {
    let (mut terms, names) = names(2);
    let innermost = [names[0], terms.join(&names)];
    let [narrow, broad] = innermost.map(|innermost| {
        (0..LONG).fold(innermost, |inner, _| terms.apply(Head::Tuple(1), &[inner]))
    });
    let both = terms.meet(&[narrow, broad]);
    assert_eq!(free(&mut terms, both), narrow);
    let text = "(".repeat(LONG) + "N0" + &",)".repeat(LONG);
    assert!(display(&terms, narrow, usize::MAX) == text);
}

#[test]
fn a_type_that_doubles_two_hundred_times_stays_shared() {
    let (mut terms, names) = names(2);
    let doubled = (0..200).fold(terms.join(&names), |half, _| {
        terms.apply(Head::Tuple(2), &[half, half])
    });
    let theory = all_below(names[0], &names[1..]);
    let form = normalize(&mut terms, &theory, &[doubled])[0];
    assert_eq!(terms.size(form), u64::MAX);
    let text = "(".repeat(200) + "N0, N0), (…";
    assert_eq!(display(&terms, form, 210), text);
}

#[test]
fn forms_that_are_quadratic_together_exhaust_one_budget() {
    let (mut terms, names) = names(LONG);
    let long = terms.join(&names[1..]);
    let roots: Vec<_> = names
        .iter()
        .map(|&name| terms.join(&[long, name]))
        .collect();
    let mut solver = Solver::new(&mut terms, Theory::default());
    solver.set_limits(QuestionLimits {
        search_steps: SEARCH_STEPS / 50,
    });
    let forms = Normalizer::default().normalize_all(&mut terms, &mut solver, &roots);
    assert!(matches!(forms, Err((_, Exhausted::Custom))));
}
