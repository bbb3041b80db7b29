//! Finds the ways from one source to each target.

use std::collections::BTreeSet;
use std::mem::take;
use std::rc::Rc;

use olt_core::lattice::{Class, Term, Walker};
use olt_core::util::hash::{FastMap, FastSet};

use super::ancestors::{Above, Ancestors};
use super::choice::{Choice, Route};
use super::comparer::{Comparer, Endpoint, Result};
use super::facts::{Facts, is_atom, is_variable};
use super::goals::Goals;
use super::levels::Levels;
use super::rule::{Condition, Relation, Rule, by_variance};
use super::targets::Targets;
use crate::plan::refusal::Refusal;
use crate::plan::rust_types::End;

/// Some types that the source lies below if the `premises` hold.
struct Start {
    premises: Vec<Condition>,
    above: Rc<Above>,
    /// Whether it is the source's own bounds that lead there.
    by_bounds: bool,
}

/// By name or constructor: each atom with it that the source has reached, and the position of its start.
type Reached = FastMap<Term, Vec<(Term, usize)>>;

pub(super) struct Search<'a> {
    comparer: Comparer<'a>,
    ancestors: Ancestors<'a>,
    walker: Walker<'a>,
    facts: &'a Facts,
    goals: &'a Goals,
    targets: Targets,
    levels: Option<&'a Levels>,
    /// What lies above the `sup` of each goal that some source has met.
    above_goals: FastMap<Term, Rc<Above>>,
    /// The present source, with what has been found from it.
    source: Endpoint,
    starts: Vec<Start>,
    choices: FastMap<(Relation, End), Choice>,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        comparer: Comparer<'a>,
        facts: &'a Facts,
        goals: &'a Goals,
        targets: Targets,
        levels: Option<&'a Levels>,
    ) -> Self {
        Self {
            ancestors: Ancestors::new(facts, comparer.order.poset.walker()),
            walker: comparer.order.poset.walker(),
            comparer,
            facts,
            goals,
            targets,
            levels,
            above_goals: FastMap::default(),
            source: (End::Any, Term::ANY),
            starts: Vec::new(),
            choices: FastMap::default(),
        }
    }

    /// The rules from a source to each target that has any.
    pub(super) fn run(
        &mut self,
        source: Endpoint,
    ) -> Result<FastMap<(Relation, End), Vec<Rule>>, Refusal> {
        self.source = source;
        let (term, class) = (source.1, self.comparer.order.class_of(source.1));
        if source.0.is_constructor() {
            let by_bounds = !self.facts.has_lower_bound(self.comparer.terms(), term);
            self.start_at(Some(term), None, by_bounds)?;
            self.start_at(None, class, false)?;
            self.add_goals()?;
        } else {
            self.start_at(Some(term), class, false)?;
        }
        for (position, start) in take(&mut self.starts).iter().enumerate() {
            self.offer_below(position, start)?;
            self.offer_proper(position, start)?;
        }
        let wildcards = class.map(|_| self.targets.wildcards.clone());
        for (variable, target) in wildcards.unwrap_or_default() {
            let premises = [Relation::Below.between(term, variable)];
            self.offer(Relation::Below, target, &premises, (0, variable))?;
        }
        let choices = take(&mut self.choices).into_iter();
        let rules = choices.map(|(key, choice)| (key, choice.finish(&mut self.comparer)));
        Ok(rules.filter(|it| !it.1.is_empty()).collect())
    }

    fn start_at(&mut self, ty: Option<Term>, class: Option<Class>, by_bounds: bool) -> Result<()> {
        self.starts.push(Start {
            premises: Vec::new(),
            above: self.ancestors.of(ty, class, &mut self.comparer)?.into(),
            by_bounds,
        });
        Ok(())
    }

    /// Adds a start for each goal that the source can meet, and offers those that end in an alias.
    fn add_goals(&mut self) -> Result<()> {
        let (mut reached, mut met, mut next) = (Reached::default(), FastSet::default(), 0);
        while let Some(start) = self.starts.get(next) {
            let mut candidates = BTreeSet::<usize>::new();
            for &atom in &start.above.atoms {
                let key = self.comparer.terms().atom(atom);
                let known = reached.entry(key).or_default();
                // The order has all that lies above a stated application, so a later start needs none.
                let is_stated = self.comparer.order.stated_class(atom).is_some();
                let is_new = start.premises.is_empty() || !is_stated;
                if known.is_empty() || (is_new && !known.iter().any(|it| it.0 == atom)) {
                    known.push((atom, next));
                    candidates.extend(self.goals.by_atom.get(&key).into_iter().flatten());
                }
            }
            for position in candidates {
                if !met.contains(&position) && self.meet_goal(position, &reached)? {
                    met.insert(position);
                }
            }
            next += 1;
        }
        Ok(())
    }

    /// Goes on from a goal if the source can lie below all its parts, each by the first atom that can.
    fn meet_goal(&mut self, position: usize, reached: &Reached) -> Result<bool> {
        let (goal, comparer) = (&self.goals.list[position], &mut self.comparer);
        let mut by_bounds = self.levels.is_some_and(|it| it.points.contains(&goal.sup));
        let mut premises = Vec::new();
        'parts: for &part in &goal.parts {
            if !is_atom(comparer.terms(), part) && comparer.holds(self.source.1, part)? {
                continue;
            }
            let atoms = reached.get(&comparer.terms().atom(part));
            for &(atom, start) in atoms.filter(|_| !part.is_negated()).into_iter().flatten() {
                comparer.budget.spend(1)?;
                let start = &self.starts[start];
                let needed = by_variance(comparer.terms(), &start.premises, atom, part);
                if let Some(needed) = comparer.simplify(&needed)? {
                    premises.extend(needed);
                    by_bounds &= start.by_bounds && atom != self.source.1;
                    continue 'parts;
                }
            }
            return Ok(false);
        }
        if let Some(alias) = goal.alias {
            let target = (End::Name(alias), goal.sup);
            self.offer(Relation::Below, target, &premises, (position, goal.sup))?;
            return Ok(true);
        }
        if !self.above_goals.contains_key(&goal.sup) {
            let above = self.ancestors.of(Some(goal.sup), None, comparer)?;
            self.above_goals.insert(goal.sup, above.into());
        }
        let above = self.above_goals[&goal.sup].clone();
        self.starts.push(Start {
            premises,
            above,
            by_bounds,
        });
        Ok(true)
    }

    fn offer_below(&mut self, position: usize, start: &Start) -> Result<()> {
        let (premises, classes) = (&start.premises[..], &start.above.classes);
        for &atom in &start.above.atoms {
            for (pattern, target) in self.targets.patterns(atom, &mut self.comparer).clone() {
                let premises = by_variance(self.comparer.terms(), premises, atom, pattern);
                self.offer(Relation::Below, target, &premises, (position, pattern))?;
            }
            // A bound that is a bare parameter leads wherever the argument does.
            if is_variable(self.comparer.terms(), atom) {
                let names = self.targets.names.values().flatten();
                for target in Vec::from_iter(names.chain(&self.targets.general).copied()) {
                    let premises = [Relation::Below.between(atom, target.1)];
                    self.offer(Relation::Below, target, &premises, (position, atom))?;
                }
            }
        }
        let mut targets = self.names_in(classes);
        let empty = self.comparer.order.poset.empty_class();
        if empty.is_some_and(|it| classes.contains(&it)) {
            targets.extend(&self.targets.general);
        }
        for target in targets {
            self.offer(Relation::Below, target, premises, (position, Term::ANY))?;
        }
        Ok(())
    }

    fn offer_proper(&mut self, position: usize, start: &Start) -> Result<(), Refusal> {
        let Some(levels) = self.levels else {
            return Ok(());
        };
        let (poset, source) = (&self.comparer.order.poset, self.source.1);
        let has_level = |&class: &Class| !levels.of(class).is_empty();
        let is_inhabited = |&class: &Class| poset.empty_class() != Some(class);
        let is_proper = |class| start.by_bounds && has_level(&class) && is_inhabited(&class);
        let mut lowest = Vec::new();
        for class in start.above.classes.iter().copied().filter(has_level) {
            lowest.extend_from_slice(poset.parents(class));
            if is_proper(class) {
                levels.check(source, &start.premises, class, &mut self.comparer)?;
                lowest.push(class);
            }
        }
        for class in self.walker.above(&lowest).to_vec() {
            self.offer_class(class, &start.premises, (position, Term::ANY))?;
        }
        let mut variables = start.above.atoms.clone();
        variables.retain(|&it| is_variable(self.comparer.terms(), it));
        for variable in variables {
            for class in poset.classes().filter(is_inhabited) {
                let names = self.names_in(&[class]).into_iter().map(|name| name.1);
                let Some(sup) = names.chain(levels.points_in(class)).next() else {
                    continue;
                };
                let mut premises = [Relation::Proper.between(variable, sup)];
                if is_proper(class) {
                    premises[0].relation = Relation::Below;
                    levels.check(source, &premises, class, &mut self.comparer)?;
                }
                self.offer_class(class, &premises, (position, variable))?;
            }
        }
        Ok(())
    }

    /// Offers that the source is properly below the names and the points of a class.
    fn offer_class(&mut self, class: Class, premises: &[Condition], route: Route) -> Result<()> {
        for name in self.names_in(&[class]) {
            self.offer(Relation::Proper, name, premises, route)?;
        }
        for point in self.levels.into_iter().flat_map(|it| it.points_in(class)) {
            let (pattern, target) = self.targets.patterns(point, &mut self.comparer)[0];
            let premises = by_variance(self.comparer.terms(), premises, point, pattern);
            self.offer(Relation::Proper, target, &premises, route)?;
        }
        Ok(())
    }

    fn names_in(&self, classes: &[Class]) -> Vec<Endpoint> {
        let names = classes.iter().filter_map(|it| self.targets.names.get(it));
        names.flatten().copied().collect()
    }

    fn offer(
        &mut self,
        relation: Relation,
        target: Endpoint,
        premises: &[Condition],
        route: Route,
    ) -> Result<()> {
        let ((end, source), comparer) = (self.source, &mut self.comparer);
        if !end.is_constructor() && !target.0.is_constructor() {
            return Ok(());
        }
        let choice = self.choices.entry((relation, target.0)).or_default();
        choice.offer((source, target.1), premises, route, comparer)
    }
}
