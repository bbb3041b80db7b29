//! All of a `cases!` but its rows.

use olt_core::rows::Mode;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Expr, Path, Token};

use crate::tokens::{
    Cfg, Error, Result, is_group, is_word, list_entry, misused, take_options, unknown_option,
    without_fragments,
};

const SHAPE: &str = "expected `match value as Enum { rows }`\n\
    = help: with several columns, write `match (a as Enum, b as Enum) { rows }`";

/// `$crate #[olt(..)] match (a as A, b as B) { rows }`
pub(super) struct Input {
    pub(super) olt: TokenTree,
    pub(super) mode: Mode,
    /// What stands between `match` and the rows.
    pub(super) header: TokenStream,
    pub(super) columns: Vec<Scrutinee>,
    pub(super) body: Group,
}

/// `expression as path`
pub(super) struct Scrutinee {
    pub(super) expression: Vec<TokenTree>,
    pub(super) path: Path,
}

impl Input {
    pub(super) fn parse(tokens: TokenStream, cfg: &mut Cfg) -> Result<Self> {
        // The rows are set aside first, since `syn` would copy them.
        let mut tokens = Vec::from_iter(tokens);
        let body = tokens.pop().ok_or_else(misused)?;
        let opened = without_fragments(body.clone().into()).into_iter().last();
        let body = match opened {
            Some(TokenTree::Group(body)) if body.delimiter() == Delimiter::Brace => body,
            _ if tokens.is_empty() => return Err(Error::new(Span::call_site(), SHAPE)),
            _ => return Err(Error::new(body.span(), SHAPE)),
        };
        let parser = |input: ParseStream<'_>| {
            let olt = input.parse()?;
            let mode = mode(Attribute::parse_outer(input)?, cfg)?;
            let keyword = input.parse::<Token![match]>();
            let keyword = keyword.map_err(|error| Error::new(error.span(), SHAPE))?;
            let header: TokenStream = input.parse()?;
            let columns = match &Vec::from_iter(header.clone())[..] {
                [TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => {
                    scrutinees.parse2(list.stream())?
                }
                _ => scrutinees.parse2(header.clone())?,
            };
            if columns.is_empty() {
                return Err(Error::new(keyword.span, SHAPE));
            }
            Ok(Self {
                olt,
                mode,
                header,
                columns,
                body,
            })
        };
        parser.parse2(tokens.into_iter().collect())
    }
}

fn mode(mut attributes: Vec<Attribute>, cfg: &mut Cfg) -> Result<Mode> {
    const ONLY_OPTIONS: &str = "`cases!` takes no attribute but `#[olt(..)]`\n\
        = help: put this one on a row, or on the statement around the macro";
    if let Some(condition) = attributes.iter().find(|it| it.path().is_ident("cfg")) {
        return Err(Error::new_spanned(condition, ONLY_OPTIONS));
    }
    cfg.configure(&mut attributes);
    let mode = take_mode(&mut attributes, "`cases!`", &["first_match", "symmetric"])?;
    match attributes.first() {
        Some(other) => Err(Error::new_spanned(other, ONLY_OPTIONS)),
        None => Ok(mode),
    }
}

/// Takes the options out of the attributes of a table or a `cases!`, which has those that are `known`.
pub(crate) fn take_mode(
    attributes: &mut Vec<Attribute>,
    owner: &str,
    known: &[&str],
) -> Result<Mode> {
    let mut mode = Mode::default();
    take_options(attributes, &mut |name, _| {
        match known.iter().find(|known| name == known) {
            Some(&"first_match") => mode.first_match = true,
            Some(&"symmetric") => mode.symmetric = true,
            Some(&"exact") => mode.exact = true,
            _ => return Err(unknown_option(name, owner, known)),
        }
        Ok(())
    })?;
    Ok(mode)
}

fn scrutinees(input: ParseStream<'_>) -> Result<Vec<Scrutinee>> {
    let mut columns = Vec::new();
    while !input.is_empty() {
        let start = input.span();
        let mut expression = list_entry(input, |input| Expr::parse(input).map(drop))?;
        if let [fragment] = &expression[..]
            && is_group(fragment, Delimiter::None)
        {
            expression = Vec::from_iter(without_fragments(fragment.clone().into()));
        }
        let keyword = expression.iter().rposition(|token| is_word(token, "as"));
        let Some(keyword) = keyword.filter(|&at| at > 0) else {
            let message = "expected `as` and the path of an enum after this value\n\
                = help: write a column as `value as Enum`";
            return Err(Error::new(start, message));
        };
        let path = TokenStream::from_iter(expression.split_off(keyword + 1));
        expression.pop();
        let path = Path::parse_mod_style.parse2(path).map_err(|error| {
            let message = "expected the path of an enum, without `&` or generic arguments";
            Error::new(error.span(), message)
        })?;
        if path.is_ident("Self") {
            let message = "a macro cannot tell which enum `Self` is\n= help: write the enum's name";
            return Err(Error::new_spanned(path, message));
        }
        columns.push(Scrutinee { expression, path });
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(columns)
}
