//! Finds the kinds that several alternatives of one row cover only together.
//!
//! With `enum Number { Int, Float }`, the row `(Int, A) | (Float, A)` takes all of `(Number, A)`,
//! though neither alternative does. To see that, `get` has to know more of `Number` than that each
//! alternative matches some of its values.

use super::slot::Slot;
use super::subtyping::Subtyping;
use crate::limits::{Budget, Exhausted, TABLE_STEPS};
use crate::rows::{Rows, group};
use crate::solver::Boxes;
use crate::table::model::Context;
use crate::terms::Term;
use crate::theory::Logic;

/// Fills in [`Slot::split`] for each of the `kinds` of a column, whose alternatives have `patterns`.
pub(super) fn split(
    rows: &Rows,
    kinds: &[Term],
    patterns: &[Term],
    slots: &mut [Slot],
    context: &mut Context<'_>,
) -> Result<(), Exhausted> {
    // The alternatives of a row that each match some values of a kind but not all, with all such kinds.
    let (mut candidates, mut unions) = (Vec::new(), Vec::new());
    for row in rows.rows.iter().filter(|row| row.alternatives.len() > 1) {
        let partial = slots.iter().map(|slot| {
            let ids = row.alternatives.clone();
            Vec::from_iter(ids.filter(|&id| slot.some[id] && !slot.all[id]))
        });
        for (ids, kinds) in group(partial.zip(0..).filter(|it| it.0.len() > 1)) {
            let members = Vec::from_iter(ids.iter().map(|&id| patterns[id]));
            unions.push(context.terms.join(&members));
            candidates.push((ids, kinds));
        }
    }
    if candidates.is_empty() {
        return Ok(());
    }
    let order = Subtyping::new(context, kinds, &unions, Logic::ByCases)?;
    let mut covers = Vec::new();
    for ((ids, kinds), union) in candidates.iter().zip(unions) {
        let below = order.kinds_below(&[union]).into_iter();
        let covered = below.filter(|kind| kinds.binary_search(kind).is_ok());
        covers.extend(covered.map(|kind| (kind, ids)));
    }
    if covers.is_empty() {
        return Ok(());
    }

    let covered = covers.iter().map(|(kind, _)| &kinds[*kind]);
    let types = Vec::from_iter(patterns.iter().chain(covered).map(|&ty| vec![ty]));
    let boxes = &mut context.solver.boxes(context.terms, &types)?;
    let budget = &mut Budget::new(TABLE_STEPS, Exhausted::Table);
    for (kind_box, (kind, cover)) in (patterns.len()..).zip(covers) {
        let sets = minimal_sets(boxes, kind_box, cover, budget)?;
        let Slot { all, split, .. } = &mut slots[kind];
        let last = split.last().unwrap_or(all).clone();
        split.resize(split.len().max(sets.len()), last);
        for (position, set) in split.iter_mut().enumerate() {
            set.extend(sets[position.min(sets.len() - 1)].iter().copied());
        }
    }
    Ok(())
}

/// The minimal sets of the `cover` that a value in one of the `boxes` matches. The box of an
/// alternative is at its index.
///
/// The search decides one alternative at a time, first as missed. So a set is found before those
/// that contain it, which are then skipped.
fn minimal_sets(
    boxes: &mut Boxes,
    kind_box: usize,
    cover: &[usize],
    budget: &mut Budget,
) -> Result<Vec<Vec<usize>>, Exhausted> {
    let mut found = Vec::<Vec<usize>>::new();
    let mut pending = vec![(Vec::new(), Vec::new())];
    while let Some((matched, missed)) = pending.pop() {
        budget.spend((found.len() * cover.len()) as u64)?;
        let is_contained = |set: &Vec<_>| set.iter().all(|id| matched.contains(id));
        let inside = [&matched[..], &[kind_box]].concat();
        if found.iter().any(is_contained) || !boxes.exists(&inside, &missed)? {
            continue;
        }
        match &cover[matched.len() + missed.len()..] {
            open @ &[next, ..] if !boxes.exists(&inside, &[&missed, open].concat())? => {
                pending.push(([&matched[..], &[next]].concat(), missed.clone()));
                pending.push((matched, [&missed[..], &[next]].concat()));
            }
            _ => found.push(matched),
        }
    }
    Ok(found)
}
