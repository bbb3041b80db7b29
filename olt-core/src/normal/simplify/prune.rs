//! Drops the names that could be `Any` or `Never` without changing a type, by cases.
//!
//! An operand of an intersection matters only for the values that lie in all the others. Those
//! values are its *care set*, as in logic synthesis. A part that holds all of its care set could be
//! `Any`, and one that holds none of it could be `Never`. A union is a negated intersection.

use super::context::Context;
use crate::limits::Exhausted;
use crate::solver::Overlap;
use crate::terms::Term;

/// An intersection or union whose operands are being pruned, from the last to the first.
struct Frame {
    is_union: bool,
    care: Term,
    /// Those of the intersection. For a union they are the negations of its members.
    operands: Vec<Term>,
    /// The positions of the operands that remain to be done. The last is under way.
    pending: Vec<usize>,
}

/// A type that agrees with `term` on the values in `care`. If it is `term` itself, no single
/// occurrence of a name can go.
pub(super) fn each_occurrence(
    context: &mut Context<'_>,
    term: Term,
    care: Term,
) -> Result<Term, Exhausted> {
    let mut stack: Vec<Frame> = Vec::new();
    let mut done = open(context, term, care, &mut stack)?;
    while let Some(frame) = stack.last_mut() {
        if let Some(pruned) = done
            && let Some(position) = frame.pending.pop()
        {
            frame.operands[position] = pruned;
        }
        let mut operands = frame.operands.clone();
        done = if let Some(&position) = frame.pending.last() {
            let operand = std::mem::replace(&mut operands[position], frame.care);
            let care = context.meet(operands)?;
            open(context, operand, care, &mut stack)?
        } else {
            let pruned = context.meet(operands)?.negated_if(frame.is_union);
            stack.pop();
            Some(pruned)
        };
    }
    Ok(done.expect("the last frame gives the result"))
}

/// Gives the pruned term if that needs no look at its operands, and else pushes a frame for it.
fn open(
    context: &mut Context<'_>,
    term: Term,
    care: Term,
    stack: &mut Vec<Frame>,
) -> Result<Option<Term>, Exhausted> {
    if context.holds(care, !term)? {
        return Ok(Some(Term::NEVER));
    } else if context.holds(care, term)? {
        return Ok(Some(Term::ANY));
    } else if !context.terms.is_compound(term) {
        return Ok(Some(term));
    }
    let (terms, union) = (&mut *context.terms, !term.positive());
    context.spellings.add(terms, union);
    let members = &context.spellings.get(union).operands;
    let overlaps = (context.solver).overlaps(terms, members, care, &mut context.budget)?;
    // A value in one member alone shows that it is needed, though its own parts may not be.
    let is_in_doubt = |&at: &usize| overlaps[at] != Overlap::None || terms.is_compound(members[at]);
    stack.push(Frame {
        is_union: term.is_negated(),
        care,
        operands: members.iter().map(|&member| !member).collect(),
        pending: (0..members.len()).filter(is_in_doubt).collect(),
    });
    Ok(None)
}

/// `term` without one name that could be `Any` or `Never` in all its places, or else `term`.
///
/// If a name occurs with one sign only, it could then also be replaced in any single place. So only
/// those with both signs are tried here.
pub(super) fn all_occurrences(context: &mut Context<'_>, term: Term) -> Result<Term, Exhausted> {
    let parts = context.parts(term)?;
    let pairs = parts.windows(2).filter(|pair| pair[1] == !pair[0]);
    let mut atoms: Vec<Term> = pairs.map(|pair| pair[0]).collect();
    atoms.retain(|&atom| !context.terms.is_compound(atom));
    context.spellings.sort_all(context.terms, &mut atoms);
    for atom in atoms {
        for constant in [Term::ANY, Term::NEVER] {
            let other = context.replace_atoms(term, &|it| (it == atom).then_some(constant))?;
            if context.holds(term, other)? && context.holds(other, term)? {
                return Ok(other);
            }
        }
    }
    Ok(term)
}
