//! What the strict order needs to know of applications.
//!
//! A *level* is a nominal name or a *point*: an application of an invariant constructor that an axiom
//! spells out. A type is properly below whatever lies strictly above one of its levels. An application
//! is also properly below the levels that its constructor's bounds lead to.

use olt_core::lattice::{Axiom, Class, Diagnostic, Head, Lattice, Side, Term, Variance, display};
use olt_core::util::hash::{FastMap, FastSet};

use super::comparer::{Comparer, Result};
use super::facts::{Facts, head};
use super::order::Order;
use super::rule::{Condition, Relation, by_variance};
use crate::plan::refusal::{Refusal, SHOWN_BYTES, WHOLE_LATTICE};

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

pub(super) struct Levels {
    pub(super) points: FastSet<Term>,
    /// The levels of each class that has any.
    levels: FastMap<Class, Vec<Term>>,
    /// By class: the [`applications_above_names`] in it.
    applications: FastMap<Class, Vec<Term>>,
}

impl Levels {
    /// All of the types are in the order.
    pub(super) fn new(order: &Order, [nominals, points, applications]: [&[Term]; 3]) -> Self {
        let by_class = |types: &[Term]| {
            let mut lists = FastMap::<_, Vec<_>>::default();
            for &ty in types {
                let class = order.class_of(ty).expect("it is a member");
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
        let levels = self.of(class).iter().copied();
        levels.filter(|it| self.points.contains(it))
    }

    /// Checks that no application of `source` that meets the `premises` lies in a class, which its
    /// bounds lead to. It would count as properly below a level that it equals.
    pub(super) fn check(
        &self,
        source: Term,
        premises: &[Condition],
        class: Class,
        comparer: &mut Comparer,
    ) -> Result<(), Refusal> {
        for &applied in self.applications.get(&class).into_iter().flatten() {
            let terms = comparer.terms();
            let mut equations = by_variance(terms, &[], source, source);
            for (equation, &argument) in equations.iter_mut().zip(terms.operands(applied)) {
                *equation = Relation::Same.between(equation.sub, argument);
            }
            if terms.atom(applied) == terms.atom(source)
                && let Some(&level) = self.of(class).iter().find(|&&it| it != applied)
                && comparer.implies(&equations, premises)?
            {
                let error = not_proper(comparer.lattice, applied, level)?;
                return Err(Refusal::Error(error));
            }
        }
        Ok(())
    }
}

fn not_proper(lattice: &mut Lattice, applied: Term, level: Term) -> Result<Diagnostic> {
    let blamed = lattice.blame(level, applied)?.pop();
    let [applied, level] = [applied, level].map(|it| display(lattice.terms(), it, SHOWN_BYTES));
    let message = format!("in a `strict` lattice, `{level}` cannot be a subtype of `{applied}`");
    let note = format!("the bounds of its constructor put `{applied}` properly below `{level}`");
    let error = Diagnostic::new(blamed.map_or(WHOLE_LATTICE, |it| it.span), message);
    Ok(error.note(note).help("remove one of the two steps"))
}
