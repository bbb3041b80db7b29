//! A theory as plain axioms, which is all that the oracles take.

use olt_core::lattice::{Head, Logic, Node, Side, Term, Terms, Theory};

use crate::oracle;
use crate::truth_table::TruthTable;

/// `sub <: sup`.
pub type Pair = (Term, Term);

/// For each goal, whether it follows from the theory. `None` if a truth table would be too large.
pub fn expected(
    terms: &mut Terms,
    theory: &Theory,
    goals: &[Pair],
    logic: Logic,
) -> Option<Vec<bool>> {
    let axioms = axioms(terms, theory, goals, logic)?;
    decide(terms, &axioms, goals, logic)
}

/// The theory's axioms and disjoint pairs.
pub fn stated(theory: &Theory) -> Vec<Pair> {
    let mut axioms: Vec<_> = theory.axioms.iter().map(|a| (a.sub, a.sup)).collect();
    for group in &theory.disjoint {
        for (position, &first) in group.members.iter().enumerate() {
            let later = &group.members[position + 1..];
            axioms.extend(later.iter().map(|&second| (first, !second)));
        }
    }
    axioms
}

/// What is [`stated`], and every instance of a bound that the goals can reach.
pub fn axioms(
    terms: &mut Terms,
    theory: &Theory,
    goals: &[Pair],
    logic: Logic,
) -> Option<Vec<Pair>> {
    let mut axioms = stated(theory);
    let mut waiting = instances(terms, theory, sides(&[&axioms, goals].concat()));
    loop {
        let conditions = waiting
            .iter()
            .flat_map(|instance| instance.conditions.clone());
        let conditions: Vec<_> = conditions.collect();
        let met = decide(terms, &axioms, &conditions, logic)?;
        let is_met = |pair: &Pair| {
            conditions
                .iter()
                .zip(&met)
                .any(|(c, &met)| c == pair && met)
        };
        let (ready, rest): (Vec<_>, Vec<_>) =
            (waiting.into_iter()).partition(|instance| instance.conditions.iter().all(is_met));
        if ready.is_empty() {
            return Some(axioms);
        }
        axioms.extend(ready.iter().map(|instance| instance.axiom));
        waiting = rest;
    }
}

/// Both sides of every pair.
pub fn sides(pairs: &[Pair]) -> Vec<Term> {
    pairs.iter().flat_map(|&(sub, sup)| [sub, sup]).collect()
}

fn decide(terms: &Terms, axioms: &[Pair], goals: &[Pair], logic: Logic) -> Option<Vec<bool>> {
    match logic {
        _ if goals.is_empty() => Some(Vec::new()),
        Logic::Ortho => Some(oracle::provable(terms, axioms, goals)),
        Logic::ByParts => None,
        Logic::ByCases => {
            let table = TruthTable::new(terms, axioms, &sides(goals))?;
            Some(goals.iter().map(|&(s, t)| table.holds(s, t)).collect())
        }
    }
}

struct Instance {
    axiom: Pair,
    conditions: Vec<Pair>,
}

/// The instances of bounds for every application in `pending`, and in those instances.
fn instances(terms: &mut Terms, theory: &Theory, mut pending: Vec<Term>) -> Vec<Instance> {
    let mut seen = std::collections::HashSet::new();
    let mut instances = Vec::new();
    while let Some(node) = pending.pop().map(Term::positive) {
        if !seen.insert(node) {
            continue;
        }
        let arguments = terms.operands(node).to_vec();
        pending.extend(&arguments);
        for bound in &theory.bounds {
            if terms.node(node) != Node::Apply(Head::Declared(bound.constructor)) {
                continue;
            }
            let mut substitute = |term| terms.substitute(term, &arguments);
            let body = substitute(bound.body);
            let conditions = bound.conditions.iter();
            let conditions: Vec<_> = conditions
                .map(|c| (substitute(c.0), substitute(c.1)))
                .collect();
            pending.push(body);
            pending.extend(sides(&conditions));
            let axiom = match bound.side {
                Side::Upper => (node, body),
                Side::Lower => (body, node),
            };
            instances.push(Instance { axiom, conditions });
        }
    }
    instances
}
