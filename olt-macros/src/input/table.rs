//! The Rust around the rows of a table.

use olt_core::source::{SourceId, Span, unspell};
use olt_core::syntax;
use olt_core::table::Mode;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::conditions::{Conditioned, entries};
use super::options::{arguments, new_identifier};
use super::rows::outer_commas;
use super::text::Text;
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

#[derive(Clone, Default)]
pub(crate) struct Column {
    /// Its type, if that is one name.
    pub(crate) name: Option<String>,
    pub(crate) is_multi: bool,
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

    /// The columns. If they have a syntax error, only their number is told.
    pub(crate) fn split_columns(&self) -> Vec<Column> {
        let text = Text::render(self.columns.to_token_stream());
        let Ok(parsed) = syntax::parse_table(SourceId::QUERY, text.as_str()) else {
            let tokens: Vec<_> = self.columns.stream().into_iter().collect();
            let commas = outer_commas(&tokens).filter(|&at| at + 1 < tokens.len());
            return vec![Column::default(); 1 + commas.count()];
        };
        let name = |span: Span| unspell(&text.as_str()[span.range()]).into_owned();
        let columns = parsed.columns.iter().map(|column| Column {
            name: column.name.map(name),
            is_multi: column.multi.is_some(),
        });
        columns.collect()
    }

    /// The attributes that decide whether the table exists.
    pub(crate) fn conditions(&self) -> TokenStream {
        let mut sorted = Conditioned::default();
        for (pound, brackets) in &self.attributes {
            sorted.add(pound, brackets);
        }
        sorted.conditions
    }

    /// The attributes of its constant: all but its options.
    pub(crate) fn rust_attributes(&self) -> TokenStream {
        let mut chosen = TokenStream::new();
        for (pound, brackets) in &self.attributes {
            if entries(brackets).iter().all(|entry| entry.name != "olt") {
                chosen.extend([quote!(#pound #brackets)]);
            }
        }
        chosen
    }

    pub(crate) fn expects_a_lint(&self) -> bool {
        let mut all = self.attributes.iter().flat_map(|it| entries(&it.1));
        all.any(|entry| entry.name == "expect")
    }

    /// What its `#[olt(..)]` asks for.
    pub(crate) fn mode(&self) -> Result<Mode> {
        let mut mode = Mode::default();
        let all = self.attributes.iter().flat_map(|it| entries(&it.1));
        for entry in all.filter(|entry| entry.name == "olt") {
            if !entry.predicates.is_empty() {
                let message = "the options of a table cannot be in a `cfg_attr`\n\
                               = help: write the table twice, each with its `#[cfg]`";
                return Err(Error::new_spanned(entry.tokens, message));
            }
            let mut attribute = Cursor::new(entry.tokens, self.name.span());
            attribute.word();
            let mut options = Cursor::inside(&arguments(&mut attribute)?);
            while let Some(option) = options.list_entry() {
                match option.to_string().as_str() {
                    "first_match" => mode.first_match = true,
                    "exact" => mode.exact = true,
                    _ => {
                        let message = "the options of a table are `first_match` and `exact`";
                        return Err(Error::new_spanned(option, message));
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
        for (pound, brackets) in &self.attributes {
            tokens.extend([quote!(#pound #brackets)]);
        }
        tokens.extend(quote!(#visibility const #name: #lattice #columns -> #value #rows));
    }
}
