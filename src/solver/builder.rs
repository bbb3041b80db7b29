//! Declarations made in code.

use olt_core::lattice::Source;
use olt_core::phrases::code;

use super::declaration::{Declaration, relation};
use super::error::Error;
use super::expr::{Expr, Text, commas, list, spelled};
use super::lattice::Lattice;

/// What the core calls the text of a builder.
const SOURCE_NAME: &str = "the builder";

/// The declarations of a [`Lattice`], in any order. Nothing is checked before [`Builder::build`].
///
/// A name is any one line but `Any`, `Never` and `_`, and is taken as it is: `java.util.List` or
/// `role:admin` needs no backticks here.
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
    /// The items that declare no name, each as its text without the semicolon.
    statements: Vec<Text>,
}

impl Builder {
    /// `type Name;`. The name is given without `r#` or backticks.
    pub fn declare(&mut self, name: &str) -> &mut Declaration {
        let position = self.declarations.len();
        self.declarations.push(Declaration::new(name));
        &mut self.declarations[position]
    }

    /// `axiom S <: T;`
    pub fn axiom(&mut self, sub: impl Into<Expr>, sup: impl Into<Expr>) -> &mut Self {
        self.state(relation(sub.into(), sup.into()).map(|it| format!("axiom {it}")))
    }

    /// `disjoint A, B, ..;`. Fewer than two types say nothing, and add no item.
    pub fn disjoint(&mut self, types: impl IntoIterator<Item: Into<Expr>>) -> &mut Self {
        let types = list(types);
        match commas(types.iter().map(Expr::text)) {
            Ok(_) if types.len() < 2 => self,
            text => self.state(text.map(|it| format!("disjoint {it}"))),
        }
    }

    /// `assert_sub!(Name <: Never);`, which says that a name is meant to be empty.
    pub fn expect_empty(&mut self, name: &str) -> &mut Self {
        self.state(spelled(name).map(|it| format!("assert_sub!({it} <: Never)")))
    }

    /// `distributive;`
    pub fn distributive(&mut self) -> &mut Self {
        self.state(Ok("distributive".to_owned()))
    }

    /// The lattice as the text of a `.olt` file: a line for each name, and then for each other item.
    ///
    /// # Errors
    ///
    /// If a string that was given as a name is none, or a type is nested too deep.
    pub fn to_text(&self) -> Result<String, Error> {
        let mut text = String::new();
        for declaration in &self.declarations {
            let line = declaration.text();
            text += &line.map_err(|error| error.found_in(&declaration.describe()))?;
        }
        for statement in &self.statements {
            text += &(statement.clone()? + ";\n");
        }
        Ok(text)
    }

    /// Checks the declarations.
    ///
    /// # Errors
    ///
    /// As for [`Lattice::parse`]. A note names the declaration, and the position is in
    /// [`Builder::to_text`].
    pub fn build(&self) -> Result<Lattice, Error> {
        let lattice = Lattice::new(Source::new(SOURCE_NAME, self.to_text()?));
        lattice.map_err(|error| error.placed_by(&|line| self.item_on(line)))
    }

    fn state(&mut self, statement: Text) -> &mut Self {
        self.statements.push(statement);
        self
    }

    /// What an error calls the item on a line, since the user has never seen the line.
    fn item_on(&self, line: usize) -> Option<String> {
        match (line - 1).checked_sub(self.declarations.len()) {
            None => Some(self.declarations[line - 1].describe()),
            Some(later) => Some(code(&(self.statements.get(later)?.clone().ok()? + ";"))),
        }
    }
}

/// # Declaring in code
impl Lattice {
    /// Starts a lattice whose declarations come from code.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// Like [`Lattice::extend`], with the declarations of a builder. They may use the names that the
    /// lattice has.
    ///
    /// ```
    /// let mut roles = olt::Lattice::parse("type Staff;")?;
    /// let mut more = olt::Lattice::builder();
    /// more.declare("role:admin").below("Staff");
    /// roles.extend_with(&more)?;
    /// assert!(roles.is_sub(roles.named("role:admin")?, roles.named("Staff")?)?);
    /// # Ok::<(), olt::solver::Error>(())
    /// ```
    pub fn extend_with(&mut self, builder: &Builder) -> Result<(), Error> {
        let added = self.add(Source::new(SOURCE_NAME, builder.to_text()?));
        added.map_err(|error| error.placed_by(&|line| builder.item_on(line)))
    }
}
