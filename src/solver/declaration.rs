//! One declaration of a builder, and its text.

use olt_core::lattice::{Variance, check_name, spell};
use olt_core::phrases::{code, escaped_code};

use super::error::Error;
use super::expr::{Expr, require_name};

/// One name in a [`Builder`](super::Builder).
#[derive(Clone, Debug)]
pub struct Declaration {
    name: String,
    parameters: Vec<(String, Variance)>,
    superclass: Option<Expr>,
    lower: Option<Expr>,
    upper: Option<Expr>,
    constraints: Vec<(Expr, Expr)>,
    body: Option<Expr>,
    variants: Option<Vec<String>>,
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

    /// The line that declares it. Every name is checked and then spelled, in backticks if need be, so none
    /// can be read as syntax.
    pub(super) fn text(&self) -> Result<String, Error> {
        let mut text = spelled(&self.name)?;
        if !self.parameters.is_empty() {
            text += &format!("<{}>", commas(&self.parameters, parameter)?);
        }
        text += &clause(" in ", &self.superclass)?;
        text += &clause(" >: ", &self.lower)?;
        text += &clause(" <: ", &self.upper)?;
        if !self.constraints.is_empty() {
            text += &format!(" where {}", commas(&self.constraints, relation)?);
        }
        text += &clause(" = ", &self.body)?;
        Ok(match &self.variants {
            Some(names) => format!("enum {text} {{ {} }}\n", commas(names, |it| spelled(it))?),
            None => format!("type {text};\n"),
        })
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

fn parameter((parameter, variance): &(String, Variance)) -> Result<String, Error> {
    let sign = match variance {
        Variance::Covariant => "+",
        Variance::Contravariant => "-",
        Variance::Invariant => "",
    };
    Ok(format!("{sign}{}", spelled(parameter)?))
}

fn clause(lead: &str, ty: &Option<Expr>) -> Result<String, Error> {
    match ty {
        Some(ty) => Ok(format!("{lead}{}", ty.text()?)),
        None => Ok(String::new()),
    }
}

pub(super) fn relation((sub, sup): &(Expr, Expr)) -> Result<String, Error> {
    Ok(format!("{} <: {}", sub.text()?, sup.text()?))
}

pub(super) fn commas<T>(
    elements: &[T],
    write: fn(&T) -> Result<String, Error>,
) -> Result<String, Error> {
    let written: Result<Vec<_>, _> = elements.iter().map(write).collect();
    Ok(written?.join(", "))
}

pub(super) fn spelled(name: &str) -> Result<String, Error> {
    require_name(name).map(|()| spell(name))
}
