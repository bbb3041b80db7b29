//! A value that shows a subtyping to be false, and what might mend the claim.

use super::descent::{Descent, Goal};
use super::wording::a;
use crate::diagnostic::{Diagnostic, LISTED, code, list};
use crate::display::display;
use crate::hash::FastSet;
use crate::lattice::{Reasoner, TYPE_BYTES};
use crate::limits::Exhausted;
use crate::terms::{Head, Node, Term};
use crate::theory::{Axiom, Logic, Origin};

/// How many types of a counterexample are worth a question to the solver.
const EXAMINED: usize = 24;

/// How many types of a counterexample are tried, in pairs, for a missing `disjoint`.
const PAIRED: usize = 5;

/// A value, by the types that tell it apart.
struct Example {
    /// Those that the goal names come first.
    inside: Vec<Term>,
    outside: Vec<Term>,
}

impl Reasoner<'_> {
    /// What a failing subtyping means for values, as in "a `Wolf` need not be a `Pet`".
    pub(super) fn need_not_be(&mut self, goal: &Goal<'_>) -> String {
        let sup = goal.sup.clone().unwrapped();
        let subject = match goal.sub.term(self.terms) {
            Term::ANY => "a value".to_owned(),
            _ => a(&self.show(&goal.sub)),
        };
        if sup.term(self.terms) == Term::NEVER {
            format!("{subject} may exist")
        } else if sup.negated {
            format!(
                "{subject} may also be {}",
                a(&self.show(&sup.negated_if(true)))
            )
        } else {
            format!("{subject} need not be {}", a(&self.show(&sup)))
        }
    }

    /// Adds what else is worth knowing of the smallest failing part. `logic` is that of the claim.
    pub(super) fn with_counterexample(
        &mut self,
        error: Diagnostic,
        descent: &Descent<'_>,
        logic: Logic,
    ) -> Diagnostic {
        let error = self
            .with_remarks(error.clone(), &descent.end, logic)
            .unwrap_or(error);
        descent.advice.iter().fold(error, Diagnostic::help)
    }

    fn with_remarks(
        &mut self,
        mut error: Diagnostic,
        goal: &Goal<'_>,
        logic: Logic,
    ) -> Result<Diagnostic, Exhausted> {
        let (sub, sup) = goal.terms(self.terms);
        let Some(example) = self.example(sub, sup)? else {
            return Ok(error);
        };
        // Of `Any` and `Never`, the remarks on the opposite and the converse would say nothing.
        let is_proper = sub != Term::ANY && sup != Term::NEVER;
        if is_proper && self.holds(sub, !sup, Logic::Ortho)? {
            let origins = self.blame(sub, !sup, Logic::Ortho);
            return Ok(self.with_citations(error.note(self.opposite(goal)), &origins, &[sub, sup]));
        }
        if let Some(mismatch) = self.mismatch(goal, sub, sup) {
            error = error.note(mismatch);
        } else if let Some(example) = self.describe(&example) {
            error = error.note(format!("for example, {example}"));
        } else if is_proper && self.holds(sup, sub, Logic::Ortho)? {
            let converse = self.show_pair(&goal.sup, "<:", &goal.sub);
            error = error.note(format!("only the converse holds: {converse}"));
        }
        self.with_disjoint_hint(error, &example.inside, goal, logic)
    }

    fn opposite(&self, goal: &Goal<'_>) -> String {
        let sup = goal.sup.clone().unwrapped();
        let (quantifier, negated) = (if sup.negated { "every" } else { "no" }, sup.negated);
        let class = a(&self.show(&sup.negated_if(negated)));
        format!("in fact, {quantifier} {} is {class}", self.show(&goal.sub))
    }

    fn example(&mut self, sub: Term, sup: Term) -> Result<Option<Example>, Exhausted> {
        let Some(case) = self.solver.counterexample(self.terms, sub, sup)? else {
            return Ok(None);
        };
        let mut named = self.terms.boolean_nodes(&[sub, sup]);
        named.retain(|&node| !self.terms.is_compound(node));
        let mut unnamed = FastSet::from_iter(case.inside().iter().copied());
        let (mut inside, outside): (Vec<Term>, _) =
            named.iter().partition(|atom| unnamed.remove(atom));
        // Of the types that the goal does not name, only those matter that the rest do not imply.
        let mut choices = Vec::from_iter(unnamed);
        choices.sort_unstable();
        choices.drain(..choices.len().saturating_sub(EXAMINED));
        for position in (0..choices.len()).rev() {
            let choice = choices.remove(position);
            let rest = self.terms.meet(&[&inside[..], &choices].concat());
            if !self.holds(rest, choice, Logic::Ortho)? {
                choices.insert(position, choice);
            }
        }
        inside.append(&mut choices);
        Ok(Some(Example { inside, outside }))
    }

    /// The example in words, unless it is just the two sides of the goal, or too long to read.
    fn describe(&self, example: &Example) -> Option<String> {
        let phrases = |atoms: &[Term], conjunction| {
            // A long list ends in a count, so the types past its start are never printed.
            let shown = atoms.iter().take(LISTED).map(|&atom| self.show_term(atom));
            list(
                shown.chain(atoms.iter().skip(LISTED).map(|_| String::new())),
                conjunction,
            )
        };
        if example.inside.len() + example.outside.len() <= 2 {
            return None;
        }
        let (inside, outside) = (
            phrases(&example.inside, "and"),
            phrases(&example.outside, "or"),
        );
        let text = match (inside.is_empty(), outside.is_empty()) {
            (true, _) => format!("a value that is not in {outside}"),
            (_, true) => format!("a value that is in {inside}"),
            _ => format!("a value that is in {inside}, but not in {outside}"),
        };
        (!text.contains('…')).then_some(text)
    }

    /// Why built-in constructors do not match.
    fn mismatch(&self, goal: &Goal<'_>, sub: Term, sup: Term) -> Option<String> {
        let head = |term: Term| match self.terms.node(term) {
            Node::Apply(head) if !term.is_negated() => Some(head),
            _ => None,
        };
        match (head(sub), head(sup)?) {
            (Some(Head::Function(left)), Head::Function(right)) if left != right => {
                Some("functions with different numbers of parameters are unrelated".to_owned())
            }
            (Some(Head::Tuple(left)), Head::Tuple(right)) if left != right => {
                Some("tuples of different lengths are unrelated".to_owned())
            }
            (left, right @ Head::Field(label)) if left != Some(right) => {
                let label = code(self.terms.text(label));
                Some(format!(
                    "nothing gives {} a field {label}",
                    self.show(&goal.sub)
                ))
            }
            _ => None,
        }
    }

    /// Suggests `disjoint` for two types of the counterexample, if that would make the subtyping hold
    /// and leave every name with values.
    fn with_disjoint_hint(
        &mut self,
        error: Diagnostic,
        inside: &[Term],
        goal: &Goal<'_>,
        logic: Logic,
    ) -> Result<Diagnostic, Exhausted> {
        let (sub, sup) = goal.terms(self.terms);
        let is_declared = |atom: &Term| !matches!(self.terms.node(*atom), Node::Var(_));
        let atoms: Vec<Term> = inside
            .iter()
            .copied()
            .filter(is_declared)
            .take(PAIRED)
            .collect();
        for (position, &second) in atoms.iter().enumerate() {
            for &first in &atoms[..position] {
                let mends = |reasoner: &mut Self| {
                    Ok(reasoner.holds(sub, sup, logic)?
                        && (sup == Term::NEVER || !reasoner.holds(sub, Term::NEVER, logic)?)
                        && !reasoner.holds(first, Term::NEVER, logic)?
                        && !reasoner.holds(second, Term::NEVER, logic)?)
                };
                if !self.supposing_disjoint(first, second, mends)? {
                    continue;
                }
                let [left, right] =
                    if [first, second] == [sub, !sup] || [second, first] == [sub, !sup] {
                        [
                            goal.sub.clone(),
                            goal.sup.clone().negated_if(true).unwrapped(),
                        ]
                        .map(|ty| ty.print(self.outline, self.terms))
                    } else {
                        [first, second].map(|atom| display(self.terms, atom, TYPE_BYTES))
                    };
                return Ok(match self.emptied_by_disjoint(first, second, logic)? {
                    Some(name) => error.note(format!("`{left}` and `{right}` cannot be declared disjoint: that would leave {} empty", self.show_term(name))),
                    None => error.help(format!("types may overlap unless declared otherwise; if these do not, add `disjoint {left}, {right};`")),
                });
            }
        }
        Ok(error)
    }

    /// A nominal name that has values now, and would have none.
    fn emptied_by_disjoint(
        &mut self,
        first: Term,
        second: Term,
        logic: Logic,
    ) -> Result<Option<Term>, Exhausted> {
        let names = self.nominal_terms();
        let empty = |reasoner: &mut Self| reasoner.solver.empty(reasoner.terms, &names, logic);
        for position in self.supposing_disjoint(first, second, empty)? {
            if !self.holds(names[position as usize], Term::NEVER, logic)? {
                return Ok(Some(names[position as usize]));
            }
        }
        Ok(None)
    }

    fn supposing_disjoint<T>(
        &mut self,
        first: Term,
        second: Term,
        ask: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let axiom = Axiom {
            sub: first,
            sup: !second,
            origin: Origin(u32::MAX),
        };
        self.solver.assume(self.terms, &[axiom]);
        let answer = ask(self);
        self.solver.retract();
        answer
    }

    fn show_term(&self, term: Term) -> String {
        format!("`{}`", display(self.terms, term, TYPE_BYTES))
    }
}
