//! The items that a builder collects.

use olt_core::diagnostic::{code, escaped_code};
use olt_core::syntax::{check_name, spell};

use super::error::{Error, ErrorKind};
use super::expr::Expr;

/// One name in a [`Builder`](super::Builder).
#[derive(Clone, Debug)]
pub struct Declaration {
    pub(super) name: String,
    pub(super) parameters: Vec<(String, Variance)>,
    pub(super) superclass: Option<Expr>,
    pub(super) lower: Option<Expr>,
    pub(super) upper: Option<Expr>,
    pub(super) constraints: Vec<(Expr, Expr)>,
    pub(super) body: Option<Expr>,
    pub(super) variants: Option<Vec<String>>,
}

/// How a constructor follows one of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variance {
    /// `+T`: it grows with the argument.
    Covariant,
    /// `-T`: it shrinks as the argument grows.
    Contravariant,
    /// `T`: only equivalent arguments give related types.
    Invariant,
}

/// An item that declares no name.
#[derive(Clone, Debug)]
pub(super) enum Statement {
    Axiom((Expr, Expr)),
    Disjoint(Vec<Expr>),
    ExpectEmpty(String),
    Distributive,
}

impl Declaration {
    /// Adds a parameter.
    pub fn parameter(&mut self, name: &str, variance: Variance) -> &mut Self {
        self.parameters.push((name.into(), variance));
        self
    }

    /// `in Superclass`: puts the name below that one, and apart from all others that are in it.
    /// A later call replaces an earlier one.
    pub fn subclass_of(&mut self, superclass: impl Into<Expr>) -> &mut Self {
        self.superclass = Some(superclass.into());
        self
    }

    /// Makes the name an enum, and adds variants to it. That declares them too.
    pub fn variants(&mut self, names: impl IntoIterator<Item: AsRef<str>>) -> &mut Self {
        let names = names.into_iter().map(|name| name.as_ref().to_owned());
        self.variants.get_or_insert_default().extend(names);
        self
    }

    /// Adds an upper bound: `<: U`.
    pub fn below(&mut self, upper: impl Into<Expr>) -> &mut Self {
        self.upper = Some(match self.upper.take() {
            Some(earlier) => earlier & upper,
            None => upper.into(),
        });
        self
    }

    /// Adds a lower bound: `>: L`.
    pub fn above(&mut self, lower: impl Into<Expr>) -> &mut Self {
        self.lower = Some(match self.lower.take() {
            Some(earlier) => earlier | lower,
            None => lower.into(),
        });
        self
    }

    /// Adds a constraint on the parameters: `where S <: T`.
    pub fn requires(&mut self, sub: impl Into<Expr>, sup: impl Into<Expr>) -> &mut Self {
        self.constraints.push((sub.into(), sup.into()));
        self
    }

    /// Makes the name an alias, or a recursive definition if the body leads back to it: `= body`.
    pub fn equals(&mut self, body: impl Into<Expr>) -> &mut Self {
        self.body = Some(body.into());
        self
    }

    pub(super) fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            parameters: Vec::new(),
            superclass: None,
            lower: None,
            upper: None,
            constraints: Vec::new(),
            body: None,
            variants: None,
        }
    }

    /// Refuses the combinations of clauses that the language has no way to write.
    pub(super) fn check_clauses(&self) -> Result<(), Error> {
        let is_generic = !self.parameters.is_empty();
        let is_bounded = self.superclass.is_some() || self.lower.is_some() || self.upper.is_some();
        let message = if is_bounded && self.body.is_some() {
            "a type has bounds or a body, not both"
        } else if !is_generic && !self.constraints.is_empty() {
            "`where` needs a type with parameters"
        } else if self.variants.is_some()
            && (is_generic || self.lower.is_some() || self.body.is_some())
        {
            "an enum takes no parameters, no lower bound and no body"
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::Invalid, message))
    }

    /// What an error calls it.
    pub(super) fn describe(&self) -> String {
        let name = match check_name(&self.name) {
            Ok(()) => code(&spell(&self.name)),
            // It may hold a line break, which would split the note.
            Err(_) => escaped_code(&self.name),
        };
        format!("the declaration of {name}")
    }
}
