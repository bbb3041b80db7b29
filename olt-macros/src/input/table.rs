//! The Rust around the rows of a table, and the values between them.

use olt_core::table::Mode;
use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::options::{arguments, new_identifier};
use crate::tokens::{AngleBrackets, Cursor, Error, Result, is_group, keep_grouping, sign};

/// `#[..] pub const NAME: path[columns] -> Value { rows }`
pub(crate) struct Table {
    /// The `#` and the brackets of each attribute.
    attributes: Vec<(TokenStream, Group)>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    pub(crate) lattice: TokenStream,
    pub(crate) columns: Group,
    pub(crate) value: TokenStream,
    pub(crate) rows: Group,
}

impl Table {
    pub(crate) fn parse(cursor: &mut Cursor) -> Result<Self> {
        let attributes = cursor.attributes()?;
        let visibility = cursor.visibility();
        let keyword = cursor.keyword("const");
        keyword.ok_or_else(|| cursor.error("expected `const`"))?;
        let name = new_identifier(cursor)?;
        let colon = cursor.operator(":");
        colon.ok_or_else(|| cursor.error("expected `:`"))?;
        let lattice = cursor.module_path()?;
        let columns = cursor.group(Delimiter::Bracket);
        let columns = columns
            .ok_or_else(|| cursor.error("expected the columns, as in `[Role, Document]`"))?;
        let value = cursor.operator("->").map(|_| value_type(cursor));
        let value = value.filter(|value| !value.is_empty());
        let value =
            value.ok_or_else(|| cursor.error("expected `->` and the type of the values"))?;
        let rows = cursor.group(Delimiter::Brace);
        let rows = rows.ok_or_else(|| cursor.error("expected the rows, in braces"))?;
        cursor.operator(";");
        Ok(Self {
            attributes,
            visibility,
            name,
            lattice,
            columns,
            value,
            rows,
        })
    }

    /// It is counted here, since `get` needs it also when the columns have errors.
    pub(crate) fn column_count(&self) -> usize {
        let tokens: Vec<_> = self.columns.stream().into_iter().collect();
        1 + outer_commas(&tokens)
            .filter(|&at| at + 1 < tokens.len())
            .count()
    }

    /// The attributes whose names are `wanted`.
    pub(crate) fn attributes(&self, wanted: fn(&str) -> bool) -> TokenStream {
        let mut chosen = TokenStream::new();
        for (pound, brackets) in &self.attributes {
            let name = Cursor::inside(brackets).module_path().unwrap_or_default();
            if wanted(&name.to_string()) {
                chosen.extend([quote!(#pound #brackets)]);
            }
        }
        chosen
    }

    /// What its `#[olt(..)]` asks for.
    pub(crate) fn mode(&self) -> Result<Mode> {
        let mut mode = Mode::default();
        for (_, brackets) in &self.attributes {
            let mut attribute = Cursor::inside(brackets);
            if attribute.module_path()?.to_string() != "olt" {
                continue;
            }
            let mut options = Cursor::inside(&arguments(&mut attribute)?);
            while let Some(option) = options.list_entry() {
                match option.to_string().as_str() {
                    "first_match" => mode.first_match = true,
                    "exact" => mode.exact = true,
                    _ => {
                        let message = "the options of a table are `first_match` and `exact`";
                        return Err(Error::spanning(option, message));
                    }
                }
            }
        }
        Ok(mode)
    }
}

/// Takes a Rust type, up to the braces of the rows. Its own are in `<..>`, or after a macro's `!`.
fn value_type(cursor: &mut Cursor) -> TokenStream {
    let mut angles = AngleBrackets::default();
    let (mut after_name, mut after_macro) = (false, false);
    keep_grouping(cursor.take_until(|token| {
        let is_rows = is_group(token, Delimiter::Brace) && angles.are_closed() && !after_macro;
        angles.pass(token);
        after_macro = after_name && sign(token) == '!';
        after_name = matches!(token, TokenTree::Ident(_));
        is_rows || sign(token) == ';'
    }))
}

impl ToTokens for Table {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self {
            visibility,
            name,
            lattice,
            columns,
            value,
            rows,
            ..
        } = self;
        let attributes = self.attributes(|_| true);
        tokens
            .extend(quote!(#attributes #visibility const #name: #lattice #columns -> #value #rows));
    }
}

/// The rows of a table, taken apart.
#[derive(Default)]
pub(crate) struct Rows {
    /// What stands before each `=>`, with that `=>`.
    pub(crate) patterns: Vec<TokenTree>,
    pub(crate) values: Vec<TokenStream>,
}

impl Rows {
    /// A value may hold a comma outside any brackets, as `f::<A, B>()` and `|a, b| a` do, but no
    /// `=>`. So its end is found from the next `=>` backwards, and it need not be parsed.
    pub(crate) fn split(body: &Group) -> Result<Self> {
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
        self.values.push(keep_grouping(value.iter().cloned()));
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
    Error::spanning(quote!(#(#tokens)*), message)
}
