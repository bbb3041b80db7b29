//! Recognizes a subtyping that fails only because constructors do not distribute over `|` and `&`,
//! such as `(A | B, C) <: (A, C) | (B, C)`. No real tuple is a counterexample to that.
//!
//! The search takes one counterexample after another from the solver. If the applications that it is
//! in are covered, argument by argument, by those that it is outside, it is ruled out. When none is
//! left, distribution is all that was missing. This only chooses words, and never an answer.

use super::explainer::Explainer;
use super::goal::Goal;
use super::unfolding::Fuel;
use crate::diagnostic::{Diagnostic, code};
use crate::terms::{Head, Node, Term, Variance};
use crate::theory::{Logic, Side};

/// How many questions by cases the search may ask for one error.
pub(super) const QUESTIONS: usize = 400;

/// How many nodes a goal may have. Each question costs up to their square.
const NODES: usize = 200;

/// The law that a subtyping would need.
#[derive(Clone, Copy)]
pub(super) struct MissingLaw {
    head: Head,
    /// Whether it is that a tuple or a record with an empty part is empty.
    is_emptiness: bool,
}

impl<'v, 'a: 'v> Explainer<'a> {
    /// The law that a goal lacks, if it is false by cases and would hold with distribution.
    pub(super) fn missing_law(
        &mut self,
        goal: &Goal<'v>,
        questions: &mut usize,
    ) -> Option<MissingLaw> {
        let (sub, sup) = goal.terms(self.terms);
        let nodes = self.terms.reachable(&[sub, sup], |_| true);
        if nodes.len() > NODES {
            return None;
        }
        // A name may be bounded by applications, or defined by them.
        let fuel = &mut Fuel::default();
        let above_sub = self.applications(&goal.sub, Side::Upper, fuel);
        let below_sup = self.applications(&goal.sup, Side::Lower, fuel);
        let is_applied = |&node: &Term| matches!(self.terms.node(node), Node::Apply(_));
        if above_sub.is_empty() && !nodes.iter().any(is_applied) {
            return None;
        }
        let mut sups = vec![sup];
        sups.extend(below_sup.iter().take(NODES).map(|applied| applied.1));
        let sup = self.terms.join(&sups);
        let mut search = Search {
            explainer: self,
            questions,
            law: None,
        };
        search.holds(sub, sup)?.then_some(search.law?)
    }

    /// The cause in a few words, for a headline.
    pub(super) fn does_not_distribute(&self, law: MissingLaw) -> String {
        let subject = self.constructor_noun(law.head);
        format!("{subject} does not distribute over `|` and `&`")
    }

    /// Adds what the missing law means, and how to state it.
    pub(super) fn with_missing_law(
        &mut self,
        error: Diagnostic,
        goal: &Goal<'_>,
        law: MissingLaw,
    ) -> Diagnostic {
        let subject = self.constructor_noun(law.head);
        let consequence = if law.is_emptiness {
            "two never merge into one, and one with an empty part does not count as empty"
        } else {
            "two never merge into one, and one never splits into two"
        };
        let error = error.note(format!(
            "olt knows {subject} only by its variance{}: {consequence}",
            if let Head::Declared(_) = law.head {
                " and its bounds"
            } else {
                ""
            }
        ));
        let (sub, sup) = goal.terms(self.terms);
        let [left, right] = [&goal.sub, &goal.sup].map(|ty| ty.print(self.outline, self.terms));
        let axiom = format!("axiom {left} <: {right};");
        let axiom = code(&axiom);
        if axiom.contains('…') || self.mentions_fresh_name(sub) || self.mentions_fresh_name(sup) {
            return error
                .help("if that is true of your types, state it in an `axiom` or a `where`");
        }
        error.help(format!("if that is true of your types, state it: {axiom}"))
    }

    fn constructor_noun(&self, head: Head) -> String {
        match head {
            Head::Declared(decl) => self.outline.quote(decl),
            Head::Function(_) => "a function type".to_owned(),
            Head::Tuple(_) => "a tuple".to_owned(),
            Head::Field(_) => "a record".to_owned(),
        }
    }
}

/// The arguments of an application. Contravariant ones are negated, so that it grows with each.
type Arguments = Vec<Term>;

/// Each method gives `None` once the questions are used up.
struct Search<'s, 'a> {
    explainer: &'s mut Explainer<'a>,
    questions: &'s mut usize,
    /// The law that ruled out the latest counterexample.
    law: Option<MissingLaw>,
}

impl Search<'_, '_> {
    /// Whether `sub <: sup` holds by cases and with distribution.
    fn holds(&mut self, sub: Term, sup: Term) -> Option<bool> {
        let mut excluded = vec![sup];
        loop {
            *self.questions = self.questions.checked_sub(1)?;
            let Explainer { terms, solver, .. } = self.explainer;
            let sup = terms.join(&excluded);
            let Some(case) = solver.counterexample(terms, sub, sup).ok()? else {
                return Some(true);
            };
            let mut outside = terms.boolean_nodes(&[sub, sup]);
            outside.retain(|node| !case.inside().contains(node));
            match self.ruled_out(case.inside(), &outside)? {
                Some(values) => excluded.push(values),
                None => return Some(false),
            }
        }
    }

    /// A type that distribution makes empty, and that a value with these atoms lies in.
    fn ruled_out(&mut self, inside: &[Term], outside: &[Term]) -> Option<Option<Term>> {
        let mut tried = Vec::new();
        for &atom in inside {
            let terms = &*self.explainer.terms;
            let Node::Apply(head) = terms.node(atom) else {
                continue;
            };
            if tried.contains(&head) || terms.operands(atom).is_empty() {
                continue;
            }
            tried.push(head);
            let [inside, outside] = [inside, outside].map(|atoms| {
                let is_alike = |&other: &Term| terms.node(other) == Node::Apply(head);
                Vec::from_iter(atoms.iter().copied().filter(is_alike))
            });
            if let Some(is_emptiness) = self.is_covered(head, &inside, &outside)? {
                self.law = Some(MissingLaw { head, is_emptiness });
                let [inside, outside] = [
                    self.explainer.terms.meet(&inside),
                    self.explainer.terms.join(&outside),
                ];
                return Some(Some(self.explainer.terms.meet(&[inside, !outside])));
            }
        }
        Some(None)
    }

    /// Whether the intersection of the applications `inside` lies below the union of those `outside`,
    /// and if so, whether that is for having an empty part.
    fn is_covered(
        &mut self,
        head: Head,
        inside: &[Term],
        outside: &[Term],
    ) -> Option<Option<bool>> {
        let is_product = matches!(head, Head::Tuple(_) | Head::Field(_));
        for &first in inside {
            // Applications that differ in an invariant argument have nothing to do with each other.
            let [offered, wanted] =
                [inside, outside].map(|side| self.comparable(head, first, side));
            if is_product {
                let merged = self.merged(&offered);
                if self.is_product_covered(&merged, &wanted)? {
                    return Some(Some(false));
                }
                return Some(self.has_empty_part(&merged)?.then_some(true));
            }
            let alone = self.arguments(head, first);
            if self.is_product_covered(&alone, &wanted)? {
                return Some(Some(false));
            }
            for target in &wanted {
                if self.merge_into(head, &offered, target)? {
                    return Some(Some(false));
                }
            }
        }
        Some(None)
    }

    /// Whether some of `offered` merge into an application below `target`. As for functions, inputs
    /// add up only where the outputs all fit, and outputs only where the inputs do.
    fn merge_into(&mut self, head: Head, offered: &[Arguments], target: &[Term]) -> Option<bool> {
        for fixed in [Variance::Covariant, Variance::Contravariant] {
            let mut fitting = Vec::new();
            for arguments in offered {
                let mut fits = true;
                for (position, (&sub, &sup)) in arguments.iter().zip(target).enumerate() {
                    if fits && self.explainer.terms.variance(head, position) == fixed {
                        fits = self.holds(sub, sup)?;
                    }
                }
                fitting.extend(fits.then(|| arguments.clone()));
            }
            if fitting.len() > 1 && self.is_merged_below(head, &fitting, target)? {
                return Some(true);
            }
        }
        Some(false)
    }

    fn is_merged_below(
        &mut self,
        head: Head,
        parts: &[Arguments],
        target: &[Term],
    ) -> Option<bool> {
        let merged = self.merged(parts);
        for (position, (&sub, &sup)) in merged.iter().zip(target).enumerate() {
            // An intersection that comes out empty is below any type, which nobody counts on.
            let is_output = self.explainer.terms.variance(head, position) == Variance::Covariant;
            if !self.holds(sub, sup)? || is_output && self.is_empty(sub)? && !self.is_empty(sup)? {
                return Some(false);
            }
        }
        Some(true)
    }

    /// Whether every combination of values of `product` lies in one of `cover`. What the first of
    /// those leaves out differs from it in some position, and must lie in the rest.
    fn is_product_covered(&mut self, product: &[Term], cover: &[Arguments]) -> Option<bool> {
        let Some((first, rest)) = cover.split_first() else {
            return Some(false);
        };
        for (position, (&sub, &sup)) in product.iter().zip(first).enumerate() {
            if sub != sup && !self.holds(sub, sup)? {
                let mut remainder = product.to_vec();
                remainder[position] = self.explainer.terms.meet(&[sub, !sup]);
                if !self.is_product_covered(&remainder, rest)? {
                    return Some(false);
                }
            }
        }
        Some(true)
    }

    fn has_empty_part(&mut self, product: &[Term]) -> Option<bool> {
        for &part in product {
            if self.holds(part, Term::NEVER)? {
                return Some(true);
            }
        }
        Some(false)
    }

    fn is_empty(&mut self, term: Term) -> Option<bool> {
        self.explainer.holds(term, Term::NEVER, Logic::Ortho).ok()
    }

    fn merged(&mut self, applications: &[Arguments]) -> Arguments {
        let meet_at = |position| {
            let parts = Vec::from_iter(applications.iter().map(|arguments| arguments[position]));
            self.explainer.terms.meet(&parts)
        };
        (0..applications[0].len()).map(meet_at).collect()
    }

    /// The arguments of those `applications` whose invariant ones are those of `model`.
    fn comparable(&self, head: Head, model: Term, applications: &[Term]) -> Vec<Arguments> {
        let terms = &*self.explainer.terms;
        let agrees = |&&other: &&Term| {
            let mut pairs = terms
                .operands(model)
                .iter()
                .zip(terms.operands(other))
                .enumerate();
            pairs.all(|(at, (a, b))| a == b || terms.variance(head, at) != Variance::Invariant)
        };
        let kept = applications.iter().filter(agrees);
        kept.map(|&applied| self.arguments(head, applied)).collect()
    }

    fn arguments(&self, head: Head, applied: Term) -> Arguments {
        let terms = &*self.explainer.terms;
        let signed = |(position, argument): (usize, &Term)| {
            argument.negated_if(terms.variance(head, position) == Variance::Contravariant)
        };
        terms
            .operands(applied)
            .iter()
            .enumerate()
            .map(signed)
            .collect()
    }
}
