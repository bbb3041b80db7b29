//! The SAT solver, under a budget of steps.

use std::cell::Cell;

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, SolverOpts, lbool};

use crate::limits::{Budget, Exhausted};

/// The steps that a conflict counts for, besides [`LEARNT_LITERAL_COST`] for each literal learnt.
const CONFLICT_COST: u64 = 200;
const LEARNT_LITERAL_COST: u64 = 40;
const PROPAGATION_COST: u64 = 8;

/// The steps of the first run. A callback cannot see propagations, so they are charged between runs.
const FIRST_RUN: u64 = 1 << 18;

/// The solver takes quadratic time in the length of a clause, and no count of steps shows that.
const CLAUSE_WIDTH: usize = 64;

/// How many times a model is made smaller before it is shown.
const TRIMS: usize = 32;

/// Counts decisions and conflicts, and stops the solver when they pass `allowed`.
#[derive(Default)]
struct Meter {
    spent: Cell<u64>,
    allowed: u64,
}

impl Callbacks for Meter {
    fn on_new_clause(&mut self, clause: &[Lit], kind: ClauseKind) {
        if let ClauseKind::Learnt = kind {
            *self.spent.get_mut() += CONFLICT_COST + LEARNT_LITERAL_COST * clause.len() as u64;
        }
    }

    fn stop(&self) -> bool {
        self.spent.set(self.spent.get() + 1);
        self.spent.get() > self.allowed
    }
}

pub(super) struct Sat {
    solver: batsat::Solver<Meter>,
    atoms: Vec<Lit>,
    clause: Vec<Lit>,
}

impl Sat {
    pub fn new() -> Self {
        let solver = batsat::Solver::new(SolverOpts::default(), Meter::default());
        Self {
            solver,
            atoms: Vec::new(),
            clause: Vec::new(),
        }
    }

    /// A variable that nothing defines.
    pub fn atom(&mut self) -> Lit {
        let atom = Lit::new(self.solver.new_var_default(), true);
        self.atoms.push(atom);
        atom
    }

    /// A variable that is true exactly when all `operands` are.
    pub fn conjunction(&mut self, operands: &[Lit]) -> Lit {
        if operands.len() > CLAUSE_WIDTH {
            let parts = operands
                .chunks(CLAUSE_WIDTH)
                .map(|part| self.conjunction(part));
            let parts: Vec<Lit> = parts.collect();
            return self.conjunction(&parts);
        }
        let all = Lit::new(self.solver.new_var_default(), true);
        for &operand in operands {
            self.require([!all, operand]);
        }
        self.require(operands.iter().map(|&operand| !operand).chain([all]));
        all
    }

    /// Adds `next` to literals of which at most one is true. `none_yet` says that the earlier ones are all
    /// false, and the result says so of these too. Such a ladder has linear size.
    pub fn exclude(&mut self, none_yet: Option<Lit>, next: Lit) -> Lit {
        let Some(none_yet) = none_yet else {
            return !next;
        };
        self.require([none_yet, !next]);
        self.conjunction(&[none_yet, !next])
    }

    pub fn require(&mut self, any_of: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(any_of);
        self.solver.add_clause_reuse(&mut self.clause);
    }

    /// Whether some model makes all `assumptions` true.
    pub fn solve(&mut self, assumptions: &[Lit], budget: &mut Budget) -> Result<bool, Exhausted> {
        let mut allowed = FIRST_RUN;
        loop {
            *self.solver.cb_mut() = Meter {
                spent: Cell::new(1),
                allowed: allowed.min(budget.left()),
            };
            let before = self.solver.num_propagations();
            let outcome = self.solver.solve_limited(assumptions);
            let propagations = self.solver.num_propagations() - before;
            budget.spend(self.solver.cb_mut().spent.get() + PROPAGATION_COST * propagations)?;
            if outcome != lbool::UNDEF {
                return Ok(outcome == lbool::TRUE);
            }
            allowed *= 2;
        }
    }

    /// The value of a literal in the model that was just found.
    pub fn is_true(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    /// Whether an assumption is among those that just turned out to have no model together.
    pub fn blames(&self, assumption: Lit) -> bool {
        self.solver.unsat_core_contains_var(assumption.var())
    }

    /// The true atoms of a model of `assumptions`, in ascending order. The model is trimmed to few of
    /// them, since people read it.
    pub fn small_model(
        &mut self,
        assumptions: &[Lit],
        budget: &mut Budget,
    ) -> Result<Option<Vec<Lit>>, Exhausted> {
        if !self.solve(assumptions, budget)? {
            return Ok(None);
        }
        let mut assumptions = assumptions.to_vec();
        let (mut true_atoms, mut trims) = (self.atoms.clone(), 0);
        loop {
            let dropped = true_atoms.extract_if(.., |atom| !self.is_true(*atom));
            assumptions.extend(dropped.map(|atom| !atom));
            trims += 1;
            let all = self.conjunction(&true_atoms);
            assumptions.push(!all);
            // The question is answered, so running out of budget here only ends the trimming.
            if trims > TRIMS || self.solve(&assumptions, budget) != Ok(true) {
                return Ok(Some(true_atoms));
            }
        }
    }
}
