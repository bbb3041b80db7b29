//! A claim with its names resolved.

use super::Written;
use super::types::{Resolver, terms_of};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{self, ClaimKind, Method, Relation};
use crate::terms::Term;
use crate::theory::Logic;

/// A claim with its names resolved. It belongs to the lattice that read it.
#[derive(Clone, Debug)]
pub struct Claim {
    /// Its types and the operator between them.
    pub span: Span,
    /// What it says of its types.
    pub kind: ClaimKind,
    /// All that comes before the method and the message.
    pub(crate) statement: Span,
    /// The method that is written in it.
    pub(crate) asked: Option<(Method, Span)>,
    /// The logic in which its types and assumptions are checked: by cases if it or its lattice asks for
    /// that or for more.
    pub logic: Logic,
    /// Whether it has neither `for` nor `where`.
    pub is_closed: bool,
    /// Whether it says `partial`.
    pub(crate) is_partial: bool,
    pub(crate) written: Vec<Written>,
    pub(crate) assumptions: Vec<Relation<Written>>,
    message: Option<String>,
}

impl Claim {
    pub(crate) fn resolve(claim: &syntax::Claim, resolver: &mut Resolver<'_>) -> Self {
        resolver.bind_fresh(&claim.fresh);
        Self {
            span: claim.span,
            kind: claim.kind,
            statement: claim.statement,
            asked: claim.method,
            logic: match claim.method {
                Some((Method::Cases | Method::Parts, _)) => Logic::ByCases,
                _ => resolver.outline.logic,
            },
            is_closed: claim.fresh.is_empty() && claim.assumptions.is_empty(),
            is_partial: claim.partial,
            written: resolver.types(&claim.types),
            assumptions: resolver.relations(&claim.assumptions),
            message: claim.message.clone(),
        }
    }

    /// How it is decided. An `assert_not_sub!` is a guard, so unless told otherwise it tries everything.
    pub fn method(&self) -> Method {
        match (self.asked, self.kind) {
            (Some((method, _)), _) => method,
            (None, ClaimKind::NotSub) => Method::Parts,
            (None, _) => self.logic.into(),
        }
    }

    /// The types that it is about, from left to right.
    pub fn types(&self) -> Vec<Term> {
        terms_of(&self.written)
    }

    /// `X`, if the claim is `X <: Never` or `X == Never`, and assumes nothing.
    pub(crate) fn said_to_be_empty(&self) -> Option<Term> {
        let (true, [first, second]) = (self.is_closed, &self.written[..]) else {
            return None;
        };
        match (self.kind, first.term, second.term) {
            (ClaimKind::Sub | ClaimKind::Equiv, empty, Term::NEVER)
            | (ClaimKind::Equiv, Term::NEVER, empty) => Some(empty),
            _ => None,
        }
    }

    /// Puts the user's own message in front of an error.
    pub(crate) fn with_message(&self, mut error: Diagnostic) -> Diagnostic {
        if let Some(message) = &self.message {
            error.message = format!("{message}: {}", error.message);
        }
        error
    }
}
