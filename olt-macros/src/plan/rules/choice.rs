//! Chooses among the ways from one source to one target, so that their impls do not overlap.

use std::mem::take;

use olt_core::lattice::Term;
use olt_core::limits::NESTING;
use olt_core::util::hash::{FastMap, FxHashMap};

use super::Result;
use super::rule::{Condition, Endpoint, Relation, Rule, head, is_variable};
use super::state::{Choice, Route, Search, Way};

impl Search<'_> {
    /// Keeps a way from the source if it beats all earlier ones that it overlaps with.
    pub(super) fn offer(
        &mut self,
        (relation, target): (Relation, Endpoint),
        premises: &[Condition],
        route: Route,
    ) -> Result<()> {
        if !self.source.0.is_constructor() && !target.0.is_constructor() {
            return Ok(());
        }
        let entry = self.choices.entry((relation, target.0));
        let (position, rivals) = (entry.index(), &entry.or_default().generic);
        self.budget.spend(1 + rivals.len() as u64)?;
        if matches!(&rivals[..], [only] if only.premises.is_empty()) {
            return Ok(());
        }
        let Some(premises) = self.simplify(premises)? else {
            return Ok(());
        };
        let Some(rule) = self.solve_equations([self.source.1, target.1], &premises)? else {
            return Ok(());
        };
        if !self.is_generic(rule.ends[0]) && !self.is_generic(rule.ends[1]) {
            self.choices[position].ground.insert(rule.ends);
            return Ok(());
        }
        let (mut ways, mut beaten) = (take(&mut self.choices[position].generic), Vec::new());
        let way = Way {
            premises,
            route,
            rule,
        };
        let mut wins = true;
        for rival in &ways {
            if wins && self.may_overlap(way.rule.ends, rival.rule.ends) {
                wins = self.beats(&way, rival)?;
                beaten.push(rival.rule.ends);
            }
        }
        if wins {
            ways.retain(|it| !beaten.contains(&it.rule.ends));
            ways.push(way);
        }
        self.choices[position].generic = ways;
        Ok(())
    }

    /// Whether a way covers more than an earlier one. If neither covers the other, the way to a point of
    /// the base wins, since the base's `is::` traits ask for that.
    fn beats(&mut self, way: &Way, rival: &Way) -> Result<bool> {
        let (own, other) = (&way.premises, &rival.premises);
        let is_asked = |way: &Way| self.base_points.contains(&way.rule.ends[1]);
        let is_preferred = is_asked(way) && !is_asked(rival);
        if own.is_empty() || own == other || (way.route == rival.route && !is_preferred) {
            return Ok(own.is_empty());
        }
        Ok((is_preferred || self.implies(other, own)?) && !self.implies(own, other)?)
    }

    /// The rules of a choice. One without parameters gives way to any that it overlaps with.
    pub(super) fn rules_of(&mut self, choice: Choice) -> Vec<Rule> {
        let mut rules = Vec::from_iter(choice.generic.into_iter().map(|way| way.rule));
        let generic = rules.len();
        for ends in choice.ground {
            if !(rules[..generic].iter()).any(|it| self.may_overlap(it.ends, ends)) {
                let conditions = Vec::new();
                rules.push(Rule { ends, conditions });
            }
        }
        rules
    }

    /// The rule with each invariant argument in place of the variable that must be the same. rustc can
    /// then tell its impl from those for other arguments. `None` if a condition comes out false.
    fn solve_equations(&mut self, mut ends: [Term; 2], all: &[Condition]) -> Result<Option<Rule>> {
        let mut conditions = all.to_vec();
        while let Some((variable, value)) = self.equation(&conditions) {
            for end in &mut ends {
                if let (Some(head), true) = (head(self.terms(), *end), self.is_generic(*end)) {
                    let mut arguments = self.terms().operands(*end).to_vec();
                    for argument in &mut arguments {
                        let replaced = self.replace(*argument, variable, value);
                        *argument = self.normalize(replaced)?;
                    }
                    *end = self.lattice.apply(head, &arguments);
                }
            }
            for (sub, _, sup) in &mut conditions {
                *sub = self.replace(*sub, variable, value);
                *sup = self.replace(*sup, variable, value);
            }
            match self.simplify(&conditions)? {
                Some(open) => conditions = open,
                None => return Ok(None),
            }
        }
        Ok(Some(Rule { ends, conditions }))
    }

    /// A variable, and a type without it that it must be the same as.
    fn equation(&mut self, conditions: &[Condition]) -> Option<(Term, Term)> {
        for &(sub, relation, sup) in conditions {
            let mut is_solution = |&(variable, value): &(Term, Term)| {
                is_variable(self.terms(), variable)
                    && self.replace(value, variable, Term::ANY) == value
            };
            if matches!(relation, Relation::Same)
                && let Some(found) = [(sup, sub), (sub, sup)].into_iter().find(&mut is_solution)
            {
                return Some(found);
            }
        }
        None
    }

    fn replace(&mut self, term: Term, variable: Term, value: Term) -> Term {
        match term == variable {
            true => value,
            false if self.terms().is_name(term) || !self.is_generic(term) => term,
            false => (self.lattice).replace(term, &mut FastMap::from_iter([(variable, value)])),
        }
    }

    /// Whether the impls for two pairs of ends may be for one pair of Rust types. In doubt, they are.
    fn may_overlap(&mut self, first: [Term; 2], second: [Term; 2]) -> bool {
        // For each side, the types without variables that its variables must be.
        let mut values = FxHashMap::default();
        let mut pending = vec![[first[0], second[0]], [first[1], second[1]]];
        while let Some(pair) = pending.pop() {
            let is_generic = [self.is_generic(pair[0]), self.is_generic(pair[1])];
            let terms = self.terms();
            for (own, other) in [(0, 1), (1, 0)] {
                let is_fixed = is_variable(terms, pair[own]) && !is_generic[other];
                if is_fixed && *values.entry((own, pair[own])).or_insert(pair[other]) != pair[other]
                {
                    return false;
                }
            }
            match (head(terms, pair[0]), head(terms, pair[1])) {
                _ if is_generic == [false; 2] && pair[0] != pair[1] => return false,
                (Some(left), Some(right)) if left != right => return false,
                (Some(_), Some(_)) if terms.size(pair[0]) <= NESTING as u64 => {
                    let operands = terms.operands(pair[0]).iter().zip(terms.operands(pair[1]));
                    pending.extend(operands.map(|(&left, &right)| [left, right]));
                }
                _ => {}
            }
        }
        true
    }
}
