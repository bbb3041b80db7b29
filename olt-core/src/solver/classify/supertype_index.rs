//! An index of many types, which finds the few that one value may lie in. Only those can be supertypes
//! of a type that has the value.
//!
//! It works by watch lists. Each part of the types watches what a value must lie in to lie in it: a
//! union all its members, an intersection its rarest operand, and an application its rarest argument.
//! So the cost is that of the parts whose watch is triggered, and not of all.

use crate::limits::{Exhausted, ORDER_STEPS};
use crate::solver::cases;
use crate::solver::facts::Facts;
use crate::solver::model::multimap::Multimap;
use crate::solver::model::witness::Witness;
use crate::solver::question::Question;
use crate::terms::{Node, Term, Terms, Variance};
use crate::theory::Logic;
use crate::util::hash::{FastMap, FastSet, PairMap};

/// How many levels of arguments get values of their own.
const LEVELS: usize = 4;

/// The steps that a part counts for when its watch is triggered.
const PART_WALK: u64 = 2;

/// The rank of a part that a value may lie in without entering anything.
const COMMON: u32 = u32::MAX;

/// The latest values that were put into a term, that triggered its watch, and that may lie in it.
#[derive(Clone, Copy, Default)]
struct Visit {
    entered: u32,
    triggered: u32,
    inside: u32,
}

pub(crate) struct SupertypeIndex {
    logic: Logic,
    /// The unions and intersections that watch each part.
    watchers: Multimap,
    /// All applications under their constructor. Those that watch one argument are also under the first
    /// of them, which `firsts` has for the constructor and the argument. `Any` stands for no argument.
    applications: Multimap,
    firsts: PairMap,
    /// The parts without operands to watch that every value has to be tested for.
    common: Vec<Term>,
    /// By term: how many parts have it as an operand.
    uses: Vec<u32>,
    /// By term.
    visits: Vec<Visit>,
    /// The number of the latest value.
    value: u32,
    /// What was found for arguments. A list that is empty says nothing.
    known: FastMap<Term, Vec<Term>>,
}

impl SupertypeIndex {
    pub fn new(question: &mut Question<'_>, types: &[Term], logic: Logic) -> Self {
        let (terms, facts) = (&*question.terms, &*question.facts);
        let count = 2 * terms.node_count();
        let mut index = Self {
            logic,
            watchers: Multimap::default(),
            applications: Multimap::default(),
            firsts: PairMap::default(),
            common: Vec::new(),
            uses: vec![0; count],
            visits: Vec::new(),
            value: 0,
            known: FastMap::default(),
        };
        let (mut parts, mut seen) = (Vec::new(), FastSet::default());
        let mut pending = types.to_vec();
        while let Some(term) = pending.pop() {
            if (term.is_negated() || !terms.operands(term).is_empty()) && seen.insert(term) {
                parts.push(term);
                for part in watchable(terms, facts, term) {
                    index.uses[part.index()] += 1;
                    pending.push(part);
                    question.effort.walked += PART_WALK;
                }
            }
        }
        parts.sort_unstable();
        question.effort.walked += count as u64 / 64;

        // By term: about how many parts are looked at when its watch is triggered.
        let mut ranks = index.uses.clone();
        ranks[Term::ANY.index()] = COMMON;
        for &part in &parts {
            let operands = watchable(terms, facts, part);
            let mut rarest = Term::ANY;
            for &operand in &operands {
                if terms.is_join(part) {
                    index.watchers.push(operand, part, 0);
                    ranks[part.index()] = ranks[part.index()].max(ranks[operand.index()]);
                } else if ranks[operand.index()] < ranks[rarest.index()] {
                    rarest = operand;
                }
            }
            if is_common(terms, facts, part) {
                ranks[part.index()] = COMMON;
            } else if terms.is_meet(part) {
                index.watchers.push(rarest, part, 0);
                ranks[part.index()] = ranks[part.index()].max(ranks[rarest.index()]);
            } else if !terms.is_compound(part) {
                let head = terms.atom(part);
                let first = index
                    .firsts
                    .get(&(head.0, rarest.0))
                    .copied()
                    .unwrap_or(part.0);
                index.firsts.insert((head.0, rarest.0), first);
                index.applications.push(Term(first), part, 0);
                index.applications.push(head, part, 0);
            }
        }
        let types: FastSet<Term> = types.iter().copied().collect();
        for part in parts {
            let matters = index.watchers.head(part).is_some() || types.contains(&part);
            if matters && is_common(terms, facts, part) {
                index.common.push(part);
            }
        }
        index
    }

    /// Ascending terms among which are all of the types above `sub`, or `None` if no value of it turns up.
    pub fn of(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        sub: Term,
    ) -> Result<Option<Vec<Term>>, Exhausted> {
        let value = match self.value_of(question, witness, sub)? {
            None if self.logic == Logic::ByCases => {
                cases::counterexample(question, sub, Term::NEVER)?
                    .map(|case| case.inside().to_vec())
            }
            value => value,
        };
        let Some(value) = value else { return Ok(None) };
        let found = self.candidates(question, witness, &value, LEVELS)?;
        if sub.index() < self.uses.len() && self.uses[sub.index()] > 0 {
            self.known.insert(sub, found.clone());
        }
        Ok(Some(found))
    }

    /// Like [`SupertypeIndex::of`], from a value that lists every application of the types that it lies in.
    pub fn of_saturated(&mut self, question: &mut Question<'_>, value: &[Term]) -> Vec<Term> {
        let mut atoms = vec![Term::ANY];
        for &term in value {
            if !question.terms.is_compound(term) {
                atoms.push(term);
            }
        }
        question.effort.walked += self.common.len() as u64;
        self.propagate(question, value, atoms)
    }

    /// The terms that some value of `term` was put into. In a union it prefers a rare member.
    fn value_of(
        &self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        term: Term,
    ) -> Result<Option<Vec<Term>>, Exhausted> {
        let mut rare = term;
        if question.terms.is_join(term) {
            let mut fewest = COMMON;
            for &not in question.terms.operands(term) {
                question.effort.walked += 1;
                let uses = self.uses.get((!not).index()).copied().unwrap_or(0);
                if uses < fewest {
                    (rare, fewest) = (!not, uses);
                }
            }
        }
        witness.some_value(question, term, rare)
    }

    /// All parts and names that a value may lie in, given the terms that it was put into.
    fn candidates(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        value: &[Term],
        levels: usize,
    ) -> Result<Vec<Term>, Exhausted> {
        let mut found = vec![Term::ANY];
        for &term in value {
            if term.is_negated() || question.terms.is_compound(term) {
                continue;
            }
            found.push(term);
            if !question.terms.operands(term).is_empty() {
                let before = found.len();
                self.add_applications(question, witness, term, levels, &mut found)?;
                question.effort.walked += (found.len() - before) as u64;
            }
        }
        question.effort.walked += self.common.len() as u64;
        Ok(self.propagate(question, value, found))
    }

    /// Adds the applications that may lie above `applied` by variance.
    fn add_applications(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        applied: Term,
        levels: usize,
        found: &mut Vec<Term>,
    ) -> Result<(), Exhausted> {
        let head = question.terms.atom(applied);
        if self.applications.head(head).is_none() {
            return Ok(());
        }
        self.add_watching(head, Term::ANY, found);
        for argument in watchable(question.terms, question.facts, applied) {
            if question.effort.spent() > ORDER_STEPS {
                return Err(Exhausted::Order);
            }
            if levels > 0 && !self.known.contains_key(&argument) {
                let candidates = match self.value_of(question, witness, argument)? {
                    Some(value) => self.candidates(question, witness, &value, levels - 1)?,
                    None => Vec::new(),
                };
                self.known.insert(argument, candidates);
            }
            let Some([_any, candidates @ ..]) = self.known.get(&argument).map(Vec::as_slice) else {
                self.applications.list(head, found);
                break;
            };
            question.effort.walked += candidates.len() as u64;
            for &part in candidates {
                self.add_watching(head, part, found);
            }
        }
        Ok(())
    }

    fn add_watching(&self, head: Term, argument: Term, found: &mut Vec<Term>) {
        if let Some(first) = self.firsts.get(&(head.0, argument.0)).copied() {
            self.applications.list(Term(first), found);
        }
    }

    /// Follows the watchers from the `atoms` that a value may lie in. The result ascends from `Any`.
    fn propagate(
        &mut self,
        question: &mut Question<'_>,
        value: &[Term],
        atoms: Vec<Term>,
    ) -> Vec<Term> {
        let (terms, facts) = (&*question.terms, &*question.facts);
        self.value += 1;
        let (now, visits) = (self.value, &mut self.visits);
        visits.resize(2 * terms.node_count(), Visit::default());
        for term in value {
            visits[term.index()].entered = now;
        }
        let (mut pending, mut triggered) = (atoms, Vec::new());
        for &part in &self.common {
            if visits[(!part).index()].entered != now {
                pending.push(part);
            }
        }
        while let Some(part) = pending.pop() {
            question.effort.walked += PART_WALK;
            if std::mem::replace(&mut visits[part.index()].triggered, now) != now {
                triggered.push(part);
                self.watchers.list(part, &mut pending);
            }
        }

        // Where many parts are triggered, reading them off in order is cheaper than sorting.
        if triggered.len() > visits.len() / 64 {
            triggered.clear();
            let mut index = 0;
            while index < visits.len() {
                if visits[index].triggered == now {
                    triggered.push(Term(index as u32));
                }
                index += 1;
            }
        }
        triggered.sort_unstable();
        let mut inside = Vec::new();
        'parts: for part in triggered {
            if terms.is_join(part) && visits[part.index()].inside != now {
                continue;
            }
            if terms.is_meet(part) {
                for &operand in terms.operands(part) {
                    question.effort.walked += 1;
                    let is_outside = if is_common(terms, facts, operand) {
                        visits[(!operand).index()].entered == now
                    } else {
                        visits[operand.index()].inside != now
                    };
                    if is_outside {
                        continue 'parts;
                    }
                }
            }
            visits[part.index()].inside = now;
            inside.push(part);
            self.watchers.list(part, &mut pending);
            while let Some(watcher) = pending.pop() {
                if watcher.is_negated() {
                    visits[watcher.index()].inside = now;
                }
            }
        }
        inside
    }
}

/// Whether a value may lie in an atom without being put there: a negation, or by a lower bound.
fn is_common(terms: &Terms, facts: &Facts, term: Term) -> bool {
    !terms.is_compound(term) && !facts.can_guard(terms, term)
}

/// The members of a union, the operands of an intersection, or the arguments that grow with an
/// application.
fn watchable(terms: &Terms, facts: &Facts, term: Term) -> Vec<Term> {
    let mut parts = Vec::new();
    if is_common(terms, facts, term) {
        return parts;
    }
    for (position, &operand) in terms.operands(term).iter().enumerate() {
        match terms.node(term) {
            Node::Apply(head) if terms.variance(head, position) == Variance::Contravariant => {}
            _ => parts.push(operand.negated_if(term.is_negated())),
        }
    }
    parts
}
