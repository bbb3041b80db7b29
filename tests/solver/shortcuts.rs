//! Each way of answering without the search, alone, against the oracles.

use std::cell::RefCell;
use std::collections::BTreeMap;

use olt_core::solver::Shortcut;
use olt_core::terms::Term;

use crate::ground::Pair;
use crate::problem::{LOGICS, Problem, for_all};

/// The problem's claims, and those that the shortcuts for names and lists are made for.
fn goals(problem: &mut Problem) -> Vec<Pair> {
    let mut goals = problem.claims.clone();
    for &sub in &problem.names {
        goals.push((sub, Term::NEVER));
        for &sup in &problem.names {
            goals.extend([(sub, sup), (sub, !sup)]);
        }
    }
    for list in &problem.theory.disjoint {
        let members = &list.members;
        let unions = [&members[..2], &members[1..], &problem.names[..2]];
        let [first, overlapping, other] = unions.map(|members| problem.terms.join(members));
        goals.extend([(first, !overlapping), (first, !other)]);
    }
    goals
}

#[test]
fn every_shortcut_agrees_with_the_oracles() {
    let counts = RefCell::new(BTreeMap::<(Shortcut, bool), usize>::new());
    for_all(200, 6, |mut problem| {
        if problem.names.len() >= 7 {
            problem.add_disjoint(problem.names[..5].to_vec());
            let halves = [0..2, 2..4].map(|half| problem.terms.join(&problem.names[half]));
            problem.claims.push((halves[0], !halves[1]));
        }
        let (goals, mut solver) = (goals(&mut problem), problem.solver());
        LOGICS.into_iter().try_for_each(|logic| {
            let mut answers = Vec::new();
            for &goal in &goals {
                for answer in solver.shortcuts(&mut problem.terms, goal, logic) {
                    *counts.borrow_mut().entry(answer).or_default() += 1;
                    answers.push((goal, answer.1));
                }
            }
            problem.check_answers(&answers, logic)
        })
    });
    // Four shortcuts give one answer only, and three give both.
    let counts = counts.into_inner();
    let enough = counts.values().filter(|&&count| count >= 50).count();
    assert_eq!(enough, 10, "{counts:?}");
}
