//! The grammar of claims:
//! `[for<T, U>] claim [where S <: T, ..] [by cases | by parts | in orthologic] [, "message"]`.

use super::lexer::{Kind, Token};
use super::parser::{Parse, Parser};
use super::slips::Place;
use super::{Claim, ClaimKind};
use crate::source::Span;
use crate::theory::Logic;

impl Parser<'_> {
    /// The kind of the `assert_..!` that starts here.
    pub(super) fn at_claim(&self) -> Option<ClaimKind> {
        if !self.next.is(b'!') {
            return None;
        }
        ClaimKind::of_macro(self.text(self.token.span))
    }

    /// Whether `where` or the name of a [`Logic`] starts here. Anywhere else, `by` is a name.
    pub(super) fn at_clause(&self) -> bool {
        self.is_clause(self.token, self.next)
    }

    pub(super) fn is_clause(&self, first: Token, second: Token) -> bool {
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
            let help = if self.third().is(b':') {
                "inside its lattice, a claim does not start with the lattice's path, \
                 and a name stands alone: `Red`, not `Light::Red`"
            } else {
                "inside its lattice, a claim does not start with the lattice's path"
            };
            return Err(self.instead_of("a claim", help));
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
        let is_partial = kind == Some(ClaimKind::UniqueJoins) && self.eat_prefix("partial");
        let (kind, written) = match kind {
            Some(kind @ ClaimKind::UniqueJoins) => (kind, vec![self.ty()?]),
            Some(kind @ ClaimKind::Disjoint) => (kind, self.disjoint_types()?),
            _ => {
                let it = self.relation_with(kind.map(|kind| kind == ClaimKind::Equiv))?;
                let found = [ClaimKind::Sub, ClaimKind::Equiv][usize::from(it.both_ways)];
                (kind.unwrap_or(found), vec![it.sub, it.sup])
            }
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
            is_closed: fresh.is_empty() && assumptions.is_empty(),
            fresh,
            is_partial,
            written,
            assumptions,
            asked: self.logic()?,
            logic: Logic::Ortho,
            message: self.message()?,
        })
    }

    fn logic(&mut self) -> Parse<Option<(Logic, Span)>> {
        if !self.eat_word("by") && !self.eat_word("in") {
            return Ok(None);
        }
        let start = self.previous;
        let logic = match (self.text(start), self.word()) {
            ("by", b"cases") => Logic::ByCases,
            ("by", b"parts") => Logic::ByParts,
            ("by", _) => return Err(self.expected("`cases` or `parts` after `by`")),
            (_, b"orthologic") => Logic::Ortho,
            _ => return Err(self.expected("`orthologic` after `in`")),
        };
        Ok(Some((logic, start.to(self.bump()))))
    }

    pub(super) fn fresh_name(&mut self) -> Parse<Span> {
        let name = self.new_name()?;
        self.note_parameter(name);
        self.refuse_slips("`,` or `>`", Place::AfterFresh)?;
        Ok(name)
    }

    fn message(&mut self) -> Parse<Option<String>> {
        if !self.eat(b',') || matches!(self.token.kind, Kind::End | Kind::Punct(b')' | b']' | b'}'))
        {
            return Ok(None);
        }
        if self.at_clause() {
            let help = "no comma comes before `where`, `by` or `in`";
            return Err(self.instead_of("a message in quotes", help));
        }
        let message = self.string("a message in quotes")?;
        self.eat(b',');
        Ok(Some(message))
    }
}
