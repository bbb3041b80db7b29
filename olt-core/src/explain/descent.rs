//! Follows a subtyping that fails down to its smallest failing part.
//!
//! A union on the left, or an intersection on the right, fails through one of its operands. Two
//! applications of one constructor fail through an argument. The walk is over what the user wrote,
//! and opens an alias only to take such a step inside it.

use std::collections::VecDeque;

use super::wording::{plain_note, with_chain};
use crate::diagnostic::Diagnostic;
use crate::hash::FastSet;
use crate::lattice::{Claim, Fact, Failure, Reasoner, Shape, View, Written};
use crate::limits::Exhausted;
use crate::terms::{DeclId, Head, Node, Term, Terms, Variance};
use crate::theory::Logic;

/// How many steps, and openings of declarations, one descent may take.
const FUEL: usize = 2_000;

/// How many questions by cases one descent may ask. Each can cost as much as the claim did.
const QUESTIONS: usize = 12;

/// A subtyping that fails.
#[derive(Clone)]
pub(super) struct Goal<'v> {
    pub(super) sub: View<'v>,
    pub(super) sup: View<'v>,
}

impl<'v> Goal<'v> {
    pub(super) fn of(claim: &'v Claim, failure: Failure) -> Self {
        let side = |position: usize| View::new(&claim.written[position]);
        match failure {
            Failure::NotBelow { sub, sup } => Self {
                sub: side(sub),
                sup: side(sup),
            },
            Failure::Overlap([first, second]) => Self {
                sub: side(first),
                sup: side(second).negated_if(true),
            },
            Failure::Follows | Failure::NoJoin(_) => unreachable!("no subtyping fails"),
        }
    }

    pub(super) fn terms(&self, terms: &mut Terms) -> (Term, Term) {
        (self.sub.term(terms), self.sup.term(terms))
    }
}

/// The way from a goal to its smallest failing part.
pub(super) struct Descent<'v> {
    steps: Vec<String>,
    pub(super) end: Goal<'v>,
    /// Advice on the last step that earned any.
    pub(super) advice: Option<String>,
}

impl Descent<'_> {
    pub(super) fn with_steps(&self, error: Diagnostic) -> Diagnostic {
        with_chain(error, &self.steps, |step| plain_note(step.clone()))
    }
}

/// A smaller goal, and why the larger one depends on it.
type Step<'v> = Option<(String, Goal<'v>)>;

impl<'a> Reasoner<'a> {
    pub(super) fn descend<'v>(&mut self, goal: Goal<'v>, logic: Logic) -> Descent<'v>
    where
        'a: 'v,
    {
        let mut walk = Walk {
            reasoner: self,
            logic,
            fuel: FUEL,
            questions: QUESTIONS,
            advice: None,
        };
        let (mut end, mut steps, mut seen) = (goal, Vec::new(), FastSet::default());
        while walk.spend() {
            if !seen.insert(end.terms(walk.reasoner.terms)) {
                steps.push("that goes round in a circle: recursive types are compared by name, not by shape".to_owned());
                break;
            }
            let Ok(Some((reason, next))) = walk.step(&end) else {
                break;
            };
            steps.push(format!(
                "{reason}, so it comes down to {}",
                walk.reasoner.show_goal(&next)
            ));
            end = next;
        }
        Descent {
            steps,
            end,
            advice: walk.advice,
        }
    }

    pub(super) fn show_goal(&self, goal: &Goal<'_>) -> String {
        self.show_pair(&goal.sub, "<:", &goal.sup)
    }
}

struct Walk<'r, 'a> {
    reasoner: &'r mut Reasoner<'a>,
    logic: Logic,
    fuel: usize,
    questions: usize,
    advice: Option<String>,
}

impl<'v, 'a: 'v> Walk<'_, 'a> {
    fn spend(&mut self) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0
    }

    /// The first of some goals that fails, given that one does.
    fn culprit<T>(
        &mut self,
        goals: impl Iterator<Item = (T, Goal<'v>)>,
    ) -> Result<Option<(T, Goal<'v>)>, Exhausted> {
        // One that orthologic does not prove. It needs a question by cases only if it has a rival.
        let mut suspect: Option<(T, Goal<'v>)> = None;
        for (tag, goal) in goals {
            let (sub, sup) = goal.terms(self.reasoner.terms);
            if self.reasoner.holds(sub, sup, Logic::Ortho)? {
                continue;
            }
            if self.logic == Logic::Ortho {
                return Ok(Some((tag, goal)));
            }
            match suspect
                .as_ref()
                .map(|(_, earlier)| earlier.terms(self.reasoner.terms))
            {
                Some(earlier) if earlier == (sub, sup) => continue,
                Some((sub, sup)) => {
                    self.questions = self.questions.checked_sub(1).ok_or(Exhausted::Cases)?;
                    if !self.reasoner.holds(sub, sup, Logic::ByCases)? {
                        break;
                    }
                }
                None => {}
            }
            suspect = Some((tag, goal));
        }
        Ok(suspect)
    }

    fn step(&mut self, goal: &Goal<'v>) -> Result<Step<'v>, Exhausted> {
        let (sub, sup) = (self.open(goal.sub.clone()), self.open(goal.sup.clone()));
        if sub.is_union() {
            let goals = sub.parts().map(|sub| {
                (
                    (),
                    Goal {
                        sub,
                        ..goal.clone()
                    },
                )
            });
            return Ok(self.culprit(goals)?.map(|((), next)| {
                let [whole, part] = [&goal.sub, &next.sub].map(|ty| self.reasoner.show(ty));
                (format!("{whole} includes {part}"), next)
            }));
        }
        if sup.is_intersection() {
            let goals = sup.parts().map(|sup| {
                (
                    (),
                    Goal {
                        sup,
                        ..goal.clone()
                    },
                )
            });
            return Ok(self.culprit(goals)?.map(|((), next)| {
                let [whole, part] = [&goal.sup, &next.sup].map(|ty| self.reasoner.show(ty));
                (format!("{whole} requires {part}"), next)
            }));
        }
        if sub.negated && sup.negated {
            let [sub, sup] =
                [&goal.sup, &goal.sub].map(|ty| ty.clone().negated_if(true).unwrapped());
            return Ok(Some((
                "`!` reverses the order".to_owned(),
                Goal { sub, sup },
            )));
        }
        self.through_constructor(goal)
    }

    /// A type without the `!` signs and the aliases that hide its outermost construct.
    fn open(&mut self, ty: View<'v>) -> View<'v> {
        let mut ty = ty.unwrapped();
        while let Shape::Name(decl) = ty.written.shape
            && let Some(body) = &self.reasoner.outline.declaration(decl).body
            && self.spend()
        {
            ty = ty.instantiate(body, self.reasoner.terms).unwrapped();
        }
        ty
    }

    /// The step between an application above the left side and one below the right side.
    fn through_constructor(&mut self, goal: &Goal<'v>) -> Result<Step<'v>, Exhausted> {
        let wanted = self.applications(goal.sup.clone(), false);
        if wanted.is_empty() {
            return Ok(None);
        }
        let heads = FastSet::from_iter(wanted.iter().map(|(head, _)| *head));
        let mut offered = self.applications(goal.sub.clone(), true);
        offered.retain(|(head, _)| heads.contains(head));
        let Some((head, sub)) = offered.first() else {
            return Ok(None);
        };
        let [left, right] = [&offered, &wanted].map(|all| {
            all.iter()
                .filter(|(other, _)| other == head)
                .collect::<Vec<_>>()
        });
        if left.len() > 1 || right.len() > 1 {
            self.advice = Some("two applications of one constructor never merge into one; each is compared on its own".to_owned());
        }
        let matched = Goal {
            sub: sub.clone(),
            sup: right[0].1.clone(),
        };
        let Some((reason, next)) = self.through_argument(*head, &matched)? else {
            return Ok(None);
        };
        let (terms, shown) = (
            matched.terms(self.reasoner.terms),
            self.reasoner.show_goal(&matched),
        );
        let reason = if terms != goal.terms(self.reasoner.terms) {
            format!("the nearest match is {shown}, and {reason}")
        } else if shown != self.reasoner.show_goal(goal) {
            format!("that is {shown}, and {reason}")
        } else {
            reason
        };
        Ok(Some((reason, next)))
    }

    fn through_argument(&mut self, head: Head, goal: &Goal<'v>) -> Result<Step<'v>, Exhausted> {
        let mut goals = Vec::new();
        for (position, (sub, sup)) in goal.sub.operands().zip(goal.sup.operands()).enumerate() {
            let variance = self.reasoner.terms.variance(head, position);
            if variance != Variance::Contravariant {
                goals.push((
                    (position, false),
                    Goal {
                        sub: sub.clone(),
                        sup: sup.clone(),
                    },
                ));
            }
            if variance != Variance::Covariant {
                goals.push((
                    (position, variance == Variance::Invariant),
                    Goal { sub: sup, sup: sub },
                ));
            }
        }
        let Some(((position, covariance_would_do), next)) = self.culprit(goals.into_iter())? else {
            return Ok(None);
        };
        if let (true, Head::Declared(decl)) = (covariance_would_do, head) {
            self.advise_covariance(decl, position);
        }
        Ok(Some((
            self.reasoner.describe_variance(head, position),
            next,
        )))
    }

    fn advise_covariance(&mut self, constructor: DeclId, position: usize) {
        let outline = self.reasoner.outline;
        let (name, param) = (
            outline.quote(constructor),
            outline.quote_param(constructor, position),
        );
        self.advice = Some(format!(
            "if {name} only gives out its {param}, declare it covariant, as `+{}",
            &param[1..]
        ));
    }

    /// The applications that plainly lie above a type, or below it, nearest first.
    fn applications(&mut self, ty: View<'v>, above: bool) -> Vec<(Head, View<'v>)> {
        let (mut found, mut seen) = (Vec::new(), FastSet::default());
        let mut pending = VecDeque::from([ty]);
        while let Some(ty) = pending.pop_front() {
            let ty = ty.unwrapped();
            let splits = if above {
                ty.is_intersection()
            } else {
                ty.is_union()
            };
            if splits {
                pending.extend(ty.parts());
                continue;
            }
            let term = ty.term(self.reasoner.terms);
            let alias = ty.written.alias(self.reasoner.outline);
            if !seen.insert((term, alias)) || (ty.negated && alias.is_none()) {
                continue;
            }
            if let Shape::Name(decl) = ty.written.shape {
                for inner in self.unfoldings(decl, above) {
                    pending.push_back(ty.instantiate(inner, self.reasoner.terms));
                }
            }
            if let Node::Apply(head) = self.reasoner.terms.node(term)
                && alias.is_none()
                && !matches!(ty.written.shape, Shape::Union | Shape::Intersection)
            {
                found.push((head, ty));
            }
        }
        found
    }

    /// The body of a name. Going up, also its upper bound and those of the enums around it.
    fn unfoldings(&mut self, name: DeclId, above: bool) -> Vec<&'v Written> {
        let (outline, facts) = (self.reasoner.outline, self.reasoner.facts);
        let mut types = Vec::from_iter(outline.declaration(name).body.as_deref());
        let around = std::iter::successors(above.then_some(name), |&decl| {
            outline.declaration(decl).parent
        });
        for origin in around.filter_map(|decl| outline.declaration(decl).upper) {
            if let Fact::Bound { body, .. } = &facts[origin.0 as usize] {
                types.push(body);
            }
        }
        types.retain(|_| self.spend());
        types
    }
}
