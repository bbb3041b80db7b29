//! The columns of an ordinary table, where a row matches values.
//!
//! Asking the solver about each kind and each row would be quadratic. It is asked once for the order
//! among the kinds and the types in the rows, and once for their disjoint groups. Sets of
//! alternatives are then propagated along the edges of that order.

use fixedbitset::FixedBitSet;

use super::joint_cover;
use super::overlap::Overlaps;
use super::slots::{self, Matches, Slot};
use super::subtyping::{Subtyping, inherit_downwards};
use crate::limits::Exhausted;
use crate::table::model::{Column, Context, Table};
use crate::terms::Term;
use crate::theory::Logic;
use crate::util::hash::FastSet;

/// The slots of a column, and by alternative those that it overlaps there. `order` relates all kinds
/// and the type of the column.
pub(in crate::table) fn by_cases(
    table: &Table<'_>,
    column: &Column,
    order: &Subtyping,
    context: &mut Context<'_>,
) -> Result<(Vec<Slot>, Vec<FixedBitSet>), Exhausted> {
    let kinds = order.kinds_below(&[column.ty]);
    let names = kinds.iter().map(|&kind| context.kinds[kind]);
    let names: Vec<_> = names.collect();
    let in_column: FastSet<_> = names.iter().copied().collect();
    let patterns = column.patterns.iter().map(|&pattern| {
        // Types that need no intersection stay as they are, which the solver relates sooner.
        let terms = &mut *context.terms;
        let is_kind = |&negation: &Term| in_column.contains(&!negation);
        match pattern {
            Term::ANY => column.ty,
            name if in_column.contains(&name) => name,
            union if terms.is_join(union) && terms.operands(union).iter().all(is_kind) => union,
            other => terms.meet(&[other, column.ty]),
        }
    });
    let patterns: Vec<_> = patterns.collect();

    let local = Subtyping::new(context, &names, &patterns, Logic::ByCases)?;
    let mut above = vec![table.rows.set([]); local.poset.class_count()];
    for (alternative, &pattern) in patterns.iter().enumerate() {
        above[local.class(pattern).index()].insert(alternative);
    }
    inherit_downwards(&local.poset, &mut above);
    let overlaps = Overlaps::new(&names, &patterns, &local, context)?;
    let matches = names.iter().zip(overlaps.of_kinds);
    let matches =
        matches.map(|(&name, some)| Matches::new(some, above[local.class(name).index()].clone()));
    let mut matches: Vec<_> = matches.collect();
    if !column.is_multi {
        joint_cover::split(table, &names, &patterns, &mut matches, context)?;
    }
    Ok((slots::group(&kinds, matches), overlaps.of_alternatives))
}
