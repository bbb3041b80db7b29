//! Writes the `match` of a `cases!`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::column::generated;
use super::input::Input;
use super::row::{Alternative, Row};
use crate::tokens::{Error, compile_errors, keep_grouping};

/// With `faults` the rows are written too, so that rustc checks them and an editor follows them.
pub(super) fn cases(input: &Input, rows: &[Row], faults: &[Error]) -> TokenStream {
    let scrutinee = scrutinee(input);
    let arms = Vec::from_iter(rows.iter().map(arm));
    if faults.is_empty() {
        return quote!(match #scrutinee { #(#arms)* });
    }
    if arms.iter().all(TokenStream::is_empty) {
        return errors(faults);
    }
    // rustc skips the borrow check of a body that has an error in it, but an item is another body.
    let faults = compile_errors(faults);
    quote!({
        const _: () = { #faults };
        #[allow(unreachable_patterns)]
        match #scrutinee { #(#arms)* _ => loop {} }
    })
}

/// An expression that reports errors, and has any type.
pub(super) fn errors(errors: &[Error]) -> TokenStream {
    let errors = compile_errors(errors);
    quote!({ #errors })
}

/// What stands for a `cases!` over an enum whose declaration has errors.
pub(super) fn silent(input: &Input) -> TokenStream {
    let scrutinee = scrutinee(input);
    quote!(match #scrutinee { _ => loop {} })
}

fn scrutinee(input: &Input) -> TokenStream {
    let values = input.columns.iter();
    let values = values.map(|column| keep_grouping(column.expression.iter().cloned()));
    let first = input.header.clone().into_iter().next();
    let span = first.map_or_else(Span::call_site, |first| generated(first.span()));
    quote_spanned!(span=> (#(#values),*))
}

/// Nothing if no alternative can match, which is one of the faults.
fn arm(row: &Row) -> TokenStream {
    let (attributes, pattern, guard) = (&row.arm.attributes, &row.arm.pattern, &row.guard);
    let (arrow, value) = (&row.arm.arrow, &row.arm.value);
    if row.is_rest {
        return quote!(#(#attributes)* #(#pattern)* #guard #arrow #value,);
    }
    let written = row.alternatives.iter().map(|it| (it, false));
    let mirrored = row.mirrored.iter().map(|&it| (&row.alternatives[it], true));
    let patterns = Vec::from_iter(written.chain(mirrored).filter_map(alternative));
    match patterns.is_empty() {
        true => TokenStream::new(),
        false => quote!(#(#attributes)* #(#patterns)|* #guard #arrow #value,),
    }
}

/// A written tuple keeps its span, so rustc warns if earlier field patterns leave nothing for it.
fn alternative((alternative, is_mirror): (&Alternative, bool)) -> Option<TokenStream> {
    let cells = &alternative.cells;
    if cells.iter().any(|cell| cell.leaves.is_clear()) {
        return None;
    }
    let patterns = Vec::from_iter(cells.iter().map(|cell| &cell.pattern));
    let span = alternative.tokens.clone().into_iter().next()?.span();
    Some(match patterns[..] {
        [only] => only.clone(),
        [left, right] if is_mirror => quote_spanned!(generated(span)=> (#right, #left)),
        _ => quote_spanned!(span=> (#(#patterns),*)),
    })
}
