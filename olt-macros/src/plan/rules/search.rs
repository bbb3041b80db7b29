//! Finds the ways from each source to each target.

use std::mem::take;

use olt_core::lattice::{DeclKind, Head, Lattice, Side, Term};
use olt_core::limits::{Budget, Exhausted, RULE_STEPS, TRAIT_IMPLS};
use olt_core::util::hash::{FastMap, FastSet, FxHashMap, FxHashSet};
use olt_runtime::ty::spelled::TUPLE_LENGTH;

use super::Result;
use super::facts::{Facts, is_atom, listed};
use super::order::{Members, Order};
use super::rule::Relation::Below;
use super::rule::{Endpoint, Rules, SOURCE, by_variance, generic, head, is_variable};
use super::state::{Memo, Search, Start};
use super::strict::{self, PointsAbove};
use crate::input::Layer;
use crate::plan::refusal::Refusal;
use crate::plan::rust_types::{End, RustTypes};

/// The rules of a lattice. With no application in it there are none, unless it `has_top`: tuples and
/// functions are below a name that equals `Any`.
pub(in crate::plan) fn derive(
    lattice: &mut Lattice,
    layer: Layer<'_>,
    types: &RustTypes,
    has_top: bool,
) -> Result<(Rules, PointsAbove), Refusal> {
    let nodes = (0..lattice.terms().node_count()).map(Term::of_node);
    let applied = FastSet::from_iter(nodes.filter_map(|it| head(lattice.terms(), it)));
    if applied.is_empty() && !has_top {
        return Ok(Default::default());
    }
    let mut facts = Facts::new(lattice);
    if facts.take_too_many_rules(lattice.terms()) {
        return Err(Refusal::TooManyImpls);
    }
    // There are endlessly many tuples and functions. These count whether the lattice has them or not.
    let common = (0..=TUPLE_LENGTH as u32).flat_map(|it| [Head::Tuple(it), Head::Function(it)]);
    let (mut heads, mut all) = (FastSet::from_iter(common), Members::default());
    let (mut aliases, mut points) = (Vec::new(), Vec::new());
    for decl in lattice.outline().ids() {
        let name = (End::Name(decl), types.speller.normal_form(decl));
        match lattice.outline().declaration(decl).kind {
            DeclKind::Nominal => all.names.push(name),
            DeclKind::Alias if types.is_first_of_type(lattice.terms(), decl) => aliases.push(name),
            DeclKind::Constructor => heads.extend([Head::Declared(decl)]),
            _ => {}
        }
    }
    all.stated = Vec::from_iter(all.names.iter().map(|it| it.1));
    if layer.parts.strict {
        points = strict::points(lattice, &lattice.theory().axioms);
        facts.instances.extend(&points);
        all.levels = [&*all.stated, &points].concat();
        all.applications = strict::applications_above_names(lattice, &facts);
    }
    all.stated
        .extend(facts.instances.iter().chain(&[Term::ANY]));
    all.names.extend(&aliases);

    // Any other field, tuple or function has rules only where a fact mentions it.
    let (mut sources, mut general, counted) =
        (Vec::new(), vec![(End::Never, Term::NEVER)], heads.len());
    heads.extend(applied);
    for head in heads {
        sources.push(generic(lattice, head, SOURCE));
        general.push(facts.add_target(lattice, head));
    }
    general.truncate(1 + counted);
    facts.add_goals(lattice, &aliases);
    let order = Order::new(lattice, &all, &sources[..counted])?;

    let is_inherited =
        |it| End::of_structure(lattice.terms(), it).is_some_and(|it| !it.is_owned_by(layer));
    let mut search = Search {
        base_points: points
            .iter()
            .copied()
            .filter(|&it| is_inherited(it))
            .collect(),
        lattice,
        facts: &facts,
        order: &order,
        speller: &types.speller,
        walker: order.poset.walker(),
        general: &general,
        budget: Budget::new(RULE_STEPS, Exhausted::Rules),
        memo: Memo::default(),
        source: (End::Any, Term::ANY),
        choices: FastMap::default(),
    };
    let (mut rules, mut impls) = (Rules::default(), 0);
    for source in [&[search.source], &*all.names, &sources].concat() {
        search.run(source, layer.parts.strict)?;
        for ((relation, target), choice) in take(&mut search.choices) {
            let found = search.rules_of(choice);
            if !found.is_empty() {
                impls +=
                    found.len() * usize::from(types.has_impls(source.0) && types.has_impls(target));
                rules.insert((relation, source.0, target), found);
            }
        }
        if impls > TRAIT_IMPLS {
            return Err(Refusal::TooManyImpls);
        }
    }
    let above = search.points_above(&points, &mut rules);
    Ok((rules, above))
}

/// By name or constructor: each atom with it that the source has reached, and the position of its start.
type Reached = FxHashMap<Term, Vec<(Term, usize)>>;

impl Search<'_> {
    /// Offers all ways from a source.
    fn run(&mut self, source: Endpoint, is_strict: bool) -> Result<(), Refusal> {
        self.source = source;
        let (term, class) = (source.1, self.order.class_of.get(&source.1).copied());
        let start = |above, by_bounds| Start {
            premises: Vec::new(),
            above,
            by_bounds,
        };
        let mut starts = Vec::new();
        if source.0.is_constructor() {
            let by_bounds = self
                .facts
                .bounds(self.terms(), term, Side::Lower)
                .is_empty();
            starts.push(start(self.above(Some(term), None)?, by_bounds));
            starts.push(start(self.above(None, class)?, false));
            self.meet_goals(&mut starts)?;
        } else {
            starts.push(start(self.above(Some(term), class)?, false));
        }
        for (position, start) in starts.iter().enumerate() {
            self.offer_below(position, start)?;
            if is_strict {
                self.offer_proper(position, start)?;
            }
        }
        if !self.base_points.is_empty() {
            self.offer_base_points(&starts[0])?;
        }
        for &(variable, target) in self.facts.wildcards.iter().filter(|_| class.is_some()) {
            self.offer((Below, target), &[(term, Below, variable)], (0, variable))?;
        }
        Ok(())
    }

    /// Adds a start for each goal that the source can meet, and offers those that end in an alias.
    fn meet_goals(&mut self, starts: &mut Vec<Start>) -> Result<()> {
        let (mut reached, mut met, mut next) = (Reached::default(), FxHashSet::default(), 0);
        while let Some(start) = starts.get(next).filter(|_| !self.facts.goals.is_empty()) {
            let mut candidates = Vec::<usize>::new();
            for &atom in &start.above.atoms {
                let key = self.terms().atom(atom);
                let known = reached.entry(key).or_default();
                // The order has all that lies above a stated application, so a later start needs none.
                let is_new = start.premises.is_empty() || !self.order.stated.contains_key(&atom);
                if known.is_empty() || (is_new && !known.iter().any(|it| it.0 == atom)) {
                    known.push((atom, next));
                    candidates.extend(listed(self.facts.goals_with.get(&key)));
                }
            }
            candidates.sort_unstable();
            candidates.dedup();
            for goal in candidates {
                if !met.contains(&goal) && self.meet_goal(goal, &reached, starts)? {
                    met.insert(goal);
                }
            }
            next += 1;
        }
        Ok(())
    }

    /// Goes on from a goal if the source can lie below all its parts, each by the first atom that can.
    fn meet_goal(
        &mut self,
        position: usize,
        reached: &Reached,
        starts: &mut Vec<Start>,
    ) -> Result<bool> {
        let (goal, mut premises) = (&self.facts.goals[position], Vec::new());
        let class = self.order.stated.get(&goal.sup);
        let mut by_bounds =
            class.is_some_and(|it| self.order.members[it.index()].levels.contains(&goal.sup));
        'parts: for &part in &goal.parts {
            if !is_atom(self.terms(), part) && self.holds(self.source.1, part)? {
                continue;
            }
            let atoms = reached.get(&self.terms().atom(part));
            for &(atom, start) in listed(atoms.filter(|_| !part.is_negated())) {
                self.budget.spend(1)?;
                let needed = by_variance(self.terms(), &starts[start].premises, atom, part);
                if let Some(needed) = self.simplify(&needed)? {
                    premises.extend(needed);
                    by_bounds &= starts[start].by_bounds && atom != self.source.1;
                    continue 'parts;
                }
            }
            return Ok(false);
        }
        if let Some(alias) = goal.alias {
            self.offer((Below, (alias, goal.sup)), &premises, (position, goal.sup))?;
            return Ok(true);
        }
        if !self.memo.above_goals.contains_key(&goal.sup) {
            let above = self.above(Some(goal.sup), None)?;
            self.memo.above_goals.insert(goal.sup, above);
        }
        starts.push(Start {
            premises,
            above: self.memo.above_goals[&goal.sup].clone(),
            by_bounds,
        });
        Ok(true)
    }

    fn offer_below(&mut self, position: usize, start: &Start) -> Result<()> {
        let (premises, order) = (&start.premises[..], self.order);
        for &atom in &start.above.atoms {
            for &(pattern, target) in listed(self.facts.patterns.get(&self.terms().atom(atom))) {
                let premises = by_variance(self.terms(), premises, atom, pattern);
                self.offer((Below, target), &premises, (position, pattern))?;
            }
            // A bound that is a bare parameter leads wherever the argument does.
            if is_variable(self.terms(), atom) {
                for &target in order
                    .members
                    .iter()
                    .flat_map(|it| &it.names)
                    .chain(self.general)
                {
                    self.offer(
                        (Below, target),
                        &[(atom, Below, target.1)],
                        (position, atom),
                    )?;
                }
            }
        }
        for &class in &start.above.classes {
            let is_empty = order.poset.empty_class() == Some(class);
            let general = if is_empty { self.general } else { &[] };
            for &target in order.members[class.index()].names.iter().chain(general) {
                self.offer((Below, target), premises, (position, Term::ANY))?;
            }
        }
        Ok(())
    }
}
