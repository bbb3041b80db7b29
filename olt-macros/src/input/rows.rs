//! Cuts the body of a `table!` into rows, without parsing their types or their values.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::quote;

use super::conditions::Conditioned;
use crate::tokens::{Cursor, Error, Result, is_group, keep_grouping, sign, without_fragments};

/// `#[cfg(..)] pattern => value,`
pub(crate) struct Row {
    /// The attributes that decide whether it exists.
    pub(crate) conditions: TokenStream,
    /// What stands before the `=>`, with that `=>`.
    pub(crate) pattern: Vec<TokenTree>,
    pub(crate) value: TokenStream,
}

impl Row {
    /// A value may hold a comma outside any brackets, as `f::<A, B>()` and `|a, b| a` do, but no
    /// `=>`. So its end is found from the next `=>` backwards, and it need not be parsed.
    pub(crate) fn split(body: &Group) -> Result<Vec<Self>> {
        let tokens: Vec<_> = body.stream().into_iter().collect();
        let (mut rows, mut rest) = (Vec::new(), &tokens[..]);
        while !rest.is_empty() {
            rows.push(Self::take(&mut rest)?);
        }
        Ok(rows)
    }

    fn take(tokens: &mut &[TokenTree]) -> Result<Self> {
        let conditions = take_attributes(tokens)?;
        let arrow = find_arrow(tokens).ok_or_else(|| no_arrow(tokens))?;
        let (pattern, after) = tokens.split_at(arrow + 2);
        let (value, rest) = after.split_at(match find_arrow(after) {
            None => after.len(),
            Some(next) => start_of_next_row(&after[..next])?,
        });
        let value = match value {
            [value @ .., comma] if sign(comma) == ',' => value,
            _ => value,
        };
        let is_sign = |token| matches!(sign(token), ',' | '<' | '|');
        match value.iter().position(is_sign) {
            // Only generic arguments and closures keep a value open past a comma.
            Some(at) if sign(&value[at]) == ',' => {
                return Err(no_arrow(&after[at + 1..after.len() - rest.len()]));
            }
            _ if value.is_empty() => {
                return Err(spanning(&pattern[arrow..], "expected a value after `=>`"));
            }
            _ => {}
        }
        *tokens = rest;
        Ok(Self {
            conditions,
            pattern: match pattern {
                // As one fragment, the alternatives of a `$row:pat` would get parentheses.
                [TokenTree::Group(all), _, _] if all.delimiter() == Delimiter::None => all
                    .stream()
                    .into_iter()
                    .chain(pattern[1..].to_vec())
                    .collect(),
                _ => pattern.to_vec(),
            },
            value: keep_grouping(value.iter().cloned()),
        })
    }
}

/// Gives the conditions among them, skips docs, and refuses all else.
fn take_attributes(tokens: &mut &[TokenTree]) -> Result<TokenStream> {
    let mut conditions = TokenStream::new();
    while let [pound, TokenTree::Group(brackets), rest @ ..] = *tokens
        && sign(pound) == '#'
    {
        if rest.is_empty() {
            return Err(spanning(tokens, "expected a row, found an attribute"));
        }
        if Cursor::inside(brackets).keyword("doc").is_none() {
            let mut sorted = Conditioned::default();
            sorted.add(&pound.clone().into(), brackets);
            if !sorted.others.is_empty() {
                let message = "a row takes no attribute but `#[cfg]` and doc comments";
                return Err(spanning(&tokens[..2], message));
            }
            conditions.extend([sorted.conditions]);
        }
        *tokens = rest;
    }
    Ok(conditions)
}

fn no_arrow(row: &[TokenTree]) -> Error {
    spanning(row, "expected `=>` and a value in this row")
}

/// Where the next row starts in what stands between one `=>` and the next.
fn start_of_next_row(tokens: &[TokenTree]) -> Result<usize> {
    let is_block = |token: &TokenTree| {
        let opened = Vec::from_iter(without_fragments(token.clone().into()));
        matches!(&opened[..], [only] if is_group(only, Delimiter::Brace))
    };
    match (outer_commas(tokens).next(), tokens) {
        (Some(comma), _) => Ok(comma + 1),
        // As in a `match`, a block needs no comma.
        (_, [first, ..]) if is_block(first) => Ok(1),
        _ => Err(spanning(
            tokens,
            "expected `,` between a value and the next row",
        )),
    }
}

/// The positions of the commas outside `<..>` in a list of types, from the last to the first.
pub(super) fn outer_commas(tokens: &[TokenTree]) -> impl Iterator<Item = usize> {
    let mut open_angles = 0_usize;
    (0..tokens.len()).rev().filter(move |&at| {
        if sign(&tokens[at]) == '<' {
            open_angles = open_angles.saturating_sub(1);
        } else if sign(&tokens[at]) == '>' && (at == 0 || sign(&tokens[at - 1]) != '-') {
            open_angles += 1;
        }
        open_angles == 0 && sign(&tokens[at]) == ','
    })
}

fn find_arrow(tokens: &[TokenTree]) -> Option<usize> {
    tokens.windows(2).position(|pair| match &pair[0] {
        TokenTree::Punct(first) if first.spacing() == Spacing::Joint => {
            first.as_char() == '=' && sign(&pair[1]) == '>'
        }
        _ => false,
    })
}

fn spanning(tokens: &[TokenTree], message: &str) -> Error {
    Error::new_spanned(quote!(#(#tokens)*), message)
}
