//! Looks for a single value that lies in given types and respects the facts.
//!
//! Such a value is a model in the two-element Boolean algebra, so it refutes a subtyping in both
//! logics. It lies outside every atom that nothing forces it into, so the cost is that of the facts
//! it sets off: in a hierarchy, a walk over ancestors.
//!
//! It lies in an application only if it was put into a smaller one, or into the lower bound. At first
//! all applications of one constructor take the same side, which makes every variance hold. A *fine*
//! witness may be inside `F<X>` and outside `F<Y>`, if a second one shows that the arguments are not
//! related. Either way, once it has met an application, finding no value proves nothing. The exception
//! is a clash before the first guess: up to there each step goes from one type to a supertype, in
//! orthologic.

mod applications;
mod choices;

use crate::limits::Exhausted;
use crate::solver::facts::END;
use crate::solver::model::multimap::Multimap;
use crate::solver::question::Question;
use crate::terms::{Node, Term, Terms};
use crate::util::hash::PairMap;
use choices::Choice;

/// A fine witness compares arguments only until it has walked this far.
const LONGEST_WALK: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Found,
    /// Orthologic proves that there is none.
    Impossible,
    /// Every guess leads to a clash, so there is none by cases.
    ImpossibleByCases,
    Unknown,
}

/// A state to come back to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    trail: usize,
    choices: usize,
    settled_choices: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Witness {
    /// By term: whether the value lies in it.
    inside: Vec<bool>,
    /// The terms that are inside, in the order found.
    trail: Vec<Term>,
    /// How much of the trail has had its consequences drawn.
    propagated: usize,
    /// How much of the trail was found before any guess.
    certain: usize,
    guessing: bool,
    met_application: bool,
    choices: Vec<Choice>,
    settled_choices: usize,
    /// By `disjoint` list: whether one of its names is inside.
    taken: Vec<bool>,
    /// The lists that are taken, each with the trail position of the name.
    takers: Vec<(u32, usize)>,
    /// General links, each under an atom that the value must enter before the link matters.
    dormant: Multimap,

    fine: bool,
    /// For a fine value: the applications that it is in or out of, under their signed constructors.
    applications: Multimap,
    /// The witness for arguments, how many others it serves, and whether it refuted a subtyping.
    inner: Option<Box<Witness>>,
    level: usize,
    refuted: PairMap,
    /// The steps walked at which comparing ends.
    deadline: u64,
}

impl Witness {
    /// Looks for a value in `sub` and outside `sup`.
    pub fn refute(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<Verdict, Exhausted> {
        self.fine = false;
        self.start(question, sub, sup)
    }

    /// Whether there is a fine value in `sub` and outside `sup`. It lies in fewer types, and costs more.
    pub fn refute_finely(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<bool, Exhausted> {
        self.fine = true;
        if self.level == 0 {
            self.deadline = question.effort.walked + LONGEST_WALK;
        }
        Ok(self.start(question, sub, sup)? == Verdict::Found)
    }

    /// Forgets how arguments are related, because the facts have changed.
    pub fn forget(&mut self) {
        (self.inner, self.refuted) = (None, PairMap::default());
    }

    fn start(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<Verdict, Exhausted> {
        self.undo_to(0);
        self.choices.clear();
        (self.settled_choices, self.guessing, self.met_application) = (0, false, false);
        self.taken
            .resize(question.facts.theory.disjoint.len(), false);

        if !(self.enter(question, Term::ANY)? && self.enter(question, sub)?) {
            return Ok(Verdict::Impossible);
        }
        let terms = &*question.terms;
        if terms.is_meet(sup)
            && terms
                .operands(sup)
                .iter()
                .all(|&operand| self.holds(operand))
        {
            return Ok(Verdict::Impossible);
        }
        if !self.enter(question, !sup)? {
            return Ok(Verdict::Impossible);
        }
        (self.certain, self.guessing) = (self.trail.len(), true);
        self.choose(question)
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
        Ok(found.then(|| self.trail.clone()))
    }

    /// Tries to put the value just found into `term` as well. A failure spoils it.
    pub fn extend(&mut self, question: &mut Question<'_>, term: Term) -> Result<bool, Exhausted> {
        Ok(self.enter(question, term)? && self.choose(question)? == Verdict::Found)
    }

    /// The present state, in which nothing has clashed.
    pub fn mark(&mut self, question: &mut Question<'_>) -> Mark {
        while self.settled_choices < self.choices.len()
            && self.is_satisfied(question, self.choices[self.settled_choices])
        {
            self.settled_choices += 1;
        }
        self.state()
    }

    /// Goes back to a state of this value, also from a failure.
    pub fn rewind(&mut self, mark: Mark) {
        self.undo_to(mark.trail);
        self.choices.truncate(mark.choices);
        self.settled_choices = mark.settled_choices;
    }

    fn state(&self) -> Mark {
        Mark {
            trail: self.trail.len(),
            choices: self.choices.len(),
            settled_choices: self.settled_choices,
        }
    }

    /// The constructors and names that the value has to stay out of, though it was not put outside.
    pub fn avoided(&self, terms: &Terms) -> Vec<Term> {
        let mut atoms = Vec::new();
        for entry in &self.dormant.entries {
            if !self.holds(entry.key) {
                atoms.push(entry.key);
            }
        }
        for entry in &self.applications.entries {
            if entry.key.is_negated() {
                atoms.push(terms.atom(entry.key));
            }
        }
        atoms.sort_unstable();
        atoms.dedup();
        atoms
    }

    /// Whether the value was put into a term. An atom that it was not put into, it is outside of.
    #[inline(always)]
    pub fn holds(&self, term: Term) -> bool {
        term.index() < self.inside.len() && self.inside[term.index()]
    }

    /// Every term that the value was put into. This includes constructors, as [`Terms::atom`]s.
    pub fn trail(&self) -> &[Term] {
        &self.trail
    }

    /// How many terms at the start of the trail are supertypes of what was asked for.
    pub fn certain(&self) -> usize {
        self.certain
    }

    /// Puts the value into `term` and all that follows from it. Gives `false` on a clash.
    pub fn enter(&mut self, question: &mut Question<'_>, term: Term) -> Result<bool, Exhausted> {
        let mut consistent = self.assign(term);
        while consistent && self.propagated < self.trail.len() {
            let term = self.trail[self.propagated];
            consistent = match question.terms.node(term) {
                Node::Meet if term.is_negated() => {
                    self.choices.push(Choice::Member(term));
                    term != Term::NEVER
                }
                Node::Meet if term != Term::ANY => question
                    .terms
                    .operands(term)
                    .iter()
                    .all(|&operand| self.assign(operand)),
                Node::Apply(_) if question.terms.atom(term) != term.positive() => {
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
        let mut lists = question.facts.lists(atom);
        while lists.seat != END {
            question.effort.walked += 1;
            let seat = question.facts.seats[lists.seat as usize];
            if std::mem::replace(&mut self.taken[seat.group as usize], true) {
                return false;
            }
            self.takers.push((seat.group, self.propagated));
            lists.seat = seat.next;
        }
        while lists.link != END {
            question.effort.walked += 1;
            let link = question.facts.links[lists.link as usize];
            if link.sub.0 != atom.0 && (self.fine || !link.direct) {
                self.wake(question, lists.link);
            } else if !self.assign(link.sup) {
                return false;
            }
            lists.link = link.next;
        }
        let mut at = self.dormant.top(atom);
        while at != END {
            let entry = self.dormant.entries[at as usize];
            self.wake(question, entry.item);
            at = entry.next;
        }
        true
    }

    /// Makes a link a choice, unless it has another guard that the value is still outside of.
    fn wake(&mut self, question: &mut Question<'_>, position: u32) {
        let (terms, facts) = (&*question.terms, &*question.facts);
        let link = facts.links[position as usize];
        if terms.is_meet(link.sub) {
            for &operand in terms.operands(link.sub).iter().rev() {
                question.effort.walked += 1;
                let guard = terms.atom(operand);
                if !self.holds(guard) && facts.can_guard(terms, operand) {
                    return self.dormant.push(guard, position, self.propagated);
                }
            }
        }
        self.choices.push(Choice::Either(!link.sub, link.sup));
    }

    /// Assigns a term that does not follow for certain, but only once guessing has begun.
    fn assign_guess(&mut self, term: Term) -> bool {
        if self.guessing {
            return self.assign(term);
        }
        self.choices.push(Choice::Only(term));
        true
    }

    fn assign(&mut self, term: Term) -> bool {
        if term.index() | 1 >= self.inside.len() {
            self.inside.resize((term.index() | 1) + 1, false);
        }
        if self.inside[term.index() ^ 1] {
            return false;
        }
        if !self.inside[term.index()] {
            self.inside[term.index()] = true;
            self.trail.push(term);
        }
        true
    }

    fn undo_to(&mut self, length: usize) {
        for term in &self.trail[length..] {
            self.inside[term.index()] = false;
        }
        self.trail.truncate(length);
        self.propagated = length;
        self.dormant.undo_to(length);
        self.applications.undo_to(length);
        while let Some((group, _)) = self.takers.pop_if(|(_, position)| *position >= length) {
            self.taken[group as usize] = false;
        }
    }
}
