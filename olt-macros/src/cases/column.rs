//! Reads the cells of one column, each into a set of variants and a Rust pattern.
//!
//! The pattern for a type starts with a span of the macro's own. So rustc does not warn of the
//! variants in it that an earlier row took, which `first_match` and mirror images allow.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;
use olt_core::limits::NESTING;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::fields::{can_fail, is_binding, is_modifier, with_ways, without_bindings};
use super::places::places;
use crate::family::carrier::Carried;
use crate::family::{Enum, Opener};
use crate::tokens::{
    Error, Reader, Result, error, identifier, is_word, reported_at, sign, unraw, without_fragments,
};

/// What stands for the variants that a `non_exhaustive` enum does not list.
const UNLISTED: &str = "another variant";

const NO_CELL: &str = "expected a type, a variant, `_` or a binding";

/// The enum of a column.
pub(super) struct Column {
    pub(super) source: Enum,
    /// Where the user names the enum.
    span: Span,
    /// By variant, a pattern for it, once that is needed.
    patterns: Vec<Option<TokenStream>>,
    /// The cell for each type so far, by its text.
    types: HashMap<String, Cell>,
}

/// The part of an alternative for one column.
#[derive(Clone)]
pub(super) struct Cell {
    /// The cell as it is written.
    pub(super) tokens: TokenStream,
    /// Positions in [`Column::leaf_names`].
    pub(super) leaves: FixedBitSet,
    pub(super) pattern: TokenStream,
    /// Each leaf whose field patterns can fail, with their text less the names that they bind.
    pub(super) tests: Vec<(usize, String)>,
}

impl Column {
    pub(super) fn open(carried: &Carried, opener: Opener) -> Result<Self> {
        let source = carried.open(opener)?;
        let name = carried.path.segments.last();
        Ok(Self {
            span: name.map_or_else(Span::call_site, |name| name.ident.span()),
            patterns: vec![None; source.variants.len()],
            types: HashMap::new(),
            source,
        })
    }

    /// The variants, and one more leaf for any that are not listed.
    pub(super) fn leaf_names(&self) -> Vec<String> {
        let names = self.source.variants.iter().map(|it| it.name.clone());
        let unlisted = (!self.source.is_exhaustive).then(|| UNLISTED.to_owned());
        names.chain(unlisted).collect()
    }

    /// Whether some tokens are `_` or a binding, after any `name @`.
    pub(super) fn is_blank(&self, tokens: &[TokenTree]) -> bool {
        match split_binder(tokens).1 {
            [TokenTree::Ident(it)] => is_binding(it) && !self.source.names.declares(&unraw(it)),
            [keyword, _, ..] => is_modifier(keyword),
            _ => false,
        }
    }

    /// A cell with a pattern that matches anything.
    pub(super) fn blank(&self, pattern: TokenStream) -> Cell {
        let mut cell = self.cell_of([], pattern.clone());
        cell.tokens = pattern;
        cell.leaves.insert_range(..);
        cell
    }

    /// Reads choices joined by `|`. An error about missing tokens goes to `around`.
    pub(super) fn cell(
        &mut self,
        tokens: &[TokenTree],
        around: Span,
        depth: usize,
    ) -> Result<Cell> {
        if depth > NESTING {
            let message = format!("this cell is nested deeper than the limit of {NESTING} levels");
            return Err(Error::new(around, message));
        }
        // Unlike in Rust, `name @ A | B` binds the whole union, unless `B` binds that name itself.
        let ((binder, rest), written) = (split_binder(tokens), quote!(#(#tokens)*));
        if let [.., TokenTree::Ident(name), _] = binder
            && places(quote!(#(#rest)*))
                .iter()
                .all(|it| it.variable != unraw(name))
        {
            let mut cell = self.cell(rest, around, depth + 1)?.bound(binder);
            cell.tokens = written;
            return Ok(cell);
        }
        let (mut union, mut patterns) = (self.cell_of([], TokenStream::new()), Vec::new());
        for tokens in split_at_bars(tokens) {
            let (binder, rest) = split_binder(tokens);
            let mut choice = self.choice(rest, around, depth)?.bound(binder);
            union.leaves.union_with(&choice.leaves);
            union.tests.append(&mut choice.tests);
            patterns.extend((!choice.leaves.is_clear()).then_some(choice.pattern));
        }
        (union.tokens, union.pattern) = (written, quote!(#(#patterns)|*));
        Ok(union)
    }

    fn choice(&mut self, tokens: &[TokenTree], around: Span, depth: usize) -> Result<Cell> {
        match tokens {
            [] => Err(Error::new(around, NO_CELL)),
            _ if self.is_blank(tokens) => Ok(self.blank(tokens.iter().cloned().collect())),
            [TokenTree::Group(inner)]
                if matches!(inner.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
            {
                self.cell(&Vec::from_iter(inner.stream()), inner.span(), depth + 1)
            }
            [name @ .., TokenTree::Group(fields)]
                if name.last().is_some_and(|last| sign(last) == ' ')
                    && fields.delimiter() != Delimiter::None =>
            {
                self.with_fields(name, fields)
            }
            _ => self.ty(tokens),
        }
    }

    fn with_fields(&mut self, name: &[TokenTree], fields: &Group) -> Result<Cell> {
        let name = Vec::from_iter(without_fragments(name.iter().cloned().collect()));
        let (Some(leaf), Some(last)) = (self.source.leaf(&name), name.last()) else {
            let written = quote!(#(#name)*);
            self.source.select(written.clone())?;
            return Err(error!(
                written,
                "`{written}` is not one variant of this column, so it has no fields\n\
                 = help: write it alone, or bind the whole value with `name @ ..`"
            ));
        };
        let test = can_fail(fields).then(|| (leaf, without_bindings(fields.stream())));
        // Only rustc can tell that earlier rows leave nothing for a field pattern, so it may warn.
        let span = match test {
            Some(_) => reported_at(last.span()),
            None => generated(last.span()),
        };
        let variant = self.variant(&self.source.path, leaf, span, last.span());
        let mut cell = self.cell_of([leaf], quote!(#variant #fields));
        cell.tests.extend(test);
        Ok(cell)
    }

    fn ty(&mut self, tokens: &[TokenTree]) -> Result<Cell> {
        // A variant gets the user's span, so that an editor can go to its definition.
        if let [TokenTree::Ident(name)] = tokens
            && let Some(leaf) = self.source.leaf(tokens)
        {
            let span = generated(name.span());
            let variant = self.variant(&self.source.path, leaf, span, name.span());
            return Ok(self.cell_of([leaf], quote_spanned!(span=> #variant { .. })));
        }
        let ty = TokenStream::from_iter(tokens.iter().cloned());
        let text = with_ways(ty.clone(), &Vec::new());
        if let Some(known) = self.types.get(&text) {
            return Ok(known.clone());
        }
        let leaves = self.source.select(ty.clone())?;
        if self.source.is_in_lattice {
            let mut decided = self.source.select(quote!(!(#ty)))?;
            decided.union_with(&leaves);
            if let Some(leaf) = decided.zeroes().next() {
                let leaf = &self.source.variants[leaf].name;
                return Err(error!(
                    ty,
                    "the lattice leaves open whether a value of `{leaf}` is `{ty}`\n\
                     = help: give `{leaf}` a bound that settles it, or write the row with leaves alone"
                ));
            }
        }
        let span = generated(self.span);
        for leaf in leaves.ones() {
            if self.patterns[leaf].is_none() {
                let path = match self.patterns.iter().all(Option::is_none) {
                    true => &self.source.checked_path,
                    false => &self.source.path,
                };
                let variant = self.variant(path, leaf, span, span);
                self.patterns[leaf] = Some(quote_spanned!(span=> #variant { .. }));
            }
        }
        let patterns = leaves.ones().map(|leaf| &self.patterns[leaf]);
        let cell = self.cell_of(leaves.ones(), quote!(#(#patterns)|*));
        self.types.insert(text, cell.clone());
        Ok(cell)
    }

    /// The path of a variant, at `span` but for its `name`. `$crate` keeps its own span, which says which
    /// crate it is. So does the whole path in an editor, which follows the spans of the column's path.
    fn variant(&self, path: &TokenStream, leaf: usize, span: Span, name: Span) -> TokenStream {
        let path = without_fragments(path.clone()).into_iter();
        let path = path.map(|mut token| {
            if !is_word(&token, "$crate") && Reader::current() != Reader::Editor {
                token.set_span(span);
            }
            token
        });
        let name = identifier(&self.source.variants[leaf].variant, name);
        quote_spanned!(span=> #(#path)* :: #name)
    }

    fn cell_of(&self, leaves: impl IntoIterator<Item = usize>, pattern: TokenStream) -> Cell {
        let count = self.patterns.len() + usize::from(!self.source.is_exhaustive);
        let mut cell = Cell {
            tokens: TokenStream::new(),
            leaves: FixedBitSet::with_capacity(count),
            pattern,
            tests: Vec::new(),
        };
        cell.leaves.extend(leaves);
        cell
    }
}

impl Cell {
    /// The cell after a `name @`, or after nothing. With the user's span rustc warns if the name is
    /// unused, and with the `|` it does not warn of the parentheses.
    fn bound(mut self, binder: &[TokenTree]) -> Self {
        if let Some(at) = binder.last() {
            let pattern = &self.pattern;
            self.pattern = quote_spanned!(at.span()=> #(#binder)* (| #pattern));
        }
        self
    }
}

/// A span at a place of the user's, on which no lint fires.
pub(super) fn generated(place: Span) -> Span {
    reported_at(Span::call_site().located_at(place))
}

/// The parts between the `|`s, of which one may come first.
pub(super) fn split_at_bars(tokens: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    let has_leading = tokens.first().is_some_and(|first| sign(first) == '|');
    tokens[usize::from(has_leading)..].split(|token| sign(token) == '|')
}

/// Any `name @` or `ref mut name @` at the start, and what follows.
fn split_binder(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let is_name = |it: &&TokenTree| matches!(it, TokenTree::Ident(_));
    match tokens.iter().take_while(is_name).count() {
        at @ 1.. if tokens.get(at).map(sign) == Some('@') => tokens.split_at(at + 1),
        _ => (&[], tokens),
    }
}
