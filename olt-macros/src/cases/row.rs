//! A row of a `cases!`, cut into its alternatives, their cells and its guard.

use olt_core::phrases::count;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;

use super::column::{Cell, Column, split_at_bars};
use crate::tokens::{Arm, Error, Result, is_word, keep_grouping, sign, without_fragments};

pub(super) struct Row {
    /// Its pattern is without the guard.
    pub(super) arm: Arm,
    /// `if` and the condition, or nothing.
    pub(super) guard: TokenStream,
    /// Whether it is `_` or a binding alone, which takes what is left.
    pub(super) is_rest: bool,
    pub(super) alternatives: Vec<Alternative>,
    /// The alternatives whose mirror images can match.
    pub(super) mirrored: Vec<usize>,
}

pub(super) struct Alternative {
    pub(super) tokens: TokenStream,
    pub(super) cells: Vec<Cell>,
}

impl Row {
    pub(super) fn parse(mut arm: Arm, columns: &mut [Column]) -> Result<Self> {
        let keyword = arm.pattern.iter().position(|token| is_word(token, "if"));
        let guard = keep_grouping(arm.pattern.split_off(keyword.unwrap_or(arm.pattern.len())));
        let (pattern, arrow) = (&arm.pattern, arm.arrow.spans[0]);
        let opened = Vec::from_iter(without_fragments(quote!(#(#pattern)*)));
        let is_rest = columns[0].is_blank(&opened);
        let only = |cells| {
            let tokens = quote!(#(#pattern)*);
            vec![Alternative { tokens, cells }]
        };
        let alternatives = match columns {
            _ if is_rest => only(columns.iter().map(|it| it.blank(quote!(_))).collect()),
            [column] => only(vec![column.cell(pattern, arrow, 0)?]),
            _ => split_at_bars(&opened)
                .map(|tokens| Alternative::parse(tokens, arrow, columns))
                .collect::<Result<_>>()?,
        };
        Ok(Self {
            arm,
            guard,
            is_rest,
            alternatives,
            mirrored: Vec::new(),
        })
    }

    /// Whether it may pass a case on to later rows.
    pub(super) fn is_partial(&self) -> bool {
        let mut cells = self.alternatives.iter().flat_map(|it| &it.cells);
        !self.guard.is_empty() || cells.any(|cell| !cell.tests.is_empty())
    }
}

impl Alternative {
    /// Reads `(cell, cell)`. An error about missing tokens goes to `around`.
    fn parse(written: &[TokenTree], around: Span, columns: &mut [Column]) -> Result<Self> {
        let (tokens, width) = (quote!(#(#written)*), columns.len());
        let refuse = |problem: &str| {
            let blanks = vec!["_"; width].join(", ");
            let message = format!(
                "{problem}\n\
                 = help: a row has a cell for each column, as in `({blanks})`, or is `_` alone"
            );
            Err(match written {
                [] => Error::new(around, message),
                _ => Error::new_spanned(&tokens, message),
            })
        };
        let list = match written {
            [TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => list,
            _ => return refuse("expected cells in parentheses"),
        };
        let inside = Vec::from_iter(list.stream());
        let mut parts = Vec::from_iter(inside.split(|token| sign(token) == ','));
        parts.pop_if(|last| last.is_empty());
        if parts.len() != width {
            let (found, wanted) = (count(parts.len(), "cell"), count(width, "column"));
            return refuse(&format!("this row has {found}, but there are {wanted}"));
        }
        let cells = columns.iter_mut().zip(parts);
        let cells = cells.map(|(column, part)| column.cell(part, list.span(), 0));
        let cells = cells.collect::<Result<_>>()?;
        Ok(Self { tokens, cells })
    }
}
