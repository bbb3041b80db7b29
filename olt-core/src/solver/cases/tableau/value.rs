//! Reads a value off a model of the clauses.
//!
//! The SAT solver gives every variable a truth value, most of them for no reason. A [`Value`] keeps only
//! the types that the goal and the facts call for, and so needs few other values.

use std::collections::VecDeque;

use super::clauses::{Clauses, Place};
use crate::limits::Exhausted;
use crate::solver::facts::{Link, variance};
use crate::solver::question::Question;
use crate::terms::{Head, Node, Term};
use crate::util::hash::{FastMap, FastSet};

/// The steps that one type of a value counts for.
const TYPE_STEPS: u64 = 8;

/// A value that respects the facts, provided that its needs are met.
#[derive(Clone, Default)]
pub(crate) struct Value {
    /// The types that it lies in, each after the one that called for it. It lies outside every other
    /// name, and in another application only where variance or a lower bound puts it.
    pub types: FastSet<Term>,
    /// How many of the `types` make up the goal. The others follow from facts.
    pub own: usize,
    pub needs: Vec<Need>,
}

/// Asks for a value in all of some types. They are in ascending order, without `Any`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Goal(pub Vec<Term>);

impl Goal {
    pub fn new(types: &[Term]) -> Self {
        let mut types = types.to_vec();
        types.retain(|&term| term != Term::ANY);
        types.sort_unstable();
        types.dedup();
        Self(types)
    }
}

/// Another value that must exist.
#[derive(Clone)]
pub(crate) enum Need {
    /// One for a field, or for the place `at` of a tuple.
    Part { head: Head, at: usize, goal: Goal },
    /// One that refutes any of the `premises`. Together they would prove the `conclusion`, which this
    /// value refutes.
    Refutation {
        premises: Vec<(Term, Term)>,
        conclusion: (Term, Term),
    },
}

impl Value {
    /// The value in the model that was just found for `goal`.
    pub(super) fn read(
        question: &mut Question<'_>,
        clauses: &mut Clauses,
        goal: &[Term],
    ) -> Result<Self, Exhausted> {
        let mut reader = Reader {
            question,
            clauses,
            value: Self::default(),
            atoms: FastSet::default(),
            choices: VecDeque::new(),
        };
        reader.value.types.insert(Term::ANY);
        reader.value.types.extend(goal);
        let mut opened = 0;
        reader.close(&mut opened, None)?;
        reader.value.own = reader.value.types.len();
        reader.close(&mut opened, Some(0))?;
        reader.add_needs()?;
        Ok(reader.value)
    }
}

struct Reader<'r, 'q> {
    question: &'r mut Question<'q>,
    clauses: &'r mut Clauses,
    value: Value,
    /// The names and constructors whose facts have been followed.
    atoms: FastSet<Term>,
    /// Lists of types, in one of each of which the value must lie.
    choices: VecDeque<Vec<Term>>,
}

impl Reader<'_, '_> {
    /// Opens each type from `opened` on, and follows the facts of each from `followed` on. Choices come
    /// last, since by then many are made already.
    fn close(&mut self, opened: &mut usize, mut followed: Option<usize>) -> Result<(), Exhausted> {
        loop {
            if let Some(&term) = self.value.types.get_index(*opened) {
                *opened += 1;
                self.open(term)?;
            } else if let Some(next) = &mut followed
                && let Some(&term) = self.value.types.get_index(*next)
            {
                *next += 1;
                self.follow_facts(term)?;
            } else if let Some(options) = self.choices.pop_front() {
                self.question.effort.cases.spend(options.len() as u64)?;
                if !options.iter().any(|term| self.value.types.contains(term)) {
                    let possible = options.into_iter().filter(|&term| self.is_true(term));
                    let best = possible.min_by_key(|&term| self.cost(term));
                    let best = best.expect("the model satisfies every clause");
                    self.value.types.insert(best);
                }
            } else {
                return Ok(());
            }
        }
    }

    fn is_true(&self, term: Term) -> bool {
        let literal = self.clauses.literal(Place::WHOLE, term);
        self.clauses.sat.is_true(literal)
    }

    /// A rank for how many further values a choice is likely to need. It takes none to be outside a name,
    /// or outside a constructor that the value is not in, and only a simple one to have another tag.
    fn cost(&self, term: Term) -> u8 {
        let (terms, facts) = (&*self.question.terms, &*self.question.facts);
        let is_tag = |&part: &Term| facts.memberships.has(part.index());
        let has_tags = terms.operands(term).iter().all(is_tag);
        match term.is_negated() {
            false => 4,
            true if terms.is_compound(term) => 2,
            true if self.atoms.contains(&terms.atom(term)) => 2 + u8::from(!has_tags),
            true => u8::from(!has_tags),
        }
    }

    fn open(&mut self, term: Term) -> Result<(), Exhausted> {
        self.question.effort.cases.spend(TYPE_STEPS)?;
        let terms = &*self.question.terms;
        if terms.is_meet(term) {
            self.value.types.extend(terms.operands(term));
        } else if terms.is_join(term) {
            let members = terms.operands(term).iter().map(|&operand| !operand);
            self.choices.push_back(members.collect());
        } else if term.is_negated() {
            self.follow_bounds(term)?;
        }
        Ok(())
    }

    fn follow_facts(&mut self, term: Term) -> Result<(), Exhausted> {
        if term.is_negated() {
            return Ok(());
        }
        let atom = self.question.terms.atom(term);
        if self.atoms.insert(atom) {
            for id in self.question.facts.guarded_by(atom) {
                let Link { sub, sup, .. } = *self.question.facts.link(id);
                if sub == term {
                    self.value.types.insert(sup);
                } else {
                    self.choices.push_back(vec![!sub, sup]);
                }
            }
        }
        self.follow_bounds(term)
    }

    fn follow_bounds(&mut self, term: Term) -> Result<(), Exhausted> {
        for (bound, above) in self.question.bounds_above(term)? {
            if self.is_true(above) {
                self.value.types.insert(above);
            } else {
                self.value.needs.push(Need::Refutation {
                    premises: self.question.conditions(bound, term.positive()),
                    conclusion: (term, above),
                });
            }
        }
        Ok(())
    }

    fn add_needs(&mut self) -> Result<(), Exhausted> {
        let terms = &*self.question.terms;
        // By constructor: the applications that the value is inside, and those that it is outside.
        let mut families = FastMap::<Head, [Vec<Term>; 2]>::default();
        for &term in &self.value.types {
            if let Node::Apply(head) = terms.node(term) {
                let sides = families.entry(head).or_default();
                sides[usize::from(term.is_negated())].push(term.positive());
            }
        }
        families.retain(|_, [inside, _]| !inside.is_empty());
        for (head, [inside, outside]) in families {
            if self.clauses.splits(head) {
                self.add_parts(head, &inside, &outside)?;
                continue;
            }
            let pairs = (inside.len() * outside.len()) as u64;
            self.question.effort.cases.spend(TYPE_STEPS * pairs)?;
            for &sub in &inside {
                let refutation = |&sup: &Term| Need::Refutation {
                    premises: variance::needed(self.question.terms, sub, sup).collect(),
                    conclusion: (sub, sup),
                };
                self.value.needs.extend(outside.iter().map(refutation));
            }
        }
        Ok(())
    }

    /// A tuple lies outside a type by one of its places, which the model names.
    fn add_parts(
        &mut self,
        head: Head,
        inside: &[Term],
        outside: &[Term],
    ) -> Result<(), Exhausted> {
        let terms = &*self.question.terms;
        let width = terms.operands(inside[0]).len();
        let steps = width * (inside.len() + outside.len());
        self.question.effort.cases.spend(steps as u64)?;
        let places = Vec::from_iter((0..width).map(|at| self.clauses.part(Place::WHOLE, head, at)));
        let arguments = |at| inside.iter().map(move |&term| terms.operands(term)[at]);
        let mut parts = Vec::from_iter((0..width).map(|at| FastSet::from_iter(arguments(at))));
        for &applied in outside {
            let excluded = |at: usize| !terms.operands(applied)[at];
            let is_true = |&at: &usize| {
                let literal = self.clauses.literal(places[at], excluded(at));
                self.clauses.sat.is_true(literal)
            };
            let failing = (0..width).filter(is_true);
            let at = failing.min_by_key(|&at| !parts[at].contains(&excluded(at)));
            let at = at.expect("the model has a place where the value fails");
            parts[at].insert(excluded(at));
        }
        for (at, types) in parts.into_iter().enumerate() {
            let goal = Goal::new(&Vec::from_iter(types));
            self.value.needs.push(Need::Part { head, at, goal });
        }
        Ok(())
    }
}
