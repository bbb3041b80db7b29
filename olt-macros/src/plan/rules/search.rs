//! Finds the ways from each source to each target.

use std::rc::Rc;

use olt_core::hierarchy::{Class, Walker};
use olt_core::lattice::{DeclKind, Lattice};
use olt_core::limits::{Exhausted, TRAIT_IMPLS};
use olt_core::terms::{DeclId, Head, Node, Term};
use olt_core::util::hash::{FastMap, FastSet};
use olt_runtime::ty::spelled::TUPLE_LENGTH;

use super::ancestors::{Above, Ancestors};
use super::choice::{Choice, Route};
use super::comparer::{Comparer, Role, generic};
use super::facts::{Facts, head, is_atom, is_variable};
use super::goals::Goals;
use super::levels::{self, Levels};
use super::order::Order;
use super::rule::{Condition, Derived, Relation, by_variance};
use super::targets::{Endpoint, Targets};
use crate::input::Layer;
use crate::plan::refusal::Refusal;
use crate::plan::rust_types::{End, RustTypes};

/// The rules for a lattice whose markers without parameters are `names`, with their normal forms.
/// `has_top` tells whether one of them is equivalent to `Any`.
pub(in crate::plan) fn derive(
    lattice: &mut Lattice,
    layer: Layer<'_>,
    types: &RustTypes,
    names: &[(DeclId, Term)],
    has_top: bool,
) -> Result<Derived, Refusal> {
    let (outline, terms) = (lattice.outline(), lattice.terms());
    let is_application = |node| matches!(terms.node(Term::of_node(node)), Node::Apply(_));
    if !has_top && !(0..terms.node_count()).any(is_application) {
        return Ok(Derived::default());
    }
    let facts = Facts::new(lattice);
    if facts.take_too_many_rules(terms) {
        return Err(Refusal::TooManyImpls);
    }
    let is_a = |decl, kind| outline.declaration(decl).kind == kind;
    let (nominals, aliases): (Vec<_>, Vec<_>) =
        names.iter().partition(|it| is_a(it.0, DeclKind::Nominal));
    let constructors = outline
        .ids()
        .filter(|&decl| is_a(decl, DeclKind::Constructor));
    // There are endlessly many tuples and functions. These count whether the lattice has them or not.
    let lengths = 0..=TUPLE_LENGTH as u32;
    let common = lengths.flat_map(|it| [Head::Tuple(it), Head::Function(it)]);
    let heads = Vec::from_iter(constructors.map(Head::Declared).chain(common));
    search(lattice, layer, types, facts, [&nominals, &aliases], &heads)
}

fn search(
    lattice: &mut Lattice,
    layer: Layer<'_>,
    types: &RustTypes,
    mut facts: Facts,
    [nominals, aliases]: [&[(DeclId, Term)]; 2],
    heads: &[Head],
) -> Result<Derived, Refusal> {
    let (mut points, mut applications) = (Vec::new(), Vec::new());
    if layer.parts.strict {
        points = levels::points(lattice, &lattice.theory().axioms);
        applications = levels::applications_above_names(lattice, &facts);
        facts.instances.extend(&points);
    }
    let names = [nominals, aliases].concat();
    let mut sources = vec![(End::Any, Term::ANY)];
    sources.extend(
        names
            .iter()
            .map(|&(name, normal)| (End::Name(name), normal)),
    );
    let as_source = |lattice: &mut Lattice, head| {
        (End::Constructor(head), generic(lattice, head, Role::Source))
    };
    sources.extend(heads.iter().map(|&head| as_source(lattice, head)));

    let nominal_terms = Vec::from_iter(nominals.iter().map(|it| it.1));
    let stated = [
        &[Term::ANY],
        &nominal_terms[..],
        &Vec::from_iter(facts.instances.iter().copied()),
    ]
    .concat();
    let others = sources
        .iter()
        .map(|it| it.1)
        .chain([Term::NEVER])
        .chain(applications.iter().copied());
    let order = Order::new(lattice, stated, others.collect())?;
    let levels = layer
        .parts
        .strict
        .then(|| Levels::new(&order, &nominal_terms, &points, &applications));

    let mut comparer = Comparer::new(lattice, &order, &types.speller);
    let goals = Goals::new(&facts, aliases, &mut comparer);
    let targets = Targets::new(&facts, &names, heads, &mut comparer);
    let parts = goals.list.iter().flat_map(|goal| &goal.parts);
    let mut rare = FastSet::from_iter(parts.filter_map(|&it| head(comparer.terms(), it)));
    rare.extend(targets.heads(&comparer));
    let general = FastSet::from_iter(heads);
    rare.retain(|head| !general.contains(head));
    sources.extend(
        rare.into_iter()
            .map(|head| as_source(comparer.lattice, head)),
    );

    let mut search = Search {
        ancestors: Ancestors::new(&facts, order.poset.walker()),
        walker: order.poset.walker(),
        facts: &facts,
        goals: &goals,
        levels: levels.as_ref(),
        source: sources[0],
        above_goals: FastMap::default(),
        choices: FastMap::default(),
        targets,
        comparer,
    };
    let (mut derived, mut impls) = (Derived::default(), 0);
    for source in sources {
        search.run(source)?;
        for ((relation, target), choice) in std::mem::take(&mut search.choices) {
            let rules = choice.finish(&mut search.comparer);
            impls +=
                rules.len() * usize::from(types.has_impls(source.0) && types.has_impls(target));
            match relation {
                _ if rules.is_empty() => None,
                Relation::Proper => derived.proper.insert((source.0, target), rules),
                _ => derived.below.insert((source.0, target), rules),
            };
        }
        if impls > TRAIT_IMPLS {
            return Err(Refusal::TooManyImpls);
        }
    }
    if let Some(levels) = &levels {
        levels.list_points(&facts, nominals, layer, &search.comparer, &mut derived);
    }
    Ok(derived)
}

/// Some types that the source lies below if the `premises` hold.
struct Start {
    premises: Vec<Condition>,
    above: Rc<Above>,
    /// Whether it is the source's own bounds that lead there.
    by_bounds: bool,
}

struct Search<'a> {
    comparer: Comparer<'a>,
    ancestors: Ancestors<'a>,
    walker: Walker<'a>,
    facts: &'a Facts,
    goals: &'a Goals,
    targets: Targets,
    levels: Option<&'a Levels>,
    /// What lies above the `sup` of each goal that some source has reached.
    above_goals: FastMap<Term, Rc<Above>>,
    source: Endpoint,
    /// Those of the source so far.
    choices: FastMap<(Relation, End), Choice>,
}

impl Search<'_> {
    fn run(&mut self, source: Endpoint) -> Result<(), Refusal> {
        self.source = source;
        let (end, term) = source;
        let class = self
            .comparer
            .order
            .class_of(term)
            .filter(|_| !self.is_rare());
        let mut starts = Vec::new();
        if end.is_constructor() {
            let by_bounds = !self.facts.has_lower_bound(self.comparer.terms(), term);
            starts.push(self.unconditional(Some(term), None, by_bounds)?);
            starts.push(self.unconditional(None, class, false)?);
            self.add_goals(&mut starts)?;
        } else {
            starts.push(self.unconditional(Some(term), class, false)?);
        }
        for (position, start) in starts.iter().enumerate() {
            self.offer_below(position, start)?;
            self.offer_proper(position, start)?;
        }
        for (variable, target) in self
            .targets
            .wildcards
            .clone()
            .into_iter()
            .filter(|_| class.is_some())
        {
            let premises = [Relation::Below.between(term, variable)];
            self.offer(Relation::Below, target, &premises, (0, variable))?;
        }
        Ok(())
    }

    /// Whether the source is a constructor only because some declaration mentions it.
    fn is_rare(&self) -> bool {
        match self.source.0 {
            End::Constructor(Head::Tuple(length) | Head::Function(length)) => {
                length as usize > TUPLE_LENGTH
            }
            end => matches!(end, End::Constructor(Head::Field(_))),
        }
    }

    fn unconditional(
        &mut self,
        ty: Option<Term>,
        class: Option<Class>,
        by_bounds: bool,
    ) -> Result<Start, Exhausted> {
        let (premises, above) = (
            Vec::new(),
            self.ancestors.of(ty, class, &mut self.comparer)?.into(),
        );
        Ok(Start {
            premises,
            above,
            by_bounds,
        })
    }

    /// Adds a start for each goal that the source can meet, and offers those that end in an alias.
    fn add_goals(&mut self, starts: &mut Vec<Start>) -> Result<(), Exhausted> {
        // By name or constructor: each atom with it that was reached, and the position of its start.
        let mut reached = FastMap::<Term, Vec<(Term, usize)>>::default();
        let (mut met, mut next) = (FastSet::default(), 0);
        while let Some(above) = starts.get(next).map(|start| start.above.clone()) {
            let mut candidates = Vec::<usize>::new();
            for &atom in &above.atoms {
                let key = self.comparer.terms().atom(atom);
                let known = reached.entry(key).or_default();
                // The order already has all that lies above a stated application.
                let is_new = next < 2 || self.comparer.order.stated_class(atom).is_none();
                if known.is_empty() || (is_new && !known.iter().any(|it| it.0 == atom)) {
                    known.push((atom, next));
                    candidates.extend(self.goals.by_atom.get(&key).into_iter().flatten());
                }
            }
            candidates.sort_unstable();
            candidates.dedup();
            for position in candidates {
                let goal = &self.goals.list[position];
                if met.contains(&position) {
                    continue;
                }
                let Some((premises, by_bounds)) = self.meet_parts(&goal.parts, &reached, starts)?
                else {
                    continue;
                };
                met.insert(position);
                if let Some(alias) = goal.alias {
                    self.offer(
                        Relation::Below,
                        (End::Name(alias), goal.sup),
                        &premises,
                        (position, goal.sup),
                    )?;
                    continue;
                }
                if !self.above_goals.contains_key(&goal.sup) {
                    let above = self
                        .ancestors
                        .of(Some(goal.sup), None, &mut self.comparer)?;
                    self.above_goals.insert(goal.sup, above.into());
                }
                starts.push(Start {
                    premises,
                    above: self.above_goals[&goal.sup].clone(),
                    by_bounds: by_bounds
                        && self.levels.is_some_and(|it| it.points.contains(&goal.sup)),
                });
            }
            next += 1;
        }
        Ok(())
    }

    /// The premises for the source to lie below all `parts`, each by the first atom that can, and
    /// whether its bounds lead to those.
    fn meet_parts(
        &mut self,
        parts: &[Term],
        reached: &FastMap<Term, Vec<(Term, usize)>>,
        starts: &[Start],
    ) -> Result<Option<(Vec<Condition>, bool)>, Exhausted> {
        let (mut all, mut by_bounds, terms) = (Vec::new(), true, self.comparer.terms());
        if parts
            .iter()
            .any(|&it| is_atom(terms, it) && !reached.contains_key(&terms.atom(it)))
        {
            return Ok(None);
        }
        'parts: for &part in parts {
            if !is_atom(self.comparer.terms(), part) {
                match self.comparer.holds(self.source.1, part)? {
                    true => continue,
                    false => return Ok(None),
                }
            }
            for &(atom, start) in &reached[&self.comparer.terms().atom(part)] {
                self.comparer.budget.spend(1)?;
                let premises =
                    by_variance(self.comparer.terms(), &starts[start].premises, atom, part);
                if let Some(premises) = self.comparer.simplify(&premises)? {
                    all.extend(premises);
                    by_bounds &= starts[start].by_bounds && atom != self.source.1;
                    continue 'parts;
                }
            }
            return Ok(None);
        }
        Ok(Some((all, by_bounds)))
    }

    fn offer_below(&mut self, position: usize, start: &Start) -> Result<(), Exhausted> {
        let premises = &start.premises[..];
        for &atom in &start.above.atoms {
            for (pattern, target) in self.targets.patterns(atom, &mut self.comparer).clone() {
                let premises = by_variance(self.comparer.terms(), premises, atom, pattern);
                self.offer(Relation::Below, target, &premises, (position, pattern))?;
            }
        }
        let mut targets = self.names_in(&start.above.classes);
        if start
            .above
            .classes
            .iter()
            .any(|&it| self.comparer.order.poset.empty_class() == Some(it))
        {
            targets.extend(&self.targets.general);
        }
        for target in targets {
            self.offer(Relation::Below, target, premises, (position, Term::ANY))?;
        }
        // A bound that is a bare parameter leads wherever the argument does.
        for variable in self.variables(start) {
            let names = self.targets.names.values().flatten();
            for target in Vec::from_iter(names.chain(&self.targets.general).copied()) {
                let premises = [Relation::Below.between(variable, target.1)];
                self.offer(Relation::Below, target, &premises, (position, variable))?;
            }
        }
        Ok(())
    }

    fn offer_proper(&mut self, position: usize, start: &Start) -> Result<(), Refusal> {
        let Some(levels) = self.levels else {
            return Ok(());
        };
        let (poset, source) = (&self.comparer.order.poset, self.source.1);
        let is_proper = |class| {
            start.by_bounds && !levels.of(class).is_empty() && poset.empty_class() != Some(class)
        };
        let mut lowest = Vec::new();
        for &class in start
            .above
            .classes
            .iter()
            .filter(|&&it| !levels.of(it).is_empty())
        {
            lowest.extend_from_slice(poset.parents(class));
            if is_proper(class) {
                levels.check(source, &start.premises, class, &mut self.comparer)?;
                lowest.push(class);
            }
        }
        for class in self.walker.above(&lowest).to_vec() {
            self.offer_class(class, &start.premises, (position, Term::ANY))?;
        }
        for variable in self.variables(start) {
            for class in poset
                .classes()
                .filter(|&it| poset.empty_class() != Some(it))
            {
                let names = self.names_in(&[class]).into_iter().map(|name| name.1);
                let Some(sup) = names.chain(levels.points_in(class)).next() else {
                    continue;
                };
                let relation = if is_proper(class) {
                    Relation::Below
                } else {
                    Relation::Proper
                };
                let premises = [relation.between(variable, sup)];
                if is_proper(class) {
                    levels.check(source, &premises, class, &mut self.comparer)?;
                }
                self.offer_class(class, &premises, (position, variable))?;
            }
        }
        Ok(())
    }

    /// Offers that the source is properly below the names and the points of a class.
    fn offer_class(
        &mut self,
        class: Class,
        premises: &[Condition],
        route: Route,
    ) -> Result<(), Exhausted> {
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

    /// The names in some classes, if the source is a constructor and so needs rules towards them.
    fn names_in(&self, classes: &[Class]) -> Vec<Endpoint> {
        let classes = classes.iter().filter(|_| self.source.0.is_constructor());
        classes
            .filter_map(|class| self.targets.names.get(class))
            .flatten()
            .copied()
            .collect()
    }

    fn variables(&self, start: &Start) -> Vec<Term> {
        let atoms = start.above.atoms.iter().copied();
        atoms
            .filter(|&it| is_variable(self.comparer.terms(), it))
            .collect()
    }

    fn offer(
        &mut self,
        relation: Relation,
        target: Endpoint,
        premises: &[Condition],
        route: Route,
    ) -> Result<(), Exhausted> {
        if !self.source.0.is_constructor() && !target.0.is_constructor() {
            return Ok(());
        }
        let choice = self.choices.entry((relation, target.0)).or_default();
        choice.offer(
            (self.source.1, target.1),
            premises,
            route,
            &mut self.comparer,
        )
    }
}
