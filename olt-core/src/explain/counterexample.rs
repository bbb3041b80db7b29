//! A value that shows a subtyping to be false.

use std::iter::repeat;

use super::explainer::Explainer;
use super::goal::Goal;
use crate::diagnostic::{Diagnostic, LISTED, code, fenced, list};
use crate::limits::Exhausted;
use crate::resolve::View;
use crate::terms::{Head, Node, Term};
use crate::theory::Logic;
use crate::util::shrink::shrink;

/// How many questions may go to finding the types of a counterexample that the others imply.
const QUESTIONS: usize = 12;

/// How many types that the goal does not name a counterexample may have. More would hide the rest.
const CHOICES: usize = 3;

/// A value, by the types that tell it apart.
pub(super) struct Example<'v> {
    /// Those that the goal names come first.
    pub(super) inside: Vec<Term>,
    outside: Vec<Term>,
    spellings: Vec<(Term, View<'v>)>,
}

impl Example<'_> {
    /// The place of a type among those that the user wrote.
    pub(super) fn place(&self, atom: Term) -> Option<usize> {
        self.spellings.iter().position(|(term, _)| *term == atom)
    }
}

/// The atoms that a value is inside, in ascending order, and some that it is outside.
type Placement = (Vec<Term>, Vec<Term>);

impl<'v, 'a: 'v> Explainer<'a> {
    /// A case that a goal leaves over by parts, if it is about tuples or records.
    pub(super) fn leftover(&mut self, goal: &Goal<'_>) -> Option<String> {
        let (sub, sup) = goal.terms(self.terms);
        let case = self.solver.leftover(self.terms, sub, sup).ok()??;
        let nodes = self.terms.reachable(&[sub, sup, case], |_| true);
        let is_product =
            |&node| matches!(self.terms.node(node), Node::Apply(it) if it.is_product());
        let verb = if goal.sup.negated {
            "in both"
        } else {
            "not covered"
        };
        let reason = format!("{} is {verb}", fenced(&self.print_term(case)));
        nodes.iter().any(is_product).then_some(reason)
    }

    /// Adds what else is worth knowing of the smallest failing part. `logic` is that of the claim.
    pub(super) fn with_remarks(
        &mut self,
        mut error: Diagnostic,
        goal: &Goal<'v>,
        logic: Logic,
    ) -> Result<Diagnostic, Exhausted> {
        let (sub, sup) = goal.terms(self.terms);
        // Of `Any` and `Never`, the remarks on the opposite and the converse would say nothing.
        let is_proper = sub != Term::ANY && sup != Term::NEVER;
        let mirrored = Some(goal.mirrored()).filter(|it| !it.sub.negated);
        for goal in [goal].into_iter().chain(&mirrored).filter(|_| is_proper) {
            let (sub, sup) = goal.terms(self.terms);
            if self.holds(sub, !sup, Logic::Ortho)? {
                let origins = self.blame(sub, !sup, Logic::Ortho);
                let (subject, (class, is_negated)) =
                    (self.show(&goal.sub), self.class_of(&goal.sup));
                let quantifier = if is_negated { "every" } else { "no" };
                error = error.note(format!("in fact, {quantifier} {subject} is {class}"));
                // A wide right side would crowd the left one out of a quoted list.
                let is_wide = self.atoms(sub, sup).len() > LISTED;
                let subjects = if is_wide { &[sub][..] } else { &[sub, sup] };
                return Ok(self.with_citations(error, &origins, subjects));
            }
        }
        let Some(example) = self.example(goal)? else {
            return Ok(error);
        };
        if let Some(mismatch) = self.mismatch(goal, sub, sup) {
            error = error.note(mismatch);
        } else if let Some(example) = self.describe(&example) {
            error = error.note(format!("for example, {example}"));
        } else if is_proper && self.holds(sup, sub, Logic::Ortho)? {
            let converse = self.show_pair(&goal.sup, "<:", &goal.sub);
            error = error.note(format!("only the converse holds: {converse}"));
        }
        self.with_disjoint_hint(error, &example, goal, logic)
    }

    /// A value in `sub` and outside `sup`. It is placed in or outside the atoms of both, as far as
    /// they matter.
    pub(super) fn value_outside(
        &mut self,
        sub: Term,
        sup: Term,
    ) -> Result<Option<Placement>, Exhausted> {
        let mut outside = self.atoms(sub, sup);
        let difference = self.terms.meet(&[sub, !sup]);
        // This value is cheap, and lies only in what it must. That of the SAT solver is neither.
        let mut inside = if let Some(mut value) = self.solver.some_value(self.terms, difference)? {
            value.sort_unstable();
            let is_applied = |atom| matches!(self.terms.node(atom), Node::Apply(_));
            outside.retain(|&atom| !is_applied(atom) || value.binary_search(&!atom).is_ok());
            value
        } else if !self.terms.is_compound(sub) && !self.terms.is_compound(sup) {
            vec![sub, !sup]
        } else if let Some(case) = self.solver.counterexample(self.terms, sub, sup)? {
            case.inside().to_vec()
        } else {
            return Ok(None);
        };
        inside.retain(|&term| !term.is_negated() && self.is_atom(term));
        inside.sort_unstable();
        outside.retain(|atom| inside.binary_search(atom).is_err());
        Ok(Some((inside, outside)))
    }

    /// Whether a term is a name or an application, and no bare constructor.
    fn is_atom(&self, term: Term) -> bool {
        match self.terms.node(term) {
            Node::Meet => false,
            Node::Name(decl) => self.terms.params(decl).is_empty(),
            Node::Apply(head) => head == Head::Tuple(0) || self.terms.atom(term) != term,
            Node::Var(_) | Node::Param(_) => true,
        }
    }

    /// The names and applications of two types, outside all constructors and in ascending order.
    fn atoms(&self, sub: Term, sup: Term) -> Vec<Term> {
        let mut atoms = self.terms.boolean_nodes(&[sub, sup]);
        atoms.retain(|&node| self.is_atom(node));
        atoms
    }

    fn example(&mut self, goal: &Goal<'v>) -> Result<Option<Example<'v>>, Exhausted> {
        let (sub, sup) = goal.terms(self.terms);
        let Some((inside, outside)) = self.value_outside(sub, sup)? else {
            return Ok(None);
        };
        let named = self.atoms(sub, sup);
        let is_named = |atom: &&Term| named.binary_search(atom).is_ok();
        let (inside, mut choices): (Vec<Term>, _) = inside.iter().partition(is_named);
        let mut example = Example {
            inside,
            outside,
            spellings: self.unfold(&[&goal.sub, &goal.sup], None),
        };
        // Of the types that the goal does not name, only those matter that a declaration leaves to
        // choose from, and that the rest do not imply.
        let unions = self.solver.theory().axioms.iter().map(|axiom| axiom.sup);
        let unions = Vec::from_iter(unions.filter(|&sup| self.terms.is_join(sup)));
        let members = self.terms.boolean_nodes(&unions);
        choices.retain(|&atom| {
            let is_name = matches!(self.terms.node(atom), Node::Name(_));
            is_name && members.binary_search(&atom).is_ok() || example.place(atom).is_some()
        });
        let all = self.terms.meet(&choices);
        shrink(&mut choices, QUESTIONS, |fewer| {
            let rest = self.terms.meet(&[&example.inside[..], fewer].concat());
            self.holds(rest, all, Logic::Ortho)
        })?;
        if choices.len() <= CHOICES {
            example.inside.append(&mut choices);
        }
        Ok(Some(example))
    }

    /// A type of an example, in the user's spelling.
    pub(super) fn spell(&self, example: &Example<'_>, atom: Term) -> String {
        match example.place(atom) {
            Some(place) => self.print(&example.spellings[place].1),
            None => self.print_term(atom),
        }
    }

    /// The example in words, unless it is just the two sides of the goal, or too long to read.
    fn describe(&self, example: &Example<'_>) -> Option<String> {
        let phrases = |atoms: &[Term], conjunction| {
            // A long list ends in a count, so the types past its start need no printing.
            let start = (atoms.iter().take(LISTED)).map(|&it| fenced(&self.spell(example, it)));
            list(
                start.chain(repeat(String::new())).take(atoms.len()),
                conjunction,
            )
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
