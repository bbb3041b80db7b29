//! Lists the atoms above a type, less the applications that add nothing.
//!
//! Under `type Vector<+T> <: List<T> & Ops<T, Vector<T>>`, a vector inherits an `Ops` from each of
//! its ancestors. All lie above its own by variance, and since bounds respect variance, so does all
//! that they lead to. Leaving them out keeps a walk as short as the list of impls that it gives.

use std::collections::VecDeque;
use std::rc::Rc;

use olt_core::lattice::{Class, Side, Term, Terms, Variance};
use olt_core::util::hash::{FastMap, FastSet, FxHashMap, FxHashSet};

use super::Result;
use super::facts::{conjuncts, is_atom, listed};
use super::rule::{Relation, by_variance, head};
use super::state::{Above, Parents, Search};

/// What instantiating a bound costs, in visits of an ancestor.
const INSTANCE: u64 = 20;

/// The state of one walk.
#[derive(Default)]
struct Walk {
    start: Option<Term>,
    above: Above,
    /// Each type that was added, with whether it had to be followed.
    seen: FxHashSet<(Term, bool)>,
    /// By constructor: the position among the atoms of its least application so far.
    least: FxHashMap<Term, usize>,
    /// Each is followed unless another has taken the position among the atoms that is given with it.
    pending: VecDeque<(Term, Option<usize>)>,
    /// Whether it starts at a union's member. It then skips unions, or it would meet its own again.
    skips_unions: bool,
}

impl Walk {
    /// Whether two applications differ only where `sub` has the type that the walk began with, and `sup`
    /// one that it has reached. That spares the solver most questions about a class library.
    fn shows_below(&self, terms: &Terms, sub: Term, sup: Term) -> bool {
        let conditions = by_variance(terms, &[], sub, sup);
        conditions.into_iter().all(|(sub, relation, sup)| {
            let is_from_start = matches!(relation, Relation::Below) && Some(sub) == self.start;
            sub == sup || is_from_start && self.seen.contains(&(sup, false))
        })
    }
}

impl Search<'_> {
    /// What lies above a type and above a class of the order, as far as they are given.
    pub(super) fn above(&mut self, ty: Option<Term>, class: Option<Class>) -> Result<Rc<Above>> {
        let mut walk = Walk::default();
        walk.above.classes.extend(class);
        self.finish_walk(walk, ty).map(Rc::new)
    }

    fn finish_walk(&mut self, mut walk: Walk, ty: Option<Term>) -> Result<Above> {
        walk.start = ty;
        self.follow(&mut walk, ty.as_slice())?;
        // The solver may have found more than bounds state.
        let (classes, mut others) = (self.walker.above(&walk.above.classes).to_vec(), Vec::new());
        for class in &classes {
            others.extend_from_slice(&self.order.members[class.index()].stated);
        }
        others.retain(|&it| !walk.seen.contains(&(it, true)));
        self.sort(&mut others);
        self.follow(&mut walk, &others)?;
        walk.above.classes = classes;
        Ok(walk.above)
    }

    /// Adds some types to a walk, and all that they lead to.
    fn follow(&mut self, walk: &mut Walk, starts: &[Term]) -> Result<()> {
        for &start in starts {
            self.visit(walk, start, true)?;
        }
        while let Some((term, position)) = walk.pending.pop_front() {
            let is_replaced = position.is_some_and(|it| walk.above.atoms[it] != term);
            if is_replaced || (walk.skips_unions && self.terms().is_join(term)) {
                continue;
            }
            let parents = self.parents(term)?;
            self.budget.spend(1 + parents.0.len() as u64)?;
            for &parent in &parents.0 {
                self.visit(walk, parent, parents.1)?;
            }
        }
        Ok(())
    }

    fn visit(&mut self, walk: &mut Walk, term: Term, must_follow: bool) -> Result<()> {
        // The order may know more of a stated application than of a lesser one.
        let class = self.order.stated.get(&term);
        let is_application = head(self.terms(), term).is_some();
        let must_follow = must_follow || class.is_some() || !is_application;
        if !walk.seen.insert((term, must_follow)) {
            return Ok(());
        }
        if let Some(&class) = class {
            walk.above.classes.push(class);
        }
        let end = walk.above.atoms.len();
        let mut position = is_atom(self.terms(), term).then_some(end);
        if is_application {
            let least = *walk.least.entry(self.terms().atom(term)).or_insert(end);
            if let Some(&other) = walk.above.atoms.get(least) {
                let is_less = walk.shows_below(self.terms(), term, other);
                let is_greater = walk.shows_below(self.terms(), other, term);
                if is_greater || !is_less && self.varies_below(other, term)? {
                    position = None;
                } else if is_less || self.varies_below(term, other)? {
                    (walk.above.atoms[least], position) = (term, Some(least));
                }
            }
        }
        if position == Some(end) {
            walk.above.atoms.push(term);
        }
        if must_follow || position.is_some() {
            let position = position.filter(|_| !must_follow);
            walk.pending.push_back((term, position));
        }
        Ok(())
    }

    fn parents(&mut self, term: Term) -> Result<Rc<Parents>> {
        if let Some(known) = self.memo.parents.get(&term) {
            return Ok(known.clone());
        }
        let (mut bounds, mut has_argument) = (listed(self.facts.above.get(&term)).to_vec(), false);
        if self.terms().is_join(term) {
            bounds = self.above_members(term)?;
        } else if self.terms().is_meet(term) {
            bounds.push(term);
        } else if head(self.terms(), term).is_some() {
            let arguments = self.terms().operands(term).to_vec();
            'bounds: for bound in self.facts.bounds(self.terms(), term, Side::Upper) {
                self.budget.spend(INSTANCE)?;
                for &(sub, sup) in &bound.conditions {
                    let [sub, sup] = [sub, sup].map(|it| self.lattice.substitute(it, &arguments));
                    if !self.holds(sub, sup)? {
                        continue 'bounds;
                    }
                }
                bounds.push(self.lattice.substitute(bound.body, &arguments));
                let terms = self.terms();
                let is_parameter = |&it: &Term| terms.is_name(it) && terms.has_params(it);
                has_argument |= conjuncts(terms, bound.body).iter().any(is_parameter);
            }
        }
        let mut list = Vec::new();
        for bound in bounds {
            list.append(&mut conjuncts(self.terms(), bound));
        }
        self.sort(&mut list);
        let parents = Rc::new((list, has_argument));
        self.memo.parents.insert(term, parents.clone());
        Ok(parents)
    }

    /// The atoms above all members of a union. Applications of one constructor merge: above
    /// `List<A> | Set<B>` lies `Seq<A | B>`.
    fn above_members(&mut self, union: Term) -> Result<Vec<Term>> {
        let (mut leaves, mut common) = (Vec::new(), Vec::new());
        for leaf in self.leaves(union)? {
            leaves.push(self.above_leaf(leaf)?);
        }
        let Some(fewest) = leaves.iter().min_by_key(|it| it.len()) else {
            return Ok(common);
        };
        let is_shared = |key: &&Term| leaves.iter().all(|it| it.contains_key(*key));
        for key in fewest.keys().filter(is_shared) {
            // Each atom above the first member merges with itself, or else with the first like it.
            for &atom in &leaves[0][key] {
                let like = |all: &[Term]| if all.contains(&atom) { atom } else { all[0] };
                let group = Vec::from_iter(leaves.iter().map(|it| like(&it[key])));
                common.extend(self.merge(&group));
            }
        }
        Ok(common)
    }

    /// The atoms above a union's member, by their names and constructors. Many unions may share it.
    fn above_leaf(&mut self, leaf: Term) -> Result<Rc<FastMap<Term, Vec<Term>>>> {
        if !self.memo.leaves.contains_key(&leaf) {
            let (mut walk, mut groups) = (Walk::default(), FastMap::<_, Vec<_>>::default());
            walk.skips_unions = true;
            for atom in self.finish_walk(walk, Some(leaf))?.atoms {
                groups
                    .entry(self.terms().atom(atom))
                    .or_default()
                    .push(atom);
            }
            self.memo.leaves.insert(leaf, groups.into());
        }
        Ok(self.memo.leaves[&leaf].clone())
    }

    /// The members of a union, with the variants of an enum in its place.
    fn leaves(&mut self, union: Term) -> Result<Vec<Term>> {
        let (mut members, mut next) = (FastSet::from_iter(self.terms().union_members(union)), 0);
        let mut leaves = Vec::new();
        while let Some(&member) = members.get_index(next) {
            next += 1;
            let (count, above) = (members.len(), listed(self.facts.above.get(&member)).iter());
            let mut unions = above.filter(|&&it| self.terms().is_join(it));
            if let (Some(&inner), None) = (unions.next(), unions.next())
                && inner != union
                && self.holds(inner, member)?
            {
                members.extend(self.terms().union_members(inner));
            }
            // In a cycle of such unions, some member must remain.
            leaves.extend((members.len() == count).then_some(member));
        }
        self.sort(&mut leaves);
        Ok(leaves)
    }

    /// The least application above some of one constructor, if there is one.
    fn merge(&mut self, group: &[Term]) -> Option<Term> {
        let Some(head) = head(self.terms(), group[0]) else {
            return Some(group[0]);
        };
        let mut merged = self.terms().operands(group[0]).to_vec();
        for (position, argument) in merged.iter_mut().enumerate() {
            let all = Vec::from_iter(group.iter().map(|&it| self.terms().operands(it)[position]));
            *argument = match self.terms().variance(head, position) {
                Variance::Covariant => self.lattice.join(&all),
                Variance::Contravariant => self.lattice.meet(&all),
                Variance::Invariant => all.iter().all(|it| it == argument).then_some(*argument)?,
            };
        }
        Some(self.lattice.apply(head, &merged))
    }
}
