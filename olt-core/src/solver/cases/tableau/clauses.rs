//! The clauses about one value, which grow as questions mention new types.
//!
//! The parts of the value get only the cheap clauses: Boolean structure, and how names relate. These are
//! not needed for a right answer, but they tell tagged records apart without a search for each pair.

use batsat::Lit;

use crate::limits::Exhausted;
use crate::solver::cases::sat::Sat;
use crate::solver::question::Question;
use crate::terms::{Head, Node, Term};
use crate::theory::{ListId, Logic};
use crate::util::hash::{FxHashMap, FxHashSet};

/// How many levels of parts have clauses. Each level can multiply their number.
const PART_LEVELS: u8 = 2;

/// The steps that a variable counts for, with its clauses.
const VARIABLE_STEPS: u64 = 32;

/// The value, or one of the values inside it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Place {
    id: u32,
    level: u8,
}

impl Place {
    pub const WHOLE: Self = Self { id: 0, level: 0 };
}

/// Alternatives of which a value has at most one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Exclusive {
    Names(ListId),
    TupleLengths,
}

pub(super) struct Clauses {
    pub(super) sat: Sat,
    pub(super) logic: Logic,
    /// By place and node: whether the value there lies in it.
    literals: FxHashMap<(Place, Term), Lit>,
    /// Whether the value at a place is a tuple of that length, or has that field.
    shapes: FxHashMap<(Place, Head), Lit>,
    parts: FxHashMap<(Place, Head, usize), Place>,
    /// Whether the value at a place has none of the alternatives seen so far.
    none_yet: FxHashMap<(Place, Exclusive), Lit>,
    /// The atoms whose links have been taken up.
    guards: FxHashSet<Term>,
    /// Subtypings that have no clause yet.
    pending: Vec<(Place, Term, Term)>,
}

impl Clauses {
    pub fn new(logic: Logic) -> Self {
        Self {
            sat: Sat::new(),
            logic,
            literals: FxHashMap::default(),
            shapes: FxHashMap::default(),
            parts: FxHashMap::default(),
            none_yet: FxHashMap::default(),
            guards: FxHashSet::default(),
            // This brings in the facts that no name guards.
            pending: vec![(Place::WHOLE, Term::ANY, Term::ANY)],
        }
    }

    /// Whether some model puts the value in all `types`.
    pub fn solve(
        &mut self,
        question: &mut Question<'_>,
        types: &[Term],
    ) -> Result<bool, Exhausted> {
        let literals = types
            .iter()
            .map(|&term| self.define(question, Place::WHOLE, term));
        let assumptions = literals.collect::<Result<Vec<_>, _>>()?;
        while let Some((place, sub, sup)) = self.pending.pop() {
            let sub = self.define(question, place, sub)?;
            let sup = self.define(question, place, sup)?;
            self.sat.require([!sub, sup]);
        }
        self.sat.solve(&assumptions, &mut question.effort.cases)
    }

    /// Adds a subtyping that has been found to hold.
    pub fn learn(&mut self, (sub, sup): (Term, Term)) {
        self.pending.push((Place::WHOLE, sub, sup));
    }

    /// Whether the value at a place lies in a type that has been defined there.
    pub(super) fn literal(&self, place: Place, term: Term) -> Lit {
        self.literals[&(place, term.positive())] ^ term.is_negated()
    }

    pub(super) fn splits(&self, head: Head) -> bool {
        self.logic == Logic::ByParts && head.is_product()
    }

    pub(super) fn part(&mut self, place: Place, head: Head, position: usize) -> Place {
        let (id, level) = (self.parts.len() as u32 + 1, place.level + 1);
        let part = self.parts.entry((place, head, position));
        *part.or_insert(Place { id, level })
    }

    /// Gives a literal to a type, and first to those that it is made of.
    fn define(
        &mut self,
        question: &mut Question<'_>,
        place: Place,
        term: Term,
    ) -> Result<Lit, Exhausted> {
        let mut stack = vec![(place, term.positive())];
        while let Some(&(place, node)) = stack.last() {
            if self.literals.contains_key(&(place, node)) {
                stack.pop();
                continue;
            }
            let operands = question.terms.operands(node).iter().copied();
            let (shape, operands): (_, Vec<_>) = match question.terms.node(node) {
                Node::Meet => (None, operands.map(|term| (place, term)).collect()),
                Node::Apply(head) if self.splits(head) && place.level < PART_LEVELS => {
                    let parts = (0..)
                        .zip(operands)
                        .map(|(at, term)| (self.part(place, head, at), term));
                    (Some(head), parts.collect())
                }
                _ => (None, Vec::new()),
            };
            let height = stack.len();
            let nodes = operands.iter().map(|&(at, term)| (at, term.positive()));
            stack.extend(nodes.filter(|node| !self.literals.contains_key(node)));
            if stack.len() > height {
                continue;
            }
            let steps = VARIABLE_STEPS + operands.len() as u64;
            question.effort.cases.spend(steps)?;
            let literal = if shape.is_some() || question.terms.is_compound(node) {
                let mut all = Vec::from_iter(operands.iter().map(|&(at, t)| self.literal(at, t)));
                all.extend(shape.map(|head| self.shape(place, head)));
                self.sat.conjunction(&all)
            } else {
                self.sat.atom()
            };
            self.literals.insert((place, node), literal);
            self.add_facts(question, place, node)?;
        }
        Ok(self.literal(place, term))
    }

    fn shape(&mut self, place: Place, head: Head) -> Lit {
        if let Some(&known) = self.shapes.get(&(place, head)) {
            return known;
        }
        let shape = self.sat.atom();
        self.shapes.insert((place, head), shape);
        if let Head::Tuple(_) = head {
            self.add_alternative(place, Exclusive::TupleLengths, shape);
        }
        shape
    }

    fn add_alternative(&mut self, place: Place, among: Exclusive, literal: Lit) {
        let earlier = self.none_yet.get(&(place, among)).copied();
        let none_yet = self.sat.exclude(earlier, literal);
        self.none_yet.insert((place, among), none_yet);
    }

    fn add_facts(
        &mut self,
        question: &mut Question<'_>,
        place: Place,
        node: Term,
    ) -> Result<(), Exhausted> {
        let (terms, facts) = (&*question.terms, &*question.facts);
        for list in facts.lists_of(node) {
            self.add_alternative(place, Exclusive::Names(list), self.literal(place, node));
        }
        if place != Place::WHOLE {
            let links = facts.links_under(node);
            let links = links.filter(|link| link.sub == node && terms.is_name(link.sup.positive()));
            let links = links.map(|link| (place, node, link.sup));
            self.pending.extend(links);
            return Ok(());
        }
        if self.guards.insert(terms.atom(node)) {
            let links = facts.guarded_by(terms.atom(node)).map(|id| facts.link(id));
            (self.pending).extend(links.map(|link| (place, link.sub, link.sup)));
        }
        for sub in [node, !node] {
            for (bound, sup) in question.bounds_above(sub)? {
                // A bound with a `where` only gets a literal. `Value::read` sees to the rest.
                let is_certain = question.facts.bound(bound).conditions.is_empty();
                let sub = if is_certain { sub } else { sup };
                self.pending.push((place, sub, sup));
            }
        }
        Ok(())
    }
}
