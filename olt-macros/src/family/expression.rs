//! Types over the variants of one enum: names, `|`, `&`, `!` and parentheses.

use olt_core::limits::NESTING;
use proc_macro2::{Ident, Punct, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Token, parenthesized, token};

use crate::tokens::{Error, Result, error, unraw};

/// A type, which stands for a set of variants. Its steps are in postfix order.
pub(crate) struct Expression(pub(super) Vec<Step>);

pub(super) enum Step {
    Name(Name),
    Not,
    Or,
    And,
}

/// A name in a type.
pub(crate) struct Name {
    pub(crate) word: Ident,
    /// The word without any `r#`.
    pub(crate) text: String,
    /// Whether it is written `Self::Name`, which can only be a variant.
    pub(crate) is_qualified: bool,
}

impl Parse for Expression {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut expression = Self(Vec::new());
        expression.union(input, 0).map(|()| expression)
    }
}

impl Expression {
    /// The names in it, from left to right.
    pub(crate) fn names(&self) -> impl Iterator<Item = &Name> {
        self.0.iter().filter_map(|step| match step {
            Step::Name(name) => Some(name),
            _ => None,
        })
    }

    fn union(&mut self, input: ParseStream<'_>, depth: usize) -> Result<()> {
        input.parse::<Option<Token![|]>>()?;
        self.intersection(input, depth)?;
        while input.parse::<Option<Token![|]>>()?.is_some() {
            self.intersection(input, depth)?;
            self.0.push(Step::Or);
        }
        Ok(())
    }

    fn intersection(&mut self, input: ParseStream<'_>, depth: usize) -> Result<()> {
        self.operand(input, depth)?;
        while input.parse::<Option<Token![&]>>()?.is_some() {
            self.operand(input, depth)?;
            self.0.push(Step::And);
        }
        Ok(())
    }

    fn operand(&mut self, input: ParseStream<'_>, depth: usize) -> Result<()> {
        if depth > NESTING {
            return Err(input.error(format!(
                "this type is nested more than {NESTING} levels deep\n\
                 = help: give a part of it a name, with `type`"
            )));
        }
        // A fragment of a user's macro, such as `$set:expr`, counts as parenthesized.
        if input.peek(token::Group)
            && let TokenTree::Group(fragment) = input.parse()?
        {
            let union = |inside: ParseStream<'_>| self.union(inside, depth + 1);
            return union.parse2(fragment.stream());
        }
        if input.peek(token::Paren) {
            let inside;
            parenthesized!(inside in input);
            return self.union(&inside, depth + 1);
        }
        let step = if input.peek(Token![!]) || input.peek(Token![~]) {
            input.parse::<Punct>()?;
            self.operand(input, depth + 1)?;
            Step::Not
        } else {
            Step::Name(name(input)?)
        };
        self.0.push(step);
        Ok(())
    }
}

fn name(input: ParseStream<'_>) -> Result<Name> {
    let expected = |it: Error| Error::new(it.span(), "expected a variant or a subset");
    let mut word = Ident::parse_any(input).map_err(expected)?;
    let is_qualified = word == "Self" && input.parse::<Option<Token![::]>>()?.is_some();
    if is_qualified {
        word = Ident::parse_any(input).map_err(expected)?;
    }
    if input.peek(Token![::]) || input.peek(Token![<]) && !input.peek2(Token![:]) {
        let help = "write a variant as `Name` or `Self::Name`, and a subset as `Name`";
        return Err(error!(
            word,
            "a name in a type has no path and no arguments\n= help: {help}"
        ));
    }
    if input.peek(token::Paren) || input.peek(token::Brace) {
        return Err(input.error(format!(
            "a type has no fields\n= help: write `{word}` alone"
        )));
    }
    Ok(Name {
        text: unraw(&word),
        word,
        is_qualified,
    })
}
