//! The grammar of claims:
//! `[for<T, U>] claim [where S <: T, ..] [by cases | by parts | in orthologic] [, "message"]`.

use super::lexer::{Kind, Token};
use super::parser::{Parse, Parser};
use super::slips::Place;
use super::{Claim, ClaimKind, Method, Type};
use crate::source::Span;

impl Parser<'_> {
    /// The kind of the `assert_..!` that starts here.
    pub(super) fn at_claim(&self) -> Option<ClaimKind> {
        if !self.next.is(b'!') {
            return None;
        }
        ClaimKind::of_macro(self.text(self.token.span))
    }

    /// Whether `where` or a [`Method`] starts here. Anywhere else, `by` is a name.
    pub(super) fn at_clause(&self) -> bool {
        self.is_clause(self.token, self.next)
    }

    fn is_clause(&self, first: Token, second: Token) -> bool {
        matches!(
            (self.text(first.span), self.text(second.span)),
            ("where", _) | ("by", "cases" | "parts") | ("in", "orthologic")
        )
    }

    /// `assert_..!(..)`, with any of the three kinds of bracket.
    pub(super) fn claim_macro(&mut self, kind: ClaimKind) -> Parse<Claim> {
        self.bump();
        self.bump();
        let close = match self.token.kind {
            Kind::Punct(b'(') => b')',
            Kind::Punct(b'[') => b']',
            Kind::Punct(b'{') => b'}',
            _ => return Err(self.expected("`(`")),
        };
        self.bump();
        if self.token.kind == Kind::Word && self.next.is(b':') {
            let error = self.mismatch("a claim");
            let help = if self.third().is(b':') {
                "inside its lattice, a claim does not start with the lattice's path, \
                 and a name stands alone: `Red`, not `Light::Red`"
            } else {
                "inside its lattice, a claim does not start with the lattice's path"
            };
            return Err(self.report(error.help(help)));
        }
        let claim = self.claim(Some(kind))?;
        if !self.at(close) {
            self.refuse_slips(&format!("`{}`", close as char), Place::AfterClaim)?;
        }
        self.expect(close)?;
        Ok(claim)
    }

    /// A claim that is a text of its own.
    pub(super) fn lone_claim(&mut self, kind: Option<ClaimKind>) -> Parse<Claim> {
        let (None, Some(kind)) = (kind, self.at_claim()) else {
            return self.claim(kind);
        };
        let claim = self.claim_macro(kind)?;
        self.eat(b';');
        Ok(claim)
    }

    fn claim(&mut self, kind: Option<ClaimKind>) -> Parse<Claim> {
        let first = self.token.span;
        let mut fresh = Vec::new();
        if self.eat_word("for") {
            self.expect(b'<')?;
            fresh = self.list(b'>', Self::fresh_name)?;
        }
        let start = self.token.span;
        let partial = kind == Some(ClaimKind::UniqueJoins) && self.eat_partial();
        let (kind, types) = match kind {
            Some(kind @ ClaimKind::UniqueJoins) => (kind, vec![self.ty()?]),
            Some(kind @ ClaimKind::Disjoint) => (kind, self.disjoint_types()?),
            _ => self.sides(kind)?,
        };
        let span = start.to(self.previous);
        let mut assumptions = Vec::new();
        if self.eat_word("where") {
            assumptions = self.open_list(Self::relation)?;
        }
        Ok(Claim {
            span,
            statement: first.to(self.previous),
            kind,
            fresh,
            types,
            partial,
            assumptions,
            method: self.method()?,
            message: self.message()?,
        })
    }

    fn method(&mut self) -> Parse<Option<(Method, Span)>> {
        let start = self.token.span;
        let method = if self.eat_word("by") {
            if self.eat_word("cases") {
                Method::Cases
            } else if self.eat_word("parts") {
                Method::Parts
            } else {
                return Err(self.expected("`cases` or `parts` after `by`"));
            }
        } else if self.eat_word("in") {
            if !self.eat_word("orthologic") {
                return Err(self.expected("`orthologic` after `in`"));
            }
            Method::Orthologic
        } else {
            return Ok(None);
        };
        Ok(Some((method, start.to(self.previous))))
    }

    pub(super) fn fresh_name(&mut self) -> Parse<Span> {
        let name = self.new_name()?;
        self.note_parameter(name);
        self.refuse_slips("`,` or `>`", Place::AfterFresh)?;
        Ok(name)
    }

    /// `partial` is a keyword only before a type.
    fn eat_partial(&mut self) -> bool {
        let before_type = match self.next.kind {
            Kind::Word => !self.is_clause(self.next, self.third()),
            kind => matches!(kind, Kind::Punct(b'(' | b'{' | b'!' | b'~')),
        };
        before_type && self.eat_word("partial")
    }

    /// Two types, with the operator that `kind` asks for.
    fn sides(&mut self, kind: Option<ClaimKind>) -> Parse<(ClaimKind, Vec<Type>)> {
        let sub = self.ty()?;
        let found = if self.at_pair(b'<', b':') {
            Some(ClaimKind::Sub)
        } else {
            self.at_pair(b'=', b'=').then_some(ClaimKind::Equiv)
        };
        let kind = match (kind, found) {
            (None, Some(found)) => found,
            (Some(kind), Some(found))
                if (kind == ClaimKind::Equiv) == (found == ClaimKind::Equiv) =>
            {
                kind
            }
            _ => {
                let what = match kind {
                    None => "`<:` or `==`",
                    Some(ClaimKind::Equiv) => "`==`",
                    Some(_) => "`<:`",
                };
                self.refuse_slips(what, Place::Relation)?;
                let mut error = self.mismatch(what);
                if found.is_some() {
                    error = error.help("`assert_equiv!` takes `==`, and the others take `<:`");
                }
                return Err(self.report(error));
            }
        };
        self.bump();
        self.bump();
        Ok((kind, vec![sub, self.ty()?]))
    }

    fn message(&mut self) -> Parse<Option<String>> {
        if !self.eat(b',') || matches!(self.token.kind, Kind::End | Kind::Punct(b')' | b']' | b'}'))
        {
            return Ok(None);
        }
        if self.at_clause() {
            let error = self.mismatch("a message in quotes");
            return Err(self.report(error.help("no comma comes before `where`, `by` or `in`")));
        }
        let message = self.string("a message in quotes")?;
        self.eat(b',');
        Ok(Some(message))
    }
}
