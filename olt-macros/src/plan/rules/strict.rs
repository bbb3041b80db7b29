//! The strict order, where it involves applications.
//!
//! A *level* is a nominal name or a *point*: an application of an invariant constructor that an axiom
//! spells out. A type is properly below whatever lies strictly above one of its levels. An application
//! is also properly below the levels that its constructor's bounds lead to.

use olt_core::lattice::{
    Axiom, Class, DeclId, Diagnostic, Head, Lattice, Side, Term, Terms, Variance, display,
};
use olt_core::util::hash::{FastSet, FxHashMap};

use super::Result;
use super::facts::{Facts, listed};
use super::rule::Relation::{Below, Proper, Same};
use super::rule::{
    Condition, Relation, Rule, Rules, TARGET, by_variance, generic, head, is_variable,
};
use super::state::{Route, Search, Start};
use crate::plan::refusal::{Refusal, SHOWN_BYTES, WHOLE_LATTICE};
use crate::plan::rust_types::End;

/// For each nominal name of a strict lattice, how it lies below the points that generic code can rely on.
pub(in crate::plan) type PointsAbove = FxHashMap<DeclId, Vec<(Relation, Term)>>;

/// The types in some axioms, outside all constructors.
fn mentioned(lattice: &Lattice, axioms: &[Axiom]) -> Vec<Term> {
    let sides = Vec::from_iter(axioms.iter().flat_map(|it| [it.sub, it.sup]));
    lattice.terms().boolean_nodes(&sides)
}

/// The points in some of a lattice's axioms.
pub(in crate::plan) fn points(lattice: &Lattice, axioms: &[Axiom]) -> Vec<Term> {
    let (terms, mut atoms) = (lattice.terms(), mentioned(lattice, axioms));
    let is_invariant = |decl| (terms.params(decl).iter()).all(|&it| it == Variance::Invariant);
    atoms.retain(|&it| matches!(head(terms, it), Some(Head::Declared(decl)) if is_invariant(decl)));
    atoms
}

/// The applications that can lie above a name without a lower bound of their constructor: those that
/// axioms lead to, and the greatest that variance puts above each.
pub(super) fn applications_above_names(lattice: &mut Lattice, facts: &Facts) -> Vec<Term> {
    let mut reached = FastSet::from_iter(mentioned(lattice, &lattice.theory().axioms));
    let (mut found, mut next) = (Vec::new(), 0);
    while let Some(&applied) = reached.get_index(next) {
        next += 1;
        let Some(head @ Head::Declared(_)) = head(lattice.terms(), applied) else {
            continue;
        };
        let mut arguments = lattice.terms().operands(applied).to_vec();
        for side in [Side::Upper, Side::Lower] {
            for bound in facts.bounds(lattice.terms(), applied, side) {
                let instance = lattice.substitute(bound.body, &arguments);
                reached.extend(lattice.terms().boolean_nodes(&[instance]));
            }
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

impl Search<'_> {
    /// Offers the ways in which a start puts the source properly below names and points.
    pub(super) fn offer_proper(&mut self, position: usize, start: &Start) -> Result<(), Refusal> {
        let (poset, members) = (&self.order.poset, &self.order.members);
        let has_level = |class: &Class| !members[class.index()].levels.is_empty();
        let is_inhabited = |&class: &Class| poset.empty_class() != Some(class);
        let is_proper = |class| start.by_bounds && has_level(&class) && is_inhabited(&class);
        let mut lowest = Vec::new();
        for class in start.above.classes.iter().copied().filter(has_level) {
            lowest.extend_from_slice(poset.parents(class));
            if is_proper(class) {
                self.check_outside(class, &start.premises)?;
                lowest.push(class);
            }
        }
        for class in self.walker.above(&lowest).to_vec() {
            self.offer_class(class, &start.premises, (position, Term::ANY))?;
        }
        for &atom in &start.above.atoms {
            let is_bare = is_variable(self.terms(), atom);
            for class in poset.classes().take_while(|_| is_bare).filter(is_inhabited) {
                let members = &members[class.index()];
                let Some(&sup) = members
                    .names
                    .first()
                    .map(|it| &it.1)
                    .or(members.levels.first())
                else {
                    continue;
                };
                let mut premise = (atom, Proper, sup);
                if is_proper(class) {
                    premise.1 = Below;
                    self.check_outside(class, &[premise])?;
                }
                self.offer_class(class, &[premise], (position, atom))?;
            }
        }
        Ok(())
    }

    /// Offers that the source is properly below the names and the points of a class.
    fn offer_class(&mut self, class: Class, premises: &[Condition], route: Route) -> Result<()> {
        let members = &self.order.members[class.index()];
        for &name in &members.names {
            self.offer((Proper, name), premises, route)?;
        }
        for &level in &members.levels {
            if let Some(head) = head(self.terms(), level) {
                let target = generic(self.lattice, head, TARGET);
                let premises = by_variance(self.terms(), premises, level, target.1);
                self.offer((Proper, target), &premises, route)?;
            }
        }
        Ok(())
    }

    /// Offers the ways through a bare parameter once more, for each point of the base. They count where
    /// the way to another point has beaten the one to the whole constructor.
    pub(super) fn offer_base_points(&mut self, start: &Start) -> Result<()> {
        for &atom in &start.above.atoms {
            if !is_variable(self.terms(), atom) {
                continue;
            }
            for point in self.base_points.clone() {
                let head = head(self.terms(), point).expect("a point is an application");
                let target = generic(self.lattice, head, TARGET);
                let through = [(atom, Below, target.1)];
                let premises = by_variance(self.terms(), &through, point, target.1);
                self.offer((Below, target), &premises, (0, atom))?;
            }
        }
        Ok(())
    }

    /// Checks that no application of the source that meets the `premises` lies in a class which its
    /// bounds lead to. It would count as properly below a level that it equals.
    fn check_outside(&mut self, class: Class, premises: &[Condition]) -> Result<(), Refusal> {
        let (members, source) = (&self.order.members[class.index()], self.source.1);
        for &applied in &members.applications {
            let terms = self.terms();
            let arguments = terms.operands(source).iter().zip(terms.operands(applied));
            let equations = Vec::from_iter(arguments.map(|(&own, &other)| (own, Same, other)));
            if terms.atom(applied) == terms.atom(source)
                && let Some(&level) = members.levels.iter().find(|&&it| it != applied)
                && self.implies(&equations, premises)?
            {
                return Err(Refusal::Error(not_proper(self.lattice, applied, level)?));
            }
        }
        Ok(())
    }

    /// The points that the trait of each name can ask for, and the rules that put `Never` below them.
    /// Not every type has an impl towards a point of the base, or one that a lower bound competes for.
    pub(super) fn points_above(mut self, points: &[Term], rules: &mut Rules) -> PointsAbove {
        let (terms, order, mut above) = (self.lattice.terms(), self.order, PointsAbove::default());
        let mut constructors_below = FxHashMap::<_, Vec<_>>::default();
        for &key in rules.keys().take_while(|_| !points.is_empty()) {
            if let (Below, source @ End::Constructor(_), name @ End::Name(_)) = key {
                constructors_below.entry(name).or_default().push(source);
            }
        }
        for &point in points.iter().filter(|it| !self.base_points.contains(it)) {
            let class = order.class_of[&point];
            let end = End::of_structure(terms, point).expect("a point is an application");
            if order.poset.empty_class() == Some(class) {
                continue;
            }
            let (ends, conditions) = ([Term::NEVER, point], Vec::new());
            let of_never = rules.entry((Proper, End::Never, end)).or_default();
            of_never.push(Rule { ends, conditions });
            if !self.facts.bounds(terms, point, Side::Lower).is_empty() {
                continue;
            }
            for &lower in self.walker.below(&[class]) {
                let relations = &[Proper, Below][usize::from(lower == class)..];
                for &level in &order.members[lower.index()].levels {
                    let Some(name @ End::Name(decl)) = End::of_structure(terms, level) else {
                        continue;
                    };
                    for &relation in relations {
                        let mut sources = listed(constructors_below.get(&name)).iter();
                        let reaches_point = |&source: &End| {
                            let onward = listed(rules.get(&(relation, source, end)));
                            let mut firsts = rules[&(Below, source, name)].iter();
                            firsts.all(|first| goes_on(terms, first, onward, point))
                        };
                        if sources.all(reaches_point) {
                            above.entry(decl).or_default().push((relation, point));
                        }
                    }
                }
            }
        }
        above
    }
}

/// Whether all that a constructor's `first` rule puts below a name has an `onward` rule to a `point` above
/// that. If another way has won, the name's trait cannot ask for the point, or it would be lost too.
fn goes_on(terms: &Terms, first: &Rule, onward: &[Rule], point: Term) -> bool {
    // A bound that is a bare parameter leads wherever the argument does.
    let is_bare = |rule: &Rule| rule.conditions.iter().any(|it| it.2 == rule.ends[1]);
    let fits = |rule: &Rule| {
        let [own, other] = [rule, first].map(|it| terms.operands(it.ends[0]).iter());
        let mut arguments = own.zip(other);
        arguments.all(|(&own, &other)| own == other || is_variable(terms, own))
            && (rule.ends[1] == point || is_bare(rule) && is_bare(first))
    };
    first.ends[0] == point || onward.iter().any(fits)
}

fn not_proper(lattice: &mut Lattice, applied: Term, level: Term) -> Result<Diagnostic> {
    let blamed = lattice.blame(level, applied)?.pop();
    let [applied, level] = [applied, level].map(|it| display(lattice.terms(), it, SHOWN_BYTES));
    let message = format!("in a `strict` lattice, `{level}` cannot be a subtype of `{applied}`");
    let note = format!("the bounds of its constructor put `{applied}` properly below `{level}`");
    let error = Diagnostic::new(blamed.map_or(WHOLE_LATTICE, |it| it.span), message);
    Ok(error.note(note).help("remove one of the two steps"))
}
