//! Recognizes a subtyping that fails only because a constructor does not distribute over `|` and `&`,
//! such as `List<A> & List<B> <: List<A & B>`. No real list is a counterexample to that.
//!
//! The applications on each side are merged as distribution would allow, and the goal is asked once
//! more with those. This only chooses words, and never an answer.

use super::explainer::Explainer;
use super::goal::Goal;
use super::unfolding::Applied;
use crate::diagnostic::{Diagnostic, code};
use crate::terms::{Head, Term, Terms, Variance};
use crate::theory::Logic;
use crate::util::hash::FastSet;

/// How many applications of one constructor are merged on each side.
const MERGED: usize = 6;

impl Explainer<'_> {
    /// A constructor whose distribution would prove a goal that is false by cases.
    pub(super) fn missing_law(
        &mut self,
        goal: &Goal<'_>,
        sides: &[Vec<Applied<'_>>; 2],
    ) -> Option<Head> {
        let (sub, sup) = goal.terms(self.terms);
        for head in FastSet::from_iter(sides[0].iter().map(|offered| offered.0)) {
            let [offered, wanted] = sides.each_ref().map(|side| {
                Vec::from_iter(
                    side.iter()
                        .filter(|it| it.0 == head)
                        .map(|it| it.1)
                        .take(MERGED),
                )
            });
            if offered.len() + wanted.len() == 2 {
                continue;
            }
            let mut subs = merges(self.terms, head, &offered, usize::MAX);
            // An empty argument is below any other, which nobody counts on.
            subs.retain(|&merged| wanted.contains(&merged) || !self.has_empty_output(head, merged));
            // `(A, C) | (B, D)` is less than `(A | B, C | D)`, even for sets.
            let mut sups = merges(self.terms, head, &wanted, 1);
            subs.push(sub);
            sups.push(sup);
            let (sub, sup) = (self.terms.meet(&subs), self.terms.join(&sups));
            if self.holds(sub, sup, Logic::ByCases).ok()? {
                return Some(head);
            }
        }
        None
    }

    fn has_empty_output(&mut self, head: Head, applied: Term) -> bool {
        (0..self.terms.operands(applied).len()).any(|position| {
            let argument = self.terms.operands(applied)[position];
            self.terms.variance(head, position) == Variance::Covariant
                && self.holds(argument, Term::NEVER, Logic::Ortho) != Ok(false)
        })
    }

    /// Adds what the missing law means, and how to state it.
    pub(super) fn with_missing_law(
        &mut self,
        error: Diagnostic,
        goal: &Goal<'_>,
        head: Head,
    ) -> Diagnostic {
        let subject = self.constructor_noun(head);
        let known = match head {
            Head::Declared(_) => "its variance and its bounds",
            _ => "its variance",
        };
        let error = error.note(format!(
            "olt knows {subject} only by {known}: \
             two never merge into one, and one never splits into two"
        ));
        let (sub, sup) = goal.terms(self.terms);
        let [left, right] = [&goal.sub, &goal.sup].map(|ty| self.print(ty));
        let axiom = code(&format!("axiom {left} <: {right};"));
        let how = match axiom.contains('…') || self.mentions_fresh_name(&[sub, sup]) {
            true => " in an `axiom` or a `where`".to_owned(),
            false => format!(": {axiom}"),
        };
        error.help(format!("if that is true of your types, state it{how}"))
    }
}

/// For each two applications, and for all together: the application to the intersections of their
/// arguments, and that to the unions. Only those are merged that differ in at most `differences`
/// arguments, and in no invariant one.
fn merges(terms: &mut Terms, head: Head, applications: &[Term], differences: usize) -> Vec<Term> {
    let mut groups = vec![applications.to_vec()];
    for (position, &second) in applications.iter().enumerate() {
        groups.extend((applications[..position].iter()).map(|&first| vec![first, second]));
    }
    let mut merged = Vec::new();
    for group in groups {
        let column =
            |position| Vec::from_iter(group.iter().map(|&it| terms.operands(it)[position]));
        let columns = Vec::from_iter((0..terms.operands(group[0]).len()).map(column));
        let differs = |&position: &usize| columns[position].windows(2).any(|it| it[0] != it[1]);
        let mut differing = (0..columns.len()).filter(differs);
        if differing.clone().count() > differences
            || differing.any(|position| terms.variance(head, position) == Variance::Invariant)
        {
            continue;
        }
        for combine in [Terms::meet, Terms::join] {
            let arguments = Vec::from_iter(columns.iter().map(|column| combine(terms, column)));
            merged.push(terms.apply(head, &arguments));
        }
    }
    merged
}
