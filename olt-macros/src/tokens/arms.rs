//! Cuts the body of a `table!` or a `cases!` into arms, and keeps the user's tokens as they are.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::quote;
use syn::buffer::Cursor;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Expr, Token};

use super::cfg::Cfg;
use super::error::{Error, Result, error};
use super::fragments::{keep_grouping, without_fragments};
use super::punctuation::is_group;

/// `#[attributes] pattern => value,`
pub(crate) struct Arm {
    pub(crate) attributes: Vec<Attribute>,
    /// What stands before the arrow, with any guard.
    pub(crate) pattern: Vec<TokenTree>,
    pub(crate) arrow: Token![=>],
    pub(crate) value: TokenStream,
}

/// Moves past one value: an expression or a type.
pub(crate) type Grammar = fn(ParseStream<'_>) -> Result<()>;

/// The [`Grammar`] of an arm's expression, which ends after a block.
pub(crate) fn expression(input: ParseStream<'_>) -> Result<()> {
    Expr::parse_with_earlier_boundary_rule(input).map(drop)
}

/// The arms that `cfg` leaves, up to any syntax error.
pub(crate) fn arms(body: &Group, grammar: Grammar, cfg: &mut Cfg) -> (Vec<Arm>, Option<Error>) {
    let mut arms = Vec::new();
    let parser = |input: ParseStream<'_>| {
        while !input.is_empty() {
            let mut arm = arm(input, grammar)?;
            if cfg.configure(&mut arm.attributes) {
                arms.push(arm);
            }
        }
        Ok(())
    };
    let error = parser.parse2(body.stream()).err();
    (arms, error)
}

fn arm(input: ParseStream<'_>, grammar: Grammar) -> Result<Arm> {
    let attributes = Attribute::parse_outer(input)?;
    let mut end = input.cursor();
    while let Some((_, rest)) = end.token_tree().filter(|_| !is_arrow(end)) {
        end = rest;
    }
    let mut pattern = take_until(input, end)?;
    if input.is_empty() {
        let row = quote!(#(#attributes)* #(#pattern)*);
        return Err(error!(row, "expected `=>` and a value in this row"));
    }
    // As one fragment, the alternatives of a `$row:pat` would count as parenthesized.
    if let [TokenTree::Group(all)] = &pattern[..]
        && all.delimiter() == Delimiter::None
    {
        pattern = all.stream().into_iter().collect();
    }
    let arrow: Token![=>] = input.parse()?;
    let value = list_entry(input, grammar)?;
    let Some(last) = value.last() else {
        return Err(Error::new_spanned(arrow, "expected a value after `=>`"));
    };
    // As in a `match`, a block needs no comma.
    let is_block = || {
        let last = without_fragments(last.clone().into()).into_iter().last();
        last.is_some_and(|last| is_group(&last, Delimiter::Brace))
    };
    if input.parse::<Option<Token![,]>>()?.is_none() && !input.is_empty() && !is_block() {
        return Err(input.error("expected `,` between a value and the next row"));
    }
    Ok(Arm {
        attributes,
        pattern,
        arrow,
        value: keep_grouping(value),
    })
}

/// The tokens of the next entry in a list with commas.
///
/// It is parsed only if it may end elsewhere than at the first comma, as `f::<A, B>()` and `|a, b| a`
/// do. That saves time, and an editor can complete an expression that is not finished.
pub(crate) fn list_entry(input: ParseStream<'_>, grammar: Grammar) -> Result<Vec<TokenTree>> {
    let mut cursor = input.cursor();
    while let Some((token, rest)) = cursor.token_tree() {
        match token {
            TokenTree::Punct(sign) if sign.as_char() == ',' => break,
            TokenTree::Punct(sign) if matches!(sign.as_char(), '<' | '|') || is_arrow(cursor) => {
                return written(input, grammar);
            }
            _ => cursor = rest,
        }
    }
    take_until(input, cursor)
}

/// The tokens that a grammar takes. A syntax tree would give them back in new groups, where rustc
/// forgets the grouping of a `$value:expr`.
pub(crate) fn written(input: ParseStream<'_>, grammar: Grammar) -> Result<Vec<TokenTree>> {
    let ahead = input.fork();
    grammar(&ahead)?;
    take_until(input, ahead.cursor())
}

fn take_until<'a>(input: ParseStream<'a>, end: Cursor<'a>) -> Result<Vec<TokenTree>> {
    let tokens = between(input.cursor(), end);
    tokens.iter().map(|_| input.parse()).collect()
}

fn is_arrow(cursor: Cursor<'_>) -> bool {
    cursor.punct().is_some_and(|(first, rest)| {
        let second = rest.punct().map(|(second, _)| second.as_char());
        first.as_char() == '=' && first.spacing() == Spacing::Joint && second == Some('>')
    })
}

/// The tokens from one place to another.
pub(crate) fn between(mut start: Cursor<'_>, end: Cursor<'_>) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    while let Some((token, rest)) = start.token_tree().filter(|_| start < end) {
        tokens.push(token);
        start = rest;
    }
    tokens
}
