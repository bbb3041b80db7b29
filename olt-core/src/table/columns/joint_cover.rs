//! Finds the kinds that several alternatives of one row cover only together.
//!
//! With `enum Number { Int, Float }`, the row `(Int, A) | (Float, A)` takes all of `(Number, A)`,
//! though neither alternative does. To see that, `get` has to know more of `Number` than that each
//! alternative matches some of its values.

use super::slots::Matches;
use super::subtyping::Subtyping;
use crate::limits::{Budget, Exhausted, TABLE_STEPS};
use crate::rows::Row;
use crate::solver::Boxes;
use crate::table::model::{Context, Table};
use crate::terms::Term;
use crate::theory::Logic;
use crate::util::hash::FastSet;

/// Fills in [`Matches::split`] for the `kinds` of a column, whose alternatives have `patterns`.
pub(super) fn split(
    table: &Table<'_>,
    kinds: &[Term],
    patterns: &[Term],
    matches: &mut [Matches],
    context: &mut Context<'_>,
) -> Result<(), Exhausted> {
    let covers = covers(table, kinds, patterns, matches, context)?;
    if covers.is_empty() {
        return Ok(());
    }
    let covered = covers.iter().map(|(kind, _)| &kinds[*kind]);
    let types: Vec<_> = patterns.iter().chain(covered).map(|&ty| vec![ty]).collect();
    let boxes = &mut context.solver.boxes(context.terms, &types)?;
    let budget = &mut Budget::new(TABLE_STEPS, Exhausted::Table);
    for (kind_box, (kind, cover)) in (patterns.len()..).zip(&covers) {
        let sets = minimal_sets(boxes, kind_box, cover, budget)?;
        let Matches { all, split, .. } = &mut matches[*kind];
        if split.len() < sets.len() {
            let last = split.last().unwrap_or(all).clone();
            split.resize(sets.len(), last);
        }
        for (position, set) in split.iter_mut().enumerate() {
            for &alternative in &sets[position.min(sets.len() - 1)] {
                set.insert(alternative);
            }
        }
    }
    Ok(())
}

/// Each position in `kinds` with each row's partial matches of that kind, if their union covers it.
fn covers(
    table: &Table<'_>,
    kinds: &[Term],
    patterns: &[Term],
    matches: &[Matches],
    context: &mut Context<'_>,
) -> Result<Vec<(usize, Vec<usize>)>, Exhausted> {
    let (mut candidates, mut partial) = (FastSet::default(), Vec::new());
    for row in table
        .rows
        .rows
        .iter()
        .filter(|row| row.alternatives.len() > 1)
    {
        for matches in matches {
            partial_matches(row, matches, &mut partial);
            if partial.len() > 1 && !candidates.contains(&partial) {
                candidates.insert(partial.clone());
            }
        }
    }
    if candidates.is_empty() {
        return Ok(Vec::new());
    }
    let unions = candidates.iter().map(|candidate| {
        let members: Vec<_> = candidate.iter().map(|&id| patterns[id]).collect();
        context.terms.join(&members)
    });
    let unions: Vec<_> = unions.collect();
    let order = Subtyping::new(context, kinds, &unions, Logic::ByCases)?;
    let mut covers = Vec::new();
    for (candidate, union) in candidates.iter().zip(unions) {
        for kind in order.kinds_below(&[union]) {
            let row = table.rows.row_of(candidate[0]);
            partial_matches(row, &matches[kind], &mut partial);
            if partial == *candidate {
                covers.push((kind, partial.clone()));
            }
        }
    }
    Ok(covers)
}

/// Sets `partial` to the alternatives of a row that match some values of a kind, but not all.
fn partial_matches(row: &Row, matches: &Matches, partial: &mut Vec<usize>) {
    partial.clear();
    for id in row.alternatives.clone() {
        if matches.some.contains(id) && !matches.all.contains(id) {
            partial.push(id);
        }
    }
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
