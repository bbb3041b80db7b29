//! The solver's answers about many types at once, against the oracles' about each pair.

use olt_core::lattice::{Logic, Order, Solver, Term, Terms};

use crate::generate::Generator;
use crate::ground::Pair;
use crate::pipeline::load;
use crate::problem::{LOGICS, Outcome, Problem, for_all};
use crate::random::{Random, seeds};

#[test]
fn order_emptiness_and_disjointness_agree_with_the_papers_rules() {
    for_all(150, 3, |problem| check(problem, Logic::Ortho));
}

#[test]
fn order_emptiness_and_disjointness_agree_with_a_truth_table() {
    for_all(300, 3, |problem| check(problem, Logic::ByCases));
}

/// Enums in enums, with a few further facts: their variants may be free, and their types bit sets.
#[test]
fn they_agree_with_the_oracles_among_enums() {
    check_texts(150, |random| {
        let mut text = String::from("type P; enum E { A, G { B, C }, D } ");
        text += random.pick(&[
            "enum F <: A { X, Y }",
            "enum F { X, Y }",
            "enum F <: P { X { Y } }",
        ]);
        let names = ["P", "E", "A", "G", "B", "C", "D", "F", "X", "Y"];
        for _ in 0..random.below(3) {
            let [sub, sup] = [(); 2].map(|()| random.pick(&names));
            let relation = random.pick(&["axiom # <: @;", "axiom # <: !@;", "disjoint #, @;"]);
            text += &relation.replace('#', sub).replace('@', sup);
        }
        for alias in 0..random.pick(&[0, 0, 4]) {
            let body = random.pick(&["# | @", "E & !(# | @)", "# & !@", "(# | C) & (@ | D)"]);
            let [first, second] = [(); 2].map(|()| random.pick(&names));
            text += &format!(
                "type U{alias} = {};",
                body.replace('#', first).replace('@', second)
            );
        }
        text
    });
}

/// Recursive definitions, with a few facts that may empty or relate them.
#[test]
fn they_agree_with_the_oracles_among_recursive_definitions() {
    check_texts(200, |random| {
        let mut text = String::from("type A; type B; type T; type U; ");
        text += random.pick(&[
            "type L<+X>;",
            "type L<+X>;",
            "type L<-X>;",
            "type L<X>;",
            "type L<+X> <: A;",
            "type L<+X> >: B;",
            "type L<+X> <: A where X <: B;",
        ]);
        let name = |random: &mut Random| random.pick(&["A", "B", "T", "U"]);
        for defined in ["axiom T == ", "axiom U == ", "type V = "] {
            let body = random.pick(&["A | L<#>", "B & L<#>", "L<#> | L<@>", "L<# | @>", "# & !@"]);
            let body = body.replace('#', name(random)).replace('@', name(random));
            text += &format!("{defined}{body};");
        }
        for _ in 0..random.below(3) {
            let fact = [
                "axiom # <: @;",
                "disjoint #, @;",
                "axiom # <: A | @;",
                "axiom L<#> <: !@;",
            ];
            let fact = random.pick(&fact);
            text += &fact.replace('#', name(random)).replace('@', name(random));
        }
        text
    });
}

/// A path index goes by contravariant arguments only where a constructor has many applications.
#[test]
fn they_agree_with_the_oracles_among_many_inputs() {
    check_texts(12, |random| {
        let mut text = String::from("type A; type B <: A; type C; type T; type U; type L<-X>;");
        let ty = |random: &mut Random| {
            let shape = random.pick(&["#", "#", "# | @", "# & @", "# & !@", "L<#>"]);
            let [first, second] = [(); 2].map(|()| random.pick(&["A", "B", "C", "T", "U"]));
            shape.replace('#', first).replace('@', second)
        };
        for defined in ["T", "U"] {
            text += &format!("axiom {defined} == C & L<{}>;", ty(random));
        }
        for alias in 0..16 {
            text += &format!("type V{alias} = L<{}>;", ty(random));
        }
        text
    });
}

/// Checks the names and aliases of random lattices, in both logics. Most must be free of errors.
fn check_texts(count: u64, text: impl Fn(&mut Random) -> String) {
    let (mut checked, mut refused) = (0, 0);
    for seed in seeds(count) {
        let text = text(&mut Random(seed));
        let Ok(lattice) = load(&text) else {
            refused += 1;
            continue;
        };
        let declarations = lattice.outline().declarations.iter();
        let plain = declarations.filter(|declaration| declaration.params.is_empty());
        let members = Vec::from_iter(plain.map(|declaration| declaration.term));
        let mut problem = Problem {
            terms: lattice.terms().clone(),
            theory: lattice.theory().clone(),
            names: Vec::new(),
            claims: Vec::new(),
            assumptions: Vec::new(),
        };
        for logic in LOGICS {
            if let Err(fault) = check_members(&mut problem, &members, logic) {
                panic!("seed {seed}: {fault}\n{text}");
            }
        }
        checked += 1;
    }
    assert!(checked >= refused, "{refused} lattices had errors");
}

/// These are too large for the oracles, so the solver is asked about each pair.
#[test]
fn they_agree_with_single_questions_among_many_definitions() {
    for seed in seeds(6) {
        let mut generator = Generator::new(seed, 40);
        let theory = generator.ontology();
        let mut members = generator.names.clone();
        members.extend((0..10).map(|_| generator.term(2)));
        let (terms, logic) = (&mut generator.terms, LOGICS[seed as usize % 2]);
        let mut solver = Solver::new(terms, theory);
        let mut other = solver.clone();
        for ((sub, sup), answer) in answers(&mut solver, terms, &members, logic).0 {
            assert_eq!(
                other.holds(terms, sub, sup, logic),
                Ok(answer),
                "seed {seed}"
            );
        }
    }
}

/// Checks all names, and then some names with other types, as aliases would bring in.
fn check(mut problem: Problem, logic: Logic) -> Outcome {
    let names = problem.names.clone();
    let others = problem.claims.iter().map(|claim| claim.0);
    let mixed: Vec<_> = names[1..].iter().copied().chain(others).collect();
    check_members(&mut problem, &names, logic)?;
    check_members(&mut problem, &mixed, logic)
}

/// All that the solver says of `members` at once, and the order and groups that say it.
fn answers(
    solver: &mut Solver,
    terms: &mut Terms,
    members: &[Term],
    logic: Logic,
) -> (Vec<(Pair, bool)>, String) {
    let empty = solver.empty(terms, members, logic).unwrap();
    let order = solver.order(terms, members, logic).unwrap();
    let groups = solver
        .disjoint_groups(terms, members, &order, logic)
        .unwrap();
    assert_eq!(empty, order.empty);

    let below = &closure(members.len(), &order);
    let apart = |first: usize, second: usize, group: &Vec<u32>| {
        let above = |member: usize| {
            group
                .iter()
                .filter(move |&&top| below[member][top as usize])
        };
        above(first).any(|one| above(second).any(|other| one != other))
    };
    let is_empty = |member: usize| empty.contains(&(member as u32));
    let mut answers: Vec<(Pair, bool)> = Vec::new();
    for (first, &sub) in members.iter().enumerate() {
        answers.push(((sub, Term::NEVER), is_empty(first)));
        for (second, &sup) in members.iter().enumerate() {
            if !is_empty(first) && !is_empty(second) {
                let disjoint = groups.iter().any(|group| apart(first, second, group));
                answers.push(((sub, sup), below[first][second]));
                answers.push(((sub, !sup), disjoint));
            }
        }
    }
    (answers, format!("{order:?} and {groups:?}"))
}

fn check_members(problem: &mut Problem, members: &[Term], logic: Logic) -> Outcome {
    let (answers, source) = answers(&mut problem.solver(), &mut problem.terms, members, logic);
    problem.check_answers(&answers, logic).map_err(|fault| {
        let members: Vec<_> = members.iter().map(|&term| problem.show(term)).collect();
        format!("{fault} among {members:?}, by {source}")
    })
}

fn closure(count: usize, order: &Order) -> Vec<Vec<bool>> {
    let row = |member| (0..count).map(|other| other == member).collect();
    let mut below: Vec<Vec<bool>> = (0..count).map(row).collect();
    for _ in 0..count {
        for row in &mut below {
            for &(sub, sup) in &order.edges {
                row[sup as usize] |= row[sub as usize];
            }
        }
    }
    below
}
