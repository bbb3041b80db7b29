//! Turns a value into a short type around it, such as `(False, True)`.

use super::search::Tableau;
use super::value::{Goal, Need};
use crate::limits::Exhausted;
use crate::solver::question::Question;
use crate::terms::{Head, Node, Term};
use crate::util::hash::{FastMap, FastSet};
use crate::util::shrink::shrink;

/// How many levels of parts are described, which ends a cyclic value too.
const LEVELS: usize = 16;

/// How many questions may go to shortening the type of one value.
const TRIES: usize = 64;

impl Tableau {
    /// A readable type that is not empty and lies below all of `types`, if there is one.
    pub fn leftover(
        &mut self,
        question: &mut Question<'_>,
        types: &[Term],
    ) -> Result<Option<Term>, Exhausted> {
        if self.is_empty(question, types)? {
            return Ok(None);
        }
        let goal = Goal::new(types);
        let described = self.describe(question, &goal, &goal, LEVELS, &mut FastMap::default());
        described.map(Some)
    }

    /// A type that holds the value of `goal`, and lies below the `target`. That is the part of the goal
    /// that the question is about; the rest only keeps the value true to the facts.
    fn describe(
        &mut self,
        question: &mut Question<'_>,
        goal: &Goal,
        target: &Goal,
        levels: usize,
        memo: &mut FastMap<(Goal, Term), Term>,
    ) -> Result<Term, Exhausted> {
        let whole = question.terms.meet(&target.0);
        let value = match (memo.get(&(goal.clone(), whole)), self.value(goal)) {
            (Some(&known), _) => return Ok(known),
            (None, Some(value)) if target.0.len() > 1 && levels > 0 => value.clone(),
            _ => return Ok(whole),
        };
        memo.insert((goal.clone(), whole), whole);
        let mentioned = FastSet::from_iter(question.terms.boolean_nodes(&target.0));
        let mut heads = FastSet::default();
        let mut atoms = Vec::from_iter(value.types);
        // Of what the target does not mention, only names and one application of each constructor are shown.
        atoms.retain(|&term| match question.terms.node(term) {
            Node::Meet => false,
            _ if term.is_negated() => mentioned.contains(&!term),
            Node::Apply(head) => heads.insert(head) || mentioned.contains(&term),
            _ => true,
        });

        let mut parts = FastMap::<Head, Vec<Term>>::default();
        for need in value.needs {
            if let Need::Part { head, at, goal } = need {
                let terms = &*question.terms;
                let applied = atoms
                    .iter()
                    .filter(|&&t| terms.node(t) == Node::Apply(head));
                let said = applied.map(|&t| terms.operands(t)[at].negated_if(t.is_negated()));
                let target = Goal::new(&Vec::from_iter(said.filter(|t| goal.0.contains(t))));
                let part = self.describe(question, &goal, &target, levels - 1, memo)?;
                parts.entry(head).or_default().push(part);
            }
        }
        let merged = |term| match question.terms.node(term) {
            Node::Apply(head) if parts.contains_key(&head) => {
                question.terms.apply(head, &parts[&head])
            }
            _ => term,
        };
        let merged = FastSet::from_iter(atoms.into_iter().map(merged)).into_iter();
        let (negations, mut operands): (Vec<_>, Vec<_>) = merged.partition(|t| t.is_negated());

        let mut is_enough = |types: &[Term]| self.is_empty(question, &[types, &[!whole]].concat());
        if !negations.is_empty() && !is_enough(&operands)? {
            operands.extend(negations);
        }
        // The types that were derived last go first, so that what the user wrote stays.
        shrink(&mut operands, TRIES, is_enough)?;
        let described = question.terms.meet(&operands);
        memo.insert((goal.clone(), whole), described);
        Ok(described)
    }
}
