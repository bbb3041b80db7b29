//! Types over the variants of one enum: names, `|`, `&`, `!` and parentheses.

use std::fmt;

use fixedbitset::FixedBitSet;
use olt_core::limits::NESTING;
use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Token, parenthesized, token};

use crate::tokens::{Error, Result};

/// A name in a type.
#[derive(Clone)]
pub(crate) struct Name {
    pub(crate) word: Ident,
    /// Whether it is written `Self::Name`, which can only be a variant.
    pub(crate) is_qualified: bool,
}

/// A type, which stands for a set of variants.
pub(crate) enum Expression {
    Name(Name),
    Not(Box<Self>),
    Union(Vec<Self>),
    Intersection(Vec<Self>),
}

impl Expression {
    /// Its set, out of `count` variants. `set_of` gives that of each name.
    pub(crate) fn evaluate(
        &self,
        count: usize,
        set_of: &mut impl FnMut(&Name) -> Result<FixedBitSet>,
    ) -> Result<FixedBitSet> {
        let mut set = FixedBitSet::with_capacity(count);
        match self {
            Self::Name(name) => set = set_of(name)?,
            Self::Not(operand) => {
                set = operand.evaluate(count, set_of)?;
                set.toggle_range(..);
            }
            Self::Union(operands) => {
                for operand in operands {
                    set.union_with(&operand.evaluate(count, set_of)?);
                }
            }
            Self::Intersection(operands) => {
                set.insert_range(..);
                for operand in operands {
                    set.intersect_with(&operand.evaluate(count, set_of)?);
                }
            }
        }
        Ok(set)
    }

    /// The names in it, from left to right.
    pub(crate) fn names(&self) -> Vec<&Name> {
        match self {
            Self::Name(name) => vec![name],
            Self::Not(operand) => operand.names(),
            Self::Union(operands) | Self::Intersection(operands) => {
                operands.iter().flat_map(Self::names).collect()
            }
        }
    }

    fn union(input: ParseStream<'_>, depth: usize) -> Result<Self> {
        input.parse::<Option<Token![|]>>()?;
        let mut members = Vec::new();
        loop {
            let mut operands = vec![Self::operand(input, depth)?];
            while input.parse::<Option<Token![&]>>()?.is_some() {
                operands.push(Self::operand(input, depth)?);
            }
            members.push(match operands.len() {
                1 => operands.remove(0),
                _ => Self::Intersection(operands),
            });
            if input.parse::<Option<Token![|]>>()?.is_none() {
                return Ok(match members.len() {
                    1 => members.remove(0),
                    _ => Self::Union(members),
                });
            }
        }
    }

    fn operand(input: ParseStream<'_>, depth: usize) -> Result<Self> {
        if depth > NESTING {
            return Err(input.error(format!(
                "this type is nested more than {NESTING} levels deep\n\
                 = help: give a part of it a name, with `type`"
            )));
        }
        if input.parse::<Option<Token![!]>>()?.is_some()
            || input.parse::<Option<Token![~]>>()?.is_some()
        {
            return Ok(Self::Not(Box::new(Self::operand(input, depth + 1)?)));
        }
        if input.peek(token::Paren) {
            let inside;
            parenthesized!(inside in input);
            return Self::union(&inside, depth + 1);
        }
        let name: Name = input.parse()?;
        if input.peek(token::Paren) || input.peek(token::Brace) {
            let word = &name.word;
            let message = format!("a type has no fields\n= help: write `{word}` alone");
            return Err(input.error(message));
        }
        Ok(Self::Name(name))
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (operands, start, separator) = match self {
            Self::Name(name) if name.is_qualified => return write!(f, "Self::{}", name.word),
            Self::Name(name) => return name.word.fmt(f),
            Self::Not(operand) => (std::slice::from_ref(&**operand), "!", ""),
            Self::Union(operands) => (&operands[..], "", " | "),
            Self::Intersection(operands) => (&operands[..], "", " & "),
        };
        let operands = operands.iter().map(|operand| match (self, operand) {
            (Self::Union(_), _) | (_, Self::Name(_) | Self::Not(_)) => operand.to_string(),
            _ => format!("({operand})"),
        });
        write!(f, "{start}{}", Vec::from_iter(operands).join(separator))
    }
}

impl Parse for Expression {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        Self::union(input, 0)
    }
}

impl Parse for Name {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let is_qualified = input.peek(Token![Self]) && input.peek2(Token![::]);
        if is_qualified {
            input.parse::<Token![Self]>()?;
            input.parse::<Token![::]>()?;
        }
        let expected = |it: Error| Error::new(it.span(), "expected a variant or a subset");
        let word = Ident::parse_any(input).map_err(expected)?;
        if input.peek(Token![::]) || input.peek(Token![<]) && !input.peek2(Token![:]) {
            let message = "a name in a type has no path and no arguments\n\
                = help: write a variant as `Name` or `Self::Name`, and a subset as `Name`";
            return Err(Error::new(word.span(), message));
        }
        Ok(Self { word, is_qualified })
    }
}
