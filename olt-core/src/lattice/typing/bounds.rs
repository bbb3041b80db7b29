//! Turns subtypings with variables into bounds on those variables.
//!
//! A subtyping with variables on one side is brought into the form `known <: pattern`, by negating both
//! sides if need be. It may hold in several ways, so the result is a list of *alternatives*.

use super::Typing;
use crate::lattice::Lattice;
use crate::limits::{Exhausted, INFERENCE_LIMIT};
use crate::solver::{Need, Tableau, Value, needed_by_variance};
use crate::terms::{Node, Term};
use crate::theory::Logic;
use crate::util::hash::{FastMap, FastSet};

/// `exact <: variable`. An upper bound is a lower bound of the variable's negation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Bound {
    pub variable: Term,
    pub exact: Term,
    /// A supertype of `exact` that reads better: for `Int <: T | Nil` it is `Int`, not `Int & !Nil`.
    pub plain: Term,
}

/// Sets of bounds, each of which is enough, from the most to the least preferred.
pub(super) type Alternatives = Vec<FastSet<Bound>>;

fn no_bounds() -> Alternatives {
    vec![FastSet::default()]
}

pub(super) struct Collector<'c, 'a> {
    pub typing: &'c mut Typing<'a>,
    /// By node, whether it mentions a variable.
    is_open: FastMap<Term, bool>,
    /// By `(known, pattern)`. A pair that is still being worked on has `None`.
    memo: FastMap<(Term, Term), Option<Alternatives>>,
    depth: usize,
    /// How often such a pair was met again.
    cycles: usize,
    /// Whether alternatives were dropped for being too many.
    pub is_cut: bool,
}

impl<'c, 'a> Collector<'c, 'a> {
    pub fn new(typing: &'c mut Typing<'a>, variables: &[Term]) -> Self {
        Self {
            typing,
            is_open: variables.iter().map(|&variable| (variable, true)).collect(),
            memo: FastMap::default(),
            depth: 0,
            cycles: 0,
            is_cut: false,
        }
    }

    /// The ways in which all `subtypings` can hold. One with variables on both sides gives no bounds.
    pub fn all(&mut self, subtypings: &[(Term, Term)]) -> Result<Alternatives, Exhausted> {
        let mut found = no_bounds();
        for &(sub, sup) in subtypings {
            let more = match (self.is_open(sub), self.is_open(sup)) {
                (false, true) => self.below(sub, sup)?,
                (true, false) => self.below(!sup, !sub)?,
                (false, false) if !self.typing.holds(sub, sup)? => Vec::new(),
                _ => continue,
            };
            found = self.combine(found, more)?;
            if found.is_empty() {
                break;
            }
        }
        Ok(found)
    }

    pub fn is_open(&mut self, term: Term) -> bool {
        let terms = &self.typing.lattice.terms;
        if !terms.operands(term).is_empty() && !self.is_open.contains_key(&term.positive()) {
            for node in terms.reachable(&[term], |node| !self.is_open.contains_key(&node)) {
                let mut operands = terms.operands(node).iter();
                let is_open = operands.any(|operand| self.is_open[&operand.positive()]);
                self.is_open.insert(node, is_open);
            }
        }
        self.is_open.get(&term.positive()) == Some(&true)
    }

    fn is_variable(&mut self, term: Term) -> bool {
        matches!(self.typing.lattice.terms.node(term), Node::Var(_)) && self.is_open(term)
    }

    fn below(&mut self, known: Term, pattern: Term) -> Result<Alternatives, Exhausted> {
        if self.is_variable(pattern) {
            return Ok(vec![FastSet::from_iter([Bound {
                variable: pattern,
                exact: known,
                plain: known,
            }])]);
        }
        if let Some(found) = self.memo.get(&(known, pattern)) {
            // Recursive types are compared by name, so a subtyping cannot rest on itself.
            self.cycles += usize::from(found.is_none());
            return Ok(found.clone().unwrap_or_default());
        }
        if self.depth == INFERENCE_LIMIT {
            return Err(Exhausted::Inference);
        }
        let cycles = self.cycles;
        self.memo.insert((known, pattern), None);
        self.depth += 1;
        let found = self.take_apart(known, pattern)?;
        self.depth -= 1;
        self.memo.swap_remove(&(known, pattern));
        if self.cycles == cycles && self.depth > 0 {
            self.memo.insert((known, pattern), Some(found.clone()));
        }
        Ok(found)
    }

    fn take_apart(&mut self, known: Term, pattern: Term) -> Result<Alternatives, Exhausted> {
        let Lattice { terms, solver, .. } = &*self.typing.lattice;
        match terms.node(pattern) {
            _ if pattern.is_negated() => self.by_values(known, pattern),
            Node::Apply(_) if solver.has_lower_bound(terms, pattern) => {
                self.by_values(known, pattern)
            }
            Node::Apply(head) => {
                let Some(mut views) = self.typing.views(known, head)? else {
                    return Ok(no_bounds());
                };
                // Those that `view_as` gives come first. A fact may put others above them.
                let least = self.typing.minimal(views.clone(), Typing::holds)?;
                views.sort_by_key(|view| !least.contains(view));
                let mut found = Vec::new();
                for view in views {
                    let arguments = needed_by_variance(&self.typing.lattice.terms, view, pattern);
                    found.extend(self.all(&Vec::from_iter(arguments))?);
                }
                Ok(found)
            }
            _ => {
                let operands = terms.operands(pattern).iter();
                self.all(&Vec::from_iter(operands.map(|&operand| (known, operand))))
            }
        }
    }

    /// Goes through the values that refute the subtyping while nothing is known of the variables. Each
    /// must be ruled out by some bounds.
    fn by_values(&mut self, known: Term, pattern: Term) -> Result<Alternatives, Exhausted> {
        let (mut found, tableau) = (no_bounds(), &mut Tableau::new(Logic::ByCases));
        for member in self.typing.lattice.terms.union_members(known) {
            let mut goal = vec![member, !pattern];
            while !found.is_empty() {
                let Typing { lattice, budget } = &mut *self.typing;
                let next = (lattice.solver).find(&mut lattice.terms, tableau, &goal, budget)?;
                let Some(value) = next else { break };
                let (ways, class) = self.ruling_out(member, &value)?;
                found = self.combine(found, ways)?;
                goal.push(!class);
            }
        }
        Ok(found)
    }

    /// The ways to rule out a value of `member`, and a type around the value that each of them empties.
    fn ruling_out(
        &mut self,
        member: Term,
        value: &Value,
    ) -> Result<(Alternatives, Term), Exhausted> {
        let (mut ways, mut class) = (Vec::new(), Vec::new());
        for need in &value.needs {
            if let Need::Refutation {
                premises,
                conclusion: (sub, sup),
            } = need
                && (self.is_open(*sub) || self.is_open(*sup))
                && let found = self.all(premises)?
                && !found.is_empty()
            {
                ways.extend(found);
                class.extend([*sub, !*sup]);
            }
        }
        for &term in &value.types {
            if self.is_variable(term) {
                let bound = self.bound(member, value, !term)?;
                ways.push(FastSet::from_iter([bound]));
                class.extend([bound.exact, term]);
            }
        }
        Ok((ways, self.typing.lattice.terms.meet(&class)))
    }

    /// The bound that puts a value of `member` into a variable.
    fn bound(&mut self, member: Term, value: &Value, variable: Term) -> Result<Bound, Exhausted> {
        let (mut operands, mut has_hole) = (vec![member], false);
        for &term in value.types.iter().take(value.own) {
            if !self.typing.lattice.terms.is_compound(term) && !self.is_open(term) {
                operands.push(term);
                has_hole = has_hole || self.typing.holds(!term, member)?;
            }
        }
        let exact = self.typing.lattice.terms.meet(&operands);
        // For `Bool <: T | True`, people expect `False`.
        let plain = match has_hole {
            true => self.typing.lattice.simplify(exact)?,
            false => member,
        };
        Ok(Bound {
            variable,
            exact,
            plain,
        })
    }

    /// Each of `first` with each of `second`, less those whose bounds clash or include another's.
    fn combine(
        &mut self,
        first: Alternatives,
        second: Alternatives,
    ) -> Result<Alternatives, Exhausted> {
        let mut combined = Alternatives::new();
        for left in &first {
            for right in &second {
                let steps = (1 + left.len()) * (1 + right.len() + combined.len());
                self.typing.budget.spend(steps as u64)?;
                let opposite = |low: &Bound| {
                    let highs = right.iter().filter(|high| high.variable == !low.variable);
                    Vec::from_iter(highs.map(|high| (low.exact, !high.exact)))
                };
                let both = left | right;
                if combined.iter().any(|other| other.is_subset(&both))
                    || !(self.typing).all_hold(&Vec::from_iter(left.iter().flat_map(opposite)))?
                {
                    continue;
                }
                combined.retain(|other| !both.is_subset(other));
                if combined.len() == INFERENCE_LIMIT {
                    self.is_cut = true;
                    return Ok(combined);
                }
                combined.push(both);
            }
        }
        Ok(combined)
    }
}
