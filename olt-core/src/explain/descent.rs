//! Follows a subtyping that fails down to its smallest failing part.
//!
//! A union on the left, or an intersection on the right, fails through one of its operands, and an
//! enum through a variant. Two applications of one constructor fail through an argument. The walk
//! is over what the user wrote, and opens an alias only to take such a step inside it.

use super::distribution::{self, MissingLaw};
use super::explainer::Explainer;
use super::goal::Goal;
use super::unfolding::Fuel;
use super::wording::{plain_note, with_chain};
use crate::diagnostic::Diagnostic;
use crate::resolve::{VarianceRule, View};
use crate::terms::{DeclId, Head, Node, Variance};
use crate::theory::Logic;
use crate::util::hash::FastSet;

/// How many questions by cases one descent may ask. Each can cost as much as the claim did.
const QUESTIONS: usize = 12;

const CIRCLE: &str =
    "that goes round in a circle: recursive types are compared by name, not by shape";

/// The way from a goal to its smallest failing part.
pub(super) struct Descent<'v> {
    steps: Vec<String>,
    pub(super) end: Goal<'v>,
    /// Advice on the last step that earned any.
    pub(super) advice: Option<String>,
    /// Set if the end fails only because a constructor does not distribute.
    pub(super) missing_law: Option<MissingLaw>,
}

impl Descent<'_> {
    pub(super) fn with_steps(&self, error: Diagnostic) -> Diagnostic {
        with_chain(error, &self.steps, |step| plain_note(step.clone()))
    }
}

impl<'v, 'a: 'v> Explainer<'a> {
    /// Every goal on the way fails in `logic`, as the first must.
    pub(super) fn descend(&mut self, goal: Goal<'v>, logic: Logic) -> Descent<'v> {
        let mut walk = Walk {
            explainer: self,
            logic,
            fuel: Fuel::default(),
            questions: QUESTIONS,
            advice: None,
            law_questions: distribution::QUESTIONS,
            missing_law: None,
        };
        let (mut end, mut steps, mut seen) = (goal, Vec::new(), FastSet::default());
        while walk.fuel.spend() {
            seen.insert(end.terms(walk.explainer.terms));
            let Some(step) = walk.step(&end) else { break };
            end = step.goal;
            let shown = walk.explainer.show_goal(&end);
            steps.push(format!("{}, so it comes down to {shown}", step.reason));
            // `A | A` is the same term as `A`, so only a step into an argument can close a circle.
            if step.enters_argument && seen.contains(&end.terms(walk.explainer.terms)) {
                steps.push(CIRCLE.to_owned());
                break;
            }
        }
        Descent {
            steps,
            end,
            advice: walk.advice,
            missing_law: walk.missing_law,
        }
    }
}

/// A smaller goal, and why the larger one depends on it.
struct Step<'v> {
    reason: String,
    goal: Goal<'v>,
    enters_argument: bool,
}

struct Walk<'r, 'a> {
    explainer: &'r mut Explainer<'a>,
    logic: Logic,
    fuel: Fuel,
    questions: usize,
    advice: Option<String>,
    law_questions: usize,
    missing_law: Option<MissingLaw>,
}

impl<'v, 'a: 'v> Walk<'_, 'a> {
    /// There is none if the goal has no smaller part that fails, or if a budget runs out.
    fn step(&mut self, whole: &Goal<'v>) -> Option<Step<'v>> {
        let sub = self.explainer.open(&whole.sub, &mut self.fuel);
        let sup = self.explainer.open(&whole.sup, &mut self.fuel);
        let (reason, goal) = if sub.is_union() {
            let (_, goal) = self.culprit(sub.parts().map(|part| Goal::new(&part, &whole.sup)))?;
            let [union, member] = [&whole.sub, &goal.sub].map(|ty| self.explainer.show(ty));
            (format!("{union} includes {member}"), goal)
        } else if sup.is_intersection() {
            let (_, goal) = self.culprit(sup.parts().map(|part| Goal::new(&whole.sub, &part)))?;
            let [intersection, operand] = [&whole.sup, &goal.sup].map(|ty| self.explainer.show(ty));
            (format!("{intersection} requires {operand}"), goal)
        } else if sub.negated && sup.negated {
            let goal = Goal::new(&whole.sup.complement(), &whole.sub.complement());
            ("`!` reverses the order".to_owned(), goal)
        } else if let Some(variant) = self.variant(whole, &sub, &sup) {
            let [parent, member] = [&whole.sub, &variant].map(|ty| self.explainer.show(ty));
            (
                format!("{parent} includes {member}"),
                Goal::new(&variant, &whole.sup),
            )
        } else if self.lacks_only_distribution(whole) {
            return None;
        } else {
            return self.through_constructor(whole);
        };
        Some(Step {
            reason,
            goal,
            enters_argument: false,
        })
    }

    fn lacks_only_distribution(&mut self, whole: &Goal<'v>) -> bool {
        let (sub, sup) = whole.terms(self.explainer.terms);
        let [left, right] = [sub, sup].map(|side| self.explainer.terms.node(side));
        // One application below another fails through an argument, and the cause lies there.
        let is_plain = matches!(left, Node::Apply(_))
            && left == right
            && !sub.is_negated()
            && !sup.is_negated();
        if self.logic == Logic::ByCases && !is_plain {
            self.missing_law =
                (self.explainer).on_half(|it| it.missing_law(whole, &mut self.law_questions));
        }
        self.missing_law.is_some()
    }

    fn variant(&mut self, whole: &Goal<'v>, sub: &View<'v>, sup: &View<'v>) -> Option<View<'v>> {
        // It is found by a counterexample, and only what is false by cases has one.
        if self.logic == Logic::Ortho || self.questions == 0 {
            return None;
        }
        let variant = self.explainer.forgotten_variant(whole, sub, sup)?;
        self.questions -= 1;
        Some(variant)
    }

    /// The step between an application above the left side and one below the right side.
    fn through_constructor(&mut self, whole: &Goal<'v>) -> Option<Step<'v>> {
        let nearest = self.explainer.nearest_match(whole, &mut self.fuel)?;
        let (head, matched) = (nearest.head, &nearest.goal);
        let is_whole = matched.terms(self.explainer.terms) == whole.terms(self.explainer.terms);
        let mut step = self.through_argument(head, matched, is_whole)?;
        let shown = self.explainer.show_goal(matched);
        if !is_whole {
            step.reason = format!("the nearest match is {shown}, and {}", step.reason);
        } else if shown != self.explainer.show_goal(whole) {
            step.reason = format!("that is {shown}, and {}", step.reason);
        }
        Some(step)
    }

    fn through_argument(
        &mut self,
        head: Head,
        matched: &Goal<'v>,
        is_whole: bool,
    ) -> Option<Step<'v>> {
        // For each goal, its position, and whether only invariance asks for it.
        let (mut goals, mut causes) = (Vec::new(), Vec::new());
        let arguments = matched.sub.operands().zip(matched.sup.operands());
        for (position, (sub, sup)) in arguments.enumerate() {
            let variance = self.explainer.terms.variance(head, position);
            if variance != Variance::Contravariant {
                goals.push(Goal::new(&sub, &sup));
                causes.push((position, false));
            }
            if variance != Variance::Covariant {
                goals.push(Goal::new(&sup, &sub));
                causes.push((position, variance == Variance::Invariant));
            }
        }
        let (index, goal) = match &goals[..] {
            // Asking at every level would take quadratic time in the depth.
            [only] if is_whole => (0, only.clone()),
            _ => self.culprit(goals)?,
        };
        let (position, covariance_would_do) = causes[index];
        if let (true, Head::Declared(decl)) = (covariance_would_do, head)
            && self.may_be_covariant(decl, position)
        {
            let outline = self.explainer.outline;
            let (name, param) = (outline.quote(decl), outline.param(decl, position));
            let advice = format!(
                "if {name} only gives out its `{param}`, declare it covariant, as `+{param}`"
            );
            self.advice = Some(advice);
        }
        let reason = self.explainer.describe_variance(head, position);
        Some(Step {
            reason,
            goal,
            enters_argument: true,
        })
    }

    /// Whether a constructor would pass the check of its variance with `+` before a parameter.
    fn may_be_covariant(&self, owner: DeclId, position: usize) -> bool {
        let (outline, terms) = (self.explainer.outline, &*self.explainer.terms);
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

    /// The first of some goals that fails, with its index, given that one does.
    fn culprit(&mut self, goals: impl IntoIterator<Item = Goal<'v>>) -> Option<(usize, Goal<'v>)> {
        // One that orthologic does not prove. It needs a question by cases only if it has a rival.
        let mut suspect: Option<(usize, Goal<'v>)> = None;
        for (index, goal) in goals.into_iter().enumerate() {
            let (sub, sup) = goal.terms(self.explainer.terms);
            if self.explainer.holds(sub, sup, Logic::Ortho).ok()? {
                continue;
            }
            if self.logic == Logic::Ortho {
                return Some((index, goal));
            }
            if let Some((_, earlier)) = &suspect {
                let earlier = earlier.terms(self.explainer.terms);
                if earlier == (sub, sup) {
                    continue;
                }
                self.questions = self.questions.checked_sub(1)?;
                let (sub, sup) = earlier;
                if self.explainer.is_false_deep_inside(sub, sup)
                    || !self.explainer.holds(sub, sup, Logic::ByCases).ok()?
                {
                    break;
                }
            }
            suspect = Some((index, goal));
        }
        suspect
    }
}
