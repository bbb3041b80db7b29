//! The solver against the algorithm of the paper, taken literally.

use olt_core::lattice::{Axiom, Logic, Origin, Solver, Term, Terms, Theory};

use crate::oracle;
use crate::random::Random;
use crate::report::{Report, rounded, time};
use crate::usage::timed;

const SIZES: [usize; 6] = [100, 200, 400, 800, 1_600, 3_000];
const GOALS: usize = 30;
/// Once the literal algorithm takes this long, it gets no larger size. Its memory grows as its time
/// does, and is then in the gigabytes.
const PATIENCE_SECONDS: f64 = 2.0;

pub fn random_lattices(report: &mut Report) {
    let mut last_literal: Option<(usize, f64, f64)> = None;
    let mut per_step = Vec::new();
    for nodes in SIZES {
        let problem = Problem::random(nodes);
        let (seconds, answers) = timed(|| problem.solve());
        let mut figure = time(seconds);
        if last_literal.is_none_or(|(_, literal, _)| literal < PATIENCE_SECONDS) {
            let (literal, expected) =
                timed(|| oracle::provable(&problem.terms, &problem.axioms, &problem.goals));
            assert_eq!(answers, expected);
            figure += &format!(
                "; literally {}, {} times that",
                time(literal),
                rounded(literal / seconds)
            );
            last_literal = Some((nodes, literal, seconds));
        }
        let (axioms, true_goals) = (
            problem.axioms.len(),
            answers.iter().filter(|&&holds| holds).count(),
        );
        report.note(
            &format!("{nodes} nodes, {axioms} axioms, {GOALS} claims ({true_goals} true)"),
            figure,
        );
        per_step.push(seconds / (nodes * nodes * (1 + axioms)) as f64);
    }
    if let Some((nodes, literal, seconds)) = last_literal {
        report.at_least(
            &format!("faster than the literal algorithm at {nodes} nodes"),
            literal / seconds,
            100.0,
            "times",
        );
    }
    report.at_most(
        "growth from first to last, against n²(1+m)",
        per_step[SIZES.len() - 1] / per_step[0],
        1.0,
        "times",
    );
}

struct Problem {
    terms: Terms,
    axioms: Vec<(Term, Term)>,
    goals: Vec<(Term, Term)>,
}

impl Problem {
    /// About `nodes` names and binary operators in the axioms, all of which are compound.
    fn random(nodes: usize) -> Self {
        let (mut random, mut terms) = (Random(nodes as u64), Terms::default());
        let names = (0..nodes / 5).map(|name| {
            let decl = terms.declare(&format!("N{name}"), &[]).unwrap();
            terms.named(decl)
        });
        let names: Vec<_> = names.collect();
        let mut formula = |terms: &mut Terms, leaves| formula(terms, &names, leaves, &mut random);

        let mut axioms = Vec::new();
        while names.len() + 8 * axioms.len() < nodes {
            let (sub, sup) = (formula(&mut terms, 5), formula(&mut terms, 5));
            // One assignment satisfies them all, or every claim might hold by contradiction.
            let value = evaluate(&terms, Random(0));
            if value(sub) & !value(sup) & 1 == 0 {
                axioms.push((sub, sup));
            }
        }
        let goals = (0..GOALS).map(|goal| {
            let [a, b, c] = [(); 3].map(|()| formula(&mut terms, 2));
            let (first, second) = (axioms[goal % axioms.len()], axioms[goal * 7 % axioms.len()]);
            match goal % 3 {
                0 => (a, b),
                1 => (
                    terms.meet(&[first.0, !second.1, a]),
                    terms.meet(&[first.1, !second.0]),
                ),
                // True of sets, so that no Boolean model can refute it: the hard kind of "no".
                _ => {
                    let (either, parts) = (
                        terms.join(&[b, c]),
                        [terms.meet(&[a, b]), terms.meet(&[a, c])],
                    );
                    (terms.meet(&[a, either]), terms.join(&parts))
                }
            }
        });
        let goals = goals.collect();
        Self {
            terms,
            axioms,
            goals,
        }
    }

    fn solve(&self) -> Vec<bool> {
        let mut terms = self.terms.clone();
        let axioms = self.axioms.iter().zip(0..);
        let axioms = axioms.map(|(&(sub, sup), number)| Axiom {
            sub,
            sup,
            origin: Origin(number),
        });
        let mut solver = Solver::new(
            &mut terms,
            Theory {
                axioms: axioms.collect(),
                ..Theory::default()
            },
        );
        let holds =
            |&(sub, sup): &(Term, Term)| solver.holds(&mut terms, sub, sup, Logic::Ortho).unwrap();
        self.goals.iter().map(holds).collect()
    }
}

fn formula(terms: &mut Terms, names: &[Term], leaves: usize, random: &mut Random) -> Term {
    if leaves == 1 {
        return random.pick(names).negated_if(random.one_in(2));
    }
    let left = 1 + random.below(leaves - 1);
    let operands = [left, leaves - left].map(|leaves| formula(terms, names, leaves, random));
    terms.meet(&operands).negated_if(random.one_in(2))
}

/// The value of every term without constructors under 64 random assignments, one in each bit.
fn evaluate(terms: &Terms, mut random: Random) -> impl Fn(Term) -> u64 + use<> {
    let value = |nodes: &[u64], term: Term| {
        nodes[term.node_index()] ^ if term.is_negated() { !0 } else { 0 }
    };
    let mut nodes = Vec::new();
    for node in (0..terms.node_count()).map(Term::of_node) {
        let operands = terms.operands(node).iter();
        let meet = operands.fold(!0, |meet, &operand| meet & value(&nodes, operand));
        nodes.push(if terms.is_compound(node) {
            meet
        } else {
            random.word()
        });
    }
    move |term| value(&nodes, term)
}
