//! Tells which alternatives a kind or another alternative overlaps, in one column.
//!
//! The solver finds disjoint groups among many types at once, but has to ask about a union pair by
//! pair. A union overlaps whatever one of its members does, so it is cut into *pieces* first.

use fixedbitset::FixedBitSet;

use super::subtyping::Subtyping;
use crate::limits::{Exhausted, TABLE_ROWS};
use crate::table::model::Context;
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::hash::{FxHashMap, FxHashSet};

/// For each of the `kinds` and then of the `patterns`, which the `order` relates, the patterns that
/// have a value in common with it.
pub(super) fn overlapping(
    kinds: &[Term],
    patterns: &[Term],
    order: &Subtyping,
    context: &mut Context<'_>,
) -> Result<Vec<FixedBitSet>, Exhausted> {
    let (mut pieces, mut owners) = (Vec::new(), Vec::new());
    for (index, &pattern) in patterns.iter().enumerate() {
        let room = TABLE_ROWS.saturating_sub(pieces.len() - index);
        pieces.extend(cut(context.terms, pattern, room));
        owners.resize(pieces.len(), index);
    }
    if pieces == patterns {
        return overlapping_pieces(kinds, patterns, order, context);
    }
    let order = &Subtyping::new(context, kinds, &pieces, Logic::ByCases)?;
    let sets = overlapping_pieces(kinds, &pieces, order, context)?;
    let mut found = vec![FixedBitSet::with_capacity(patterns.len()); kinds.len() + patterns.len()];
    let targets = (0..kinds.len()).chain(owners.iter().map(|owner| kinds.len() + owner));
    let mut known = FxHashMap::<_, FixedBitSet>::default();
    for (target, set) in targets.zip(&sets) {
        let of_owners = || set.ones().map(|piece| owners[piece]).collect();
        found[target].union_with(known.entry(set).or_insert_with(of_owners));
    }
    Ok(found)
}

/// One or more types whose union is `ty`, and about `room` more than one at most.
fn cut(terms: &mut Terms, ty: Term, mut room: usize) -> Vec<Term> {
    let (mut pieces, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![ty]);
    while let Some(ty) = pending.pop() {
        if !seen.insert(ty) {
            continue;
        }
        // Two levels of intersections, since a pattern is itself intersected with its column.
        let open = |ty: Term| {
            if terms.is_meet(ty) {
                terms.operands(ty).to_vec()
            } else {
                vec![ty]
            }
        };
        let factors = open(ty).into_iter().flat_map(open);
        let (unions, others): (Vec<_>, Vec<_>) = factors.partition(|&it| terms.is_join(it));
        match unions[..] {
            [union] if (1..=room).contains(&terms.operands(union).len()) => {
                for negation in terms.operands(union).to_vec() {
                    pending.push(terms.meet(&[&others[..], &[!negation]].concat()));
                    room -= 1;
                }
            }
            _ => pieces.push(ty),
        }
    }
    pieces
}

/// Like [`overlapping`], for `pieces` that are not cut. Two types are disjoint exactly if they lie below
/// different members of one of the solver's groups.
fn overlapping_pieces(
    kinds: &[Term],
    pieces: &[Term],
    order: &Subtyping,
    context: &mut Context<'_>,
) -> Result<Vec<FixedBitSet>, Exhausted> {
    let (terms, solver, poset) = (&mut *context.terms, &mut *context.solver, &order.poset);
    let groups = solver.disjoint_groups(terms, &order.members, &order.order, Logic::ByCases)?;
    let (mut below, none) = (
        order.positions(pieces),
        FixedBitSet::with_capacity(pieces.len()),
    );
    let mut disjoint = vec![none.clone(); poset.class_count()];
    let mut inhabited = FixedBitSet::from_iter(0..pieces.len());
    if let Some(empty) = poset.empty_class() {
        inhabited.difference_with(&below[empty.index()]);
        disjoint[empty.index()].insert_range(..);
    }
    order.inherit_upwards(&mut below);
    for group in &groups {
        let classes = group.iter().map(|&member| poset.class_of(member).index());
        let mut below_any = none.clone();
        classes
            .clone()
            .for_each(|class| below_any.union_with(&below[class]));
        classes.for_each(|class| disjoint[class].union_with(&without(&below_any, &below[class])));
    }
    order.inherit_downwards(&mut disjoint);
    let types = kinds.iter().chain(pieces);
    Ok(Vec::from_iter(types.map(|&ty| {
        without(&inhabited, &disjoint[order.class(ty).index()])
    })))
}

fn without(all: &FixedBitSet, some: &FixedBitSet) -> FixedBitSet {
    let mut rest = all.clone();
    rest.difference_with(some);
    rest
}
