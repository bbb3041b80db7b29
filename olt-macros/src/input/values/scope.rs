//! Makes the user's paths mean what they do beside the lattice.
//!
//! Value enums are defined in a private module of the lattice, which imports all that is beside the
//! lattice and none of its names. That leaves four starts of a path that would mean something else
//! there: `self`, `super`, the name of an enum, and in a function body the name of the lattice.

use olt_core::syntax::{is_identifier, string_value};
use olt_core::util::hash::FastSet;
use proc_macro2::{Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::tokens::{keep_grouping, sign, unraw};

/// The keys of attributes whose strings are text, even if they look like paths.
const TEXT_KEYS: [&str; 4] = ["doc", "rename", "alias", "name"];

/// The names that matter to a path.
pub(super) struct Scope {
    lattice: String,
    /// The names that may become enums.
    enums: FastSet<String>,
}

/// A type, for a module two levels below the one that it is written in.
pub(super) struct MovedType {
    pub(super) tokens: TokenStream,
    /// Whether it has the name of an enum. That may mean a type of the prelude, which no path reaches.
    pub(super) is_shadowed: bool,
    /// Where it says `Self`.
    pub(super) self_type: Option<Span>,
}

impl Scope {
    pub(super) fn new(lattice: &Ident) -> Self {
        Self {
            lattice: unraw(lattice),
            enums: FastSet::default(),
        }
    }

    pub(super) fn add_enum(&mut self, name: &str) {
        self.enums.insert(name.to_owned());
    }

    /// Attributes or an expression, for a module two levels below the one that they are written in.
    pub(super) fn moved(&self, tokens: &TokenStream) -> TokenStream {
        let moved = self.mover(false).stream(tokens.clone());
        moved.unwrap_or_else(|| tokens.clone())
    }

    pub(super) fn moved_type(&self, tokens: TokenStream) -> MovedType {
        let mut mover = self.mover(true);
        MovedType {
            tokens: mover.stream(tokens.clone()).unwrap_or(tokens),
            is_shadowed: mover.is_shadowed,
            self_type: mover.self_type,
        }
    }

    fn mover(&self, in_type: bool) -> Mover<'_> {
        Mover {
            scope: self,
            in_type,
            is_shadowed: false,
            self_type: None,
        }
    }
}

struct Mover<'a> {
    scope: &'a Scope,
    in_type: bool,
    is_shadowed: bool,
    self_type: Option<Span>,
}

impl Mover<'_> {
    /// The new tokens, or `None` if the old ones will do.
    fn stream(&mut self, tokens: TokenStream) -> Option<TokenStream> {
        let tokens = Vec::from_iter(tokens);
        let mut changes = Vec::new();
        for position in 0..tokens.len() {
            if let Some(new) = self.token(&tokens, position) {
                changes.push((position, new));
            }
        }
        if changes.is_empty() {
            return None;
        }
        let mut moved = TokenStream::new();
        let mut changes = changes.into_iter().peekable();
        for (position, token) in tokens.iter().enumerate() {
            let change = changes.next_if(|change| change.0 == position);
            let new = change.map_or_else(|| token.clone().into(), |change| change.1);
            let is_first = position == 0 || matches!(sign(&tokens[position - 1]), ',' | '=');
            let is_last = tokens.get(position + 1).is_none_or(|it| sign(it) == ',');
            // A fragment that stands alone may be part of an attribute, which takes no parentheses.
            moved.extend([if is_first && is_last {
                new
            } else {
                keep_grouping(new)
            }]);
        }
        Some(moved)
    }

    fn token(&mut self, tokens: &[TokenTree], position: usize) -> Option<TokenStream> {
        let (before, after) = (&tokens[..position], &tokens[position + 1..]);
        let new: TokenTree = match (&tokens[position], before) {
            (TokenTree::Group(group), _) => {
                let mut new = Group::new(group.delimiter(), self.stream(group.stream())?);
                new.set_span(group.span());
                new.into()
            }
            (TokenTree::Ident(_), [.., first, second]) if is_separator(first, second) => {
                return None;
            }
            (TokenTree::Ident(start), _) => {
                let goes_on = matches!(after, [first, second, ..] if is_separator(first, second));
                return self.path_start(start, goes_on);
            }
            (TokenTree::Literal(literal), [.., TokenTree::Ident(key), equals])
                if sign(equals) == '=' && !TEXT_KEYS.contains(&key.to_string().as_str()) =>
            {
                path_in_string(literal)?.into()
            }
            _ => return None,
        };
        Some(new.into())
    }

    fn path_start(&mut self, start: &Ident, goes_on: bool) -> Option<TokenStream> {
        let (name, span) = (unraw(start), start.span());
        let is_enum = self.scope.enums.contains(&name);
        self.is_shadowed |= is_enum;
        if name == "Self" {
            self.self_type.get_or_insert(span);
        }
        if !goes_on {
            None
        } else if name == "self" {
            Some(quote_spanned!(span=> super::super))
        } else if name == self.scope.lattice {
            Some(quote_spanned!(span=> super))
        } else if name == "super" || is_enum && !self.in_type {
            Some(quote_spanned!(span=> super::super::#start))
        } else {
            None
        }
    }
}

fn is_separator(first: &TokenTree, second: &TokenTree) -> bool {
    sign(first) == ':' && sign(second) == ':'
}

/// Moves a path that starts with `super` in a string, as in serde's `with = "super::hex"`.
fn path_in_string(literal: &Literal) -> Option<Literal> {
    let path = string_value(&literal.to_string())?;
    let mut rest = path.strip_prefix("super::")?.split("::");
    if !rest.all(|segment| segment == "super" || is_identifier(segment)) {
        return None;
    }
    let mut moved = Literal::string(&format!("super::super::{path}"));
    moved.set_span(literal.span());
    Some(moved)
}
