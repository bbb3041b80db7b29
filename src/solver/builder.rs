//! Declarations made in code.

use super::expr::{identifier, list};
use super::{Error, Expr, Lattice};

/// The declarations of a [`Lattice`], in any order. Nothing is checked before [`Builder::build`].
///
/// ```
/// use olt::solver::{Expr, Lattice, Variance};
///
/// let mut zoo = Lattice::builder();
/// zoo.declare("Animal");
/// zoo.declare("Pet");
/// zoo.declare("Dog").below("Animal").below("Pet");
/// zoo.declare("Wolf").below(Expr::name("Animal") & !Expr::name("Pet"));
/// zoo.declare("List").parameter("T", Variance::Covariant);
///
/// assert!(zoo.build()?.decide("List<Dog> <: List<Animal & !Wolf>")?);
/// # Ok::<(), olt::solver::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Builder {
    declarations: Vec<Declaration>,
    /// The other items, as they are written.
    items: Vec<Result<String, Error>>,
}

/// One name in a [`Builder`].
#[derive(Clone, Debug)]
pub struct Declaration {
    name: String,
    parameters: Vec<(String, Variance)>,
    lower: Option<Expr>,
    upper: Option<Expr>,
    constraints: Vec<(Expr, Expr)>,
    body: Option<Expr>,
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

impl Builder {
    /// `type Name;`. The name is given without `r#`.
    pub fn declare(&mut self, name: &str) -> &mut Declaration {
        let position = self.declarations.len();
        self.declarations.push(Declaration {
            name: name.into(),
            parameters: Vec::new(),
            lower: None,
            upper: None,
            constraints: Vec::new(),
            body: None,
        });
        &mut self.declarations[position]
    }

    /// `axiom S <: T;`
    pub fn axiom(&mut self, sub: impl Into<Expr>, sup: impl Into<Expr>) -> &mut Self {
        self.item(relation(&sub.into(), &sup.into()).map(|text| format!("axiom {text};")))
    }

    /// `disjoint A, B, ..;`. Fewer than two types say nothing, and add no item.
    pub fn disjoint(&mut self, types: impl IntoIterator<Item: Into<Expr>>) -> &mut Self {
        let types: Vec<Expr> = types.into_iter().map(Into::into).collect();
        let is_vacuous = types.len() < 2;
        match list(types) {
            Ok(_) if is_vacuous => self,
            types => self.item(types.map(|types| format!("disjoint {types};"))),
        }
    }

    /// `assert_sub!(Name <: Never);`, which says that a name is meant to be empty.
    pub fn expect_empty(&mut self, name: &str) -> &mut Self {
        self.item(identifier(name).map(|name| format!("assert_sub!({name} <: Never);")))
    }

    /// `distributive;`
    pub fn distributive(&mut self) -> &mut Self {
        self.item(Ok("distributive;".into()))
    }

    /// The lattice as the text of a `.olt` file: a line for each name, and then for each other item.
    ///
    /// # Errors
    ///
    /// If a string that was given as a name is none.
    pub fn to_text(&self) -> Result<String, Error> {
        let declarations = self.declarations.iter().map(Declaration::to_text);
        let lines = declarations.chain(self.items.iter().cloned());
        lines.map(|line| Ok(line? + "\n")).collect()
    }

    /// Checks the declarations.
    ///
    /// # Errors
    ///
    /// As for [`Lattice::parse`], with positions in [`Builder::to_text`].
    pub fn build(&self) -> Result<Lattice, Error> {
        Lattice::parse(&self.to_text()?)
    }

    fn item(&mut self, text: Result<String, Error>) -> &mut Self {
        self.items.push(text);
        self
    }
}

impl Declaration {
    /// Adds a parameter.
    pub fn parameter(&mut self, name: &str, variance: Variance) -> &mut Self {
        self.parameters.push((name.into(), variance));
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

    fn to_text(&self) -> Result<String, Error> {
        let clause = |keyword: &str, ty: &Option<Expr>| match ty {
            Some(ty) => ty.text.clone().map(|ty| format!(" {keyword} {ty}")),
            None => Ok(String::new()),
        };
        let parameters = self.parameters.iter().map(|(name, variance)| {
            let sign = match variance {
                Variance::Covariant => "+",
                Variance::Contravariant => "-",
                Variance::Invariant => "",
            };
            Ok(format!("{sign}{}", identifier(name)?))
        });
        let constraints = self.constraints.iter().map(|(sub, sup)| relation(sub, sup));
        Ok(format!(
            "type {}{}{}{}{}{};",
            identifier(&self.name)?,
            enclosed("<", parameters, ">")?,
            clause(">:", &self.lower)?,
            clause("<:", &self.upper)?,
            enclosed(" where ", constraints, "")?,
            clause("=", &self.body)?,
        ))
    }
}

fn relation(sub: &Expr, sup: &Expr) -> Result<String, Error> {
    Ok(format!("{} <: {}", sub.text.clone()?, sup.text.clone()?))
}

/// Parts with commas between them. Without parts there is no text at all.
fn enclosed(
    open: &str,
    parts: impl Iterator<Item = Result<String, Error>>,
    close: &str,
) -> Result<String, Error> {
    let parts = parts.collect::<Result<Vec<_>, _>>()?;
    Ok(if parts.is_empty() {
        String::new()
    } else {
        format!("{open}{}{close}", parts.join(", "))
    })
}
