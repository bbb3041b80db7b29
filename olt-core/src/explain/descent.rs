//! Follows a subtyping that fails down to its smallest failing part.
//!
//! A union on the left, or an intersection on the right, fails through one of its operands, and an
//! enum through a variant. Two applications of one constructor fail through an argument. The walk
//! is over what the user wrote, and opens an alias only to take such a step inside it.

use super::explainer::Explainer;
use super::goal::Goal;
use super::wording::with_chain;
use crate::diagnostic::Diagnostic;
use crate::resolve::{Shape, VarianceRule, View};
use crate::syntax::Method;
use crate::terms::{DeclId, Head, Variance};
use crate::util::hash::FastSet;

const CIRCLE: &str =
    "that goes round in a circle: recursive types are compared by name, not by shape";

/// The way from a goal to its smallest failing part.
pub(super) struct Descent<'v> {
    /// The method by which every goal on the way fails.
    method: Method,
    steps: Vec<String>,
    pub(super) end: Goal<'v>,
    /// How to mend the last step for which there is a way.
    pub(super) advice: Option<String>,
    /// Set if the end fails only because this constructor does not distribute.
    pub(super) missing_law: Option<Head>,
}

impl Descent<'_> {
    pub(super) fn with_steps(&self, error: Diagnostic) -> Diagnostic {
        with_chain(error, &self.steps, |error, step| error.note(step))
    }
}

/// A smaller goal, and why the larger one depends on it.
struct Step<'v> {
    reason: String,
    goal: Goal<'v>,
    enters_argument: bool,
}

impl<'v, 'a: 'v> Explainer<'a> {
    /// The goal must fail by `method`.
    pub(super) fn descend(&mut self, goal: Goal<'v>, method: Method) -> Descent<'v> {
        let mut descent = Descent {
            method,
            steps: Vec::new(),
            end: goal,
            advice: None,
            missing_law: None,
        };
        let mut seen = FastSet::from_iter([descent.end.terms(self.terms)]);
        while self.may_unfold()
            && let Some(step) = self.step(&mut descent)
        {
            let shown = self.show_goal(&step.goal);
            (descent.steps).push(format!("{}, so it comes down to {shown}", step.reason));
            descent.end = step.goal;
            // `A | A` is the same term as `A`, so only a step into an argument can close a circle.
            if !seen.insert(descent.end.terms(self.terms)) && step.enters_argument {
                descent.steps.push(CIRCLE.to_owned());
                break;
            }
        }
        descent
    }

    /// Why the end of a descent fails, in a few words.
    pub(super) fn reason(&mut self, descent: &Descent<'_>) -> String {
        match descent.missing_law {
            Some(head) => format!(
                "{} does not distribute over `|` and `&`",
                self.constructor_noun(head)
            ),
            None => self.need_not_be(&descent.end),
        }
    }

    /// There is none if the end has no smaller part that fails, or if the budget runs out.
    fn step(&mut self, descent: &mut Descent<'v>) -> Option<Step<'v>> {
        let (whole, method) = (&descent.end, descent.method);
        let (sub, sup) = (self.open(&whole.sub), self.open(&whole.sup));
        let (reason, goal) = if sub.is_union() {
            let goals = sub.parts().map(|part| Goal::new(&part, &whole.sup));
            let (_, goal) = self.culprit(goals, method)?;
            (self.relate(&whole.sub, "includes", &goal.sub), goal)
        } else if sup.is_intersection()
            && !(method == Method::Parts && sup.written.shape == Shape::Record)
        {
            let goals = sup.parts().map(|part| Goal::new(&whole.sub, &part));
            let (_, goal) = self.culprit(goals, method)?;
            (self.relate(&whole.sup, "requires", &goal.sup), goal)
        } else if sub.negated && sup.negated {
            let goal = Goal::new(&whole.sup.complement(), &whole.sub.complement());
            ("`!` reverses the order".to_owned(), goal)
        } else if method != Method::Orthologic
            && let Some(variant) = self.forgotten_variant(whole, &sub, &sup)
        {
            let reason = self.relate(&whole.sub, "includes", &variant);
            (reason, Goal::new(&variant, &whole.sup))
        } else {
            return self.through_constructor(descent);
        };
        Some(Step {
            reason,
            goal,
            enters_argument: false,
        })
    }

    fn relate(&self, whole: &View<'_>, verb: &str, part: &View<'_>) -> String {
        format!("{} {verb} {}", self.show(whole), self.show(part))
    }

    /// The step between an application above the left side and one below the right side.
    fn through_constructor(&mut self, descent: &mut Descent<'v>) -> Option<Step<'v>> {
        let (whole, method) = (&descent.end, descent.method);
        let sides = self.sides(whole);
        // By parts, tuples and records do not fail through one argument, but leave a case over.
        if method == Method::Parts && sides.wanted.iter().any(|it| it.head.is_product()) {
            return None;
        }
        if method != Method::Orthologic {
            descent.missing_law =
                self.on_share(2, |explainer| explainer.missing_law(whole, &sides));
        }
        if descent.missing_law.is_some() {
            return None;
        }
        let (head, matched) = self.nearest_match(&sides)?;
        // For each goal, its position, and whether only invariance asks for it.
        let (mut goals, mut causes) = (Vec::new(), Vec::new());
        let arguments = matched.sub.operands().zip(matched.sup.operands());
        for (position, (sub, sup)) in arguments.enumerate() {
            let variance = self.terms.variance(head, position);
            if variance != Variance::Contravariant {
                goals.push(Goal::new(&sub, &sup));
                causes.push((position, false));
            }
            if variance != Variance::Covariant {
                goals.push(Goal::new(&sup, &sub));
                causes.push((position, variance == Variance::Invariant));
            }
        }
        let (index, goal) = self.culprit(goals, method)?;
        let (position, covariance_would_do) = causes[index];
        if let (true, Head::Declared(decl)) = (covariance_would_do, head)
            && self.may_be_covariant(decl, position)
        {
            let (name, param) = (self.outline.quote(decl), self.outline.param(decl, position));
            descent.advice = Some(format!(
                "if {name} only gives out its `{param}`, declare it covariant, as `+{param}`"
            ));
        }
        let (shown, mut reason) = (
            self.show_goal(&matched),
            self.describe_variance(head, position),
        );
        if matched.terms(self.terms) != whole.terms(self.terms) {
            reason = format!("the nearest match is {shown}, and {reason}");
        } else if shown != self.show_goal(whole) {
            reason = format!("that is {shown}, and {reason}");
        }
        Some(Step {
            reason,
            goal,
            enters_argument: true,
        })
    }

    /// Whether a constructor would pass the check of its variance with `+` before a parameter.
    fn may_be_covariant(&self, owner: DeclId, position: usize) -> bool {
        let (outline, terms) = (self.outline, &*self.terms);
        let mut declared = terms.params(owner).to_vec();
        declared[position] = Variance::Covariant;
        let rule = VarianceRule {
            terms,
            owner,
            declared: &declared,
        };
        outline.unfoldings(&outline.facts).iter().all(|unfolding| {
            let term = unfolding.written.term;
            unfolding.owner != owner || rule.misuse(term, Variance::Covariant).is_none()
        })
    }

    /// The first of some goals that fails, with its index. One of them must fail, so the last needs
    /// no question.
    fn culprit(
        &mut self,
        goals: impl IntoIterator<Item = Goal<'v>>,
        method: Method,
    ) -> Option<(usize, Goal<'v>)> {
        let mut goals = goals.into_iter().enumerate().peekable();
        while let Some((index, goal)) = goals.next() {
            let (sub, sup) = goal.terms(self.terms);
            if goals.peek().is_none() || !self.holds(sub, sup, method).ok()? {
                return Some((index, goal));
            }
        }
        None
    }
}
