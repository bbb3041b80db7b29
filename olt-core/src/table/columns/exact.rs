//! The columns of an `#[olt(exact)]` table, where a row matches kinds: a name those that are its
//! subtypes, and `!`, `&` and `|` are plain not, and, or.

use fixedbitset::FixedBitSet;

use super::slots::{Matches, Slot};
use super::subtyping::Subtyping;
use crate::rows::FiniteColumn;
use crate::table::model::{Column, Context, name};
use crate::terms::Term;
use crate::util::hash::FastMap;

/// The slots of a column, and its kinds as leaves. `order` relates all kinds and its known types.
pub(in crate::table) fn exact(
    column: &Column,
    order: &Subtyping,
    context: &Context<'_>,
) -> (Vec<Slot>, FiniteColumn) {
    let (terms, kinds) = (&*context.terms, order.kinds_below(&[column.ty]));
    let mut by_node = FastMap::<Term, FixedBitSet>::default();
    let matched = |by_node: &FastMap<Term, FixedBitSet>, term: Term| {
        let mut leaves = by_node[&term.positive()].clone();
        if term.is_negated() {
            leaves.toggle_range(..);
        }
        leaves
    };
    for node in terms.boolean_nodes(&column.patterns) {
        let mut leaves = FixedBitSet::with_capacity(kinds.len());
        if terms.is_compound(node) {
            leaves.insert_range(..);
            for &operand in terms.operands(node) {
                leaves.intersect_with(&matched(&by_node, operand));
            }
        } else {
            let below = order.kinds_below(&[node]);
            leaves.extend(
                below
                    .iter()
                    .filter_map(|kind| kinds.binary_search(kind).ok()),
            );
        }
        by_node.insert(node, leaves);
    }
    let cells = Vec::from_iter(column.patterns.iter().map(|&ty| matched(&by_node, ty)));
    let names = kinds.iter().map(|&kind| name(terms, context.kinds[kind]));
    let finite = FiniteColumn::new(names.collect(), &Vec::from_iter(&cells));
    let slots = finite.slots().map(|(matching, leaves)| Slot {
        kinds: leaves.iter().map(|&leaf| kinds[leaf]).collect(),
        matches: Matches::new(matching.clone(), matching.clone()),
    });
    (slots.collect(), finite)
}
