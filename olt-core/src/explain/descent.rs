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
use crate::terms::{DeclId, Head, Node, Variance};
use crate::theory::Logic;

/// How many steps, and openings of declarations, one descent may take.
const FUEL: usize = 1_000;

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
            advice: None,
        };
        let (mut end, mut steps, mut seen) = (goal, Vec::new(), FastSet::default());
        while walk.spend() {
            let terms = &mut *walk.reasoner.terms;
            if !seen.insert((end.sub.term(terms), end.sup.term(terms))) {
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
    advice: Option<String>,
}

impl<'v, 'a: 'v> Walk<'_, 'a> {
    fn spend(&mut self) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0
    }

    fn fails(&mut self, goal: &Goal<'_>) -> Result<bool, Exhausted> {
        Ok(!self.reasoner.below(&goal.sub, &goal.sup, self.logic)?)
    }

    fn step(&mut self, goal: &Goal<'v>) -> Result<Step<'v>, Exhausted> {
        let (sub, sup) = (self.open(goal.sub.clone()), self.open(goal.sup.clone()));
        if sub.is_union() {
            for member in sub.parts() {
                let next = Goal {
                    sub: member,
                    sup: goal.sup.clone(),
                };
                if self.fails(&next)? {
                    let [whole, part] = [&goal.sub, &next.sub].map(|ty| self.reasoner.show(ty));
                    return Ok(Some((format!("{whole} includes {part}"), next)));
                }
            }
        }
        if sup.is_intersection() {
            for operand in sup.parts() {
                let next = Goal {
                    sub: goal.sub.clone(),
                    sup: operand,
                };
                if self.fails(&next)? {
                    let [whole, part] = [&goal.sup, &next.sup].map(|ty| self.reasoner.show(ty));
                    return Ok(Some((format!("{whole} requires {part}"), next)));
                }
            }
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
        let sup = &right[0].1;
        let Some((mut reason, next)) = self.through_argument(*head, sub, sup)? else {
            return Ok(None);
        };
        let reasoner = &*self.reasoner;
        if reasoner.show(&goal.sub) != reasoner.show(sub)
            || reasoner.show(&goal.sup) != reasoner.show(sup)
        {
            reason = format!(
                "the nearest match is {}, and {reason}",
                reasoner.show_pair(sub, "<:", sup)
            );
        }
        Ok(Some((reason, next)))
    }

    fn through_argument(
        &mut self,
        head: Head,
        sub: &View<'v>,
        sup: &View<'v>,
    ) -> Result<Step<'v>, Exhausted> {
        for (position, (sub, sup)) in sub.operands().zip(sup.operands()).enumerate() {
            let variance = self.reasoner.terms.variance(head, position);
            let forwards = Goal {
                sub: sub.clone(),
                sup: sup.clone(),
            };
            let backwards = Goal { sub: sup, sup: sub };
            let next = if variance != Variance::Contravariant && self.fails(&forwards)? {
                forwards
            } else if variance != Variance::Covariant && self.fails(&backwards)? {
                if let (Variance::Invariant, Head::Declared(decl)) = (variance, head) {
                    self.advise_covariance(decl, position);
                }
                backwards
            } else {
                continue;
            };
            return Ok(Some((
                self.reasoner.describe_variance(head, position),
                next,
            )));
        }
        Ok(None)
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
