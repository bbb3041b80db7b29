//! A solver that grows and rolls back, against one built in one go and against the oracles.

use std::cell::Cell;

use olt_core::lattice::{
    Axiom, Disjoint, Head, ListId, Logic, Origin, Solver, Term, Terms, Theory, Variance,
};
use olt_core::limits::{Exhausted, QuestionLimits};

use crate::ground::Pair;
use crate::problem::{LOGICS, Outcome, Problem, ensure, for_all};
use crate::random::Random;

/// A solver, with the problem whose theory it should hold by now.
struct Growing {
    problem: Problem,
    solver: Solver,
    /// The facts still to be added, the next at the end.
    pending: Vec<Theory>,
}

impl Growing {
    fn new(mut problem: Problem, random: &mut Random) -> Self {
        let theory = std::mem::take(&mut problem.theory);
        let mut pending = Vec::new();
        let mut part = |fill: &dyn Fn(&mut Theory)| {
            let mut part = Theory::default();
            fill(&mut part);
            pending.push(part);
        };
        for axioms in theory.axioms.chunks(2) {
            part(&|part| part.axioms = axioms.to_vec());
        }
        for list in theory.disjoint {
            part(&|part| part.disjoint = vec![list.clone()]);
        }
        for bounds in theory.bounds.chunk_by(|a, b| a.origin == b.origin) {
            part(&|part| part.bounds = bounds.to_vec());
        }
        random.shuffle(&mut pending);
        Self {
            solver: problem.solver(),
            problem,
            pending,
        }
    }

    fn add(&mut self, part: Theory) {
        self.solver.add(&mut self.problem.terms, part.clone());
        let theory = &mut self.problem.theory;
        theory.axioms.extend(part.axioms);
        theory.disjoint.extend(part.disjoint);
        theory.bounds.extend(part.bounds);
    }

    /// Adds the next facts, a new name below an old one, or a member of a list.
    fn grow(&mut self, random: &mut Random) {
        let problem = &mut self.problem;
        let old = random.pick(&problem.names);
        match random.below(5) {
            0 if problem.names.len() < 10 => {
                let name = format!("Late{}", problem.names.len());
                let decl = problem.terms.declare(&name, &[]).unwrap();
                let (sub, sup, origin) = (problem.terms.named(decl), old, Origin(0));
                problem.names.push(sub);
                let mut part = Theory::default();
                part.axioms.push(Axiom { sub, sup, origin });
                let members = vec![sub];
                part.disjoint.push(Disjoint { members, origin });
                self.add(part);
            }
            1 if !problem.theory.disjoint.is_empty() => {
                let list = ListId(random.below(problem.theory.disjoint.len()) as u32);
                let members = &mut problem.theory.disjoint[list.index()].members;
                if members.iter().all(|&member| problem.terms.is_name(member)) {
                    members.push(old);
                    self.solver.add_member(&mut problem.terms, list, old);
                }
            }
            _ => {
                let part = self.pending.pop().unwrap_or_default();
                self.add(part);
            }
        }
    }

    /// Grows and asks, as an extension that fails would, and rolls all that back.
    fn detour(&mut self, random: &mut Random) -> Outcome {
        let checkpoint = self.solver.checkpoint(&self.problem.terms);
        let (before, pending) = (self.problem.clone(), self.pending.clone());
        for _ in 0..3 {
            self.grow(random);
        }
        let assumption = random.pick(&self.problem.assumptions);
        self.solver.assume(&mut self.problem.terms, &[assumption]);
        self.problem.theory.axioms.push(assumption);
        self.compare(random)?;

        let mut terms = std::mem::replace(&mut self.problem, before).terms;
        self.solver.rollback(&mut terms, checkpoint);
        let is_restored = terms.checkpoint() == self.problem.terms.checkpoint();
        (self.problem.terms, self.pending) = (terms, pending);
        ensure(is_restored && !self.solver.is_assuming(), || {
            "terms or scopes outlive the rollback".to_owned()
        })
    }

    /// Asks the claims and some about names, and checks them against a solver built in one go.
    fn compare(&mut self, random: &mut Random) -> Result<[Vec<(Pair, bool)>; 2], String> {
        let problem = &mut self.problem;
        let mut goals = problem.claims.clone();
        for &sub in &problem.names {
            let [sup, other] = [(); 2].map(|()| random.pick(&problem.names));
            let both = problem.terms.meet(&[sub, other]);
            goals.extend([(sub, Term::NEVER), (sub, sup), (sub, !sup), (both, sup)]);
        }
        let (mut at_once, mut answers) = (problem.solver(), [Vec::new(), Vec::new()]);
        for (logic, answers) in LOGICS.into_iter().zip(&mut answers) {
            for &(sub, sup) in &goals {
                let [grown, expected] = [&mut self.solver, &mut at_once]
                    .map(|solver| solver.holds(&mut problem.terms, sub, sup, logic).unwrap());
                ensure(grown == expected, || {
                    let goal = problem.show_pair((sub, sup));
                    format!("{goal} is {grown} in {logic:?}, given\n{problem}")
                })?;
                answers.push(((sub, sup), grown));
            }
        }
        Ok(answers)
    }
}

#[test]
fn a_solver_that_grew_answers_like_one_built_in_one_go() {
    for_all(80, 4, |problem| {
        let random = &mut Random(problem.terms.node_count() as u64);
        let mut growing = Growing::new(problem, random);
        while !growing.pending.is_empty() {
            growing.grow(random);
            if random.one_in(3) && !growing.problem.assumptions.is_empty() {
                growing.detour(random)?;
            }
            growing.compare(random)?;
        }
        let mut answers = LOGICS.into_iter().zip(growing.compare(random)?);
        answers.try_for_each(|(logic, answers)| growing.problem.check_answers(&answers, logic))
    });
}

/// Under small limits, a memo table that other questions have filled changes many outcomes.
#[test]
fn after_a_rollback_no_outcome_depends_on_what_was_asked() {
    let changed_by_memo = Cell::new(0);
    for_all(100, 8, |mut problem| {
        let mut solver = problem.solver();
        let (cold, cold_terms) = (solver.clone(), problem.terms.clone());
        let checkpoint = solver.checkpoint(&problem.terms);
        for (position, &(sub, sup)) in problem.claims.iter().enumerate() {
            let logic = LOGICS[position % 2];
            let ask = |mut solver: Solver, mut terms: Terms| {
                [3, 30, 300, 3_000].map(|search_steps| {
                    solver.set_limits(QuestionLimits { search_steps });
                    solver.holds(&mut terms, sub, sup, logic)
                })
            };
            for &(sub, sup) in &problem.claims {
                solver.holds(&mut problem.terms, sub, sup, logic).unwrap();
            }
            let expected = ask(cold.clone(), cold_terms.clone());
            let warm = ask(solver.clone(), problem.terms.clone());
            changed_by_memo.set(changed_by_memo.get() + usize::from(warm != expected));
            solver.rollback(&mut problem.terms, checkpoint);
            let outcomes = ask(solver.clone(), problem.terms.clone());
            ensure(outcomes == expected, || {
                format!("{outcomes:?} and not {expected:?} for claim {position}")
            })?;
        }
        Ok(())
    });
    assert!(changed_by_memo.get() >= 20, "{changed_by_memo:?}");
}

#[test]
fn a_small_budget_gives_the_right_answer_or_an_error_that_names_it() {
    let errors = Cell::new(0);
    for_all(100, 6, |mut problem| {
        let (mut limited, mut unlimited) = (problem.solver(), problem.solver());
        for steps in [0, 3, 10, 30, 100, 1_000] {
            limited.set_limits(QuestionLimits {
                search_steps: steps,
            });
            for (position, &(sub, sup)) in problem.claims.iter().enumerate() {
                let (terms, logic) = (&mut problem.terms, LOGICS[position % 2]);
                let outcome = limited.holds(terms, sub, sup, logic);
                let expected = match outcome {
                    Ok(_) => unlimited.holds(terms, sub, sup, logic),
                    Err(_) => Err(Exhausted::Custom),
                };
                errors.set(errors.get() + usize::from(outcome.is_err()));
                ensure(outcome == expected, || {
                    format!("{outcome:?} for claim {position} within {steps} steps")
                })?;
            }
        }
        Ok(())
    });
    assert!(errors.get() >= 50, "{errors:?}");
}

/// A search that is cut short decides no goal, but has indexed the union, whose id the next one takes.
#[test]
fn a_search_that_ran_out_leaves_nothing_behind_a_rollback() {
    let text = "type A; type B; type C; type D; type X <: A & D & (B | C);";
    let mut lattice = crate::pipeline::load(text).unwrap();
    let [sub, ab, ac, ad, bc] =
        ["X", "A & B", "A & C", "A & D", "B & C"].map(|it| lattice.parse_type(it).unwrap());
    let (solver, terms) = lattice.solver();
    let checkpoint = solver.checkpoint(terms);
    solver.forget();
    solver.set_limits(QuestionLimits { search_steps: 1 });
    let sup = terms.join(&[ad, bc]);
    assert!(solver.holds(terms, sub, sup, Logic::Ortho).is_err());
    solver.rollback(terms, checkpoint);
    solver.set_limits(QuestionLimits::default());
    assert_eq!(terms.join(&[ab, ac]), sup);
    assert_eq!(solver.holds(terms, sub, sup, Logic::Ortho), Ok(false));
}

#[test]
fn names_and_labels_can_be_declared_late_and_taken_back() {
    let mut terms = Terms::default();
    let label = terms.symbol("Late");
    let field = terms.apply(Head::Field(label), &[Term::ANY]);
    let checkpoint = terms.checkpoint();
    for variance in [Variance::Covariant, Variance::Invariant] {
        assert_eq!(["Late", "New"].map(|name| terms.lookup(name)), [None; 2]);
        let late = terms.declare("Late", &[variance]).unwrap();
        let new = terms.declare("New", &[]).unwrap();
        let applied = terms.apply(Head::Declared(late), &[field]);
        assert_eq!(terms.declare("Late", &[]), Err(late));
        assert_eq!(
            (terms.name(new), terms.params(late)),
            ("New", &[variance][..])
        );
        assert_eq!(terms.atom(applied), terms.named(late));
        terms.rollback(checkpoint);
    }
    assert_eq!(terms.apply(Head::Field(label), &[Term::ANY]), field);
    assert_eq!((terms.checkpoint(), terms.decl_count()), (checkpoint, 0));
}

/// Quadratic work would take hours here.
#[test]
fn a_long_chain_and_a_wide_list_grow_one_name_at_a_time() {
    let mut terms = Terms::default();
    let mut solver = Solver::new(&mut terms, Theory::default());
    let origin = Origin(0);
    let mut below = |solver: &mut Solver, name: String, sup: Term, list: Option<ListId>| {
        let decl = terms.declare(&name, &[]).unwrap();
        let (sub, mut theory) = (terms.named(decl), Theory::default());
        theory.axioms.push(Axiom { sub, sup, origin });
        if list.is_some_and(|list| list.index() == solver.theory().disjoint.len()) {
            let members = Vec::new();
            theory.disjoint.push(Disjoint { members, origin });
        }
        solver.add(&mut terms, theory);
        let mut goals = vec![(Term::NEVER, false), (sup, true)];
        if let Some(list) = list {
            let first = solver.theory().disjoint[list.index()].members.first();
            goals.extend(first.map(|&sibling| (!sibling, true)));
            solver.add_member(&mut terms, list, sub);
        }
        for (sup, holds) in goals {
            assert_eq!(solver.holds(&mut terms, sub, sup, Logic::Ortho), Ok(holds));
        }
        sub
    };
    let root = below(&mut solver, "Root".to_owned(), Term::ANY, None);
    let mut deepest = root;
    for n in 0..50_000 {
        if n % 100 == 0 {
            deepest = below(&mut solver, format!("Deep{n}"), deepest, None);
        }
        below(&mut solver, format!("Wide{n}"), root, Some(ListId(0)));
    }
    assert_eq!(
        solver.holds(&mut terms, deepest, root, Logic::Ortho),
        Ok(true)
    );
}

#[test]
fn a_clone_grows_on_another_thread_and_leaves_the_original_alone() {
    let mut terms = Terms::default();
    let decls = ["A", "B"].map(|name| terms.declare(name, &[]).unwrap());
    let [sub, sup] = decls.map(|decl| terms.named(decl));
    let mut solver = Solver::new(&mut terms, Theory::default());
    let (mut other, mut other_terms) = (solver.clone(), terms.clone());
    let thread = std::thread::spawn(move || {
        let origin = Origin(0);
        other.assume(&mut other_terms, &[Axiom { sub, sup, origin }]);
        other.holds(&mut other_terms, sub, sup, Logic::Ortho)
    });
    assert_eq!(thread.join().unwrap(), Ok(true));
    assert_eq!(solver.holds(&mut terms, sub, sup, Logic::Ortho), Ok(false));
}
