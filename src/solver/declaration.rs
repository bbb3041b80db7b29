//! One declaration of a builder, and its text.

use olt_core::lattice::Variance;
use olt_core::phrases::{code, escaped_code};

use super::expr::{Expr, Text, commas, spelled};

/// One name in a [`Builder`](super::Builder).
#[derive(Clone, Debug)]
pub struct Declaration {
    name: String,
    parameters: Vec<Text>,
    superclass: Option<Expr>,
    lower: Option<Expr>,
    upper: Option<Expr>,
    constraints: Vec<Text>,
    body: Option<Expr>,
    variants: Option<Vec<Text>>,
}

impl Declaration {
    /// Adds a parameter.
    pub fn parameter(&mut self, name: &str, variance: Variance) -> &mut Self {
        let sign = match variance {
            Variance::Covariant => "+",
            Variance::Contravariant => "-",
            Variance::Invariant => "",
        };
        (self.parameters).push(spelled(name).map(|name| sign.to_owned() + &name));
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
        let names = names.into_iter().map(|name| spelled(name.as_ref()));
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
        self.constraints.push(relation(sub.into(), sup.into()));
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

    /// The line that declares it.
    pub(super) fn text(&self) -> Text {
        let clause = |lead: &str, parts: Vec<Text>, close| match parts.is_empty() {
            true => Ok(String::new()),
            false => commas(parts).map(|parts| format!("{lead}{parts}{close}")),
        };
        let ty = |lead, ty: &Option<Expr>| clause(lead, ty.iter().map(Expr::text).collect(), "");
        let text = spelled(&self.name)?
            + &clause("<", self.parameters.clone(), ">")?
            + &ty(" in ", &self.superclass)?
            + &ty(" >: ", &self.lower)?
            + &ty(" <: ", &self.upper)?
            + &clause(" where ", self.constraints.clone(), "")?
            + &ty(" = ", &self.body)?;
        Ok(match self.variants.clone() {
            Some(names) => format!("enum {text} {{ {} }}\n", commas(names)?),
            None => format!("type {text};\n"),
        })
    }

    /// What an error calls it.
    pub(super) fn describe(&self) -> String {
        // What is no name may hold a line break, which would split the note.
        let name = spelled(&self.name).map_or_else(|_| escaped_code(&self.name), |it| code(&it));
        format!("the declaration of {name}")
    }
}

pub(super) fn relation(sub: Expr, sup: Expr) -> Text {
    Ok(format!("{} <: {}", sub.text()?, sup.text()?))
}
