//! The list in docs/hierarchies.md of the subtypings that traits miss, as a test on a claim.

use std::collections::HashSet;

use olt::Lattice;

use super::generic_lattice::{Feature, GenericLattice, Variance};
use super::types::{Head, Type};

/// The heads of a lattice that something on the list applies to.
pub struct Misses<'a> {
    lattice: &'a GenericLattice,
    solver: &'a Lattice,
    listed: HashSet<Head>,
}

impl<'a> Misses<'a> {
    pub fn new(lattice: &'a GenericLattice, solver: &'a Lattice) -> Self {
        let is_listed = |&head: &Head| {
            let declaration = lattice.declaration(head).unwrap();
            let is_bare = |bound: &Type| matches!(bound.head, Head::Param(_));
            declaration.constraint.is_some()
                || declaration.upper.iter().any(is_bare)
                || has_equivalent_invariant_arguments(lattice, head)
                || has_several_ways(lattice, solver, head)
        };
        let listed = lattice.heads().filter(is_listed).collect();
        Self {
            lattice,
            solver,
            listed,
        }
    }

    /// Whether the list applies to a true claim.
    pub fn may_be_missed(&self, sub: &Type, sup: &Type) -> bool {
        self.is_near_listed(sub, sup) && !self.has_plain_proof(sub, sup, 4)
    }

    /// Whether variance and the only way between two heads prove a claim, in so many steps. What is
    /// listed of other ways cannot hide that.
    fn has_plain_proof(&self, sub: &Type, sup: &Type, steps: usize) -> bool {
        let Some(way) = self.only_way(sub.head, sup.head).filter(|_| steps > 0) else {
            return false;
        };
        let is_found = |sub: &Type, sup: &Type| {
            self.solver
                .decide(&format!("{sub} <: {sup}"))
                .unwrap_or(false)
                && (!self.is_near_listed(sub, sup) || self.has_plain_proof(sub, sup, steps - 1))
        };
        let (way, variances) = (
            way.substitute(&sub.arguments),
            self.lattice.variances(sup.head),
        );
        let mut arguments = variances
            .iter()
            .zip(way.arguments.iter().zip(&sup.arguments));
        arguments.all(|(variance, (own, other))| match variance {
            Variance::Covariant => is_found(own, other),
            Variance::Contravariant => is_found(other, own),
            // An alias may give an application a second Rust type.
            Variance::Invariant => own == other && own.arguments.is_empty(),
        })
    }

    /// The one application of `target` above `source`, if nothing else could lead there.
    fn only_way(&self, source: Head, target: Head) -> Option<Type> {
        let (lattice, generic) = (self.lattice, self.lattice.generic(source));
        if source == target {
            return (!source.is_connective()).then_some(generic);
        }
        let mut inherited = ancestors(lattice, generic);
        let is_plain = |head: Head| {
            let declaration = lattice.declaration(head);
            !head.is_connective()
                && !matches!(head, Head::Param(_))
                && declaration.is_none_or(|it| it.constraint.is_none())
                && facts_about(lattice, head).is_empty()
        };
        if !inherited.iter().all(|it| is_plain(it.head)) {
            return None;
        }
        inherited.retain(|it| it.head == target);
        let [way] = <[Type; 1]>::try_from(inherited).ok()?;
        (!way.heads().into_iter().any(Head::is_connective)).then_some(way)
    }

    /// Whether the list applies to the types of a claim, or to the bounds that they lead to.
    fn is_near_listed(&self, sub: &Type, sup: &Type) -> bool {
        let is_name = |ty: &Type| matches!(ty.head, Head::Declared(_)) && ty.arguments.is_empty();
        let is_trivial = sub == sup || sub.head == Head::Never || sup.head == Head::Any;
        if is_trivial || (is_name(sup) && self.is_always_below(sub.head, sup)) {
            return false;
        }
        let (mut pending, mut seen) = ([sub.heads(), sup.heads()].concat(), HashSet::new());
        while let Some(head) = pending.pop() {
            if head.is_connective() || self.listed.contains(&head) {
                return true;
            }
            if seen.insert(head) {
                let declaration = self.lattice.declaration(head).into_iter();
                let bounds = declaration.flat_map(|it| it.upper.iter().chain(&it.lower));
                pending.extend(bounds.flat_map(Type::heads));
                let facts = facts_about(self.lattice, head);
                pending.extend(facts.iter().flatten().flat_map(Type::heads));
            }
        }
        false
    }

    /// Whether a name or a declared constructor is below a type whatever its arguments are. No other
    /// way there can hide that.
    fn is_always_below(&self, head: Head, sup: &Type) -> bool {
        let claim = format!("for<T0, T1> {} <: {sup}", self.lattice.generic(head));
        matches!(head, Head::Declared(_)) && self.solver.decide(&claim).unwrap_or(false)
    }
}

/// Only an axiom or an alias makes two Rust types equivalent.
fn has_equivalent_invariant_arguments(lattice: &GenericLattice, head: Head) -> bool {
    let makes_equivalent =
        |it: &Feature| matches!(it, Feature::Equivalence | Feature::Aliases | Feature::Axiom);
    lattice.variances(head).contains(&Variance::Invariant)
        && lattice.features.iter().any(makes_equivalent)
}

/// Whether several ways lead up from a head to one constructor, of which none covers the others.
fn has_several_ways(lattice: &GenericLattice, solver: &Lattice, source: Head) -> bool {
    let inherited = ancestors(lattice, lattice.generic(source));
    let is_below = |sub: &Type, sup: &Type| {
        let variances = lattice.variances(sub.head).iter();
        let holds = |sub, sup| {
            solver
                .decide(&format!("for<T0, T1> {sub} <: {sup}"))
                .unwrap_or(false)
        };
        let mut arguments = variances.zip(sub.arguments.iter().zip(&sup.arguments));
        arguments.all(|(variance, (sub, sup))| match variance {
            Variance::Covariant => holds(sub, sup),
            Variance::Contravariant => holds(sup, sub),
            Variance::Invariant => sub == sup,
        })
    };
    let has_least = |head: Head| {
        let rivals = || inherited.iter().filter(|it| it.head == head);
        rivals().any(|least| rivals().all(|other| least == other || is_below(least, other)))
    };
    if !inherited.iter().all(|it| has_least(it.head)) {
        return true;
    }
    // A fact about an application is one more way to all that is above it.
    let mut targets = HashSet::<Head>::from_iter(inherited.iter().map(|it| it.head));
    let mut pending = Vec::from_iter(targets.iter().copied());
    while let Some(head) = pending.pop() {
        for [_, sup] in facts_about(lattice, head) {
            for above in ancestors(lattice, sup) {
                if targets.insert(above.head) {
                    pending.push(above.head);
                } else if !above.arguments.is_empty() {
                    return true;
                }
            }
        }
    }
    false
}

/// The axioms, lower bounds and aliases that put an application of a head, or the name, below a type.
/// What only says that two names are disjoint is left out.
fn facts_about(lattice: &GenericLattice, head: Head) -> Vec<[Type; 2]> {
    let mut facts = lattice.axioms.clone();
    for owner in lattice.heads() {
        let declaration = lattice.declaration(owner).unwrap();
        facts.extend(
            declaration
                .lower
                .clone()
                .map(|it| [it, lattice.generic(owner)]),
        );
        for union in declaration.body.iter().filter(|it| it.head == Head::Union) {
            let members = union.arguments.iter().filter(|it| !it.arguments.is_empty());
            facts.extend(members.map(|it| [it.clone(), lattice.generic(owner)]));
        }
    }
    facts.retain(|[sub, sup]| sub.head == head && sup.head != Head::Not);
    facts
}

/// A type, and all that its upper bounds, its body or the members of an intersection lead to.
pub fn ancestors(lattice: &GenericLattice, ty: Type) -> Vec<Type> {
    let (mut found, mut next) = (vec![ty], 0);
    while let Some(ty) = found.get(next).cloned() {
        next += 1;
        let declaration = lattice.declaration(ty.head).into_iter();
        let bounds = declaration.flat_map(|it| it.upper.iter().chain(&it.body));
        let mut bounds = Vec::from_iter(bounds.map(|it| it.substitute(&ty.arguments)));
        if ty.head == Head::Intersection {
            bounds.extend_from_slice(&ty.arguments);
        }
        for bound in bounds {
            if !found.contains(&bound) {
                found.push(bound);
            }
        }
    }
    found
}
