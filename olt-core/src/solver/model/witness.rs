//! Builds one value that lies in given types and respects the facts, by unit propagation and a bounded
//! amount of backtracking (DPLL).
//!
//! The value lies outside every atom that nothing forces it into, so the cost is that of the facts it
//! triggers: in a hierarchy, a walk over ancestors. Every other fact has a guard that the value is outside
//! of, so a value that is found is a model of all facts.
//!
//! It lies in an application only if it was put into a smaller one, or into the lower bound. At first
//! all applications of one constructor take the same side, which makes every variance hold. A *fine*
//! witness may be inside `F<X>` and outside `F<Y>`, if a second one shows that the arguments are not
//! related. Either way, once it has met an application, finding no value proves nothing. The exception
//! is a conflict before the first decision: up to there each step goes from one type to a supertype, so
//! the conflict is a proof in orthologic.

use super::assignment::Assignment;
use super::choices::Choice;
use super::multimap::Multimap;
use crate::limits::Exhausted;
use crate::solver::facts::{LinkId, variance};
use crate::solver::question::Question;
use crate::terms::{Node, Term, Terms};
use crate::util::hash::PairMap;

/// How many assignments may be undone before the search gives up.
const BACKTRACK_LIMIT: usize = 2048;

/// What one conflict counts against [`BACKTRACK_LIMIT`], besides the assignments that it undoes.
const CONFLICT_COST: usize = 16;

/// How many levels of an option are looked at for a conflict before it is tried.
const LOOKAHEAD: usize = 2;

/// How many levels of arguments a fine witness compares. Each takes a few frames of stack.
const ARGUMENT_LEVELS: usize = 4;

/// A fine witness compares arguments only until it has walked this far.
const LONGEST_WALK: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Found,
    /// Orthologic proves that there is no value.
    Impossible,
    /// Every decision leads to a conflict, so there is none by cases.
    ImpossibleByCases,
    Unknown,
}

/// A state to backtrack to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    trail: usize,
    choices: usize,
    settled_choices: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Witness {
    value: Assignment,
    /// How much of the trail has been propagated.
    propagated: usize,
    /// How much of the trail was found before any decision.
    certain: usize,
    is_deciding: bool,
    met_application: bool,
    choices: Vec<Choice>,
    settled_choices: usize,
    /// The watch lists: general links, each under an atom that the value must enter before it matters.
    watches: Multimap<LinkId>,

    is_fine: bool,
    /// For a fine value: the applications that it is in or out of, under their signed constructors.
    applications: Multimap,
    /// The witness for arguments.
    inner: Option<Box<Witness>>,
    /// How many witnesses this one is the inner one of.
    level: usize,
    /// The memo table of whether `inner` refutes a subtyping.
    refuted: PairMap<bool>,
    /// The steps walked at which comparing arguments ends.
    deadline: u64,
}

/// # Finding and changing a value
impl Witness {
    /// Looks for a value in `sub` and outside `sup`.
    pub fn refute(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<Verdict, Exhausted> {
        self.is_fine = false;
        self.start(question, sub, sup)
    }

    /// Whether there is a fine value in `sub` and outside `sup`. It lies in fewer types, and costs more.
    pub fn refute_finely(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<bool, Exhausted> {
        self.is_fine = true;
        if self.level == 0 {
            self.deadline = question.effort.walked + LONGEST_WALK;
        }
        Ok(self.start(question, sub, sup)? == Verdict::Found)
    }

    /// Looks for a value in `term`.
    pub fn inhabit(
        &mut self,
        question: &mut Question<'_>,
        term: Term,
    ) -> Result<Verdict, Exhausted> {
        self.refute(question, term, Term::NEVER)
    }

    /// The trail of some value in `term`: a fine one in its subtype `preferred`, or else a plain one.
    pub fn some_value(
        &mut self,
        question: &mut Question<'_>,
        term: Term,
        preferred: Term,
    ) -> Result<Option<Vec<Term>>, Exhausted> {
        let found = self.refute_finely(question, preferred, Term::NEVER)?
            || self.inhabit(question, term)? == Verdict::Found;
        Ok(found.then(|| self.trail().to_vec()))
    }

    /// Tries to put the value just found into `term` as well. After a failure it must be rewound.
    pub fn extend(&mut self, question: &mut Question<'_>, term: Term) -> Result<bool, Exhausted> {
        Ok(self.enter(question, term)? && self.decide(question)? == Verdict::Found)
    }

    /// The present state, which must be free of conflict.
    pub fn mark(&mut self, question: &mut Question<'_>) -> Mark {
        self.skip_satisfied_choices(question);
        self.state()
    }

    /// Backtracks to a state of this value, also from a conflict.
    pub fn rewind(&mut self, mark: Mark) {
        self.value.undo_to(mark.trail);
        self.watches.undo_to(mark.trail);
        self.applications.undo_to(mark.trail);
        self.choices.truncate(mark.choices);
        (self.propagated, self.settled_choices) = (mark.trail, mark.settled_choices);
    }

    /// Whether the value was put into a term. An atom that it was not put into, it is outside of.
    #[inline(always)]
    pub fn holds(&self, term: Term) -> bool {
        self.value.holds(term)
    }

    /// Every term that the value was put into. This includes constructors, as [`Terms::atom`]s.
    pub fn trail(&self) -> &[Term] {
        &self.value.trail
    }

    /// How many terms at the start of the trail are supertypes of what was asked for.
    pub fn certain(&self) -> usize {
        self.certain
    }

    /// The constructors and names that the value has to stay out of, though it was not put outside.
    pub fn avoided(&self, terms: &Terms) -> Vec<Term> {
        let mut atoms = Vec::new();
        for entry in self.watches.entries() {
            if !self.holds(entry.key) {
                atoms.push(entry.key);
            }
        }
        for entry in self.applications.entries() {
            if entry.key.is_negated() {
                atoms.push(terms.atom(entry.key));
            }
        }
        atoms.sort_unstable();
        atoms.dedup();
        atoms
    }

    /// The number of entries in the memo tables.
    pub fn memo_size(&self) -> usize {
        self.refuted.count() + self.inner.as_deref().map_or(0, Self::memo_size)
    }

    /// Empties the memo tables. The arrays stay, as they are as long as the list of all terms.
    pub fn forget(&mut self) {
        self.refuted = PairMap::default();
        if let Some(inner) = &mut self.inner {
            inner.forget();
        }
    }

    fn start(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<Verdict, Exhausted> {
        self.rewind(Mark {
            trail: 0,
            choices: 0,
            settled_choices: 0,
        });
        (self.is_deciding, self.met_application) = (false, false);
        if !(self.enter(question, Term::ANY)? && self.enter(question, sub)?) {
            return Ok(Verdict::Impossible);
        }
        let terms = &*question.terms;
        let is_implied = terms.is_meet(sup) && terms.operands(sup).iter().all(|&it| self.holds(it));
        if is_implied || !self.enter(question, !sup)? {
            return Ok(Verdict::Impossible);
        }
        (self.certain, self.is_deciding) = (self.trail().len(), true);
        self.decide(question)
    }

    fn state(&self) -> Mark {
        Mark {
            trail: self.trail().len(),
            choices: self.choices.len(),
            settled_choices: self.settled_choices,
        }
    }
}

/// # Unit propagation
impl Witness {
    /// Puts the value into `term` and all that follows from it. Gives `false` on a conflict.
    pub fn enter(&mut self, question: &mut Question<'_>, term: Term) -> Result<bool, Exhausted> {
        let mut consistent = self.value.assign(term);
        while consistent && self.propagated < self.value.trail.len() {
            let (terms, term) = (&*question.terms, self.value.trail[self.propagated]);
            consistent = match terms.node(term) {
                Node::Meet if term.is_negated() => {
                    self.choices.push(Choice::Member(term));
                    term != Term::NEVER
                }
                Node::Meet if term != Term::ANY => {
                    (terms.operands(term).iter()).all(|&operand| self.value.assign(operand))
                }
                Node::Apply(_) if terms.atom(term) != term.positive() => {
                    self.enter_application(question, term)?
                }
                _ => term.is_negated() || self.enter_atom(question, term),
            };
            self.propagated += 1;
            question.effort.walked += 1;
        }
        Ok(consistent)
    }

    fn enter_atom(&mut self, question: &mut Question<'_>, atom: Term) -> bool {
        let mut next = question.facts.heads(atom);
        while let Some(id) = next.membership {
            question.effort.walked += 1;
            let membership = question.facts.membership(id);
            if !self.value.occupy(membership.list, self.propagated) {
                return false;
            }
            next.membership = membership.next;
        }
        while let Some(id) = next.link {
            question.effort.walked += 1;
            let link = *question.facts.link(id);
            if link.sub.0 != atom.0 && (self.is_fine || !link.direct) {
                self.watch(question, id);
            } else if !self.value.assign(link.sup) {
                return false;
            }
            next.link = link.next;
        }
        let mut next = self.watches.head(atom);
        while let Some(id) = next {
            let entry = self.watches.entry(id);
            self.watch(question, entry.item);
            next = entry.next;
        }
        true
    }

    /// Lets a link watch an operand of its `sub` that the value is still outside of. If there is none,
    /// the link becomes a choice.
    fn watch(&mut self, question: &mut Question<'_>, id: LinkId) {
        let (terms, facts) = (&*question.terms, &*question.facts);
        let link = facts.link(id);
        if terms.is_meet(link.sub) {
            for &operand in terms.operands(link.sub).iter().rev() {
                question.effort.walked += 1;
                let guard = terms.atom(operand);
                if !self.holds(guard) && facts.can_guard(terms, operand) {
                    return self.watches.push(guard, id, self.propagated);
                }
            }
        }
        self.choices.push(Choice::Either(!link.sub, link.sup));
    }

    fn enter_application(
        &mut self,
        question: &mut Question<'_>,
        applied: Term,
    ) -> Result<bool, Exhausted> {
        self.met_application = true;
        let side = question.terms.signed_atom(applied);
        let mut consistent = if self.is_fine {
            self.applications.push(side, applied, self.propagated);
            !self.conflicts_by_variance(question, applied)?
                && (side.is_negated() || self.assign_uncertain(side))
        } else {
            self.assign_uncertain(side)
        };
        let mut next = question.facts.heads(side).bound;
        while consistent && let Some(bound) = next {
            if question.facts.bound_applies(bound, applied) {
                let above = question.bound_above(bound, applied)?;
                consistent = if question.facts.bound(bound).conditions.is_empty() {
                    self.value.assign(above)
                } else {
                    self.assign_uncertain(above)
                };
            }
            next = question.facts.next_bound(bound);
        }
        Ok(consistent)
    }

    /// Assigns a term that does not follow for certain, but only once decisions have begun.
    fn assign_uncertain(&mut self, term: Term) -> bool {
        if self.is_deciding {
            return self.value.assign(term);
        }
        self.choices.push(Choice::Only(term));
        true
    }

    /// Whether the value is on the other side of an application that it cannot tell from this one.
    fn conflicts_by_variance(
        &mut self,
        question: &mut Question<'_>,
        applied: Term,
    ) -> Result<bool, Exhausted> {
        let opposite = !question.terms.signed_atom(applied);
        if !self.is_fine {
            return Ok(self.holds(opposite));
        }
        let mut next = self.applications.head(opposite);
        while let Some(id) = next {
            let entry = self.applications.entry(id);
            let (inside, outside) = if applied.is_negated() {
                (entry.item, !applied)
            } else {
                (applied, !entry.item)
            };
            if !self.refutes_variance(question, inside, outside)? {
                return Ok(true);
            }
            next = entry.next;
        }
        Ok(false)
    }

    /// Whether some value refutes what variance would ask of the arguments for `sub <: sup`.
    fn refutes_variance(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<bool, Exhausted> {
        for slot in 0..variance::slot_count(question.terms, sub) {
            question.effort.walked += 1;
            if question.effort.walked > self.deadline {
                break;
            }
            let Some((low, high)) = variance::needed_in(question.terms, sub, sup, slot) else {
                continue;
            };
            let refuted = if let Some(known) = self.refuted.get(low.0, high.0) {
                known
            } else {
                let inner = self.inner.get_or_insert_default();
                (inner.level, inner.deadline) = (self.level + 1, self.deadline);
                let refuted = match inner.refute(question, low, high)? {
                    Verdict::Unknown if inner.level < ARGUMENT_LEVELS && inner.met_application => {
                        inner.refute_finely(question, low, high)?
                    }
                    verdict => verdict == Verdict::Found,
                };
                self.refuted.insert(low.0, high.0, refuted);
                refuted
            };
            if refuted {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// # Decisions
impl Witness {
    /// Settles the open choices, and backtracks over the latest decision after a conflict.
    fn decide(&mut self, question: &mut Question<'_>) -> Result<Verdict, Exhausted> {
        let mut decisions = Vec::new();
        let (mut first_option, mut undone) = (0, 0);
        loop {
            if first_option == 0 {
                self.skip_satisfied_choices(question);
            }
            let Some(&choice) = self.choices.get(self.settled_choices) else {
                return Ok(Verdict::Found);
            };
            if let Some((option, term)) = self.open_option(question, choice, first_option)? {
                decisions.push((self.state(), option));
                if self.enter(question, term)? {
                    (self.settled_choices, first_option) = (self.settled_choices + 1, 0);
                    continue;
                }
            }
            let Some((before, option)) = decisions.pop() else {
                return Ok(if self.met_application {
                    Verdict::Unknown
                } else {
                    Verdict::ImpossibleByCases
                });
            };
            undone += CONFLICT_COST + self.trail().len() - before.trail;
            if undone > BACKTRACK_LIMIT {
                return Ok(Verdict::Unknown);
            }
            self.rewind(before);
            first_option = option + 1;
        }
    }

    fn skip_satisfied_choices(&mut self, question: &mut Question<'_>) {
        while self.settled_choices < self.choices.len()
            && self.choices[self.settled_choices].is_satisfied(question, &self.value)
        {
            self.settled_choices += 1;
        }
    }

    /// The first option from `position` on that is not sure to conflict, and its position.
    fn open_option(
        &mut self,
        question: &mut Question<'_>,
        choice: Choice,
        mut position: usize,
    ) -> Result<Option<(usize, Term)>, Exhausted> {
        while let Some(term) = choice.option(question.terms, position) {
            if !self.would_conflict(question, term, LOOKAHEAD)? {
                return Ok(Some((position, term)));
            }
            position += 1;
        }
        Ok(None)
    }

    /// Whether entering a term is sure to conflict. A union would show that only many decisions later.
    fn would_conflict(
        &mut self,
        question: &mut Question<'_>,
        term: Term,
        depth: usize,
    ) -> Result<bool, Exhausted> {
        question.effort.walked += 1;
        let width = question.terms.operands(term).len();
        if self.holds(!term) || self.holds(term) || width == 0 {
            return Ok(self.holds(!term));
        }
        if !question.terms.is_compound(term) {
            return self.conflicts_by_variance(question, term);
        }
        if depth == 0 {
            return Ok(false);
        }
        let is_union = term.is_negated();
        for position in 0..width {
            let part = question.terms.operands(term)[position].negated_if(is_union);
            if self.would_conflict(question, part, depth - 1)? != is_union {
                return Ok(!is_union);
            }
        }
        Ok(is_union)
    }
}
