//! Normal forms of random types, judged by the oracle.

use std::collections::HashMap;

use olt_core::lattice::{
    Axiom, DeclId, Head, Logic, Node, Normalizer, Solver, Term, Terms, Theory, display,
};

use crate::generate::Generator;
use crate::ground::{Pair, sides};
use crate::problem::{Outcome, Problem, ensure, for_all};
use crate::random::{Random, seeds};

/// The types of a problem's claims, and a union and an intersection from each claim.
fn types(problem: &mut Problem) -> Vec<Term> {
    let mut types = sides(&problem.claims);
    for &(first, second) in &problem.claims {
        types.push(problem.terms.join(&[first, second]));
        types.push(problem.terms.meet(&[first, second]));
    }
    types
}

/// The normal forms from a new normalizer and solver.
pub fn normalize(terms: &mut Terms, theory: &Theory, types: &[Term]) -> Vec<Term> {
    let mut solver = Solver::new(terms, theory.clone());
    let mut normalizer = Normalizer::default();
    let normalize = |&term| normalizer.normalize(terms, &mut solver, term).unwrap();
    types.iter().map(normalize).collect()
}

/// Fails unless the oracle gives each goal the answer beside it.
fn expect(problem: &mut Problem, goals: &[(Pair, bool)], fault: &str) -> Outcome {
    let outcome = problem.check_answers(goals, Logic::Ortho);
    outcome.map_err(|answer| format!("{fault}: it is not so that {answer}"))
}

/// Goals which say that each form is equivalent to its type, and that nothing in it can be dropped:
/// no operand, and no operand of an operand.
fn correctness(terms: &mut Terms, types: &[Term], forms: &[Term]) -> Vec<(Pair, bool)> {
    let mut goals = Vec::new();
    for (&term, &form) in types.iter().zip(forms) {
        goals.extend([((term, form), true), ((form, term), true)]);
    }
    for meet in terms.reachable(forms, |_| true) {
        for (position, larger) in without_each_operand(terms, meet).into_iter().enumerate() {
            goals.push(((larger, meet), false));
            let operand = terms.operands(meet)[position];
            for smaller in without_each_operand(terms, operand) {
                goals.push(((meet, !smaller), false));
            }
        }
    }
    goals
}

fn without_each_operand(terms: &mut Terms, meet: Term) -> Vec<Term> {
    let operands = terms.operands(meet).to_vec();
    let count = if terms.is_compound(meet) {
        operands.len()
    } else {
        0
    };
    let without = |at| terms.meet(&[&operands[..at], &operands[at + 1..]].concat());
    (0..count).map(without).collect()
}

#[test]
fn normal_forms_are_equivalent_and_have_nothing_to_spare() {
    for_all(150, 2, |mut problem| {
        let types = types(&mut problem);
        let forms = normalize(&mut problem.terms, &problem.theory, &types);
        let goals = correctness(&mut problem.terms, &types, &forms);
        expect(&mut problem, &goals, "with axioms")
    });
}

#[test]
fn without_axioms_they_are_equal_exactly_for_equivalent_types() {
    for_all(250, 3, |mut problem| {
        problem.theory = Theory::default();
        let types = types(&mut problem);
        let forms = normalize(&mut problem.terms, &problem.theory, &types);
        let mut goals = correctness(&mut problem.terms, &types, &forms);
        for (position, &first) in forms.iter().enumerate() {
            for &second in forms[..position].iter().filter(|&&second| second != first) {
                let pair = [first, second];
                goals.push((
                    (problem.terms.join(&pair), problem.terms.meet(&pair)),
                    false,
                ));
            }
        }
        expect(&mut problem, &goals, "without axioms")
    });
}

#[test]
fn they_are_idempotent_and_axioms_only_shrink_them() {
    for_all(400, 4, |mut problem| {
        let types = types(&mut problem);
        let terms = &mut problem.terms;
        let free = normalize(terms, &Theory::default(), &types);
        let forms = normalize(terms, &problem.theory, &types);
        let stable = free == normalize(terms, &Theory::default(), &free)
            && forms == normalize(terms, &problem.theory, &free)
            && forms == normalize(terms, &problem.theory, &forms);
        ensure(stable, || "normalizing again changes a form".into())?;
        (0..types.len()).try_for_each(|at| {
            let sizes = [forms[at], free[at], types[at]].map(|term| problem.terms.size(term));
            ensure(sizes.is_sorted(), || {
                format!("{} grows", problem.show(types[at]))
            })
        })
    });
}

/// Builds every type over three names up to five names long, by size, from the forms so far.
#[test]
fn no_equivalent_type_is_smaller() {
    let mut terms = Terms::default();
    let names = ["A", "B", "C"].map(|name| {
        let decl = terms.declare(name, &[]).unwrap();
        terms.named(decl)
    });
    let mut leaves: Vec<_> = names.iter().flat_map(|&name| [name, !name]).collect();
    leaves.extend([Term::ANY, Term::NEVER]);
    let mut least_size: HashMap<Term, u64> = leaves.iter().map(|&leaf| (leaf, 1)).collect();
    let mut by_size = vec![Vec::new(), leaves];
    for total in 2..=5 {
        let mut types = Vec::new();
        for &argument in &by_size[total - 1] {
            types.push(terms.apply(Head::Tuple(1), &[argument]));
        }
        for left in 1..=total / 2 {
            for &first in &by_size[left] {
                let meet = |&second| terms.meet(&[first, second]);
                types.extend(by_size[total - left].iter().map(meet));
            }
        }
        let mut new_forms = Vec::new();
        for form in normalize(&mut terms, &Theory::default(), &types) {
            for form in [form, !form] {
                let least = *least_size.entry(form).or_insert_with(|| {
                    new_forms.push(form);
                    total as u64
                });
                assert_eq!(terms.size(form), least, "{}", display(&terms, form, 200));
            }
        }
        by_size.push(new_forms);
    }
    assert!(least_size.len() > 5_000);
}

/// Wide nodes take other paths than narrow ones, so these are judged by the solver, which is faster
/// than the oracle and is tested against it.
#[test]
fn wide_types_have_nothing_to_spare() {
    for seed in seeds(24) {
        let mut generator = Generator::new(seed, 60 + 20 * (seed as usize % 8));
        let theory = match seed % 3 {
            0 => Theory::default(),
            _ => generator.sparse_theory(),
        };
        let members: Vec<_> = (0..45).map(|_| generator.wide_member()).collect();
        let variants: Vec<_> = members.iter().map(|&term| generator.mutate(term)).collect();
        let terms = &mut generator.terms;
        let union = terms.join(&members);
        let longer = terms.join(&[&members[..], &variants[..30]].concat());
        let types = [union, longer, terms.meet(&[union, variants[40]])];
        let forms = normalize(terms, &theory, &types);
        let mut solver = Solver::new(terms, theory);
        for ((sub, sup), wanted) in correctness(terms, &types, &forms) {
            let answer = solver.holds(terms, sub, sup, Logic::Ortho);
            assert_eq!(answer, Ok(wanted), "seed {seed}");
        }
    }
}

#[test]
fn they_do_not_depend_on_the_order_of_declarations_or_questions() {
    for_all(300, 4, |mut problem| {
        let types = types(&mut problem);
        let mut copy = Shuffled::new(&problem.terms);
        let theory = copy.theory(&problem.theory);
        let copies: Vec<_> = types.iter().rev().map(|&term| copy.term(term)).collect();
        let mut terms = copy.terms;
        let others = normalize(&mut terms, &theory, &copies);
        let forms = normalize(&mut problem.terms, &problem.theory, &types);
        forms
            .iter()
            .zip(others.iter().rev())
            .try_for_each(|(&form, &other)| {
                let (form, other) = (problem.show(form), display(&terms, other, usize::MAX));
                ensure(form == other, || format!("{form} or {other}"))
            })
    });
}

#[test]
fn what_was_assumed_is_not_remembered() {
    for_all(150, 3, |mut problem| {
        let types = types(&mut problem);
        let mut solver = problem.solver();
        let terms = &mut problem.terms;
        let mut normalizer = Normalizer::default();
        let mut check = |terms: &mut Terms, solver: &mut Solver| {
            let forms = normalizer.normalize_all(terms, solver, &types).unwrap();
            let fresh = normalize(terms, solver.theory(), &types);
            ensure(forms == fresh, || "a remembered form is stale".into())
        };
        for &assumption in &problem.assumptions {
            solver.assume(terms, &[assumption]);
            check(terms, &mut solver)?;
            solver.retract();
            check(terms, &mut solver)?;
        }
        Ok(())
    });
}

/// Copies terms and facts into a lattice in which everything comes in another order.
struct Shuffled<'a> {
    original: &'a Terms,
    terms: Terms,
    random: Random,
}

impl<'a> Shuffled<'a> {
    fn new(original: &'a Terms) -> Self {
        let mut random = Random(original.node_count() as u64);
        let mut decls: Vec<_> = (0..original.decl_count() as u32).map(DeclId).collect();
        random.shuffle(&mut decls);
        let mut terms = Terms::default();
        for decl in decls {
            terms
                .declare(original.name(decl), original.params(decl))
                .unwrap();
        }
        Self {
            original,
            terms,
            random,
        }
    }

    fn decl(&self, decl: DeclId) -> DeclId {
        self.terms.lookup(self.original.name(decl)).unwrap()
    }

    fn term(&mut self, term: Term) -> Term {
        let operands = self.original.operands(term).iter().rev();
        let mut operands: Vec<_> = operands.map(|&operand| self.term(operand)).collect();
        operands.reverse();
        let node = match self.original.node(term) {
            Node::Meet => self.terms.meet(&operands),
            Node::Name(decl) => self.terms.named(self.decl(decl)),
            Node::Param(position) => self.terms.param(position),
            Node::Var(_) => unreachable!("problems have no fresh names"),
            Node::Apply(head) => {
                let head = match head {
                    Head::Declared(decl) => Head::Declared(self.decl(decl)),
                    Head::Field(label) => Head::Field(self.terms.symbol(self.original.text(label))),
                    Head::Function(_) | Head::Tuple(_) => head,
                };
                self.terms.apply(head, &operands)
            }
        };
        node.negated_if(term.is_negated())
    }

    fn theory(&mut self, original: &Theory) -> Theory {
        let mut theory = original.clone();
        self.random.shuffle(&mut theory.axioms);
        self.random.shuffle(&mut theory.disjoint);
        for Axiom { sub, sup, .. } in &mut theory.axioms {
            (*sub, *sup) = (self.term(*sub), self.term(*sup));
        }
        for member in theory
            .disjoint
            .iter_mut()
            .flat_map(|group| &mut group.members)
        {
            *member = self.term(*member);
        }
        for bound in &mut theory.bounds {
            (bound.constructor, bound.body) = (self.decl(bound.constructor), self.term(bound.body));
            for (sub, sup) in &mut bound.conditions {
                (*sub, *sup) = (self.term(*sub), self.term(*sup));
            }
        }
        theory
    }
}

#[test]
fn what_was_rolled_back_is_not_remembered() {
    for_all(100, 3, |mut problem| {
        let types = types(&mut problem);
        let mut solver = problem.solver();
        let (terms, mut normalizer) = (&mut problem.terms, Normalizer::default());
        let checkpoint = solver.checkpoint(terms);
        // Each round gives the same ids to other terms.
        for pair in types.windows(2) {
            let both = terms.meet(&[pair[0], !pair[1]]);
            let term = terms.join(&[both, types[0]]);
            let form = normalizer.normalize(terms, &mut solver, term).unwrap();
            let fresh = normalize(terms, solver.theory(), &[term]);
            ensure([form] == fresh[..], || "a remembered form is stale".into())?;
            solver.rollback(terms, checkpoint);
            normalizer.rollback(terms);
        }
        Ok(())
    });
}
