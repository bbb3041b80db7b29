//! A value that shows a subtyping to be false.

use super::Goal;
use super::descent::Descent;
use crate::diagnostic::{Diagnostic, LISTED, code, list};
use crate::lattice::Reasoner;
use crate::limits::Exhausted;
use crate::terms::{Head, Node, Term};
use crate::theory::Logic;

/// How many types of a counterexample are worth a question to the solver.
const EXAMINED: usize = 24;

/// A value, by the types that tell it apart.
struct Example {
    /// Those that the goal names come first.
    inside: Vec<Term>,
    outside: Vec<Term>,
}

impl Reasoner<'_> {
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
        if is_proper && let Some(goal) = self.with_true_opposite(goal)? {
            let (sub, sup) = goal.terms(self.terms);
            let origins = self.blame(sub, !sup, Logic::Ortho);
            error = error.note(format!("in fact, {}", self.never_is(&goal)));
            return Ok(self.with_citations(error, &origins, &[sub, sup]));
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

    /// The goal, if `sub <: !sup` holds. `A <: !B` is also tried as `B <: !A`, which says the same.
    fn with_true_opposite<'v>(&mut self, goal: &Goal<'v>) -> Result<Option<Goal<'v>>, Exhausted> {
        let mirrored = Goal::new(&goal.sup.complement(), &goal.sub.complement());
        let mirrored = (!mirrored.sub.negated).then_some(mirrored);
        for goal in [goal.clone()].into_iter().chain(mirrored) {
            if self.below(&goal.sub, &goal.sup.complement(), Logic::Ortho)? {
                return Ok(Some(goal));
            }
        }
        Ok(None)
    }

    fn example(&mut self, sub: Term, sup: Term) -> Result<Option<Example>, Exhausted> {
        let Some(case) = self.solver.counterexample(self.terms, sub, sup)? else {
            return Ok(None);
        };
        let mut named = self.terms.boolean_nodes(&[sub, sup]);
        named.retain(|&node| !self.terms.is_compound(node));
        let is_inside = |atom: &&Term| case.inside().binary_search(atom).is_ok();
        let (mut inside, outside): (Vec<Term>, _) = named.iter().partition(is_inside);
        // Of the types that the goal does not name, only those matter that the rest do not imply.
        let mut choices = case.inside().to_vec();
        choices.retain(|atom| named.binary_search(atom).is_err());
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
            // A long list ends in a count, so the types past its start need no printing.
            let mut shown = vec![String::new(); atoms.len()];
            for (phrase, &atom) in shown.iter_mut().zip(atoms).take(LISTED) {
                *phrase = format!("`{}`", self.print_term(atom));
            }
            list(shown, conjunction)
        };
        if example.inside.len() + example.outside.len() <= 2 {
            return None;
        }
        let inside = phrases(&example.inside, "and");
        let outside = phrases(&example.outside, "or");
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
                let (ty, label) = (self.show(&goal.sub), code(self.terms.text(label)));
                Some(format!("nothing gives {ty} a field {label}"))
            }
            _ => None,
        }
    }
}
