//! The mirror images of a symmetric `cases!`.
//!
//! A mirror image swaps the bindings of a row, but a column's variable still holds the same value.
//! So a row may use that variable only if it is its own mirror image: swapping changes neither its
//! types, its field patterns nor its guard.

use olt_core::limits::Exhausted;
use olt_core::rows::{Finite, Rows, Space};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{BinOp, Expr};

use super::fields::{bindings, without_bindings};
use super::input::Input;
use super::row::{Alternative, Row};
use super::variables::{Variable, mentions};
use crate::tokens::Error;

/// Fills in each [`Row::mirrored`], and refuses a row whose mirror image would mix up the columns.
pub(super) fn mirror(
    input: &Input,
    model: &Rows,
    space: &mut Finite,
    rows: &mut [Row],
) -> Result<Vec<Error>, Exhausted> {
    let expressions = input.columns.iter().map(|column| &column.expression[..]);
    let variables = Vec::from_iter(expressions.filter_map(Variable::of));
    let mut errors = Vec::new();
    for (row, modelled) in rows.iter_mut().zip(&model.rows).filter(|it| !it.1.is_rest) {
        let (start, count) = (modelled.alternatives.start, row.alternatives.len());
        let written = model.range(start..start + count);
        let guard = syn::parse2::<Expr>(row.guard.clone().into_iter().skip(1).collect());
        let mut is_own_mirror = true;
        for (position, alternative) in row.alternatives.iter().enumerate() {
            let (left, right) = (&alternative.cells[0], &alternative.cells[1]);
            let adds_cases = space.escapes(start + count + position, &written)?;
            let is_swapped = |other: &Alternative| {
                other.cells[0].1.tests == right.1.tests && other.cells[1].1.tests == left.1.tests
            };
            is_own_mirror &= !adds_cases
                && row.alternatives.iter().any(is_swapped)
                && guard
                    .iter()
                    .all(|guard| is_symmetric(guard, [&left.0, &right.0]));
            // With the bindings swapped, a partial row may match what it has just failed on.
            if adds_cases || modelled.is_partial && left.0.to_string() != right.0.to_string() {
                row.mirrored.push(position);
            }
        }
        let pattern = &row.arm.pattern;
        let mut uses = variables.iter().filter(|_| !is_own_mirror);
        let used = uses.find_map(|it| it.use_in(quote!(#(#pattern)*), &row.guard, &row.arm.value));
        errors.extend(used.map(|(span, name)| {
            let message = format!(
                "this row stands for its mirror image too, where `{name}` is in the other cell\n\
                 = note: the mirror image swaps bindings, and not the columns\n\
                 = help: bind the value in its cell, as in `left @ ..`, and use that name"
            );
            Error::new(span, message)
        }));
    }
    Ok(errors)
}

/// Whether a guard uses the bindings of two cells only to compare one cell with the other, as in
/// `x.len() == y.len()`.
fn is_symmetric(guard: &Expr, cells: [&TokenStream; 2]) -> bool {
    let uses = |part: &Expr| {
        let is_used = |name| mentions(part.to_token_stream(), &name).is_some();
        cells.map(|cell| bindings(cell.clone()).into_iter().any(is_used))
    };
    match guard {
        _ if uses(guard) == [false; 2] => true,
        Expr::Paren(inner) => is_symmetric(&inner.expr, cells),
        Expr::Binary(both) if matches!(both.op, BinOp::And(_) | BinOp::Or(_)) => {
            is_symmetric(&both.left, cells) && is_symmetric(&both.right, cells)
        }
        Expr::Binary(both) if matches!(both.op, BinOp::Eq(_) | BinOp::Ne(_)) => {
            let ([a, b], [c, d]) = (uses(&both.left), uses(&both.right));
            let shape = |side: &Expr| without_bindings(side.to_token_stream());
            (a, b) == (d, c) && shape(&both.left) == shape(&both.right)
        }
        _ => false,
    }
}
