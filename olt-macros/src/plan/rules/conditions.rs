//! Makes, simplifies and compares the conditions of rules.

use olt_core::terms::{Node, Term, Terms, Variance};

use super::comparer::Comparer;
use super::parameters::Parameters;
use super::rule::Condition;
use super::steps::QUESTION;
use crate::plan::refusal::Refusal;

/// Adds the conditions for one application to be below another of its constructor.
pub(super) fn add_by_variance(
    terms: &Terms,
    sub: Term,
    sup: Term,
    conditions: &mut Vec<Condition>,
) {
    let Node::Apply(head) = terms.node(sub) else {
        return;
    };
    let (subs, sups) = (terms.operands(sub), terms.operands(sup));
    for position in 0..subs.len() {
        let (sub, sup) = (subs[position], sups[position]);
        conditions.push(match terms.variance(head, position) {
            Variance::Covariant => Condition::below(sub, sup),
            Variance::Contravariant => Condition::below(sup, sub),
            Variance::Invariant => Condition {
                sub,
                sup,
                invariant: true,
            },
        });
    }
}

pub(super) enum Strength {
    /// They hold of all that the others hold of, and of more.
    Weaker,
    AtLeastAsStrong,
    Unrelated,
}

pub(super) struct Conditions<'a> {
    pub(super) comparer: Comparer<'a>,
    parameters: Parameters,
    /// By [`Term::index`], as far as they are known.
    normal_forms: Vec<Option<Term>>,
}

impl<'a> Conditions<'a> {
    pub(super) fn new(comparer: Comparer<'a>, parameters: Parameters) -> Self {
        Self {
            comparer,
            parameters,
            normal_forms: Vec::new(),
        }
    }

    /// Whether conditions hold whatever the parameters are.
    pub(super) fn always_hold(&mut self, conditions: &[Condition]) -> Result<bool, Refusal> {
        for condition in conditions {
            let Condition {
                sub,
                sup,
                invariant,
            } = *condition;
            if !self.comparer.holds(sub, sup)? || (invariant && !self.comparer.holds(sup, sub)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Normalizes conditions, and decides those without parameters. `None` if one of them fails.
    pub(super) fn simplify(
        &mut self,
        conditions: &[Condition],
    ) -> Result<Option<Vec<Condition>>, Refusal> {
        let mut open = Vec::with_capacity(conditions.len());
        for &condition in conditions {
            let (sub, sup) = (
                self.normalize(condition.sub)?,
                self.normalize(condition.sup)?,
            );
            let condition = Condition {
                sub,
                sup,
                ..condition
            };
            let terms = self.comparer.terms();
            let parameters = &mut self.parameters;
            if !parameters.usage(terms, sub).is_ground()
                || !parameters.usage(terms, sup).is_ground()
            {
                open.push(condition);
            } else if !self.always_hold(&[condition])? {
                return Ok(None);
            }
        }
        Ok(Some(open))
    }

    /// How `new` conditions compare with `known` ones, of which there are some.
    pub(super) fn compare(
        &mut self,
        new: &[Condition],
        known: &[Condition],
    ) -> Result<Strength, Refusal> {
        Ok(if new.is_empty() {
            Strength::Weaker
        } else if new == known || self.implies(new, known)? {
            Strength::AtLeastAsStrong
        } else if self.implies(known, new)? {
            Strength::Weaker
        } else {
            Strength::Unrelated
        })
    }

    fn normalize(&mut self, term: Term) -> Result<Term, Refusal> {
        if self.normal_forms.len() <= term.index() {
            self.normal_forms.resize(2 * term.index() + 2, None);
        }
        if let Some(normal) = self.normal_forms[term.index()] {
            return Ok(normal);
        }
        let normal = self.comparer.lattice.normalize(term)?;
        self.normal_forms[term.index()] = Some(normal);
        Ok(normal)
    }

    fn implies(&mut self, premises: &[Condition], goals: &[Condition]) -> Result<bool, Refusal> {
        if let Some(hardest) = self.hardest_case(premises, goals) {
            return self.always_hold(&hardest);
        }
        self.comparer.steps.spend(QUESTION * goals.len())?;
        let goals = subtypings(goals);
        self.comparer
            .lattice
            .assuming(&subtypings(premises), |lattice| {
                for (sub, sup) in goals {
                    if !lattice.holds(sub, sup)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            })
    }

    /// Most premises just give each parameter of the target one limit, and then they imply a goal
    /// if it holds with the parameter at that limit. These are such goals, unless it is not so simple.
    fn hardest_case(
        &mut self,
        premises: &[Condition],
        goals: &[Condition],
    ) -> Option<Vec<Condition>> {
        let mut ranges = Vec::<Range>::with_capacity(premises.len());
        for &Condition {
            sub,
            sup,
            invariant,
        } in premises
        {
            let (parameter, lower, upper) = match (self.operand(sub)?, self.operand(sup)?) {
                (Operand::Fixed, Operand::Parameter) if invariant => (sup, sub, sub),
                (Operand::Fixed, Operand::Parameter) => (sup, sub, Term::ANY),
                (Operand::Parameter, Operand::Fixed) if !invariant => (sub, Term::NEVER, sup),
                _ => return None,
            };
            if ranges.iter().any(|range| range.parameter == parameter) {
                return None;
            }
            ranges.push(Range {
                parameter,
                lower,
                upper,
            });
        }
        let mut hardest = Vec::with_capacity(goals.len());
        for (sub, sup) in subtypings(goals) {
            let range = |parameter| ranges.iter().find(|range| range.parameter == parameter);
            hardest.push(match (self.operand(sub)?, self.operand(sup)?) {
                (Operand::Fixed, Operand::Fixed) => Condition::below(sub, sup),
                (Operand::Fixed, Operand::Parameter) => Condition::below(sub, range(sup)?.lower),
                (Operand::Parameter, Operand::Fixed) => Condition::below(range(sub)?.upper, sup),
                (Operand::Parameter, Operand::Parameter) => return None,
            });
        }
        Some(hardest)
    }

    fn operand(&mut self, term: Term) -> Option<Operand> {
        let terms = self.comparer.terms();
        if !self.parameters.usage(terms, term).mentions_target() {
            return Some(Operand::Fixed);
        }
        let is_parameter = matches!(terms.node(term), Node::Var(_)) && !term.is_negated();
        is_parameter.then_some(Operand::Parameter)
    }
}

/// One side of a simple condition.
enum Operand {
    /// A type without any parameter of the target.
    Fixed,
    /// A parameter of the target.
    Parameter,
}

/// The types that a parameter of the target may be.
struct Range {
    parameter: Term,
    lower: Term,
    upper: Term,
}

/// The pairs `(sub, sup)` that conditions ask for.
fn subtypings(conditions: &[Condition]) -> Vec<(Term, Term)> {
    let mut pairs = Vec::with_capacity(2 * conditions.len());
    for condition in conditions {
        pairs.push((condition.sub, condition.sup));
        if condition.invariant {
            pairs.push((condition.sup, condition.sub));
        }
    }
    pairs
}
