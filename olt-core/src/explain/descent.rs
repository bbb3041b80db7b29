//! Follows a subtyping that fails down to its smallest failing part.
//!
//! A union on the left, or an intersection on the right, fails through one of its operands, and an
//! enum through a variant. Two applications of one constructor fail through an argument. The walk
//! is over what the user wrote, and opens an alias only to take such a step inside it.

use super::explainer::Explainer;
use super::goal::Goal;
use super::nearest_match::Need;
use super::wording::{a, with_chain};
use crate::diagnostic::Diagnostic;
use crate::limits::Exhausted;
use crate::resolve::VarianceRule;
use crate::syntax::Shape;
use crate::terms::{DeclId, Head, Term, Terms, Variance};
use crate::theory::Logic;
use crate::util::hash::FxHashSet;

const CIRCLE: &str =
    "that goes round in a circle: recursive types are compared by name, not by shape";

/// The way from a goal to its smallest failing part.
pub(super) struct Descent<'v> {
    /// The method by which every goal on the way fails.
    method: Logic,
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

/// Why a goal depends on a smaller one, and that one.
type Step<'v> = (String, Goal<'v>);

impl<'v, 'a: 'v> Explainer<'a> {
    /// The goal must fail by `method`.
    pub(super) fn descend(&mut self, goal: Goal<'v>, method: Logic) -> Descent<'v> {
        let mut descent = Descent {
            method,
            steps: Vec::new(),
            end: goal,
            advice: None,
            missing_law: None,
        };
        let mut seen = FxHashSet::from_iter([descent.end.terms(self.terms)]);
        while self.may_unfold() {
            // A question that runs out of budget ends the descent.
            let Ok(operand) = self.through_operand(&descent.end, method) else {
                break;
            };
            // `A | A` is the same term as `A`, so only a step into an argument can close a circle.
            let may_circle = operand.is_none();
            let Some((reason, goal)) = operand.or_else(|| self.through_argument(&mut descent))
            else {
                break;
            };
            let shown = self.show_goal(&goal);
            (descent.steps).push(format!("{reason}, so it comes down to {shown}"));
            descent.end = goal;
            if !seen.insert(descent.end.terms(self.terms)) && may_circle {
                descent.steps.push(CIRCLE.to_owned());
                break;
            }
        }
        descent
    }

    /// Why the end of a descent fails, in a few words, such as "a `Wolf` need not be a `Pet`".
    pub(super) fn reason(&mut self, descent: &Descent<'_>) -> String {
        let (goal, (sub, sup)) = (&descent.end, descent.end.terms(self.terms));
        if let Some(head) = descent.missing_law {
            return self.constructor_noun(head) + " does not distribute over `|` and `&`";
        }
        let subject = match sub {
            Term::ANY => "a value".to_owned(),
            _ => a(&self.show(&goal.sub)),
        };
        match self.class_of(&goal.sup) {
            _ if sup == Term::NEVER => format!("{subject} may exist"),
            (class, true) => format!("{subject} may also be {class}"),
            (class, false) => format!("{subject} need not be {class}"),
        }
    }

    /// The step to an operand of `|`, `&` or `!`, or to a variant.
    fn through_operand(
        &mut self,
        whole: &Goal<'v>,
        method: Logic,
    ) -> Result<Option<Step<'v>>, Exhausted> {
        let (sub, sup) = (self.open(&whole.sub), self.open(&whole.sup));
        let (left, right) = whole.terms(self.terms);
        let is_split = method == Logic::ByParts && sup.written.shape == Shape::Record;
        let member = if sub.is_union() {
            self.culprit(sub.parts(), method, |part, all| (part.term(all), right))?
        } else if sup.is_intersection() && !is_split {
            let part = self.culprit(sup.parts(), method, |part, all| (left, part.term(all)))?;
            return Ok(part.map(|part| {
                let reason = format!("{} requires {}", self.show(&whole.sup), self.show(&part));
                (reason, Goal::new(&whole.sub, &part))
            }));
        } else if sub.negated && sup.negated {
            return Ok(Some((
                "`!` reverses the order".to_owned(),
                whole.mirrored(),
            )));
        } else {
            (method != Logic::Ortho)
                .then(|| self.forgotten_variant(&sub, &sup))
                .flatten()
        };
        Ok(member.map(|member| {
            let reason = format!("{} includes {}", self.show(&whole.sub), self.show(&member));
            (reason, Goal::new(&member, &whole.sup))
        }))
    }

    /// The step between an application above the left side and one below the right side.
    fn through_argument(&mut self, descent: &mut Descent<'v>) -> Option<Step<'v>> {
        let (whole, method) = (&descent.end, descent.method);
        let sides = self.applications(whole);
        // By parts, tuples and records do not fail through one argument, but leave a case over.
        if method == Logic::ByParts && sides[1].iter().any(|wanted| wanted.0.is_product()) {
            return None;
        } else if method != Logic::Ortho
            && let Some(head) = self.on_share(2, |it| it.missing_law(whole, &sides))
        {
            descent.missing_law = Some(head);
            return None;
        }
        let (&(head, _, ref offered), (.., wanted), needs) = self.nearest_match(&sides)?;
        let Need {
            position, is_input, ..
        } = self.culprit(needs, method, |it, _| it.terms).ok()??;
        if let (true, Head::Declared(decl)) = (is_input, head)
            && self.terms.variance(head, position) == Variance::Invariant
            && self.may_be_covariant(decl, position)
        {
            let (name, param) = (self.outline.quote(decl), self.outline.param(decl, position));
            descent.advice = Some(format!(
                "if {name} only gives out its `{param}`, declare it covariant, as `+{param}`"
            ));
        }
        let matched = Goal::new(offered, wanted);
        let (shown, mut reason) = (self.show_goal(&matched), self.variance_of(head, position));
        if matched.terms(self.terms) != whole.terms(self.terms) {
            reason = format!("the nearest match is {shown}, and {reason}");
        } else if shown != self.show_goal(whole) {
            reason = format!("that is {shown}, and {reason}");
        }
        let (sub, sup) = if is_input {
            (wanted, offered)
        } else {
            (offered, wanted)
        };
        let [sub, sup] = [sub, sup].map(|side| side.operands().nth(position));
        Some((reason, Goal::new(&sub?, &sup?)))
    }

    /// Whether a constructor would pass the check of its variance with `+` before a parameter.
    fn may_be_covariant(&self, owner: DeclId, position: usize) -> bool {
        let terms = &*self.terms;
        let mut declared = terms.params(owner).to_vec();
        declared[position] = Variance::Covariant;
        let rule = VarianceRule {
            terms,
            owner,
            declared: &declared,
        };
        let mut clauses = self.outline.declaration(owner).clauses.iter().flatten();
        clauses.all(|it| rule.misuse(it.term, Variance::Covariant).is_none())
    }

    /// The first of some parts whose subtyping fails. One must fail, so the last needs no question.
    fn culprit<T>(
        &mut self,
        parts: impl IntoIterator<Item = T>,
        method: Logic,
        subtyping: impl Fn(&T, &mut Terms) -> (Term, Term),
    ) -> Result<Option<T>, Exhausted> {
        let mut parts = parts.into_iter().peekable();
        while let Some(part) = parts.next() {
            let (sub, sup) = subtyping(&part, self.terms);
            if parts.peek().is_none() || !self.holds(sub, sup, method)? {
                return Ok(Some(part));
            }
        }
        Ok(None)
    }
}
