//! Finds the slots of a column.

use fixedbitset::FixedBitSet;

use super::slot::Slot;
use super::subtyping::Subtyping;
use super::{joint_cover, overlap};
use crate::limits::Exhausted;
use crate::rows::{Finite, group};
use crate::table::model::{Column, Context, Table};
use crate::terms::Term;
use crate::theory::Logic;
use crate::util::hash::{FxHashMap, FxHashSet};

/// The slots of a column where a row matches values. Adds to `overlaps`, by alternative, those that it
/// overlaps there. `order` relates all kinds and the type of the column.
///
/// Asking the solver about each kind and each row would be quadratic. It is asked once for the order
/// among the kinds and the types in the rows, and once for their disjoint groups. Sets of
/// alternatives are then passed along the edges of that order.
pub(in crate::table) fn by_cases(
    table: &Table<'_>,
    column: &Column,
    order: &Subtyping,
    context: &mut Context<'_>,
    overlaps: &mut Vec<Vec<FixedBitSet>>,
) -> Result<Vec<Slot>, Exhausted> {
    let kinds = order.kinds_below(&[column.ty]);
    let names = Vec::from_iter(kinds.iter().map(|&kind| context.kinds[kind]));
    let (in_column, terms) = (FxHashSet::from_iter(&names), &mut *context.terms);
    let is_kind = |&negation: &Term| in_column.contains(&!negation);
    // Types that need no intersection stay as they are, which the solver relates sooner.
    let patterns = Vec::from_iter(column.patterns.iter().map(|&pattern| match pattern {
        Term::ANY => column.ty,
        name if in_column.contains(&name) => name,
        union if terms.is_join(union) && terms.operands(union).iter().all(is_kind) => union,
        other => terms.meet(&[other, column.ty]),
    }));

    let order = &Subtyping::new(context, &names, &patterns, Logic::ByCases)?;
    let mut above = order.positions(&patterns);
    order.inherit_downwards(&mut above);
    let mut overlapping = overlap::overlapping(&names, &patterns, order, context)?;
    overlaps.push(overlapping.split_off(names.len()));
    let mut slots = Vec::from_iter(names.iter().zip(overlapping).map(|(&name, some)| Slot {
        some,
        all: above[order.class(name).index()].clone(),
        ..Slot::default()
    }));
    if !column.is_multi {
        joint_cover::split(table.rows, &names, &patterns, &mut slots, context)?;
    }
    let slots = group(slots.into_iter().zip(kinds)).into_iter();
    Ok(slots.map(|(slot, kinds)| Slot { kinds, ..slot }).collect())
}

/// The slots of a column of an `exact` table, which is added to the `space`. There a name matches the
/// kinds that are its subtypes, and `!`, `&` and `|` are plain not, and, or. `order` relates all kinds
/// and the column's known types.
pub(in crate::table) fn exact(
    column: &Column,
    order: &Subtyping,
    context: &Context<'_>,
    space: &mut Finite,
) -> Vec<Slot> {
    let (terms, kinds) = (&*context.terms, order.kinds_below(&[column.ty]));
    let mut matched = FxHashMap::<Term, FixedBitSet>::default();
    for node in terms.boolean_nodes(&column.patterns) {
        let mut leaves = FixedBitSet::with_capacity(kinds.len());
        if terms.is_compound(node) {
            leaves.insert_range(..);
            terms
                .operands(node)
                .iter()
                .for_each(|it| leaves &= &matched[it]);
        } else {
            let below = order.kinds_below(&[node]).into_iter();
            leaves.extend(below.filter_map(|kind| kinds.binary_search(&kind).ok()));
        }
        matched.insert(node, leaves.clone());
        leaves.toggle_range(..);
        matched.insert(!node, leaves);
    }
    let cells = Vec::from_iter(column.patterns.iter().map(|ty| &matched[ty]));
    let names = kinds.iter().map(|&kind| context.name(context.kinds[kind]));
    let slots = space.push(names.collect(), &cells).iter();
    Vec::from_iter(slots.map(|(matching, leaves)| Slot {
        kinds: leaves.iter().map(|&leaf| kinds[leaf]).collect(),
        some: matching.clone(),
        all: matching.clone(),
        split: Vec::new(),
    }))
}
