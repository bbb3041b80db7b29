//! Chooses among the ways from one source to one target, so that their impls do not overlap.

use olt_core::lattice::{Node, Term};
use olt_core::limits::NESTING;
use olt_core::util::hash::{FastMap, FastSet};

use super::comparer::{Comparer, Result};
use super::facts::{head, is_variable};
use super::rule::{Condition, Relation, Rule};

/// A start of the search, and the type that the way ends in. Ways with one route differ only in the
/// ancestor that they take, and of those the first is known to be the least.
pub(super) type Route = (usize, Term);

struct Way {
    /// Over the variables of the source and the target.
    premises: Vec<Condition>,
    route: Route,
    rule: Rule,
}

#[derive(Default)]
pub(super) struct Choice {
    /// The ways whose impls have parameters. No two overlap.
    generic: Vec<Way>,
    /// The sources and targets of those that have none.
    ground: FastSet<(Term, Term)>,
}

impl Choice {
    /// Keeps a way if it overlaps with none before it, or covers more than all that it overlaps with.
    pub(super) fn offer(
        &mut self,
        ends: (Term, Term),
        premises: &[Condition],
        route: Route,
        comparer: &mut Comparer,
    ) -> Result<()> {
        comparer.budget.spend(1 + self.generic.len() as u64)?;
        if matches!(&self.generic[..], [only] if only.premises.is_empty()) {
            return Ok(());
        }
        let Some(premises) = comparer.simplify(premises)? else {
            return Ok(());
        };
        let Some(rule) = solve_equations(ends, &premises, comparer)? else {
            return Ok(());
        };
        if !comparer.is_generic(rule.source) && !comparer.is_generic(rule.target) {
            self.ground.insert((rule.source, rule.target));
            return Ok(());
        }
        let mut kept = Vec::new();
        for rival in &self.generic {
            let overlaps = may_overlap(&rule, &rival.rule, comparer);
            let wins = !overlaps
                || premises.is_empty()
                || (route != rival.route
                    && premises != rival.premises
                    && comparer.implies(&rival.premises, &premises)?
                    && !comparer.implies(&premises, &rival.premises)?);
            if !wins {
                return Ok(());
            }
            kept.push(!overlaps);
        }
        let mut kept = kept.into_iter();
        self.generic.retain(|_| kept.next() == Some(true));
        self.generic.push(Way {
            premises,
            route,
            rule,
        });
        Ok(())
    }

    /// The rules. One without parameters gives way to any that it overlaps with.
    pub(super) fn finish(self, comparer: &mut Comparer) -> Vec<Rule> {
        let mut rules = Vec::from_iter(self.generic.into_iter().map(|way| way.rule));
        let generic = rules.len();
        for (source, target) in self.ground {
            let rule = Rule::always(source, target);
            let overlaps = |other| may_overlap(other, &rule, comparer);
            if !rules[..generic].iter().any(overlaps) {
                rules.push(rule);
            }
        }
        rules
    }
}

/// The rule with each invariant argument in place of the variable that must be the same. rustc can
/// then tell its impl from those for other arguments. `None` if a condition comes out false.
fn solve_equations(
    ends: (Term, Term),
    premises: &[Condition],
    comparer: &mut Comparer,
) -> Result<Option<Rule>> {
    let mut rule = Rule::always(ends.0, ends.1);
    rule.conditions = premises.to_vec();
    while let Some((variable, value)) = equation(&rule.conditions, comparer) {
        for end in [&mut rule.source, &mut rule.target] {
            if let (Some(head), true) = (head(comparer.terms(), *end), comparer.is_generic(*end)) {
                let mut arguments = comparer.terms().operands(*end).to_vec();
                for argument in &mut arguments {
                    let replaced = replace(*argument, variable, value, comparer);
                    *argument = comparer.normalize(replaced)?;
                }
                *end = comparer.lattice.apply(head, &arguments);
            }
        }
        for condition in &mut rule.conditions {
            condition.sub = replace(condition.sub, variable, value, comparer);
            condition.sup = replace(condition.sup, variable, value, comparer);
        }
        match comparer.simplify(&rule.conditions)? {
            Some(open) => rule.conditions = open,
            None => return Ok(None),
        }
    }
    Ok(Some(rule))
}

/// A variable, and a type without it that it must be the same as. There is none among types too large
/// to recurse on.
fn equation(conditions: &[Condition], comparer: &mut Comparer) -> Option<(Term, Term)> {
    let is_small = |side| comparer.terms().size(side) <= NESTING as u64;
    if !conditions
        .iter()
        .all(|it| is_small(it.sub) && is_small(it.sup))
    {
        return None;
    }
    let equations = conditions.iter().filter(|it| it.relation == Relation::Same);
    let mut sides = equations.flat_map(|it| [(it.sup, it.sub), (it.sub, it.sup)]);
    sides.find(|&(variable, value)| {
        is_variable(comparer.terms(), variable)
            && replace(value, variable, Term::ANY, comparer) == value
    })
}

fn replace(term: Term, variable: Term, value: Term, comparer: &mut Comparer) -> Term {
    if term.positive() == variable {
        return value.negated_if(term.is_negated());
    }
    if !comparer.is_generic(term) {
        return term;
    }
    let mut operands = comparer.terms().operands(term).to_vec();
    for operand in &mut operands {
        *operand = replace(*operand, variable, value, comparer);
    }
    let rebuilt = match comparer.terms().node(term) {
        Node::Apply(head) => comparer.lattice.apply(head, &operands),
        Node::Meet => comparer.lattice.meet(&operands),
        _ => return term,
    };
    rebuilt.negated_if(term.is_negated())
}

/// Whether the impls of two rules may be for one pair of Rust types. In doubt, they are.
fn may_overlap(first: &Rule, second: &Rule, comparer: &mut Comparer) -> bool {
    // For each rule, the types without variables that its variables must be.
    let mut values = [FastMap::default(), FastMap::default()];
    let mut pending = vec![[first.source, second.source], [first.target, second.target]];
    while let Some(pair) = pending.pop() {
        let is_generic = pair.map(|it| comparer.is_generic(it));
        let terms = comparer.terms();
        for (own, other) in [(0, 1), (1, 0)] {
            let is_fixed = is_variable(terms, pair[own]) && !is_generic[other];
            if is_fixed && *values[own].entry(pair[own]).or_insert(pair[other]) != pair[other] {
                return false;
            }
        }
        match pair.map(|it| head(terms, it)) {
            _ if is_generic == [false; 2] && pair[0] != pair[1] => return false,
            [Some(left), Some(right)] if left != right => return false,
            [Some(_), Some(_)]
                if is_generic != [false; 2] && terms.size(pair[0]) <= NESTING as u64 =>
            {
                let operands = terms.operands(pair[0]).iter().zip(terms.operands(pair[1]));
                pending.extend(operands.map(|(&left, &right)| [left, right]));
            }
            _ => {}
        }
    }
    true
}
