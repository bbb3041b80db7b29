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
use crate::util::hash::FastMap;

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
        let parents = poset.parents(class);
        if parents.len() > 1 {
            return Ok(None);
        }
        let kind = kinds[poset.first_member(class) as usize];
        families.entry(parents).or_default().push(kind);
    }
    let Context { terms, solver, .. } = context;
    for siblings in families.values() {
        // The positions of any two siblings differ in some bit, so one question for each bit will do.
        for bit in 0..siblings.len().next_power_of_two().ilog2() {
            let [even, odd] = [0, 1].map(|side| {
                let half = (0..siblings.len()).filter(|at| at >> bit & 1 == side);
                terms.join(&Vec::from_iter(half.map(|at| siblings[at])))
            });
            if !solver.holds(terms, even, !odd, Logic::ByCases)? {
                return Ok(None);
            }
        }
    }
    let pair = families.values().find_map(|it| it.first_chunk());
    Ok(pair.map(|&[a, b]| [a.min(b), a.max(b)]))
}
