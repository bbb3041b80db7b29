//! Proofs pass the checker, tampered ones do not, and counterexamples are real.

use olt_core::lattice::proof::{Proof, Rule, Step};
use olt_core::lattice::{Logic, Origin, Solver, Term, Terms, Theory};

use crate::ground::{self, Pair};
use crate::problem::{Outcome, ensure, for_all};
use crate::proof_checker;
use crate::random::Random;
use crate::truth_table::{TruthTable, evaluate};

/// Checks the proof of a claim or that there is none, and likewise its counterexample.
pub fn check_evidence(terms: &mut Terms, solver: &mut Solver, claim: Pair) -> Outcome {
    let (sub, sup) = claim;
    let proof = solver.prove(terms, sub, sup).unwrap();
    let holds = solver.holds(terms, sub, sup, Logic::Ortho).unwrap();
    ensure(proof.is_some() == holds, || {
        format!("{holds}, with {proof:?}")
    })?;
    if let Some(proof) = proof {
        let verdict = proof_checker::check(&proof, terms, solver.theory(), sub, sup);
        ensure(verdict.is_ok(), || format!("{verdict:?} in {proof:?}"))?;
        check_tampering(terms, solver.theory(), &proof, claim)?;
    }

    let case = solver.counterexample(terms, sub, sup).unwrap();
    let holds = solver.holds(terms, sub, sup, Logic::ByCases).unwrap();
    ensure(case.is_none() == holds, || {
        format!("{holds}, with {case:?}")
    })?;
    let Some(case) = case else { return Ok(()) };
    let inside = |atom| case.inside().contains(&atom);
    let refutes = |terms: &Terms, (sub, sup): Pair| {
        evaluate(terms, sub, &inside) && !evaluate(terms, sup, &inside)
    };
    let agrees = case.contains(terms, sub) && !case.contains(terms, sup);
    ensure(refutes(terms, claim) && agrees, || {
        format!("{case:?} fits the claim")
    })?;
    let stated = ground::stated(solver.theory());
    let keeps_axioms = !stated.iter().any(|&axiom| refutes(terms, axiom));
    ensure(keeps_axioms, || format!("{case:?} breaks an axiom"))?;

    // A case says nothing of the applications that only unrelated axioms mention.
    let axioms = ground::axioms(terms, solver.theory(), &[claim], Logic::ByCases);
    let table = axioms.and_then(|axioms| TruthTable::new(terms, &axioms, &[sub, sup]));
    let claimed = terms.reachable(&[sub, sup], |_| true);
    let side = |atom| {
        let is_name = terms.operands(atom).is_empty();
        (inside(atom) || is_name || claimed.contains(&atom)).then_some(inside(atom))
    };
    let is_possible = table.is_none_or(|table| table.allows(side));
    ensure(is_possible, || {
        format!("{case:?} breaks a bound or a variance")
    })
}

/// Tries changes that spoil every proof.
fn check_tampering(terms: &mut Terms, theory: &Theory, proof: &Proof, (sub, sup): Pair) -> Outcome {
    let mut forgeries = vec![Vec::new()];
    for (position, step) in proof.iter().enumerate() {
        let circular = Step {
            premises: [&step.premises[..], &[position]].concat(),
            ..step.clone()
        };
        let undeclared = Step {
            rule: Rule::Axiom(Origin(u32::MAX / 2)),
            ..step.clone()
        };
        let absurd = Step {
            sub: Term::ANY,
            sup: Term::NEVER,
            premises: Vec::new(),
            rule: Rule::Split,
        };
        for forged in [circular, undeclared, absurd] {
            let mut steps = proof.to_vec();
            steps[position] = forged;
            forgeries.push(steps);
        }
    }
    let for_another_claim = proof_checker::check(proof, terms, theory, sub, !sup);
    ensure(for_another_claim.is_err(), || {
        format!("{proof:?} proves too much")
    })?;
    forgeries.into_iter().try_for_each(|forgery| {
        let verdict = proof_checker::check(&forgery, terms, theory, sub, sup);
        ensure(verdict.is_err(), || format!("{forgery:?} is accepted"))
    })
}

#[test]
fn every_answer_has_evidence() {
    for_all(250, 6, |mut problem| {
        let mut solver = problem.solver();
        problem.claims.clone().into_iter().try_for_each(|claim| {
            let outcome = check_evidence(&mut problem.terms, &mut solver, claim);
            outcome.map_err(|fault| format!("{}: {fault}", problem.show_pair(claim)))
        })
    });
}

/// A matrix stays with the solver, and then guides its search.
#[test]
fn every_answer_has_evidence_beside_a_matrix() {
    for_all(150, 6, |mut problem| {
        let (mut solver, mut answers) = (problem.solver(), Vec::new());
        for claim in problem.claims.clone() {
            let holds = solver.holds_by_matrix(&mut problem.terms, claim.0, claim.1);
            answers.push((claim, holds.unwrap()));
            check_evidence(&mut problem.terms, &mut solver, claim)?;
        }
        problem.check_answers(&answers, Logic::Ortho)
    });
}

/// Changes one part of one step at random. If the proof up to there still passes, it must be true.
#[test]
fn the_checker_accepts_nothing_false() {
    for_all(200, 8, |mut problem| {
        let mut solver = problem.solver();
        let (terms, theory) = (&mut problem.terms, &problem.theory);
        let proofs = problem.claims.iter();
        let proofs: Vec<_> = proofs
            .filter_map(|&(s, t)| solver.prove(terms, s, t).unwrap())
            .collect();
        let donors: Vec<_> = proofs.iter().flatten().collect();
        let mut random = Random(donors.len() as u64);
        let mut accepted = Vec::new();
        for proof in proofs.iter().cycle().take(200) {
            let mut steps = proof[..=random.below(proof.len())].to_vec();
            let (step, donor) = (steps.last_mut().unwrap(), random.pick(&donors));
            match random.below(7) {
                0 => step.sub = donor.sub,
                1 => step.sup = donor.sup,
                2 => step.sub = !step.sub,
                3 => step.sup = !step.sup,
                4 => (step.sub, step.sup) = (step.sup, step.sub),
                5 => (step.rule, step.sup) = (donor.rule, donor.sup),
                _ => (step.sub, step.premises) = (donor.sub, donor.premises.clone()),
            }
            let (sub, sup) = (step.sub, step.sup);
            if proof_checker::check(&steps, terms, theory, sub, sup).is_ok() {
                accepted.push(((sub, sup), true));
            }
        }
        problem.check_answers(&accepted, Logic::Ortho)
    });
}
