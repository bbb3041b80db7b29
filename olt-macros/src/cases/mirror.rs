//! The mirror images of a symmetric `cases!`.
//!
//! A mirror image swaps the bindings of a row, but the places that the columns read keep their values.
//! So a row may use those only if it is its own mirror image: swapping changes neither its
//! types, its field patterns nor its guard.

use olt_core::limits::Exhausted;
use olt_core::rows::{Finite, Rows, Space};
use quote::{ToTokens, quote};
use syn::{BinOp, Expr};

use super::column::Cell;
use super::fields::{Bindings, add_bindings, with_ways};
use super::input::Input;
use super::places::{Place, free_places, of_columns, places};
use super::row::Row;
use crate::tokens::{Error, without_fragments};

/// Fills in each [`Row::mirrored`], and refuses a row whose mirror image would mix up the columns.
pub(super) fn mirror(
    input: &Input,
    model: &Rows,
    space: &mut Finite,
    rows: &mut [Row],
) -> Result<Vec<Error>, Exhausted> {
    let read = of_columns([0, 1].map(|at| &input.columns[at].expression[..]));
    let mut errors = Vec::new();
    for (row, modelled) in rows.iter_mut().zip(&model.rows).filter(|it| !it.1.is_rest) {
        let (start, count) = (modelled.alternatives.start, row.alternatives.len());
        let guard = syn::parse2::<Expr>(row.guard.clone().into_iter().skip(1).collect()).ok();
        let alternatives = row.alternatives.iter();
        let pairs = alternatives.map(|it| [&it.cells[0], &it.cells[1]]);
        let conditions = Vec::from_iter(pairs.clone().map(|it| condition(it, guard.as_ref())));
        let mut is_own_mirror = true;
        for (position, [left, right]) in pairs.enumerate() {
            let (image, written) = (start + count + position, start..start + count);
            let swapped = condition([right, left], guard.as_ref());
            let is_alike = |it: &usize| conditions[it - start] == swapped;
            let alike = written.clone().filter(is_alike);
            is_own_mirror &= !space.escapes(image, &model.set(alike))?;
            // With the bindings swapped, a partial row may match what it has just failed on.
            let may_retry =
                modelled.is_partial && left.tokens.to_string() != right.tokens.to_string();
            if may_retry || space.escapes(image, &model.set(written))? {
                row.mirrored.push(position);
            }
        }
        errors.extend((!is_own_mirror).then(|| use_of(&read, row)).flatten());
    }
    Ok(errors)
}

/// The error for the first use in a row of a place that a column has `read`, of a part of one, or of
/// what holds one.
fn use_of(read: &[Place], row: &Row) -> Option<Error> {
    let (pattern, guard, value) = (&row.arm.pattern, &row.guard, &row.arm.value);
    let is_read = |used: &Place| read.iter().find(|it| it.overlaps(used));
    // Parsing takes longer than this look at the tokens.
    places(quote!(#guard #value)).iter().find_map(is_read)?;
    let bindings = places(quote!(#(#pattern)*));
    let (_, mut uses) = free_places(quote!(match () { _ #guard => #value }));
    uses.retain(|used| bindings.iter().all(|it| it.variable != used.variable));
    let (used, column) = uses.iter().find_map(|it| Some((it, is_read(it)?)))?;
    let message = format!(
        "this row stands for its mirror image too, where `{}` is in the other cell\n\
         = note: the mirror image swaps bindings, and not the columns\n\
         = help: bind the value in its cell, as in `left @ ..`, and use that name",
        column.text
    );
    Some(Error::new(used.span, message))
}

/// What two cells and a guard ask of two values beyond their types, whatever the bindings are called.
fn condition<'a>(cells: [&'a Cell; 2], guard: Option<&Expr>) -> impl PartialEq + use<'a> {
    let guard = guard.map(|guard| {
        let mut bindings = Bindings::new();
        for (column, cell) in cells.iter().enumerate() {
            let pattern = Vec::from_iter(without_fragments(cell.tokens.clone()));
            add_bindings(&pattern, &column.to_string(), &mut bindings);
        }
        bindings.sort_unstable();
        bindings.dedup();
        normalized(guard, &bindings)
    });
    (cells.map(|cell| &cell.tests), guard)
}

/// The text of a guard, with the operands of each `==`, `!=`, `&&` and `||` in a fixed order.
fn normalized(guard: &Expr, bindings: &Bindings) -> String {
    match guard {
        Expr::Paren(inner) => normalized(&inner.expr, bindings),
        Expr::Binary(both)
            if matches!(
                both.op,
                BinOp::Eq(_) | BinOp::Ne(_) | BinOp::And(_) | BinOp::Or(_)
            ) =>
        {
            let mut operands = [&both.left, &both.right].map(|it| normalized(it, bindings));
            operands.sort_unstable();
            format!("{}({})", both.op.to_token_stream(), operands.join(", "))
        }
        _ => with_ways(guard.to_token_stream(), bindings),
    }
}
