//! The columns of an ordinary table, where a row matches values.
//!
//! Asking the solver about each kind and each row would be quadratic. It is asked once for the order
//! among the kinds and the types in the rows, and once for their disjoint groups. Sets of
//! alternatives are then propagated along the edges of that order.

use super::joint_cover;
use super::slots::{self, ColumnSets, Matches};
use super::subtyping::Subtyping;
use crate::hierarchy::{Class, Poset};
use crate::limits::Exhausted;
use crate::table::ids::Id;
use crate::table::model::{AlternativeSet, Column, Context, Table};
use crate::terms::Term;
use crate::theory::Logic;
use crate::util::hash::FastSet;

/// `order` relates all kinds and the types of the columns.
pub(in crate::table) fn by_cases(
    table: &Table<'_>,
    order: &Subtyping,
    context: &mut Context<'_>,
) -> Result<Vec<ColumnSets>, Exhausted> {
    let mut columns = Vec::new();
    for column in &table.columns {
        columns.push(column_sets(table, column, order, context)?);
    }
    Ok(columns)
}

fn column_sets(
    table: &Table<'_>,
    column: &Column,
    order: &Subtyping,
    context: &mut Context<'_>,
) -> Result<ColumnSets, Exhausted> {
    let kinds = order.kinds_below(column.ty);
    let names = kinds.iter().map(|kind| context.kinds[kind.index()]);
    let names: Vec<_> = names.collect();
    let in_column: FastSet<_> = names.iter().copied().collect();
    let patterns = column.patterns.iter().map(|&pattern| match pattern {
        Term::ANY => column.ty,
        name if in_column.contains(&name) => name,
        other => context.terms.meet(&[other, column.ty]),
    });
    let patterns: Vec<_> = patterns.collect();

    let local = Subtyping::new(context, &names, &patterns, Logic::ByCases)?;
    let (terms, solver, poset) = (&mut *context.terms, &mut *context.solver, &local.poset);
    let groups = solver.disjoint_groups(terms, &local.members, &local.order, Logic::ByCases)?;
    let none = table.no_alternatives();
    // By class, the alternatives whose type here is in it.
    let mut written = vec![none.clone(); poset.class_count()];
    let mut inhabited = none.clone();
    for (alternative, &pattern) in table.alternative_ids().zip(&patterns) {
        if !local.is_empty(pattern) {
            written[local.class(pattern).index()].insert(alternative);
            inhabited.insert(alternative);
        }
    }
    let above = inherit_downwards(poset, written.clone());
    let disjoint = disjoint_alternatives(poset, &groups, written, &none);

    let overlapping = |term| match local.is_empty(term) {
        true => none.clone(),
        false => inhabited.difference(&disjoint[local.class(term).index()]),
    };
    let matches = |&name| Matches::new(overlapping(name), above[local.class(name).index()].clone());
    let mut matches: Vec<_> = names.iter().map(matches).collect();
    if !column.is_multi {
        joint_cover::split(table, &names, &patterns, &mut matches, context)?;
    }
    Ok(ColumnSets {
        is_empty: order.is_empty(column.ty),
        slots: slots::group(&kinds, matches),
        overlaps: patterns.into_iter().map(overlapping).collect(),
    })
}

/// By class, the alternatives that are disjoint from it: those below another member of a group
/// than it is.
fn disjoint_alternatives(
    poset: &Poset,
    groups: &[Vec<u32>],
    written: Vec<AlternativeSet>,
    none: &AlternativeSet,
) -> Vec<AlternativeSet> {
    let mut below = written;
    for class in poset.classes().rev() {
        gather(&mut below, class, poset.children(class));
    }
    let mut disjoint = vec![none.clone(); poset.class_count()];
    for group in groups {
        let classes = group.iter().map(|&member| poset.class_of(member).index());
        let mut below_any = none.clone();
        for class in classes.clone() {
            below_any.union_with(&below[class]);
        }
        for class in classes {
            disjoint[class].union_with(&below_any.difference(&below[class]));
        }
    }
    inherit_downwards(poset, disjoint)
}

/// Adds to the set of each class those of all classes above it.
fn inherit_downwards(poset: &Poset, mut sets: Vec<AlternativeSet>) -> Vec<AlternativeSet> {
    for class in poset.classes() {
        gather(&mut sets, class, poset.parents(class));
    }
    sets
}

/// Adds to the set of a class those of its `sources`.
fn gather(sets: &mut [AlternativeSet], class: Class, sources: &[Class]) {
    let mut set = std::mem::replace(&mut sets[class.index()], AlternativeSet::empty(0));
    for source in sources {
        set.union_with(&sets[source.index()]);
    }
    sets[class.index()] = set;
}
