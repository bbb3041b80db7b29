//! Looks for a single value that lies in given types and respects the facts.
//!
//! Such a value is a model in the two-element Boolean algebra, so it refutes a subtyping in both
//! logics. It lies outside every atom that nothing forces it into, so the cost is that of the facts
//! it sets off: in a hierarchy, a walk over ancestors.
//!
//! All applications of one constructor take the same side, which makes every variance hold. A
//! constructor with bounds is read as its upper bound on the inside and its lower bound on the outside.
//! So once it has met an application, finding no value proves nothing. The exception is a clash
//! before the first guess: up to there each step goes from one type to a supertype, in orthologic.

use super::Question;
use super::facts::END;
use crate::limits::Exhausted;
use crate::terms::{Node, Term, Terms};

/// How many assignments may be undone before the search gives up.
const PATIENCE: usize = 2048;

/// What one clash counts against [`PATIENCE`], besides the assignments that it undoes.
const CLASH_COST: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Found,
    /// Orthologic proves that there is none.
    Impossible,
    /// Every guess leads to a clash, so there is none by cases.
    ImpossibleByCases,
    Unknown,
}

/// Something that the value must satisfy, and that takes a guess.
#[derive(Clone, Copy, Debug)]
enum Choice {
    Only(Term),
    Either(Term, Term),
    Member(Term),
}

impl Choice {
    fn option(self, terms: &Terms, position: usize) -> Option<Term> {
        match (self, position) {
            (Self::Only(term) | Self::Either(term, _), 0) | (Self::Either(_, term), 1) => {
                Some(term)
            }
            (Self::Member(union), _) => terms.operands(union).get(position).map(|&not| !not),
            _ => None,
        }
    }
}

/// The state just before an option was taken.
#[derive(Clone, Copy, Debug)]
struct Guess {
    choice: usize,
    option: usize,
    trail: usize,
    choices: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Witness {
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
}

impl Witness {
    /// Looks for a value in `sub` and outside `sup`.
    pub fn refute(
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

    /// Tries to put the value just found into `term` as well. A failure spoils it.
    pub fn extend(&mut self, question: &mut Question<'_>, term: Term) -> Result<bool, Exhausted> {
        Ok(self.enter(question, term)? && self.choose(question)? == Verdict::Found)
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

    /// Settles the open choices, going back on the latest guess after a clash.
    fn choose(&mut self, question: &mut Question<'_>) -> Result<Verdict, Exhausted> {
        let mut guesses = Vec::new();
        let (mut first_option, mut wasted) = (0, 0);
        while let Some(&choice) = self.choices.get(self.settled_choices) {
            if first_option == 0 && self.is_satisfied(question.terms, choice) {
                self.settled_choices += 1;
                continue;
            }
            if let Some((option, term)) = self.open_option(question.terms, choice, first_option) {
                guesses.push(Guess {
                    choice: self.settled_choices,
                    option,
                    trail: self.trail.len(),
                    choices: self.choices.len(),
                });
                if self.enter(question, term)? {
                    (self.settled_choices, first_option) = (self.settled_choices + 1, 0);
                    continue;
                }
            }
            let Some(guess) = guesses.pop() else {
                return Ok(if self.met_application {
                    Verdict::Unknown
                } else {
                    Verdict::ImpossibleByCases
                });
            };
            wasted += CLASH_COST + self.trail.len() - guess.trail;
            if wasted > PATIENCE {
                return Ok(Verdict::Unknown);
            }
            self.undo_to(guess.trail);
            self.choices.truncate(guess.choices);
            (self.settled_choices, first_option) = (guess.choice, guess.option + 1);
        }
        Ok(Verdict::Found)
    }

    fn is_satisfied(&self, terms: &Terms, choice: Choice) -> bool {
        match choice {
            Choice::Only(term) => self.holds(term),
            Choice::Either(first, second) => self.holds(first) || self.holds(second),
            Choice::Member(union) => {
                // A variant of a huge enum must not pay for its siblings.
                let negations = terms.operands(union);
                if self.trail.len() * 8 < negations.len() {
                    self.trail
                        .iter()
                        .any(|&term| negations.binary_search(&!term).is_ok())
                } else {
                    negations.iter().any(|&not| self.holds(!not))
                }
            }
        }
    }

    fn open_option(
        &self,
        terms: &Terms,
        choice: Choice,
        mut position: usize,
    ) -> Option<(usize, Term)> {
        loop {
            let term = choice.option(terms, position)?;
            if !self.holds(!term) {
                return Some((position, term));
            }
            position += 1;
        }
    }

    /// Puts the value into `term` and all that follows from it. Gives `false` on a clash.
    fn enter(&mut self, question: &mut Question<'_>, term: Term) -> Result<bool, Exhausted> {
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
        }
        Ok(consistent)
    }

    fn enter_atom(&mut self, question: &Question<'_>, atom: Term) -> bool {
        let facts = &*question.facts;
        let mut lists = facts.lists(atom);
        while lists.seat != END {
            let seat = facts.seats[lists.seat as usize];
            if std::mem::replace(&mut self.taken[seat.group as usize], true) {
                return false;
            }
            self.takers.push((seat.group, self.propagated));
            lists.seat = seat.next;
        }
        while lists.link != END {
            let link = &facts.links[lists.link as usize];
            if !link.direct && link.sub.0 != Term::ANY.0 {
                self.choices.push(Choice::Either(!link.sub, link.sup));
            } else if !self.assign(link.sup) {
                return false;
            }
            lists.link = link.next;
        }
        true
    }

    fn enter_application(
        &mut self,
        question: &mut Question<'_>,
        applied: Term,
    ) -> Result<bool, Exhausted> {
        self.met_application = true;
        let head = question.terms.atom(applied);
        let mut consistent = self.assign_guess(head.negated_if(applied.is_negated()));
        let mut bound = question.facts.lists(head).bound;
        while consistent && bound != END {
            if question.facts.bound_applies(bound, applied) {
                let above = question.bound_above(bound, applied)?;
                consistent = if question.facts.theory.bounds[bound as usize]
                    .conditions
                    .is_empty()
                {
                    self.assign(above)
                } else {
                    self.assign_guess(above)
                };
            }
            bound = question.facts.next_bound[bound as usize];
        }
        Ok(consistent)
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

    pub fn undo_to(&mut self, length: usize) {
        for term in &self.trail[length..] {
            self.inside[term.index()] = false;
        }
        self.trail.truncate(length);
        self.propagated = length;
        while let Some((group, _)) = self.takers.pop_if(|(_, position)| *position >= length) {
            self.taken[group as usize] = false;
        }
    }
}
