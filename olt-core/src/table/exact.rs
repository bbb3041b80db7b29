//! The columns of an `#[olt(exact)]` table, where a row matches kinds.

use super::Table;
use super::bits::Bits;
use super::column::{Column, Fit, Slot, Subtyping};
use crate::hash::FastMap;
use crate::lattice::Lattice;
use crate::limits::Exhausted;
use crate::terms::Term;

pub(super) fn columns(table: &Table, lattice: &mut Lattice) -> Result<Vec<Column>, Exhausted> {
    let nodes = lattice
        .terms
        .boolean_nodes(&table.patterns.concat())
        .into_iter();
    let (connectives, atoms): (Vec<_>, _) =
        nodes.partition(|&node| lattice.terms.is_compound(node));
    let others = [&table.columns[..], &atoms].concat();
    let logic = lattice.outline.logic;
    let subtyping = Subtyping::new(lattice, &table.kinds, &others, logic)?;

    let kind_count = table.kinds.len();
    let mut matches = Matches {
        all: Bits::all(kind_count),
        of_node: FastMap::default(),
    };
    for atom in atoms {
        let below = subtyping.kinds_below(atom).into_iter();
        let kinds = Bits::of(kind_count, below.map(|kind| kind as usize));
        matches.of_node.insert(atom, kinds);
    }
    for intersection in connectives {
        let mut kinds = matches.all.clone();
        for &operand in lattice.terms.operands(intersection) {
            kinds.keep(&matches.of(operand));
        }
        matches.of_node.insert(intersection, kinds);
    }

    let columns = table.columns.iter().zip(&table.patterns);
    let column =
        |(&ty, patterns): (_, &Vec<_>)| matches.column(subtyping.kinds_below(ty), patterns);
    Ok(columns.map(column).collect())
}

/// The kinds that each part of a row matches.
struct Matches {
    all: Bits,
    of_node: FastMap<Term, Bits>,
}

impl Matches {
    fn of(&self, term: Term) -> Bits {
        let of_node = &self.of_node[&term.positive()];
        if term.is_negated() {
            self.all.without(of_node)
        } else {
            of_node.clone()
        }
    }

    fn column(&self, kinds: Vec<u32>, patterns: &[Term]) -> Column {
        let none = Bits::none(patterns.len());
        let mut rows_of = vec![none.clone(); self.all.len()];
        for (row, &pattern) in patterns.iter().enumerate() {
            for kind in self.of(pattern).iter() {
                rows_of[kind].insert(row);
            }
        }
        let slots = Slot::group(kinds.into_iter().map(|kind| {
            let rows = &rows_of[kind as usize];
            let (meets, inside) = (rows.clone(), rows.clone());
            (kind, Fit { meets, inside })
        }));
        let mut overlaps = vec![none; patterns.len()];
        for slot in &slots {
            for row in slot.fit.inside.iter() {
                overlaps[row].add(&slot.fit.inside);
            }
        }
        Column {
            is_empty: slots.is_empty(),
            slots,
            overlaps,
        }
    }
}
