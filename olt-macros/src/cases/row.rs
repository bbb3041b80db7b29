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
    /// That of its parentheses, if there are several columns.
    pub(super) span: Span,
    /// By column, the cell as it is written and as it is understood.
    pub(super) cells: Vec<(TokenStream, Cell)>,
}

impl Row {
    pub(super) fn parse(mut arm: Arm, columns: &mut [Column]) -> Result<Self> {
        let keyword = arm.pattern.iter().position(|token| is_word(token, "if"));
        let guard = keep_grouping(arm.pattern.split_off(keyword.unwrap_or(arm.pattern.len())));
        if columns.len() > 1 {
            arm.pattern = Vec::from_iter(without_fragments(arm.pattern.into_iter().collect()));
        }
        let (tokens, span) = (
            TokenStream::from_iter(arm.pattern.clone()),
            arm.arrow.spans[0],
        );
        let opened = Vec::from_iter(without_fragments(tokens.clone()));
        let is_rest = columns[0].is_blank(&opened);
        let alternatives = if is_rest {
            let cells = columns.iter().map(|it| (quote!(_), it.blank(quote!(_))));
            let cells = cells.collect();
            vec![Alternative {
                tokens,
                span,
                cells,
            }]
        } else if let [column] = columns {
            let cells = vec![(tokens.clone(), column.cell(&arm.pattern, span, 0)?)];
            vec![Alternative {
                tokens,
                span,
                cells,
            }]
        } else {
            let alternatives =
                split_at_bars(&arm.pattern).map(|it| Alternative::parse(it, span, columns));
            alternatives.collect::<Result<_>>()?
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
        !self.guard.is_empty() || cells.any(|(_, cell)| !cell.tests.is_empty())
    }
}

impl Alternative {
    /// Reads `(cell, cell)`. An error about missing tokens goes to `around`.
    fn parse(tokens: &[TokenTree], around: Span, columns: &mut [Column]) -> Result<Self> {
        let (written, width) = (quote!(#(#tokens)*), columns.len());
        let error = |problem: String| {
            let blanks = vec!["_"; width].join(", ");
            let help =
                format!("a row has a cell for each column, as in `({blanks})`, or is `_` alone");
            let message = format!("{problem}\n= help: {help}");
            match tokens.is_empty() {
                true => Error::new(around, message),
                false => Error::new_spanned(&written, message),
            }
        };
        let list = match tokens {
            [TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => list,
            _ => return Err(error("expected cells in parentheses".into())),
        };
        let inside = Vec::from_iter(list.stream());
        let mut parts = Vec::from_iter(inside.split(|token| sign(token) == ','));
        parts.pop_if(|last| last.is_empty());
        if parts.len() != width {
            let (found, wanted) = (count(parts.len(), "cell"), count(width, "column"));
            return Err(error(format!(
                "this row has {found}, but there are {wanted}"
            )));
        }
        let mut cells = Vec::new();
        for (column, part) in columns.iter_mut().zip(parts) {
            cells.push((quote!(#(#part)*), column.cell(part, list.span(), 0)?));
        }
        Ok(Self {
            tokens: written,
            span: list.span(),
            cells,
        })
    }
}
