//! The proof system CF+ of Guilloud and Kunčak, rule by rule, searched as in their Algorithm 1:
//! every instance of a rule is a Horn clause over sequents, and unit propagation does the rest.
//!
//! It shares no logic with the solver. The tests use it as an oracle and the benchmarks as a
//! baseline, so it is kept literal rather than fast.

use std::collections::HashMap;

use olt_core::lattice::{Head, Node, Term, Terms, Variance};

/// A term as the paper writes it, over the positions of its subterms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Formula {
    Top,
    Bottom,
    Variable(Term),
    Not(usize),
    And(usize, usize),
    Or(usize, usize),
    Apply(Head, Vec<usize>),
}

/// A formula on one side of a sequent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Annotated {
    Left(usize),
    Right(usize),
}

use Annotated::{Left, Right};

/// An unordered pair.
type Sequent = (Annotated, Annotated);

/// For each goal `(sub, sup)`, whether `sub <: sup` has a proof from the axioms.
pub fn provable(terms: &Terms, axioms: &[(Term, Term)], goals: &[(Term, Term)]) -> Vec<bool> {
    let mut formulas = Formulas::default();
    let mut convert =
        |&(sub, sup): &(Term, Term)| (formulas.of(terms, sub), formulas.of(terms, sup));
    let axioms: Vec<_> = axioms.iter().map(&mut convert).collect();
    let goals: Vec<_> = goals.iter().map(&mut convert).collect();
    let mut search = Search {
        terms,
        formulas: &formulas.all,
        axioms: &axioms,
        variables: vec![None; 4 * formulas.all.len() * formulas.all.len()],
        sequents: Vec::new(),
        premise_of: Vec::new(),
        clauses: Vec::new(),
    };
    let goals = goals.iter().map(|&(sub, sup)| (Left(sub), Right(sup)));
    let goals: Vec<_> = goals.map(|goal| search.variable(goal)).collect();
    let proved = search.run();
    goals.iter().map(|&goal| proved[goal]).collect()
}

#[derive(Default)]
struct Formulas {
    all: Vec<Formula>,
    positions: HashMap<Formula, usize>,
    converted: HashMap<Term, usize>,
}

impl Formulas {
    fn of(&mut self, terms: &Terms, term: Term) -> usize {
        if let Some(&known) = self.converted.get(&term) {
            return known;
        }
        let operands = terms.operands(term);
        let position = match (terms.node(term), term.is_negated()) {
            (Node::Meet, false) => self.fold(terms, operands, Formula::And, Formula::Top),
            (Node::Meet, true) => {
                let members: Vec<_> = operands.iter().map(|&operand| !operand).collect();
                self.fold(terms, &members, Formula::Or, Formula::Bottom)
            }
            (_, true) => {
                let negated = self.of(terms, !term);
                self.intern(Formula::Not(negated))
            }
            (Node::Apply(head), false) => {
                let arguments = operands.iter().map(|&term| self.of(terms, term)).collect();
                self.intern(Formula::Apply(head, arguments))
            }
            (_, false) => self.intern(Formula::Variable(term)),
        };
        self.converted.insert(term, position);
        position
    }

    fn fold(
        &mut self,
        terms: &Terms,
        operands: &[Term],
        connective: fn(usize, usize) -> Formula,
        neutral: Formula,
    ) -> usize {
        let operands: Vec<_> = operands.iter().map(|&term| self.of(terms, term)).collect();
        let folded =
            (operands.into_iter()).reduce(|left, right| self.intern(connective(left, right)));
        folded.unwrap_or_else(|| self.intern(neutral))
    }

    fn intern(&mut self, formula: Formula) -> usize {
        *self.positions.entry(formula).or_insert_with_key(|formula| {
            self.all.push(formula.clone());
            self.all.len() - 1
        })
    }
}

struct Clause {
    conclusion: usize,
    unproved_premises: usize,
}

struct Search<'a> {
    terms: &'a Terms,
    formulas: &'a [Formula],
    axioms: &'a [(usize, usize)],
    /// The propositional variable of each sequent that has been visited.
    variables: Vec<Option<u32>>,
    sequents: Vec<Sequent>,
    /// For each variable, the clauses that wait for it.
    premise_of: Vec<Vec<u32>>,
    clauses: Vec<Clause>,
}

impl Search<'_> {
    /// Which variables are proved.
    fn run(mut self) -> Vec<bool> {
        let mut visited = 0;
        while visited < self.sequents.len() {
            let (gamma, delta) = self.sequents[visited];
            self.add_rules(visited, gamma, delta);
            self.add_rules(visited, delta, gamma);
            visited += 1;
        }
        let mut proved = vec![false; self.sequents.len()];
        let facts = (self.clauses.iter()).filter(|clause| clause.unproved_premises == 0);
        let mut units: Vec<_> = facts.map(|clause| clause.conclusion).collect();
        while let Some(unit) = units.pop() {
            if std::mem::replace(&mut proved[unit], true) {
                continue;
            }
            for &clause in &self.premise_of[unit] {
                let clause = &mut self.clauses[clause as usize];
                clause.unproved_premises -= 1;
                if clause.unproved_premises == 0 {
                    units.push(clause.conclusion);
                }
            }
        }
        proved
    }

    /// Adds each rule that concludes `gamma, delta`, with `gamma` as its principal formula.
    fn add_rules(&mut self, conclusion: usize, gamma: Annotated, delta: Annotated) {
        let (terms, formulas, axioms) = (self.terms, self.formulas, self.axioms);
        let mut rule = |premises: &[Sequent]| self.add_clause(conclusion, premises);

        // Replace
        rule(&[(gamma, gamma)]);
        // AxiomCut
        for &(sub, sup) in axioms {
            rule(&[(gamma, Right(sub)), (Left(sup), delta)]);
        }
        let (Left(principal) | Right(principal)) = gamma;
        match (gamma, &formulas[principal]) {
            // LeftBot, RightTop
            (Left(_), Formula::Bottom) | (Right(_), Formula::Top) => rule(&[]),
            // LeftNot, RightNot
            (Left(_), &Formula::Not(s)) => rule(&[(Right(s), delta)]),
            (Right(_), &Formula::Not(s)) => rule(&[(Left(s), delta)]),
            // LeftAnd, RightOr
            (Left(_), &Formula::And(s, t)) => {
                rule(&[(Left(s), delta)]);
                rule(&[(Left(t), delta)]);
            }
            (Right(_), &Formula::Or(s, t)) => {
                rule(&[(Right(s), delta)]);
                rule(&[(Right(t), delta)]);
            }
            // LeftOr, RightAnd
            (Left(_), &Formula::Or(s, t)) => rule(&[(Left(s), delta), (Left(t), delta)]),
            (Right(_), &Formula::And(s, t)) => rule(&[(Right(s), delta), (Right(t), delta)]),
            _ => {}
        }
        let (Left(sub), Right(sup)) = (gamma, delta) else {
            return;
        };
        // Hyp
        if sub == sup {
            rule(&[]);
        }
        // F-rule
        if let (Formula::Apply(head, subs), Formula::Apply(other, sups)) =
            (&formulas[sub], &formulas[sup])
            && head == other
        {
            let mut premises = Vec::new();
            for (position, (&s, &t)) in subs.iter().zip(sups).enumerate() {
                let variance = terms.variance(*head, position);
                if variance != Variance::Contravariant {
                    premises.push((Left(s), Right(t)));
                }
                if variance != Variance::Covariant {
                    premises.push((Left(t), Right(s)));
                }
            }
            rule(&premises);
        }
    }

    fn add_clause(&mut self, conclusion: usize, premises: &[Sequent]) {
        for &premise in premises {
            let variable = self.variable(premise);
            self.premise_of[variable].push(self.clauses.len() as u32);
        }
        self.clauses.push(Clause {
            conclusion,
            unproved_premises: premises.len(),
        });
    }

    fn variable(&mut self, sequent: Sequent) -> usize {
        let number = |annotated| match annotated {
            Left(formula) => 2 * formula,
            Right(formula) => 2 * formula + 1,
        };
        let (first, second) = (number(sequent.0), number(sequent.1));
        let slot = first.min(second) * 2 * self.formulas.len() + first.max(second);
        *self.variables[slot].get_or_insert_with(|| {
            self.sequents.push(sequent);
            self.premise_of.push(Vec::new());
            self.sequents.len() as u32 - 1
        }) as usize
    }
}
