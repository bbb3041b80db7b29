//! The solver against the oracles, on random lattices.

use olt_core::lattice::{Logic, Origin, Solver, Term};

use crate::ground::Pair;
use crate::problem::{LOGICS, Outcome, Problem, ensure, for_all};

/// Asks all claims of one solver, which is to hold the problem's facts.
fn agrees(problem: &mut Problem, solver: &mut Solver, logic: Logic) -> Outcome {
    let mut claims = problem.claims.clone();
    claims.push((Term::ANY, Term::NEVER));
    let answer = |(sub, sup)| {
        let holds = solver.holds(&mut problem.terms, sub, sup, logic);
        ((sub, sup), holds.unwrap())
    };
    let answers: Vec<_> = claims.into_iter().map(answer).collect();
    problem.check_answers(&answers, logic)
}

#[test]
fn one_solver_answers_many_claims_as_the_papers_rules_do() {
    for_all(200, 10, |mut problem| {
        let mut solver = problem.solver();
        agrees(&mut problem, &mut solver, Logic::Ortho)
    });
}

#[test]
fn one_solver_answers_many_claims_as_a_truth_table_does() {
    for_all(400, 6, |mut problem| {
        let mut solver = problem.solver();
        agrees(&mut problem, &mut solver, Logic::ByCases)
    });
}

/// The witness answers nearly all small questions, so this goes past it.
#[test]
fn the_sat_solver_alone_agrees_with_a_truth_table() {
    for_all(150, 6, |mut problem| {
        let (mut solver, mut answers) = (problem.solver(), Vec::new());
        for &(sub, sup) in &problem.claims {
            let boxes = solver.boxes(&mut problem.terms, &[vec![sub], vec![sup]]);
            answers.push(((sub, sup), !boxes.unwrap().exists(&[0], &[1]).unwrap()));
        }
        problem.check_answers(&answers, Logic::ByCases)
    });
}

/// The oracle sees the instances of bounds for all claims at once, and each solver only its own.
#[test]
fn no_answer_depends_on_what_else_was_asked() {
    for_all(300, 12, |mut problem| {
        let mut shared = problem.solver();
        for (position, claim) in problem.claims.clone().into_iter().enumerate() {
            for logic in [LOGICS[position % 2], LOGICS[1 - position % 2]] {
                let mut fresh = problem.solver();
                let answers = [&mut shared, &mut fresh]
                    .map(|solver| solver.holds(&mut problem.terms, claim.0, claim.1, logic));
                ensure(answers[0].is_ok() && answers[0] == answers[1], || {
                    format!("{} is {answers:?} in {logic:?}", problem.show_pair(claim))
                })?;
            }
        }
        Ok(())
    });
}

#[test]
fn assumptions_hold_in_their_scope_and_nowhere_else() {
    for_all(40, 3, |mut problem| {
        let mut solver = problem.solver();
        let check = |problem: &mut Problem, solver: &mut Solver| {
            (LOGICS.iter()).try_for_each(|&logic| agrees(problem, solver, logic))
        };
        check(&mut problem, &mut solver)?;
        let assumptions = problem.assumptions.clone();
        for scope in assumptions.chunks(2) {
            solver.assume(&mut problem.terms, scope);
            problem.theory.axioms.extend(scope);
            check(&mut problem, &mut solver)?;
        }
        for scope in assumptions.chunks(2).rev() {
            solver.retract();
            let axioms = &mut problem.theory.axioms;
            axioms.truncate(axioms.len() - scope.len());
            check(&mut problem, &mut solver)?;
        }
        Ok(())
    });
}

#[test]
fn bounds_may_be_added_between_questions() {
    for_all(60, 4, |mut problem| {
        let bounds = std::mem::take(&mut problem.theory.bounds);
        let mut solver = problem.solver();
        for both_sides in bounds.chunk_by(|one, other| one.origin == other.origin) {
            agrees(&mut problem, &mut solver, Logic::Ortho)?;
            for bound in both_sides {
                solver.add_bound(&mut problem.terms, bound.clone());
                problem.theory.bounds.push(bound.clone());
            }
        }
        (LOGICS.iter()).try_for_each(|&logic| agrees(&mut problem, &mut solver, logic))
    });
}

#[test]
fn an_unsat_core_is_enough() {
    for_all(100, 5, |mut problem| {
        let mut solver = problem.solver();
        for (claim, logic) in in_both_logics(&problem.claims) {
            if solver.holds(&mut problem.terms, claim.0, claim.1, logic) != Ok(true) {
                continue;
            }
            let core = solver
                .unsat_core(&mut problem.terms, claim.0, claim.1, logic)
                .unwrap();
            let outcome = only(&problem, &core).check_answers(&[(claim, true)], logic);
            outcome.map_err(|fault| format!("{fault}, but not by {core:?} alone"))?;
        }
        Ok(())
    });
}

fn in_both_logics(claims: &[Pair]) -> Vec<(Pair, Logic)> {
    let both = |&claim| LOGICS.map(|logic| (claim, logic));
    claims.iter().flat_map(both).collect()
}

fn only(problem: &Problem, origins: &[Origin]) -> Problem {
    let mut problem = problem.clone();
    let theory = &mut problem.theory;
    theory.axioms.retain(|fact| origins.contains(&fact.origin));
    theory
        .disjoint
        .retain(|fact| origins.contains(&fact.origin));
    theory.bounds.retain(|fact| origins.contains(&fact.origin));
    problem
}
