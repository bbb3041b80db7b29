//! The steps of `cases!`.

use olt_core::limits::Exhausted;
use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::check::check;
use super::column::Column;
use super::emit;
use super::input::Input;
use super::row::Row;
use crate::family::{Opener, carrier};
use crate::tokens::{Cfg, Error, Result, arms, error, expression, misused, unique_name};

/// Expands any verdicts of `cfg`, `$crate` and the user's input, by asking for each column's enum.
pub(crate) fn ask(input: TokenStream) -> TokenStream {
    let ask = || {
        let (mut cfg, rest) = Cfg::split(input.clone());
        let parsed = Input::parse(rest, &mut cfg)?;
        let paths = Vec::from_iter(parsed.columns.into_iter().map(|column| column.path));
        Ok(carrier::ask(&parsed.olt, "cases_answer", &paths, input))
    };
    ask().unwrap_or_else(|error| emit::errors(&[error]))
}

/// Checks the rows against the enums that have arrived, and writes the `match`.
pub(crate) fn answer(input: TokenStream, opener: Opener) -> TokenStream {
    try_answer(input, opener).unwrap_or_else(|error| emit::errors(&[error]))
}

fn try_answer(input: TokenStream, opener: Opener) -> Result<TokenStream> {
    let (payload, enums) = carrier::receive(input)?;
    let (mut cfg, tokens) = Cfg::split(payload);
    let input = Input::parse(tokens.clone(), &mut cfg)?;
    let (arms, syntax_error) = arms(&input.body, expression, &mut cfg);

    // The question is an item, so its answer cannot be the `match`. It defines a macro for that.
    let (olt, retry) = (&input.olt, unique_name(Span::call_site(), "cases"));
    if let Some(question) = cfg.question(olt, "cases_retry", &quote!(#olt #retry)) {
        return Ok(quote!({ #question #retry! { #tokens } }));
    }

    let columns = enums.iter().map(|it| Column::open(it, opener));
    let mut columns = columns.collect::<Result<Vec<_>>>()?;
    if columns.iter().any(|column| column.source.is_broken) {
        return Ok(emit::silent(&input));
    }
    let (mut rows, mut errors) = (Vec::new(), Vec::new());
    for arm in arms {
        match Row::parse(arm, &mut columns) {
            Ok(row) => rows.push(row),
            Err(error) => errors.push(error),
        }
    }
    errors.extend(syntax_error);
    if errors.is_empty() {
        let exhausted =
            |it: Exhausted| vec![error!(input.header, "{it}\n= help: {}", it.way_out())];
        errors = check(&input, &columns, &mut rows).unwrap_or_else(exhausted);
    }
    Ok(emit::cases(&input, &rows, &errors))
}

/// Expands the verdicts of `cfg`, `$crate` and a name, to a macro of that name which passes those
/// verdicts to `cases!`.
pub(crate) fn define_retry(input: TokenStream) -> TokenStream {
    let (cfg, rest) = Cfg::split(input);
    let (verdicts, mut rest) = (cfg.to_input(), rest.into_iter());
    let (Some(olt), Some(name)) = (rest.next(), rest.next()) else {
        return Error::into_compile_error(misused());
    };
    quote! {
        macro_rules! #name {
            ($($input:tt)*) => { #olt::__private::cases! { #verdicts $($input)* } };
        }
    }
}
