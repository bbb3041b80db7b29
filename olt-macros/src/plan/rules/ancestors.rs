//! Lists the atoms above a type, less the applications that add nothing.
//!
//! Under `type Vector<+T> <: List<T> & Ops<T, Vector<T>>`, a vector inherits an `Ops` from each of
//! its ancestors. All lie above its own by variance, and since bounds respect variance, so does all
//! that they lead to. Leaving them out keeps a walk as short as the list of impls that it gives.

use std::collections::VecDeque;
use std::rc::Rc;

use olt_core::lattice::{Class, Side, Term, Variance, Walker};
use olt_core::util::hash::{FastMap, FastSet};

use super::comparer::{Comparer, Result};
use super::facts::{Facts, conjuncts, disjuncts, head, is_atom};
use super::rule::Relation;

/// What instantiating a bound costs, in visits of an ancestor.
const INSTANCE: u64 = 20;

/// What lies at or above a type.
pub(super) struct Above {
    /// Nearest first, but a lesser application takes the place of the first of its constructor.
    pub(super) atoms: Vec<Term>,
    /// The classes of the order.
    pub(super) classes: Vec<Class>,
}

/// The types directly above one.
struct Parents {
    list: Vec<Term>,
    /// Whether an argument is among them. Under `type Ref<+T> <: T`, `Ref<Ref<T>>` lies below `Ref<T>`
    /// by variance, and yet leads to `T` only through that.
    has_argument: bool,
}

/// The state of one walk.
#[derive(Default)]
struct Queue {
    atoms: Vec<Term>,
    /// Each type that was added, with whether it had to be followed.
    seen: FastSet<(Term, bool)>,
    /// By constructor: the position in `atoms` of its least application so far.
    least: FastMap<Term, usize>,
    /// Each is followed unless another has taken the position in `atoms` that is given with it.
    pending: VecDeque<(Term, Option<usize>)>,
    /// Those of the stated types that were added.
    classes: Vec<Class>,
}

impl Queue {
    fn add(&mut self, term: Term, must_follow: bool, comparer: &mut Comparer) -> Result<()> {
        // The order may know more of a stated application than of a lesser one.
        let class = comparer.order.stated_class(term);
        let is_application = head(comparer.terms(), term).is_some();
        let must_follow = must_follow || class.is_some() || !is_application;
        if !self.seen.insert((term, must_follow)) {
            return Ok(());
        }
        self.classes.extend(class);
        let end = self.atoms.len();
        let mut position = is_atom(comparer.terms(), term).then_some(end);
        if is_application {
            let least = *self.least.entry(comparer.terms().atom(term)).or_insert(end);
            if let Some(&other) = self.atoms.get(least) {
                if comparer.varies_below(other, term)? {
                    position = None;
                } else if comparer.varies_below(term, other)? {
                    (self.atoms[least], position) = (term, Some(least));
                }
            }
        }
        if position == Some(end) {
            self.atoms.push(term);
        }
        if must_follow || position.is_some() {
            self.pending
                .push_back((term, position.filter(|_| !must_follow)));
        }
        Ok(())
    }
}

pub(super) struct Ancestors<'a> {
    facts: &'a Facts,
    walker: Walker<'a>,
    parents: FastMap<Term, Rc<Parents>>,
    /// Whether the walk is that of a union's member. It skips unions, or it would meet its own again.
    is_in_union: bool,
}

impl<'a> Ancestors<'a> {
    pub(super) fn new(facts: &'a Facts, walker: Walker<'a>) -> Self {
        Self {
            facts,
            walker,
            parents: FastMap::default(),
            is_in_union: false,
        }
    }

    /// What lies above a type and above a class of the order, as far as they are given.
    pub(super) fn of(
        &mut self,
        ty: Option<Term>,
        class: Option<Class>,
        comparer: &mut Comparer,
    ) -> Result<Above> {
        let mut queue = Queue::default();
        queue.classes.extend(class);
        if let Some(ty) = ty {
            queue.add(ty, true, comparer)?;
        }
        self.drain(&mut queue, comparer)?;
        // The solver may have found more than bounds state.
        let classes = self.walker.above(&queue.classes).to_vec();
        let mut others =
            Vec::from_iter(classes.iter().flat_map(|&it| comparer.order.stated_in(it)));
        others.retain(|&it| !queue.seen.contains(&(it, true)));
        comparer.sort(&mut others);
        for other in others {
            queue.add(other, true, comparer)?;
        }
        self.drain(&mut queue, comparer)?;
        let atoms = queue.atoms;
        Ok(Above { atoms, classes })
    }

    fn drain(&mut self, queue: &mut Queue, comparer: &mut Comparer) -> Result<()> {
        while let Some((term, position)) = queue.pending.pop_front() {
            let is_replaced = position.is_some_and(|it| queue.atoms[it] != term);
            if is_replaced || (self.is_in_union && comparer.terms().is_join(term)) {
                continue;
            }
            let parents = match self.parents.get(&term) {
                Some(known) => known.clone(),
                None => {
                    let found = Rc::new(self.find_parents(term, comparer)?);
                    self.parents.entry(term).or_insert(found).clone()
                }
            };
            comparer.budget.spend(1 + parents.list.len() as u64)?;
            for &parent in &parents.list {
                queue.add(parent, parents.has_argument, comparer)?;
            }
        }
        Ok(())
    }

    fn find_parents(&mut self, term: Term, comparer: &mut Comparer) -> Result<Parents> {
        let (mut bounds, mut has_argument) = (self.facts.above(term).to_vec(), false);
        if comparer.terms().is_join(term) {
            self.is_in_union = true;
            bounds = self.above_members(term, comparer)?;
            self.is_in_union = false;
        } else if comparer.terms().is_meet(term) {
            bounds.push(term);
        } else if head(comparer.terms(), term).is_some() {
            let arguments = comparer.terms().operands(term).to_vec();
            for bound in self.facts.bounds(comparer.terms(), term, Side::Upper) {
                comparer.budget.spend(INSTANCE)?;
                let mut instance = |it| comparer.lattice.substitute(it, &arguments);
                let (body, pairs) = (instance(bound.body), bound.conditions.iter());
                let constraints = Vec::from_iter(
                    pairs.map(|it| Relation::Below.between(instance(it.0), instance(it.1))),
                );
                if comparer.all_hold(&constraints)? {
                    bounds.push(body);
                    let terms = comparer.terms();
                    let is_parameter = |&it: &Term| terms.is_name(it) && terms.has_params(it);
                    has_argument |= conjuncts(terms, bound.body).iter().any(is_parameter);
                }
            }
        }
        let mut list = Vec::from_iter(
            bounds
                .iter()
                .flat_map(|&it| conjuncts(comparer.terms(), it)),
        );
        comparer.sort(&mut list);
        Ok(Parents { list, has_argument })
    }

    /// The atoms above all members of a union. Applications of one constructor merge: above
    /// `List<A> | Set<B>` lies `Seq<A | B>`.
    fn above_members(&mut self, union: Term, comparer: &mut Comparer) -> Result<Vec<Term>> {
        // For each atom above the first member, one like it above every member.
        let mut alike = Vec::<Vec<Term>>::new();
        for (position, leaf) in self.leaves(union, comparer)?.into_iter().enumerate() {
            let atoms = self.of(Some(leaf), None, comparer)?.atoms;
            if position == 0 {
                alike.extend(atoms.iter().map(|&atom| vec![atom]));
            }
            let terms = comparer.terms();
            let first = FastMap::from_iter(atoms.iter().rev().map(|&it| (terms.atom(it), it)));
            let atoms = FastSet::from_iter(atoms);
            alike.retain_mut(|group| {
                let next = atoms.get(&group[0]).or(first.get(&terms.atom(group[0])));
                group.extend(next);
                next.is_some()
            });
        }
        Ok(alike
            .iter()
            .filter_map(|group| merge(group, comparer))
            .collect())
    }

    /// The members of a union, with the variants of an enum in its place.
    fn leaves(&self, union: Term, comparer: &mut Comparer) -> Result<Vec<Term>> {
        let (mut members, mut next) = (FastSet::from_iter(disjuncts(comparer.terms(), union)), 0);
        let mut leaves = Vec::new();
        while let Some(&member) = members.get_index(next) {
            next += 1;
            let is_union = |&&it: &&Term| comparer.terms().is_join(it);
            match Vec::from_iter(self.facts.above(member).iter().filter(is_union))[..] {
                [&inner] if inner != union && comparer.holds(inner, member)? => {
                    let count = members.len();
                    members.extend(disjuncts(comparer.terms(), inner));
                    // In a cycle of such unions, some member must remain.
                    leaves.extend((members.len() == count).then_some(member));
                }
                _ => leaves.push(member),
            }
        }
        comparer.sort(&mut leaves);
        Ok(leaves)
    }
}

/// The least application above some of one constructor, if there is one.
fn merge(group: &[Term], comparer: &mut Comparer) -> Option<Term> {
    let Some(head) = head(comparer.terms(), group[0]) else {
        return Some(group[0]);
    };
    let mut merged = comparer.terms().operands(group[0]).to_vec();
    for (position, argument) in merged.iter_mut().enumerate() {
        let all = Vec::from_iter(
            group
                .iter()
                .map(|&it| comparer.terms().operands(it)[position]),
        );
        *argument = match comparer.terms().variance(head, position) {
            Variance::Covariant => comparer.lattice.join(&all),
            Variance::Contravariant => comparer.lattice.meet(&all),
            Variance::Invariant => all.iter().all(|it| it == argument).then_some(*argument)?,
        };
    }
    Some(comparer.lattice.apply(head, &merged))
}
