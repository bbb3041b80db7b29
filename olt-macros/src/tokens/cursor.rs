//! Reads the little Rust syntax that olt has to understand: attributes, visibilities and paths.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use super::error::{Error, Result};
use super::punctuation::{is_group, sign};

/// A position in a list of tokens. It looks into a `macro_rules!` fragment where it expects a
/// particular token, and enters no other group.
pub(crate) struct Cursor {
    /// The tokens to come, the next one last.
    rest: Vec<TokenTree>,
    /// Where an error goes if they run out.
    end: Span,
}

impl Cursor {
    pub(crate) fn new(tokens: TokenStream, end: Span) -> Self {
        let mut rest: Vec<_> = tokens.into_iter().collect();
        rest.reverse();
        Self { rest, end }
    }

    /// A cursor over the contents of a group.
    pub(crate) fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span_close())
    }

    /// The next token, inside any fragments.
    pub(crate) fn peek(&mut self) -> Option<&TokenTree> {
        while let Some(TokenTree::Group(fragment)) =
            self.rest.pop_if(|next| is_group(next, Delimiter::None))
        {
            self.rest.extend(Self::inside(&fragment).rest);
        }
        self.rest.last()
    }

    pub(crate) fn is_at_end(&mut self) -> bool {
        self.peek().is_none()
    }

    /// An error at the next token.
    pub(crate) fn error(&mut self, message: &str) -> Error {
        match self.peek() {
            Some(TokenTree::Group(group)) => Error::new(group.span_open(), message),
            Some(token) => Error::new(token.span(), message),
            None => Error::new(self.end, format!("unexpected end of input, {message}")),
        }
    }

    /// Takes the next token, inside any fragments.
    pub(crate) fn token(&mut self) -> Option<TokenTree> {
        self.peek();
        self.rest.pop()
    }

    /// Takes the tokens before the first that `is_end` accepts. Fragments stay whole.
    pub(crate) fn take_until(&mut self, mut is_end: impl FnMut(&TokenTree) -> bool) -> TokenStream {
        std::iter::from_fn(|| self.rest.pop_if(|next| !is_end(next))).collect()
    }

    /// Takes the next entry of a list, and the comma after it.
    pub(crate) fn list_entry(&mut self) -> Option<TokenStream> {
        if self.rest.is_empty() {
            return None;
        }
        let entry = self.take_until(|token| sign(token) == ',');
        self.rest.pop();
        Some(entry)
    }

    /// Takes an operator such as `;` or `->`, if it is next.
    pub(crate) fn operator(&mut self, operator: &str) -> Option<TokenStream> {
        self.peek();
        let start = self.rest.len().checked_sub(operator.len())?;
        let next = self.rest[start..].iter().rev();
        let is_joint =
            |token: &_| matches!(token, TokenTree::Punct(it) if it.spacing() == Spacing::Joint);
        let is_next = next.clone().map(sign).eq(operator.chars())
            && self.rest[start + 1..].iter().all(is_joint);
        is_next.then(|| self.rest.drain(start..).rev().collect())
    }

    /// Takes any identifier or keyword, if one is next.
    pub(crate) fn word(&mut self) -> Option<Ident> {
        let TokenTree::Ident(word) = self.peek()?.clone() else {
            return None;
        };
        self.rest.pop();
        Some(word)
    }

    /// Takes a certain keyword, if it is next.
    pub(crate) fn keyword(&mut self, keyword: &str) -> Option<Ident> {
        matches!(self.peek()?, TokenTree::Ident(word) if word == keyword).then(|| self.word())?
    }

    /// Takes a group with certain delimiters, if one is next.
    pub(crate) fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        self.peek();
        match self.rest.pop_if(|next| is_group(next, delimiter))? {
            TokenTree::Group(group) => Some(group),
            _ => None,
        }
    }

    /// Takes any outer attributes, each as its `#` and its brackets.
    pub(crate) fn attributes(&mut self) -> Result<Vec<(TokenStream, Group)>> {
        let mut attributes = Vec::new();
        while let Some(pound) = self.operator("#") {
            let brackets = self.group(Delimiter::Bracket);
            let brackets = brackets.ok_or_else(|| self.error("expected square brackets"))?;
            attributes.push((pound, brackets));
        }
        Ok(attributes)
    }

    /// Takes a visibility, which may be empty.
    pub(crate) fn visibility(&mut self) -> TokenStream {
        let Some(keyword) = self.keyword("pub") else {
            return TokenStream::new();
        };
        let restriction = self.group(Delimiter::Parenthesis).map(TokenTree::from);
        [keyword.into()].into_iter().chain(restriction).collect()
    }

    /// Takes the path of a module, such as `crate::zoo`.
    pub(crate) fn module_path(&mut self) -> Result<TokenStream> {
        let mut path = self.operator("::").unwrap_or_default();
        loop {
            let segment = self.word().ok_or_else(|| self.error("expected a path"))?;
            path.extend([TokenTree::from(segment)]);
            match self.operator("::") {
                Some(separator) => path.extend([separator]),
                None => return Ok(path),
            }
        }
    }
}
