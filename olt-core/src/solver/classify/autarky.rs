//! Finds the types that any value can be put into, whatever else it lies in.
//!
//! An *autarky* is a set of names and constructors that can all be made true without breaking a fact:
//! each fact that this could break is satisfied by the set alone. A type that the set makes true is
//! neither empty nor disjoint from any type that has a value. Recursive records are usually such types,
//! and building a value for each would go through the definitions of all the others.
//!
//! This starts from all names and constructors, and excludes some until the rest are an autarky.

use crate::graph::Lists;
use crate::solver::facts::Facts;
use crate::terms::{Node, Term, Terms};
use crate::theory::Side;

/// For each of `types`, whether an autarky makes it true. No name in that is negated in any of them.
pub(super) fn always_satisfiable(terms: &Terms, facts: &Facts, types: &[Term]) -> Vec<bool> {
    let mut implications = Vec::new();
    for link in facts.links() {
        implications.push((link.sup.0, link.sub));
    }
    for bound in &facts.theory().bounds {
        let constructor = terms.named(bound.constructor);
        implications.push(match bound.side {
            Side::Upper => (bound.body.0, constructor),
            Side::Lower => (constructor.0, bound.body),
        });
    }
    let mut roots = types.to_vec();
    for &(sup, sub) in &implications {
        roots.extend_from_slice(&[Term(sup), sub]);
    }
    let Some(mut circuit) = Circuit::new(terms, facts, roots) else {
        return vec![false; types.len()];
    };

    let count = circuit.support.len();
    let wholes = Lists::grouped(count, &circuit.wholes);
    let subs = Lists::grouped(count, &implications);
    let (mut is_lost, mut is_excluded) = (vec![false; count], vec![false; count]);
    let mut excluded = Vec::new();
    while let Some(term) = circuit.lost.pop() {
        if std::mem::replace(&mut is_lost[term.index()], true) {
            continue;
        }
        for &whole in wholes.get(term.index()) {
            let support = &mut circuit.support[whole.index()];
            *support = support.saturating_sub(1);
            if *support == 0 {
                circuit.lost.push(whole);
            }
        }
        // The set no longer satisfies these facts, so it must stay out of their smaller sides.
        excluded.extend_from_slice(subs.get(term.index()));
        while let Some(part) = excluded.pop() {
            if std::mem::replace(&mut is_excluded[part.positive().index()], true) {
                continue;
            } else if terms.is_compound(part) {
                excluded.extend_from_slice(terms.operands(part));
            } else {
                circuit.lost.push(terms.atom(part));
            }
        }
    }
    types.iter().map(|term| !is_lost[term.index()]).collect()
}

/// Some types as and-gates and or-gates over names and constructors. A term is *lost* once the set no
/// longer makes it true.
struct Circuit {
    /// Each part, with a term that it is an input of.
    wholes: Vec<(u32, Term)>,
    /// By term: how many of its inputs have to be lost for it to be.
    support: Vec<usize>,
    lost: Vec<Term>,
}

impl Circuit {
    /// Gives `None` if a parameter is an input, since any name could then be.
    fn new(terms: &Terms, facts: &Facts, mut pending: Vec<Term>) -> Option<Self> {
        let mut circuit = Self {
            wholes: Vec::new(),
            support: vec![0; 2 * terms.node_count()],
            lost: vec![Term::NEVER],
        };
        while let Some(term) = pending.pop() {
            if circuit.support[term.index()] > 0 {
                continue;
            }
            circuit.support[term.index()] = 1;
            let atom = terms.atom(term);
            if let Node::Param(_) = terms.node(term) {
                return None;
            } else if terms.is_compound(term) {
                for &operand in terms.operands(term) {
                    let part = operand.negated_if(term.is_negated());
                    circuit.wholes.push((part.0, term));
                    pending.push(part);
                }
                if term.is_negated() {
                    circuit.support[term.index()] = terms.operands(term).len();
                }
            } else if term.is_negated() || facts.heads(atom).membership.is_some() {
                circuit.lost.extend_from_slice(&[term, atom]);
            } else if atom != term {
                circuit.wholes.push((atom.0, term));
            }
        }
        Some(circuit)
    }
}
