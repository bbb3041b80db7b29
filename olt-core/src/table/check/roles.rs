//! Refuses a `multi` column whose kinds exclude each other, as the variants of an `enum` do. Its
//! `get` would give `None` for any two roles.
//!
//! Any two kinds are disjoint or one below the other exactly if the kinds form a forest in which
//! siblings are disjoint.

use crate::diagnostic::{Diagnostic, code};
use crate::limits::Exhausted;
use crate::table::columns::Subtyping;
use crate::table::model::{Column, Context, Table, name};
use crate::terms::Term;
use crate::theory::Logic;
use crate::util::hash::{FastMap, FastSet};

/// `order` relates all kinds and the type of the column.
pub(in crate::table) fn roles(
    table: &Table<'_>,
    column: &Column,
    order: &Subtyping,
    context: &mut Context<'_>,
) -> Result<(), Diagnostic> {
    let kinds = order.kinds_below(&[column.ty]);
    let kinds = Vec::from_iter(kinds.into_iter().map(|kind| context.kinds[kind]));
    let pair = exclusive_pair(&kinds, context);
    let Some(pair) = pair.map_err(|budget| Diagnostic::exhausted(table.span, budget))? else {
        return Ok(());
    };
    let ty = code(&table.text[column.span.range()]);
    let [a, b] = pair.map(|kind| name(context.terms, kind));
    let message = format!("this column is `multi`, but a value of {ty} has only one role");
    Err(Diagnostic::new(column.span, message)
        .note(format!("`{a}` and `{b}` are disjoint, and so are any two of its kinds unless one is below the other"))
        .help(format!("declare each role with `type` and `<:`, or list them all as in `type Role = {a} | {b};`"))
        .help("if one role is meant, remove `multi` and pass one kind"))
}

/// Two disjoint kinds, if there are some, and any two kinds are disjoint or one below the other.
fn exclusive_pair(
    kinds: &[Term],
    context: &mut Context<'_>,
) -> Result<Option<[Term; 2]>, Exhausted> {
    let local = Subtyping::new(context, kinds, &[], Logic::ByCases)?;
    let (poset, mut families) = (&local.poset, FastMap::<_, Vec<_>>::default());
    for class in poset.classes() {
        if poset.parents(class).len() > 1 {
            return Ok(None);
        }
        families
            .entry(poset.parents(class))
            .or_default()
            .push(class);
    }
    // In a forest, two siblings are disjoint exactly if one of the solver's groups has both.
    let Context { terms, solver, .. } = context;
    let groups = solver.disjoint_groups(terms, kinds, &local.order, Logic::ByCases)?;
    let mut parts = FastMap::<_, FastSet<_>>::default();
    let mut parts_of = vec![Vec::new(); poset.class_count()];
    for (position, group) in groups.iter().enumerate() {
        for class in group.iter().map(|&member| poset.class_of(member)) {
            let key = (position, poset.parents(class));
            parts.entry(key).or_default().insert(class);
            parts_of[class.index()].push(key);
        }
    }
    for class in poset.classes() {
        let parts = parts_of[class.index()].iter().map(|key| &parts[key]);
        let siblings = families[poset.parents(class)].len();
        let count = || FastSet::from_iter(parts.clone().flatten().chain([&class])).len();
        if parts.clone().all(|part| part.len() < siblings) && count() < siblings {
            return Ok(None);
        }
    }
    let kind = |class| kinds[poset.first_member(class) as usize];
    let pair = families
        .values()
        .find_map(|siblings| siblings.first_chunk());
    Ok(pair.map(|pair| {
        let mut pair = pair.map(kind);
        pair.sort_unstable();
        pair
    }))
}
