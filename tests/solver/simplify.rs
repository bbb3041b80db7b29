//! `simplify`, against truth tables.

use olt_core::lattice::{Normalizer, Term, Terms, display};
use olt_core::limits::Exhausted;

use crate::enums::Sample;
use crate::large_claims::listed;
use crate::pipeline::load;
use crate::random::seeds;

fn simplified(lattice: &str, text: &str) -> Result<String, Exhausted> {
    let mut lattice = load(lattice).unwrap();
    let term = lattice.parse_type(text).unwrap();
    let (solver, terms) = lattice.solver();
    let (solver, terms) = (&mut solver.clone(), &mut terms.clone());
    let simple = Normalizer::default().simplify(terms, solver, lattice.outline(), term)?;
    Ok(display(terms, simple, usize::MAX))
}

#[test]
fn narrowed_types_read_as_people_would_write_them() {
    let lattice = "enum Bool { True, False } enum Color { Red, Green, Blue } type Nil; type A;
        enum Tree { Inner { One, Two }, Three <: Odd, Four, Five } type Odd; type List<+T>;
        type P; type Q; axiom P & Q == Red; type Rest; axiom Rest == !Four; disjoint Nil, A, Bool;";
    for (written, expected) in [
        ("Bool & !True", "False"),
        ("Red | Green | Blue", "Color"),
        ("Color & !Red", "Blue | Green"),
        ("Tree & !Five", "Tree & !Five"),
        ("One | Two | Three", "Inner | Three"),
        ("(A | Nil) & !Nil", "A"),
        ("(Bool | Nil) & !True", "False | Nil"),
        ("Red | Green | Blue | Nil", "Color | Nil"),
        ("Odd & (Red | Green | Blue)", "Color & Odd"),
        ("!Red & !Green & !Blue", "!Color"),
        ("P & Q", "Red"),
        ("!Rest", "Four"),
        ("Odd & P | Odd & !P", "Odd"),
        ("List<Bool & !False> | List<True>", "List<True>"),
        (
            "fn(True | False) -> Color & !Red & !Blue",
            "fn(Bool) -> Green",
        ),
        ("Bool & !True & !False", "Never"),
    ] {
        assert_eq!(simplified(lattice, written).unwrap(), expected, "{written}");
    }
}

/// Every type that has `Any` or `Never` in the place of one occurrence of an atom.
fn with_one_constant(terms: &mut Terms, term: Term) -> Vec<Term> {
    if !terms.is_compound(term) {
        return vec![Term::ANY, Term::NEVER];
    }
    let (operands, mut all) = (terms.operands(term).to_vec(), Vec::new());
    for position in 0..operands.len() {
        for other in with_one_constant(terms, operands[position]) {
            let mut operands = operands.clone();
            operands[position] = other;
            all.push(terms.meet(&operands).negated_if(term.is_negated()));
        }
    }
    all
}

/// A type with a constant in the place of every occurrence of an atom.
fn with_constant(terms: &mut Terms, term: Term, atom: Term, constant: Term) -> Term {
    let mut node = term.positive();
    if node == atom {
        node = constant;
    } else if terms.is_compound(node) {
        let mut operands = terms.operands(node).to_vec();
        for operand in &mut operands {
            *operand = with_constant(terms, *operand, atom, constant);
        }
        node = terms.meet(&operands);
    }
    node.negated_if(term.is_negated())
}

/// Checks what is promised of a result or of an argument in it. Gives whether it is a union of leaves.
fn check_short(sample: &mut Sample, term: Term) -> bool {
    let terms = &mut sample.terms;
    let mut others = with_one_constant(terms, term);
    for atom in terms.boolean_nodes(&[term]) {
        if !terms.is_compound(atom) {
            others.extend([Term::ANY, Term::NEVER].map(|it| with_constant(terms, term, atom, it)));
        }
    }
    let table = sample.table(&[&others[..], &[term]].concat()).unwrap();
    let shown = display(&sample.terms, term, usize::MAX);
    for other in others {
        let is_same = table.holds(term, other) && table.holds(other, term);
        assert!(!is_same, "a name of {shown} can go in {}", sample.text);
    }
    let unions = ["E", "F"].map(|root| sample.shortest_union(&table, root, term));
    let Some(shortest) = unions.into_iter().flatten().min() else {
        return false;
    };
    let (size, shortest) = (sample.terms.size(term), u64::from(shortest.max(1)));
    let is_short = size < shortest || size == shortest && !shown.contains('!');
    assert!(is_short, "{shown} is too long in {}", sample.text);
    true
}

#[test]
fn a_simplified_type_is_equivalent_and_has_no_name_to_spare() {
    let (mut shortened, mut unions) = (0, 0);
    for mut sample in seeds(200).filter_map(|seed| Sample::new(seed, seed % 3 == 0)) {
        let mut normalizer = Normalizer::default();
        for term in sample.types.clone() {
            let (terms, solver) = (&mut sample.terms, &mut sample.solver);
            let outline = sample.lattice.outline();
            let normal = normalizer.normalize(terms, solver, term).unwrap();
            let simple = normalizer.simplify(terms, solver, outline, term).unwrap();
            assert!(terms.size(simple) <= terms.size(normal));
            shortened += usize::from(terms.size(simple) < terms.size(normal));
            assert_eq!(
                normalizer.simplify(terms, solver, outline, simple),
                Ok(simple)
            );
            let Some(table) = sample.table(&[term, simple]) else {
                continue;
            };
            assert!(table.holds(term, simple) && table.holds(simple, term));
            let mut parts = vec![simple];
            for node in sample.terms.reachable(&[simple], |_| true) {
                if !sample.terms.is_compound(node) {
                    parts.extend(sample.terms.operands(node));
                }
            }
            for part in parts {
                unions += usize::from(check_short(&mut sample, part));
            }
        }
    }
    assert!(shortened > 100 && unions > 100, "{shortened} and {unions}");
}

#[test]
fn wide_and_deep_types_are_simplified() {
    const COUNT: usize = 1000;
    let names = |prefix, separator| listed(0..COUNT, separator, |n| format!("{prefix}{n}"));
    let declared = listed(0..COUNT, "", |n| {
        format!("type N{n}; type D{} = List<D{n}>;", n + 1)
    });
    let lattice = format!(
        "enum E {{ {} }} enum Bool {{ True, False }} type List<+T>; type D0 = True | False; {declared}",
        names("V", ", ")
    );
    let simple = |text: &str| simplified(&lattice, text).unwrap();
    assert_eq!(simple(&format!("({}) & !V7", names("V", " | "))), "E & !V7");
    let wide = simple(&format!("({}) & !N7", names("N", " | ")));
    assert_eq!(wide.split(['|', '&']).count(), COUNT);
    let deep = format!("{}Bool{}", "List<".repeat(COUNT), ">".repeat(COUNT));
    assert_eq!(simple(&format!("D{COUNT}")), deep);
}
