//! What the strict order needs to know of applications.
//!
//! A *level* is a nominal name or a *point*: an application of an invariant constructor that an axiom
//! spells out. A type is properly below whatever lies strictly above one of its levels. An application
//! is also properly below the levels that its constructor's bounds lead to.

use olt_core::diagnostic::Diagnostic;
use olt_core::hierarchy::Class;
use olt_core::lattice::Lattice;
use olt_core::limits::Exhausted;
use olt_core::print::display::display;
use olt_core::terms::{DeclId, Head, Node, Term, Variance};
use olt_core::theory::{Axiom, Side};
use olt_core::util::hash::{FastMap, FastSet};

use super::comparer::Comparer;
use super::facts::{Facts, head};
use super::order::Order;
use super::rule::{Condition, Derived, Relation, by_variance};
use crate::input::Layer;
use crate::plan::refusal::{Refusal, SHOWN_BYTES, WHOLE_LATTICE};
use crate::plan::rust_types::End;

/// The points in some of a lattice's axioms.
pub(in crate::plan) fn points(lattice: &Lattice, axioms: &[Axiom]) -> Vec<Term> {
    let terms = lattice.terms();
    let mut atoms = terms.boolean_nodes(&Vec::from_iter(
        axioms.iter().flat_map(|it| [it.sub, it.sup]),
    ));
    let is_invariant = |decl| {
        terms
            .params(decl)
            .iter()
            .all(|&it| it == Variance::Invariant)
    };
    atoms.retain(|&it| matches!(head(terms, it), Some(Head::Declared(decl)) if is_invariant(decl)));
    atoms
}

/// The applications that can lie above a name without a lower bound of their constructor: those that
/// axioms lead to, and the greatest that variance puts above each.
pub(super) fn applications_above_names(lattice: &mut Lattice, facts: &Facts) -> Vec<Term> {
    let sides = Vec::from_iter(
        lattice
            .theory()
            .axioms
            .iter()
            .flat_map(|it| [it.sub, it.sup]),
    );
    let (mut reached, mut next) = (FastSet::from_iter(lattice.terms().boolean_nodes(&sides)), 0);
    let mut found = Vec::new();
    while let Some(&applied) = reached.get_index(next) {
        next += 1;
        let Some(head @ Head::Declared(_)) = head(lattice.terms(), applied) else {
            continue;
        };
        let mut arguments = lattice.terms().operands(applied).to_vec();
        let bounds =
            [Side::Upper, Side::Lower].map(|side| facts.bounds(lattice.terms(), applied, side));
        for bound in bounds.into_iter().flatten() {
            let instance = lattice.substitute(bound.body, &arguments);
            reached.extend(lattice.terms().boolean_nodes(&[instance]));
        }
        for (position, argument) in arguments.iter_mut().enumerate() {
            match lattice.terms().variance(head, position) {
                Variance::Covariant => *argument = Term::ANY,
                Variance::Contravariant => *argument = Term::NEVER,
                Variance::Invariant => {}
            }
        }
        found.extend([applied, lattice.apply(head, &arguments)]);
    }
    found
}

#[derive(Default)]
pub(super) struct Levels {
    pub(super) points: FastSet<Term>,
    /// The levels of each class that has any.
    levels: FastMap<Class, Vec<Term>>,
    /// By class: the [`applications_above_names`] in it.
    applications: FastMap<Class, Vec<Term>>,
}

impl Levels {
    /// All of the types are in the order.
    pub(super) fn new(
        order: &Order,
        nominals: &[Term],
        points: &[Term],
        applications: &[Term],
    ) -> Self {
        let by_class = |types: &[Term]| {
            let mut lists = FastMap::<_, Vec<_>>::default();
            for (class, &ty) in types
                .iter()
                .filter_map(|ty| Some((order.class_of(*ty)?, ty)))
            {
                lists.entry(class).or_default().push(ty);
            }
            lists
        };
        Self {
            points: points.iter().copied().collect(),
            levels: by_class(&[nominals, points].concat()),
            applications: by_class(applications),
        }
    }

    pub(super) fn of(&self, class: Class) -> &[Term] {
        self.levels.get(&class).map_or(&[], Vec::as_slice)
    }

    pub(super) fn points_in(&self, class: Class) -> impl Iterator<Item = Term> {
        self.of(class)
            .iter()
            .copied()
            .filter(|it| self.points.contains(it))
    }

    /// Lists the points that generic code can rely on, which are those of the module's own constructors
    /// without a lower bound. For any other, some type may lack the impl.
    pub(super) fn list_points(
        &self,
        facts: &Facts,
        nominals: &[(DeclId, Term)],
        layer: Layer<'_>,
        comparer: &Comparer<'_>,
        derived: &mut Derived,
    ) {
        let (terms, order) = (comparer.terms(), comparer.order);
        let points_in = |class| {
            let is_own =
                move |it| End::of_structure(terms, it).is_some_and(|end| end.is_owned_by(layer));
            self.points_in(class)
                .filter(move |&it| is_own(it) && order.poset.empty_class() != Some(class))
        };
        derived.points = order.poset.classes().flat_map(points_in).collect();
        let mut walker = order.poset.walker();
        for &(name, term) in nominals.iter().filter(|it| layer.owns(it.0)) {
            let own = order.class_of(term);
            for &class in walker.above(own.as_slice()) {
                for point in points_in(class).filter(|&it| !facts.has_lower_bound(terms, it)) {
                    let bounds = derived.points_above.entry(name).or_default();
                    bounds.push((Relation::Below, point));
                    bounds.extend((own != Some(class)).then_some((Relation::Proper, point)));
                }
            }
        }
    }

    /// Checks that no application of `source` that meets the `premises` lies in a class, which its
    /// bounds lead to. It would count as properly below a level that it equals.
    pub(super) fn check(
        &self,
        source: Term,
        premises: &[Condition],
        class: Class,
        comparer: &mut Comparer<'_>,
    ) -> Result<(), Refusal> {
        for &applied in self.applications.get(&class).into_iter().flatten() {
            let terms = comparer.terms();
            let Some(&level) = self.of(class).iter().find(|&&level| level != applied) else {
                continue;
            };
            if terms.atom(applied) != terms.atom(source) {
                continue;
            }
            let mut equations = by_variance(terms, &[], source, applied);
            equations
                .iter_mut()
                .for_each(|it| it.relation = Relation::Same);
            if comparer.implies(&equations, premises)? {
                return Err(Refusal::Error(not_proper(
                    comparer.lattice,
                    applied,
                    level,
                )?));
            }
        }
        Ok(())
    }
}

fn not_proper(lattice: &mut Lattice, applied: Term, level: Term) -> Result<Diagnostic, Exhausted> {
    let blamed = lattice.blame(level, applied)?;
    let terms = lattice.terms();
    let constructor = match terms.node(applied) {
        Node::Apply(Head::Declared(decl)) => terms.name(decl),
        _ => unreachable!("only a declared constructor has bounds"),
    };
    let [applied, level] = [applied, level].map(|it| display(terms, it, SHOWN_BYTES));
    let message = format!("in a `strict` lattice, `{level}` cannot be a subtype of `{applied}`");
    let mut error = Diagnostic::new(blamed.last().map_or(WHOLE_LATTICE, |it| it.span), message)
        .note(format!(
            "the bounds of `{constructor}` put `{applied}` properly below `{level}`"
        ));
    if let Some(fact) = blamed.last() {
        error = error.note_at(fact.span, format!("the converse rests on {}", fact.text));
    }
    Ok(error.help("remove one of the two steps"))
}
