//! The ways of deciding a subtyping, against each other. From outside, the first to answer hides all the rest.

use super::cases;
use super::cone::Cone;
use super::engine::Solver;
use super::proof::{Proof, check};
use super::question::Question;
use super::search::backward::{Progress, Search};
use super::search::derive::derive;
use super::search::matrix::Matrix;
use super::witness::{Verdict, Witness};
use crate::terms::{DeclId, Head, Term, Terms, Variance};
use crate::theory::{Axiom, Bound, Disjoint, Logic, Origin, Side, Theory};
use crate::util::hash::{PairMap, mix};

const NAMES: u32 = 7;
const HEADS: [&[Variance]; 4] = [
    &[Variance::Covariant],
    &[Variance::Invariant],
    &[Variance::Contravariant, Variance::Covariant],
    &[Variance::Covariant],
];

struct Generator {
    state: u64,
    terms: Terms,
}

impl Generator {
    fn new(seed: u64) -> Self {
        let mut terms = Terms::default();
        for name in 0..NAMES {
            terms.declare(&format!("N{name}"), &[]).unwrap();
        }
        for (position, params) in HEADS.iter().enumerate() {
            terms.declare(&format!("C{position}"), params).unwrap();
        }
        Self {
            state: mix(seed, 1),
            terms,
        }
    }

    fn below(&mut self, bound: u32) -> u32 {
        self.state += 1;
        (mix(mix(0, self.state), 0) % u64::from(bound)) as u32
    }

    fn name(&mut self) -> Term {
        let decl = DeclId(self.below(NAMES));
        self.terms.named(decl)
    }

    fn term(&mut self, depth: u32) -> Term {
        match if depth == 0 { 0 } else { self.below(8) } {
            0 | 1 => self.name(),
            2 => !self.term(depth - 1),
            3 => {
                let head = self.below(HEADS.len() as u32);
                let arguments: Vec<_> = HEADS[head as usize]
                    .iter()
                    .map(|_| self.term(depth - 1))
                    .collect();
                self.terms
                    .apply(Head::Declared(DeclId(NAMES + head)), &arguments)
            }
            shape => {
                let operands = [self.term(depth - 1), self.term(depth - 1)];
                if shape < 6 {
                    self.terms.meet(&operands)
                } else {
                    self.terms.join(&operands)
                }
            }
        }
    }

    fn theory(&mut self) -> Theory {
        let mut theory = Theory::default();
        for origin in (0..self.below(10)).map(Origin) {
            theory.axioms.push(Axiom {
                sub: self.term(2),
                sup: self.term(2),
                origin,
            });
        }
        for origin in (10..10 + self.below(2)).map(Origin) {
            theory.disjoint.push(Disjoint {
                members: vec![self.term(0), self.term(1), self.term(1)],
                origin,
            });
        }
        let param = self.terms.param(0);
        let wrapped = self.terms.apply(Head::Declared(DeclId(NAMES)), &[param]);
        let operands = [[param, wrapped][self.below(2) as usize], self.name()];
        let (meet, join) = (self.terms.meet(&operands), self.terms.join(&operands));
        for (side, body) in [(Side::Lower, meet), (Side::Upper, join)] {
            if self.below(2) == 0 {
                let origin = Origin(20 + side as u32);
                theory.bounds.push(Bound {
                    constructor: DeclId(NAMES + 3),
                    side,
                    body,
                    conditions: Vec::new(),
                    origin,
                });
            }
        }
        theory
    }
}

/// The proof that the backward search finds, with or without a matrix to guide it.
fn searched(
    question: &mut Question<'_>,
    matrix: Option<Matrix>,
    sub: Term,
    sup: Term,
) -> Option<Proof> {
    let mut search = Search::default();
    search.matrix = matrix;
    let progress = search.run(question, &mut Witness::default(), (sub, !sup), u64::MAX);
    (progress.unwrap() == Progress::Proved).then(|| derive(question, &search, sub, sup).unwrap())
}

/// So many general links that the search gives way to the matrix, which then guides it to a proof.
#[test]
fn answers_and_proofs_survive_the_change_to_the_matrix() {
    let mut answers = [0, 0];
    for seed in 0..150 {
        let mut generator = Generator::new(seed);
        let mut theory = Theory::default();
        for origin in (0..30).map(Origin) {
            let [below, above] = [(); 2].map(|()| [generator.term(2), generator.term(1)]);
            let (sub, sup) = (generator.terms.meet(&below), generator.terms.join(&above));
            theory.axioms.push(Axiom { sub, sup, origin });
        }
        let mut solver = Solver::new(&mut generator.terms, theory.clone());
        for _ in 0..4 {
            let (sub, sup) = (generator.term(2), generator.term(2));
            let terms = &mut generator.terms;
            let question = &mut Question::new(terms, &mut solver.facts, &solver.limits);
            let cone = Cone::new(question, &[sub, sup]).unwrap();
            let holds = Matrix::new(question, cone)
                .unwrap()
                .answer(sub, !sup)
                .unwrap();
            answers[usize::from(holds)] += 1;
            let proof = solver.prove(terms, sub, sup).unwrap();
            let checked = proof.map(|proof| check(&proof, terms, &theory, sub, sup));
            assert_eq!(checked, holds.then_some(Ok(())), "seed {seed}");
        }
    }
    assert!(answers.iter().all(|&count| count >= 30), "{answers:?}");
}

#[test]
fn every_method_agrees_with_the_matrix() {
    let lattices = std::env::var("OLT_SCALE").map_or(1, |scale| scale.parse().unwrap()) * 600;
    let mut answers = [0, 0];
    for seed in 0..lattices {
        let mut generator = Generator::new(seed);
        let theory = generator.theory();
        let mut solver = Solver::new(&mut generator.terms, theory.clone());
        for _ in 0..6 {
            let (sub, sup) = (generator.term(2), generator.term(2));
            let question =
                &mut Question::new(&mut generator.terms, &mut solver.facts, &solver.limits);
            let cone = Cone::new(question, &[sub, sup]).unwrap();
            let matrix = Matrix::new(question, cone).unwrap();
            let holds = matrix.answer(sub, !sup).unwrap();
            answers[usize::from(holds)] += 1;

            for matrix in [None, Some(matrix)] {
                let proof = searched(question, matrix, sub, sup);
                assert_eq!(proof.is_some(), holds, "seed {seed}");
                if let Some(proof) = proof {
                    assert_eq!(
                        check(&proof, question.terms, &theory, sub, sup),
                        Ok(()),
                        "seed {seed}"
                    );
                }
            }
            let by_cases = cases::holds(question, &mut PairMap::default(), sub, sup).unwrap();
            assert!(by_cases || !holds, "seed {seed}");
            match Witness::default().refute(question, sub, sup).unwrap() {
                Verdict::Found => assert!(!by_cases, "seed {seed}"),
                Verdict::Impossible => assert!(holds, "seed {seed}"),
                Verdict::ImpossibleByCases => assert!(by_cases, "seed {seed}"),
                Verdict::Unknown => {}
            }
            for (logic, expected) in [(Logic::Ortho, holds), (Logic::ByCases, by_cases)] {
                assert_eq!(
                    solver.holds(&mut generator.terms, sub, sup, logic),
                    Ok(expected),
                    "seed {seed}"
                );
            }
        }
    }
    assert!(answers.iter().all(|&count| count > lattices), "{answers:?}");
}
