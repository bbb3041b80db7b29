//! Sets up the search, and runs it from each source.

use olt_core::lattice::{DeclId, DeclKind, Head, Lattice, Node, Term};
use olt_core::limits::TRAIT_IMPLS;
use olt_core::util::hash::{FastMap, FastSet};
use olt_runtime::ty::spelled::TUPLE_LENGTH;

use super::comparer::{Comparer, SOURCE, generic};
use super::facts::{Facts, head};
use super::goals::Goals;
use super::levels::{self, Levels};
use super::order::Order;
use super::rule::{PointsAbove, Relation, Rule, Rules};
use super::search::Search;
use super::targets::Targets;
use crate::input::Layer;
use crate::plan::refusal::Refusal;
use crate::plan::rust_types::{End, RustTypes};

/// Whether a lattice can have rules. Tuples and functions are below a name that equals `Any`.
pub(in crate::plan) fn are_needed(lattice: &Lattice, has_top: bool) -> bool {
    let terms = lattice.terms();
    let is_application = |node| matches!(terms.node(Term::of_node(node)), Node::Apply(_));
    has_top || (0..terms.node_count()).any(is_application)
}

pub(in crate::plan) fn derive(
    lattice: &mut Lattice,
    layer: Layer<'_>,
    types: &RustTypes,
) -> Result<(Rules, PointsAbove), Refusal> {
    let mut facts = Facts::new(lattice);
    if facts.take_too_many_rules(lattice.terms()) {
        return Err(Refusal::TooManyImpls);
    }
    // There are endlessly many tuples and functions. These count whether the lattice has them or not.
    let common = (0..=TUPLE_LENGTH as u32).flat_map(|it| [Head::Tuple(it), Head::Function(it)]);
    let mut heads = Vec::from_iter(common);
    let (mut nominals, mut aliases) = (Vec::new(), Vec::new());
    for decl in lattice.outline().ids() {
        let named = (decl, types.speller.normal_form(decl));
        match lattice.outline().declaration(decl).kind {
            DeclKind::Nominal => nominals.push(named),
            DeclKind::Alias if types.is_first_of_type(lattice.terms(), decl) => aliases.push(named),
            DeclKind::Constructor => heads.push(Head::Declared(decl)),
            _ => {}
        }
    }
    let (mut points, mut applications) = (Vec::new(), Vec::new());
    if layer.parts.strict {
        points = levels::points(lattice, &lattice.theory().axioms);
        applications = levels::applications_above_names(lattice, &facts);
        facts.instances.extend(&points);
    }
    let forms = |names: &[(DeclId, Term)]| Vec::from_iter(names.iter().map(|it| it.1));
    let mut stated = [&[Term::ANY], &*forms(&nominals)].concat();
    stated.extend(&facts.instances);
    let others = [&[Term::NEVER], &*forms(&aliases), &applications].concat();
    let constructors = Vec::from_iter(heads.iter().map(|&it| generic(lattice, it, SOURCE).1));
    let order = Order::new(lattice, [&stated, &others, &constructors])?;
    let levels = || Levels::new(&order, [&forms(&nominals), &points, &applications]);
    let levels = layer.parts.strict.then(levels);

    let names = [&*nominals, &aliases].concat();
    let mut comparer = Comparer::new(lattice, &order, &types.speller);
    let goals = Goals::new(&facts, &aliases, &mut comparer);
    let targets = Targets::new(&facts, &names, &heads, &mut comparer);
    // Any other field, tuple or function is a source only if a step starts from it.
    let parts = goals.list.iter().flat_map(|goal| goal.parts.clone());
    let mut heads = FastSet::from_iter(heads);
    heads.extend(
        parts
            .chain(targets.first_patterns())
            .filter_map(|it| head(comparer.terms(), it)),
    );
    let mut sources = vec![(End::Any, Term::ANY)];
    sources.extend(names.iter().map(|it| (End::Name(it.0), it.1)));
    sources.extend(
        heads
            .iter()
            .map(|&it| generic(comparer.lattice, it, SOURCE)),
    );

    let (mut rules, mut impls) = (Rules::default(), 0);
    let mut search = Search::new(comparer, &facts, &goals, targets, levels.as_ref());
    for source in sources {
        for ((relation, target), found) in search.run(source)? {
            let are_types = types.has_impls(source.0) && types.has_impls(target);
            impls += found.len() * usize::from(are_types);
            rules.insert((relation, source.0, target), found);
        }
        if impls > TRAIT_IMPLS {
            return Err(Refusal::TooManyImpls);
        }
    }

    // Not every type has an impl towards a point of the base, or one that a lower bound competes for.
    let (terms, mut walker, mut above) = (
        lattice.terms(),
        order.poset.walker(),
        PointsAbove::default(),
    );
    let mut constructors_below = FastMap::<_, Vec<_>>::default();
    for &key in rules.keys().filter(|_| !points.is_empty()) {
        if let (Relation::Below, source @ End::Constructor(_), End::Name(name)) = key {
            constructors_below.entry(name).or_default().push(source);
        }
    }
    for point in points {
        let (Some(end), Some(class)) = (End::of_structure(terms, point), order.class_of(point))
        else {
            continue;
        };
        if !end.is_owned_by(layer) || order.poset.empty_class() == Some(class) {
            continue;
        }
        let of_never = rules.entry((Relation::Proper, End::Never, end));
        of_never.or_default().push(Rule::always(Term::NEVER, point));
        for &lower in walker
            .below(&[class])
            .iter()
            .filter(|_| !facts.has_lower_bound(terms, point))
        {
            for member in order.stated_in(lower) {
                if let Some(End::Name(name)) = End::of_structure(terms, member) {
                    let proper = (lower != class).then_some(Relation::Proper);
                    for relation in proper.into_iter().chain([Relation::Below]) {
                        let mut sources = constructors_below.get(&name).into_iter().flatten();
                        if sources.all(|&it| goes_on(&rules, (relation, it, end), name, point)) {
                            above.entry(name).or_default().push((relation, point));
                        }
                    }
                }
            }
        }
    }
    Ok((rules, above))
}

/// Whether a constructor below `name` has a rule on to a `point` above that. If another way has won,
/// the trait of `name` cannot ask for the point, or the constructor would lose that trait too.
fn goes_on(rules: &Rules, key: (Relation, End, End), name: DeclId, point: Term) -> bool {
    let (_, source, target) = key;
    let to_name = &rules[&(Relation::Below, source, End::Name(name))];
    // A bound that is a bare parameter leads wherever the argument does.
    let is_bare = |rule: &Rule| rule.conditions.iter().any(|it| it.sup == rule.target);
    let fits = |it: &Rule| it.target == point || is_bare(it) && to_name.iter().all(is_bare);
    source == target || rules.get(&key).is_some_and(|found| found.iter().any(fits))
}
