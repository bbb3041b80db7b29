//! The columns of an ordinary table, where a row matches values.
//!
//! Asking the solver about each kind and each row would be quadratic. It is asked once for the order
//! among the kinds and the types in the rows, and once for their disjoint groups; sets of rows then
//! flow along the edges of that order.

use super::Table;
use super::bits::Bits;
use super::column::{Column, Fit, Slot, Subtyping};
use crate::hash::FastSet;
use crate::lattice::Lattice;
use crate::limits::Exhausted;
use crate::poset::{Class, Poset};
use crate::terms::Term;
use crate::theory::Logic;

pub(super) fn columns(table: &Table, lattice: &mut Lattice) -> Result<Vec<Column>, Exhausted> {
    let all = Subtyping::new(lattice, &table.kinds, &table.columns, Logic::ByCases)?;
    let columns = 0..table.columns.len();
    columns
        .map(|index| column(table, index, &all, lattice))
        .collect()
}

fn column(
    table: &Table,
    index: usize,
    all: &Subtyping,
    lattice: &mut Lattice,
) -> Result<Column, Exhausted> {
    let (column, rows) = (table.columns[index], table.row_count());
    let kinds = all.kinds_below(column);
    let names: Vec<_> = kinds.iter().map(|&k| table.kinds[k as usize]).collect();
    let in_column: FastSet<_> = names.iter().copied().collect();
    let patterns = table.patterns[index].iter().map(|&pattern| match pattern {
        Term::ANY => column,
        name if in_column.contains(&name) => name,
        other => lattice.terms.meet(&[other, column]),
    });
    let patterns: Vec<_> = patterns.collect();

    let local = Subtyping::new(lattice, &names, &patterns, Logic::ByCases)?;
    let (terms, solver, poset) = (&mut lattice.terms, &mut lattice.solver, &local.poset);
    let groups = solver.disjoint_groups(terms, &local.members, &local.order, Logic::ByCases)?;
    let mut written_as = vec![Bits::none(rows); poset.class_count()];
    let mut inhabited = Bits::none(rows);
    for (row, &pattern) in patterns.iter().enumerate() {
        if !local.is_empty(pattern) {
            written_as[local.class(pattern).index()].insert(row);
            inhabited.insert(row);
        }
    }
    let inside = flow(written_as.clone(), poset.classes(), |c| poset.parents(c));
    let apart = rows_apart(poset, &groups, written_as, rows);

    let meets = |term| {
        if local.is_empty(term) {
            return Bits::none(rows);
        }
        inhabited.without(&apart[local.class(term).index()])
    };
    let fits = names.iter().map(|&name| Fit {
        meets: meets(name),
        inside: inside[local.class(name).index()].clone(),
    });
    Ok(Column {
        is_empty: all.is_empty(column),
        slots: Slot::group(kinds.into_iter().zip(fits)),
        overlaps: patterns.iter().map(|&pattern| meets(pattern)).collect(),
    })
}

/// By class, the rows that are disjoint from it: those below another member of a group than it is.
fn rows_apart(poset: &Poset, groups: &[Vec<u32>], written_as: Vec<Bits>, rows: usize) -> Vec<Bits> {
    let below = flow(written_as, poset.classes().rev(), |c| poset.children(c));
    let mut apart = vec![Bits::none(rows); poset.class_count()];
    for group in groups {
        let classes = group.iter().map(|&member| poset.class_of(member).index());
        let mut below_any = Bits::none(rows);
        for class in classes.clone() {
            below_any.add(&below[class]);
        }
        for class in classes {
            apart[class].add(&below_any.without(&below[class]));
        }
    }
    flow(apart, poset.classes(), |class| poset.parents(class))
}

/// Adds to the set of each class, in turn, those of its `sources`.
fn flow<'a>(
    mut sets: Vec<Bits>,
    classes: impl Iterator<Item = Class>,
    sources: impl Fn(Class) -> &'a [Class],
) -> Vec<Bits> {
    for class in classes {
        let mut set = sets[class.index()].clone();
        for source in sources(class) {
            set.add(&sets[source.index()]);
        }
        sets[class.index()] = set;
    }
    sets
}
