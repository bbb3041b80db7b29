//! A table of `table!`. Its columns and the patterns of its rows stay tokens, for the core's parser.

use olt_core::lattice::{Column, parse_table, string_value};
use olt_core::rows::Mode;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Expr, Path, Token, Type, Visibility};

use super::text::Text;
use crate::cases::take_mode;
use crate::tokens::{
    Arm, Cfg, Error, Grammar, Result, arms, between, expression, is_named, keep_grouping, sign,
    without_fragments, written,
};

const OPTIONS: [&str; 3] = ["first_match", "symmetric", "exact"];
const TYPE: Grammar = |input| Type::parse(input).map(drop);

/// `#[..] pub const NAME: path[columns] -> Value { rows }`, or `pub trait Name: path[columns] { rows }`
pub(crate) struct Table {
    /// All of it, as it is written.
    pub(crate) tokens: TokenStream,
    /// Whether `cfg` leaves it.
    pub(crate) is_enabled: bool,
    /// All but `cfg` and the options.
    pub(crate) attributes: Vec<Attribute>,
    /// The options, or else the first error in those or in the syntax of the rows.
    pub(crate) mode: Result<Mode>,
    pub(crate) visibility: Visibility,
    pub(crate) name: Ident,
    pub(crate) lattice: Path,
    pub(crate) columns: Group,
    /// The type of a constant's values. A trait has none.
    pub(crate) value: Option<TokenStream>,
    pub(crate) body: Group,
    /// Empty until [`Table::read_rows`].
    pub(crate) rows: Vec<Arm>,
}

impl Table {
    /// The tables in some tokens, up to any syntax error.
    pub(crate) fn parse_all(tokens: TokenStream, cfg: &mut Cfg) -> (Vec<Self>, Option<Error>) {
        let mut tables = Vec::new();
        let parser = |input: ParseStream<'_>| {
            while !input.is_empty() {
                tables.push(Self::parse(input, cfg)?);
            }
            Ok(())
        };
        let error = parser.parse2(tokens).err();
        (tables, error)
    }

    fn parse(input: ParseStream<'_>, cfg: &mut Cfg) -> Result<Self> {
        let start = input.cursor();
        let mut attributes = Attribute::parse_outer(input)?;
        let visibility = input.parse()?;
        let is_trait = input.parse::<Option<Token![trait]>>()?.is_some();
        if !is_trait && input.parse::<Option<Token![const]>>()?.is_none() {
            return Err(input.error("expected `const` or `trait`"));
        }
        let name = input.parse()?;
        input.parse::<Token![:]>()?;
        let lattice = Path::parse_mod_style(input)?;
        let expected = "expected the columns, as in `[Role, Document]`";
        let columns = group(input, Delimiter::Bracket, expected)?;
        let value = match (is_trait, input.peek(Token![->])) {
            (true, false) => None,
            (true, true) => return Err(input.error("a trait has no `->`: its rows give types")),
            (false, false) => return Err(input.error("expected `->` and the type of the values")),
            (false, true) => {
                input.parse::<Token![->]>()?;
                Some(keep_grouping(written(input, TYPE)?))
            }
        };
        let body = group(input, Delimiter::Brace, "expected the rows, in braces")?;
        input.parse::<Option<Token![;]>>()?;
        Ok(Self {
            tokens: between(start, input.cursor()).into_iter().collect(),
            is_enabled: cfg.configure(&mut attributes),
            mode: take_mode(&mut attributes, "a table", &OPTIONS),
            attributes,
            visibility,
            name,
            lattice,
            columns,
            value,
            body,
            rows: Vec::new(),
        })
    }

    /// Reads the rows that `cfg` leaves, up to any error.
    pub(crate) fn read_rows(&mut self, cfg: &mut Cfg) {
        let grammar = self.value.as_ref().map_or(TYPE, |_| expression);
        let (rows, error) = arms(&self.body, grammar, cfg);
        let mut attributes = rows.iter().flat_map(|row| &row.attributes);
        let message = "a row of a table takes no attribute but `#[cfg]` and doc comments";
        let refused = attributes.find(|attribute| doc_comment(attribute).is_none());
        let error = error.or(refused.map(|it| Error::new_spanned(it, message)));
        self.mode = self
            .mode
            .clone()
            .and_then(|mode| error.map_or(Ok(mode), Err));
        self.rows = rows;
    }

    /// The columns. If they have a syntax error, there is one for each comma and one more.
    pub(crate) fn split_columns(&self) -> Vec<Column> {
        let text = Text::render(self.columns.to_token_stream());
        let commas = self
            .columns
            .stream()
            .into_iter()
            .filter(|it| sign(it) == ',');
        let parsed = parse_table(text.as_str(), Mode::default());
        parsed.map_or_else(
            |_| vec![Column::default(); 1 + commas.count()],
            |it| it.columns,
        )
    }
}

/// The text of an attribute that is a doc comment.
pub(crate) fn doc_comment(attribute: &Attribute) -> Option<String> {
    let value = &attribute.meta.require_name_value().ok()?.value;
    let text = string_value(&value.to_token_stream().to_string());
    text.filter(|_| matches!(value, Expr::Lit(_)) && is_named(attribute, "doc"))
}

/// The next token, which must be a group. It stays closed, so fragments in it keep their grouping.
fn group(input: ParseStream<'_>, delimiter: Delimiter, message: &str) -> Result<Group> {
    let error = input.error(message);
    let next = input.parse::<Option<TokenTree>>()?.into_token_stream();
    match &Vec::from_iter(without_fragments(next))[..] {
        [TokenTree::Group(group)] if group.delimiter() == delimiter => Ok(group.clone()),
        _ => Err(error),
    }
}
