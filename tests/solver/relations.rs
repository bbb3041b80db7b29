//! The solver's answers about many types at once, against the oracles' about each pair.

use olt_core::solver::{Order, Solver};
use olt_core::terms::{Term, Terms};
use olt_core::theory::Logic;

use crate::generate::Generator;
use crate::ground::Pair;
use crate::problem::{LOGICS, Outcome, Problem, for_all};
use crate::random::seeds;

#[test]
fn order_emptiness_and_disjointness_agree_with_the_papers_rules() {
    for_all(150, 3, |problem| check(problem, Logic::Ortho));
}

#[test]
fn order_emptiness_and_disjointness_agree_with_a_truth_table() {
    for_all(300, 3, |problem| check(problem, Logic::ByCases));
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
