//! The Rust around the rows of a table, and the values between them.

use olt_core::table::Mode;
use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Result, Token, Visibility};

use crate::text::sign;

/// `#[..] pub const NAME: path[columns] -> Value { rows }`
pub(super) struct Table {
    pub(super) attrs: Vec<Attribute>,
    pub(super) visibility: Visibility,
    pub(super) name: Ident,
    pub(super) lattice: syn::Path,
    pub(super) columns: Group,
    pub(super) value: syn::Type,
    pub(super) rows: Group,
}

impl Parse for Table {
    fn parse(input: ParseStream) -> Result<Self> {
        let attrs = input.call(Attribute::parse_outer)?;
        let visibility = input.parse()?;
        input.parse::<Token![const]>()?;
        let name = input.parse()?;
        input.parse::<Token![:]>()?;
        let lattice = input.call(syn::Path::parse_mod_style)?;
        let columns = group(
            input,
            Delimiter::Bracket,
            "the columns, as in `[Role, Document]`",
        )?;
        if !input.peek(Token![->]) {
            return Err(input.error("expected `->` and the type of the values"));
        }
        input.parse::<Token![->]>()?;
        let value = input.parse()?;
        let rows = group(input, Delimiter::Brace, "the rows, in braces")?;
        input.parse::<Option<Token![;]>>()?;
        Ok(Self {
            attrs,
            visibility,
            name,
            lattice,
            columns,
            value,
            rows,
        })
    }
}

fn group(input: ParseStream, delimiter: Delimiter, what: &str) -> Result<Group> {
    let error = input.error(format!("expected {what}"));
    match input.parse() {
        Ok(TokenTree::Group(group)) if group.delimiter() == delimiter => Ok(group),
        _ => Err(error),
    }
}

impl ToTokens for Table {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self {
            attrs,
            visibility,
            name,
            lattice,
            columns,
            value,
            rows,
        } = self;
        tokens
            .extend(quote!(#(#attrs)* #visibility const #name: #lattice #columns -> #value #rows));
    }
}

impl Table {
    /// It is counted here, since `get` needs it also when the columns have errors.
    pub(super) fn column_count(&self) -> usize {
        let tokens: Vec<_> = self.columns.stream().into_iter().collect();
        1 + outer_commas(&tokens)
            .filter(|&at| at + 1 < tokens.len())
            .count()
    }

    /// Takes the `#[olt(..)]` out of the attributes.
    pub(super) fn take_mode(&mut self) -> Result<Mode> {
        let mut mode = Mode::default();
        let ours = self
            .attrs
            .extract_if(.., |attr| attr.path().is_ident("olt"));
        for attr in ours.collect::<Vec<_>>() {
            attr.parse_nested_meta(|option| {
                if option.path.is_ident("first_match") {
                    mode.first_match = true;
                } else if option.path.is_ident("exact") {
                    mode.exact = true;
                } else {
                    return Err(
                        option.error("the options of a table are `first_match` and `exact`")
                    );
                }
                Ok(())
            })?;
        }
        Ok(mode)
    }
}

/// The rows of a table, taken apart.
#[derive(Default)]
pub(super) struct Rows {
    /// What stands before each `=>`, with that `=>`.
    pub(super) patterns: Vec<TokenTree>,
    pub(super) values: Vec<TokenStream>,
}

impl Rows {
    /// A value may hold a comma outside any brackets, as `f::<A, B>()` and `|a, b| a` do, but no
    /// `=>`. So its end is found from the next `=>` backwards, and it need not be parsed.
    pub(super) fn split(body: &Group) -> Result<Self> {
        let tokens: Vec<_> = body.stream().into_iter().collect();
        let mut rows = Self::default();
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            rest = rows.take_row(skip_docs(rest)?)?;
        }
        Ok(rows)
    }

    /// Takes the first row, and gives the tokens after it.
    fn take_row<'a>(&mut self, tokens: &'a [TokenTree]) -> Result<&'a [TokenTree]> {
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
        self.patterns.extend_from_slice(pattern);
        self.values.push(value.iter().cloned().collect());
        Ok(rest)
    }
}

/// Any other attribute is refused, so that no `#[cfg]` is ever ignored.
fn skip_docs(mut tokens: &[TokenTree]) -> Result<&[TokenTree]> {
    while let [hash, TokenTree::Group(attribute), rest @ ..] = tokens
        && sign(hash) == '#'
    {
        match attribute.stream().into_iter().next() {
            Some(TokenTree::Ident(name)) if name == "doc" && !rest.is_empty() => tokens = rest,
            _ => return Err(spanning(&tokens[..2], "expected a row, found an attribute")),
        }
    }
    Ok(tokens)
}

fn no_arrow(row: &[TokenTree]) -> Error {
    spanning(row, "expected `=>` and a value in this row")
}

/// Where the next row starts in what stands between one `=>` and the next.
fn start_of_next_row(tokens: &[TokenTree]) -> Result<usize> {
    match (outer_commas(tokens).next(), tokens) {
        (Some(comma), _) => Ok(comma + 1),
        // As in a `match`, a block needs no comma.
        (_, [TokenTree::Group(block), ..]) if block.delimiter() == Delimiter::Brace => Ok(1),
        _ => Err(spanning(
            tokens,
            "expected `,` between a value and the next row",
        )),
    }
}

/// The positions of the commas outside `<..>` in a list of types, from the last to the first.
fn outer_commas(tokens: &[TokenTree]) -> impl Iterator<Item = usize> {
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
