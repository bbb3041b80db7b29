//! Tells which alternatives a kind or another alternative overlaps, in one column.
//!
//! The solver finds disjoint groups among many types at once, but has to ask about a union pair by
//! pair. A union overlaps whatever one of its members does, so it is cut into *pieces* first.

use fixedbitset::FixedBitSet;

use super::subtyping::{Subtyping, inherit_downwards, inherit_upwards};
use crate::limits::{Exhausted, TABLE_ROWS};
use crate::table::model::Context;
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::hash::{FastMap, FastSet};

pub(super) struct Overlaps {
    /// By kind, the alternatives that match some of its values.
    pub(super) of_kinds: Vec<FixedBitSet>,
    /// By alternative, those that have a value in common with it.
    pub(super) of_alternatives: Vec<FixedBitSet>,
}

impl Overlaps {
    /// `order` relates the `kinds` and the `patterns`, one for each alternative.
    pub(super) fn new(
        kinds: &[Term],
        patterns: &[Term],
        order: &Subtyping,
        context: &mut Context<'_>,
    ) -> Result<Self, Exhausted> {
        let (mut pieces, mut owners) = (Vec::new(), Vec::new());
        for (index, &pattern) in patterns.iter().enumerate() {
            let room = TABLE_ROWS.saturating_sub(pieces.len() - index);
            pieces.extend(cut(context.terms, pattern, room));
            owners.resize(pieces.len(), index);
        }
        let is_whole = pieces == patterns;
        let order = match is_whole {
            true => order,
            false => &Subtyping::new(context, kinds, &pieces, Logic::ByCases)?,
        };
        let by_class = overlapping_pieces(&pieces, order, context)?;

        let none = FixedBitSet::with_capacity(patterns.len());
        let mut known = FastMap::default();
        let by_class = by_class.into_iter().map(|pieces| match is_whole {
            true => pieces,
            false => {
                let alternatives = known.entry(pieces).or_insert_with_key(|pieces| {
                    let mut alternatives = none.clone();
                    alternatives.extend(pieces.ones().map(|piece| owners[piece]));
                    alternatives
                });
                alternatives.clone()
            }
        });
        let by_class: Vec<_> = by_class.collect();
        let of = |ty: &Term| &by_class[order.class(*ty).index()];
        let mut of_alternatives = vec![none; patterns.len()];
        for (piece, &owner) in pieces.iter().zip(&owners) {
            of_alternatives[owner].union_with(of(piece));
        }
        Ok(Self {
            of_kinds: kinds.iter().map(of).cloned().collect(),
            of_alternatives,
        })
    }
}

/// One or more types whose union is `ty`, and about `room` more than one at most.
fn cut(terms: &mut Terms, ty: Term, mut room: usize) -> Vec<Term> {
    let (mut pieces, mut seen) = (Vec::new(), FastSet::default());
    let mut pending = vec![ty];
    while let Some(ty) = pending.pop() {
        if !seen.insert(ty) {
            continue;
        }
        match members(terms, ty, room) {
            Some(members) => {
                room -= members.len();
                pending.extend(members);
            }
            None => pieces.push(ty),
        }
    }
    pieces
}

/// The members of a union, or of an intersection with one union in it, if there is `room` for them.
fn members(terms: &mut Terms, ty: Term, room: usize) -> Option<Vec<Term>> {
    // Two levels, since a pattern is itself intersected with its column.
    let mut factors = vec![ty];
    for _ in 0..2 {
        for factor in std::mem::take(&mut factors) {
            match terms.is_meet(factor) {
                true => factors.extend_from_slice(terms.operands(factor)),
                false => factors.push(factor),
            }
        }
    }
    let (unions, others): (Vec<Term>, Vec<Term>) =
        factors.iter().partition(|&&factor| terms.is_join(factor));
    let [union] = unions[..] else { return None };
    let negations = terms.operands(union).to_vec();
    if !(1..=room).contains(&negations.len()) {
        return None;
    }
    let member = |negation: Term| terms.meet(&[&others[..], &[!negation]].concat());
    Some(negations.into_iter().map(member).collect())
}

/// By class of the `order`, the pieces that it overlaps. It is disjoint from a piece exactly if the
/// two lie below different members of one of the solver's groups.
fn overlapping_pieces(
    pieces: &[Term],
    order: &Subtyping,
    context: &mut Context<'_>,
) -> Result<Vec<FixedBitSet>, Exhausted> {
    let (terms, solver, poset) = (&mut *context.terms, &mut *context.solver, &order.poset);
    let groups = solver.disjoint_groups(terms, &order.members, &order.order, Logic::ByCases)?;
    let none = FixedBitSet::with_capacity(pieces.len());
    let (mut below, mut inhabited) = (vec![none.clone(); poset.class_count()], none.clone());
    for (index, &piece) in pieces.iter().enumerate() {
        if !order.is_empty(piece) {
            below[order.class(piece).index()].insert(index);
            inhabited.insert(index);
        }
    }
    inherit_upwards(poset, &mut below);
    let mut disjoint = vec![none.clone(); poset.class_count()];
    for group in &groups {
        let classes = group.iter().map(|&member| poset.class_of(member).index());
        let mut below_any = none.clone();
        for class in classes.clone() {
            below_any.union_with(&below[class]);
        }
        for class in classes {
            disjoint[class].union_with(&without(&below_any, &below[class]));
        }
    }
    inherit_downwards(poset, &mut disjoint);
    if let Some(empty) = poset.empty_class() {
        disjoint[empty.index()] = inhabited.clone();
    }
    Ok(disjoint
        .iter()
        .map(|set| without(&inhabited, set))
        .collect())
}

fn without(all: &FixedBitSet, some: &FixedBitSet) -> FixedBitSet {
    let mut rest = all.clone();
    rest.difference_with(some);
    rest
}
