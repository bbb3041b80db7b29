//! The columns of an `#[olt(exact)]` table, where a row matches kinds: a name those that are its
//! subtypes, and `!`, `&` and `|` are plain not, and, or.

use super::slots::{self, ColumnSets, Matches};
use super::subtyping::Subtyping;
use crate::table::bit_set::BitSet;
use crate::table::ids::{Id, KindId};
use crate::table::model::{Column, Context, Table};
use crate::terms::{Term, Terms};
use crate::util::hash::FastMap;

/// The names and applied constructors in the rows.
pub(in crate::table) fn atoms(table: &Table<'_>, terms: &Terms) -> Vec<Term> {
    let mut nodes = nodes(table, terms);
    nodes.retain(|&node| !terms.is_compound(node));
    nodes
}

/// The [`atoms`] and the intersections over them, operands first.
fn nodes(table: &Table<'_>, terms: &Terms) -> Vec<Term> {
    let mut patterns = Vec::new();
    for column in &table.columns {
        patterns.extend_from_slice(&column.patterns);
    }
    terms.boolean_nodes(&patterns)
}

/// `order` relates all kinds, the types of the columns and the [`atoms`].
pub(in crate::table) fn exact(
    table: &Table<'_>,
    order: &Subtyping,
    context: &Context<'_>,
) -> Vec<ColumnSets> {
    let kind_count = context.kinds.len();
    let mut matched = MatchedKinds {
        all: BitSet::full(kind_count),
        by_node: FastMap::default(),
    };
    for node in nodes(table, context.terms) {
        let mut kinds = matched.all.clone();
        if context.terms.is_compound(node) {
            for &operand in context.terms.operands(node) {
                kinds.intersect_with(&matched.by(operand));
            }
        } else {
            kinds = BitSet::of(kind_count, &order.kinds_below(node));
        }
        matched.by_node.insert(node, kinds);
    }
    let sets = |column: &Column| matched.column_sets(table, column, &order.kinds_below(column.ty));
    table.columns.iter().map(sets).collect()
}

/// The kinds that each part of a row matches.
struct MatchedKinds {
    all: BitSet<KindId>,
    by_node: FastMap<Term, BitSet<KindId>>,
}

impl MatchedKinds {
    fn by(&self, term: Term) -> BitSet<KindId> {
        let by_node = &self.by_node[&term.positive()];
        if term.is_negated() {
            self.all.difference(by_node)
        } else {
            by_node.clone()
        }
    }

    fn column_sets(&self, table: &Table<'_>, column: &Column, kinds: &[KindId]) -> ColumnSets {
        let mut by_kind = vec![table.no_alternatives(); self.all.len()];
        for (alternative, &pattern) in table.alternative_ids().zip(&column.patterns) {
            for kind in self.by(pattern).iter() {
                by_kind[kind.index()].insert(alternative);
            }
        }
        let matches = kinds.iter().map(|kind| &by_kind[kind.index()]);
        let matches = matches.map(|set| Matches::new(set.clone(), set.clone()));
        let slots = slots::group(kinds, matches.collect());
        let mut overlaps = vec![table.no_alternatives(); table.alternatives.len()];
        for slot in &slots {
            for alternative in slot.matches.all.iter() {
                overlaps[alternative.index()].union_with(&slot.matches.all);
            }
        }
        ColumnSets {
            is_empty: slots.is_empty(),
            slots,
            overlaps,
        }
    }
}
