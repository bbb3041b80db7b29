//! The mirror images of a symmetric `cases!`.
//!
//! A mirror image swaps the bindings of a row, but a column's variable still holds the same value.
//! So a row may use that variable only if it is its own mirror image: swapping changes neither its
//! types, its field patterns nor its guard.

use olt_core::limits::Exhausted;
use olt_core::rows::{Finite, Rows, Space};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{BinOp, Expr};

use super::fields::{Bindings, add_bindings};
use super::input::Input;
use super::row::{Alternative, Row};
use super::variables::{Variable, is_member};
use crate::tokens::{Error, unraw, without_fragments};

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
        let guard = syn::parse2::<Expr>(row.guard.clone().into_iter().skip(1).collect()).ok();
        let conditions = row
            .alternatives
            .iter()
            .map(|it| condition(it, [0, 1], guard.as_ref()));
        let conditions = Vec::from_iter(conditions);
        let mut is_own_mirror = true;
        for (position, alternative) in row.alternatives.iter().enumerate() {
            let (left, right) = (&alternative.cells[0], &alternative.cells[1]);
            let (image, swapped) = (
                start + count + position,
                condition(alternative, [1, 0], guard.as_ref()),
            );
            let alike = (start..start + count).filter(|it| conditions[it - start] == swapped);
            is_own_mirror &= !space.escapes(image, &model.set(alike))?;
            let adds_cases = space.escapes(image, &written)?;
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

/// What an alternative asks of two values beyond their types, whatever it calls its bindings.
#[derive(PartialEq)]
struct Condition<'a> {
    field_patterns: [&'a [(usize, String)]; 2],
    guard: Option<String>,
}

/// The condition of an alternative whose cells stand in some order.
fn condition<'a>(
    alternative: &'a Alternative,
    order: [usize; 2],
    guard: Option<&Expr>,
) -> Condition<'a> {
    let cells = order.map(|it| &alternative.cells[it]);
    let guard = guard.map(|guard| {
        let mut bindings = Bindings::new();
        for (column, (tokens, _)) in cells.iter().enumerate() {
            let pattern = Vec::from_iter(without_fragments(tokens.clone()));
            add_bindings(&pattern, &column.to_string(), &mut bindings);
        }
        normalized(guard, &bindings)
    });
    Condition {
        field_patterns: cells.map(|(_, cell)| &cell.tests[..]),
        guard,
    }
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
            operands.sort();
            format!("{}({})", both.op.to_token_stream(), operands.join(", "))
        }
        _ => with_ways(guard.to_token_stream(), bindings),
    }
}

/// The text of an expression, with the ways to each binding in place of its name.
fn with_ways(expression: TokenStream, bindings: &Bindings) -> String {
    let tokens = Vec::from_iter(expression);
    let words = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(inner) => format!("({})", with_ways(inner.stream(), bindings)),
        TokenTree::Ident(name) if !is_member(&tokens[..at]) => {
            let ways = bindings.get(&unraw(name));
            ways.map_or_else(|| name.to_string(), |ways| format!("{ways:?}"))
        }
        // A format string may capture any of them.
        _ if token.to_string().contains('{') => format!("{token}{bindings:?}"),
        _ => token.to_string(),
    });
    Vec::from_iter(words).join(" ")
}
