//! The guesses of a witness, and going back on them.

use super::{Verdict, Witness};
use crate::limits::Exhausted;
use crate::solver::question::Question;
use crate::terms::{Term, Terms};

/// How many assignments may be undone before the search gives up.
const PATIENCE: usize = 2048;

/// What one clash counts against [`PATIENCE`], besides the assignments that it undoes.
const CLASH_COST: usize = 16;

/// How many levels of an option are looked at for a clash before it is tried.
const FORESIGHT: usize = 2;

/// Something that the value must satisfy, and that takes a guess.
#[derive(Clone, Copy, Debug)]
pub(super) enum Choice {
    Only(Term),
    /// A link, as its negated `sub` and its `sup`.
    Either(Term, Term),
    Member(Term),
}

impl Choice {
    fn option(self, terms: &Terms, position: usize) -> Option<Term> {
        let (first, last) = match self {
            Self::Only(term) => return (position == 0).then_some(term),
            Self::Either(first, second) => (first, Some(second)),
            Self::Member(union) => (union, None),
        };
        let negated = [!first];
        let negations = if terms.is_join(first) {
            terms.operands(first)
        } else {
            &negated
        };
        if position < negations.len() {
            Some(!negations[position])
        } else if position == negations.len() {
            last
        } else {
            None
        }
    }
}

impl Witness {
    /// Settles the open choices, going back on the latest guess after a clash.
    pub(super) fn choose(&mut self, question: &mut Question<'_>) -> Result<Verdict, Exhausted> {
        let mut guesses = Vec::new();
        let (mut first_option, mut wasted) = (0, 0);
        while let Some(&choice) = self.choices.get(self.settled_choices) {
            if first_option == 0 && self.is_satisfied(question, choice) {
                self.settled_choices += 1;
                continue;
            }
            if let Some((option, term)) = self.open_option(question, choice, first_option)? {
                guesses.push((self.state(), option));
                if self.enter(question, term)? {
                    (self.settled_choices, first_option) = (self.settled_choices + 1, 0);
                    continue;
                }
            }
            let Some((before, option)) = guesses.pop() else {
                return Ok(if self.met_application {
                    Verdict::Unknown
                } else {
                    Verdict::ImpossibleByCases
                });
            };
            wasted += CLASH_COST + self.trail.len() - before.trail;
            if wasted > PATIENCE {
                return Ok(Verdict::Unknown);
            }
            self.rewind(before);
            first_option = option + 1;
        }
        Ok(Verdict::Found)
    }

    pub(super) fn is_satisfied(&self, question: &mut Question<'_>, choice: Choice) -> bool {
        let union = match choice {
            Choice::Only(term) => return self.holds(term),
            Choice::Either(first, second) if self.holds(first) || self.holds(second) => {
                return true;
            }
            Choice::Either(first, _) if !question.terms.is_join(first) => return false,
            Choice::Either(union, _) | Choice::Member(union) => union,
        };
        // A variant of a huge enum must not pay for its siblings.
        let negations = question.terms.operands(union);
        let skipped = self.trail.len().saturating_sub(negations.len() / 8);
        for &term in self.trail[skipped..].iter().rev() {
            question.effort.walked += 1;
            if negations.binary_search(&!term).is_ok() {
                return true;
            }
        }
        if skipped == 0 {
            return false;
        }
        question.effort.walked += negations.len() as u64 / 8;
        negations.iter().any(|&not| self.holds(!not))
    }

    fn open_option(
        &mut self,
        question: &mut Question<'_>,
        choice: Choice,
        mut position: usize,
    ) -> Result<Option<(usize, Term)>, Exhausted> {
        while let Some(term) = choice.option(question.terms, position) {
            if !self.is_barred(question, term, FORESIGHT)? {
                return Ok(Some((position, term)));
            }
            position += 1;
        }
        Ok(None)
    }

    /// Whether entering a term is sure to clash. A union would show that only many guesses later.
    fn is_barred(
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
            return self.meets_opposite(question, term);
        }
        if depth == 0 {
            return Ok(false);
        }
        let is_union = term.is_negated();
        for position in 0..width {
            let part = question.terms.operands(term)[position].negated_if(is_union);
            if self.is_barred(question, part, depth - 1)? != is_union {
                return Ok(!is_union);
            }
        }
        Ok(is_union)
    }
}
