//! Runs a property over random problems, and shrinks the first on which it fails.

use std::cell::Cell;
use std::fmt;

use olt_core::lattice::{Axiom, Logic, Side, Solver, Term, Terms, Theory, display};

use crate::generate::Generator;
use crate::ground::{self, Pair};
use crate::random::seeds;

pub const LOGICS: [Logic; 2] = [Logic::Ortho, Logic::ByCases];

/// What is wrong, if a property fails.
pub type Outcome = Result<(), String>;

thread_local! {
    /// How often the oracles have answered in this test, and how often a problem was too large for them.
    static CONSULTED: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

/// A lattice, with things to ask and to assume.
#[derive(Clone)]
pub struct Problem {
    pub terms: Terms,
    pub theory: Theory,
    pub names: Vec<Term>,
    pub claims: Vec<Pair>,
    pub assumptions: Vec<Axiom>,
}

/// Checks a property on `count` problems with `claim_count` claims each. It also fails if the oracles
/// had to pass over many of them.
pub fn for_all(count: u64, claim_count: usize, property: impl Fn(Problem) -> Outcome) {
    for seed in seeds(count) {
        let mut problem = Problem::random(seed, claim_count);
        let Err(mut fault) = property(problem.clone()) else {
            continue;
        };
        let failing = |smaller: Problem| Some((property(smaller.clone()).err()?, smaller));
        while let Some(smaller) = problem.shrunk().into_iter().find_map(failing) {
            (fault, problem) = smaller;
        }
        panic!("seed {seed}: {fault}\n{problem}");
    }
    let (answered, too_large) = CONSULTED.take();
    assert!(
        2 * too_large <= answered,
        "the oracles answered {answered} times, and passed {too_large} times"
    );
}

/// Fails with the message unless the condition holds.
pub fn ensure(condition: bool, message: impl FnOnce() -> String) -> Outcome {
    if condition { Ok(()) } else { Err(message()) }
}

impl Problem {
    fn random(seed: u64, claim_count: usize) -> Self {
        let mut generator = Generator::new(seed, 3 + seed as usize % 6);
        Self {
            theory: if seed % 17 == 16 {
                generator.dense_theory()
            } else {
                generator.theory()
            },
            assumptions: (0..3).map(|_| generator.axiom()).collect(),
            claims: (0..claim_count).map(|_| generator.claim()).collect(),
            names: generator.names,
            terms: generator.terms,
        }
    }

    pub fn solver(&mut self) -> Solver {
        Solver::new(&mut self.terms, self.theory.clone())
    }

    /// Compares answers with the oracle's, unless the problem is too large for a truth table.
    pub fn check_answers(&mut self, answers: &[(Pair, bool)], logic: Logic) -> Outcome {
        let goals: Vec<Pair> = answers.iter().map(|&(goal, _)| goal).collect();
        let (answered, too_large) = CONSULTED.get();
        let Some(expected) = ground::expected(&mut self.terms, &self.theory, &goals, logic) else {
            CONSULTED.set((answered, too_large + 1));
            return Ok(());
        };
        CONSULTED.set((answered + usize::from(!goals.is_empty()), too_large));
        for (position, &(goal, answer)) in answers.iter().enumerate() {
            ensure(answer == expected[position], || {
                format!("{} is {answer} in {logic:?}", self.show_pair(goal))
            })?;
        }
        Ok(())
    }

    pub fn show(&self, term: Term) -> String {
        let mut terms = self.terms.clone();
        let params = ["T", "U"].map(|name| {
            let name = terms.symbol(name);
            terms.var(name)
        });
        let term = terms.substitute(term, &params);
        display(&terms, term, usize::MAX)
    }

    pub fn show_pair(&self, (sub, sup): Pair) -> String {
        format!("{} <: {}", self.show(sub), self.show(sup))
    }

    /// The problems with one thing left out.
    fn shrunk(&self) -> Vec<Self> {
        let mut smaller = self.without_one(|problem| &mut problem.claims);
        smaller.extend(self.without_one(|problem| &mut problem.assumptions));
        smaller.extend(self.without_one(|problem| &mut problem.theory.axioms));
        smaller.extend(self.without_one(|problem| &mut problem.theory.disjoint));
        smaller.extend(self.without_one(|problem| &mut problem.theory.bounds));
        smaller
    }

    fn without_one<T>(&self, list: fn(&mut Self) -> &mut Vec<T>) -> Vec<Self> {
        let without = |position| {
            let mut smaller = self.clone();
            list(&mut smaller).remove(position);
            smaller
        };
        (0..list(&mut self.clone()).len()).map(without).collect()
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for bound in &self.theory.bounds {
            let name = self.terms.name(bound.constructor);
            let variances = self.terms.params(bound.constructor);
            let relation = if bound.side == Side::Upper {
                "<:"
            } else {
                ">:"
            };
            write!(
                f,
                "type {name}{variances:?} {relation} {}",
                self.show(bound.body)
            )?;
            for &condition in &bound.conditions {
                write!(f, " where {}", self.show_pair(condition))?;
            }
            writeln!(f, ";")?;
        }
        for axiom in &self.theory.axioms {
            writeln!(f, "axiom {};", self.show_pair((axiom.sub, axiom.sup)))?;
        }
        for group in &self.theory.disjoint {
            let members: Vec<_> = group.members.iter().map(|&term| self.show(term)).collect();
            writeln!(f, "disjoint {};", members.join(", "))?;
        }
        for axiom in &self.assumptions {
            writeln!(f, "assume {}", self.show_pair((axiom.sub, axiom.sup)))?;
        }
        (self.claims.iter()).try_for_each(|&claim| writeln!(f, "ask {}", self.show_pair(claim)))
    }
}
