//! Types for a [`Builder`](super::Builder), which has no lattice yet to make handles.

use std::fmt::{self, Write};
use std::ops::{BitAnd, BitOr, Not};

use olt_core::lattice::{check_name, display_tree, spell};
use olt_core::limits::NESTING;
use olt_core::phrases::escaped_code;
use olt_runtime::Form;
use olt_runtime::ty::print::{Tree, brackets};

use super::error::Error;

/// A type in a declaration of a [`Builder`](super::Builder). It may use names that are declared later.
///
/// Combine them with `|`, `&` and `!`. A string converts to one as a single name, and is never read as
/// syntax, so names may come from untrusted data.
///
/// ```
/// use olt::solver::Expr;
///
/// let wild = Expr::name("Animal") & !Expr::name("Pet");
/// let pack = Expr::apply("java.util.List", [wild | "Dog"]);
/// ```
#[derive(Clone, Debug)]
pub struct Expr {
    construct: Construct,
    operands: Vec<Self>,
    /// How deep its brackets nest, when it is written out.
    nesting: usize,
}

/// The outermost construct of an [`Expr`].
#[derive(Clone, Debug, PartialEq)]
enum Construct {
    Any,
    Never,
    /// A name, applied to the operands if there are any.
    Name(String),
    Union,
    Intersection,
    Not,
    /// The result is the last operand.
    Function,
    Tuple,
    Field(String),
    /// It passed the limit on nesting. Its operands are dropped, so that no walk recurses too deep.
    TooDeep,
}

impl Expr {
    /// The top type.
    pub const ANY: Self = Self::bare(Construct::Any);
    /// The bottom type.
    pub const NEVER: Self = Self::bare(Construct::Never);

    /// A declared name or a parameter, given without `r#` or backticks. `Any` and `Never` are neither.
    pub fn name(name: &str) -> Self {
        Self::apply(name, [""; 0])
    }

    /// `Constructor<A, B, ..>`.
    pub fn apply(constructor: &str, arguments: impl IntoIterator<Item: Into<Self>>) -> Self {
        Self::new(Construct::Name(constructor.into()), list(arguments))
    }

    /// `fn(A, B, ..) -> C`.
    pub fn function(inputs: impl IntoIterator<Item: Into<Self>>, result: impl Into<Self>) -> Self {
        let mut operands = list(inputs);
        operands.push(result.into());
        Self::new(Construct::Function, operands)
    }

    /// `(A, B, ..)`.
    pub fn tuple(elements: impl IntoIterator<Item: Into<Self>>) -> Self {
        Self::new(Construct::Tuple, list(elements))
    }

    /// `{ label: A }`. A wider record is an intersection of these.
    pub fn field(label: &str, ty: impl Into<Self>) -> Self {
        Self::new(Construct::Field(label.into()), vec![ty.into()])
    }

    /// The type as it is written in a lattice.
    pub(super) fn text(&self) -> Result<String, Error> {
        self.check()?;
        Ok(display_tree(&Printed(self), usize::MAX))
    }

    fn check(&self) -> Result<(), Error> {
        if self.construct == Construct::TooDeep {
            let message = format!("a type is nested deeper than the limit of {NESTING} levels");
            return Err(Error::invalid(message));
        }
        if let Form::Name(name) | Form::Apply(name) | Form::Field(name) = Printed(self).form() {
            require_name(name)?;
        }
        self.operands.iter().try_for_each(Self::check)
    }

    const fn bare(construct: Construct) -> Self {
        Self {
            construct,
            operands: Vec::new(),
            nesting: 0,
        }
    }

    fn new(construct: Construct, operands: Vec<Self>) -> Self {
        let bare = Self::bare(construct);
        operands.into_iter().fold(bare, Self::with_operand)
    }

    fn with_operand(mut self, operand: Self) -> Self {
        let is_bracketed = match self.construct {
            Construct::Union | Construct::Intersection | Construct::Not => {
                brackets(Printed(&self).form(), &Printed(&operand)).0 == "("
            }
            _ => true,
        };
        self.nesting = self
            .nesting
            .max(operand.nesting + usize::from(is_bracketed));
        self.operands.push(operand);
        if self.nesting > NESTING {
            self.construct = Construct::TooDeep;
            self.operands.clear();
        }
        self
    }

    /// Chains of one operator are flat, so that a wide union is not a deep one.
    fn infix(self, operator: Construct, other: Self) -> Self {
        let chain = if self.construct == operator {
            self
        } else {
            Self::new(operator.clone(), vec![self])
        };
        if other.construct == operator {
            other.operands.into_iter().fold(chain, Self::with_operand)
        } else {
            chain.with_operand(other)
        }
    }
}

impl<Name: AsRef<str>> From<Name> for Expr {
    fn from(name: Name) -> Self {
        Self::name(name.as_ref())
    }
}

impl<Other: Into<Self>> BitOr<Other> for Expr {
    type Output = Self;

    fn bitor(self, other: Other) -> Self {
        self.infix(Construct::Union, other.into())
    }
}

impl<Other: Into<Self>> BitAnd<Other> for Expr {
    type Output = Self;

    fn bitand(self, other: Other) -> Self {
        self.infix(Construct::Intersection, other.into())
    }
}

impl Not for Expr {
    type Output = Self;

    fn not(mut self) -> Self {
        // A third sign cancels one of two, so that a run of them adds no depth.
        if self.construct == Construct::Not && self.operands[0].construct == Construct::Not {
            return self.operands.remove(0);
        }
        Self::new(Construct::Not, vec![self])
    }
}

#[derive(Clone)]
struct Printed<'a>(&'a Expr);

impl Tree for Printed<'_> {
    fn form(&self) -> Form<'_> {
        match (&self.0.construct, self.count()) {
            (Construct::Any, _) => Form::Any,
            (Construct::Never, _) => Form::Never,
            (Construct::Name(name), 0) => Form::Name(name),
            (Construct::Name(name), _) => Form::Apply(name),
            (Construct::Union, _) => Form::Union,
            (Construct::Intersection, _) => Form::Intersection,
            (Construct::Not, _) => Form::Not,
            (Construct::Function, _) => Form::Function,
            (Construct::Tuple | Construct::TooDeep, _) => Form::Tuple,
            (Construct::Field(label), _) => Form::Field(label),
        }
    }

    fn count(&self) -> usize {
        self.0.operands.len()
    }

    fn operand(&self, position: usize) -> Self {
        Self(&self.0.operands[position])
    }

    fn write_name(&self, out: &mut dyn Write) -> fmt::Result {
        out.write_str(&spell(self.form().text()))
    }

    fn is_flat(&self) -> bool {
        false
    }
}

/// An error unless a text, taken as it is, can be a name.
pub(super) fn require_name(name: &str) -> Result<(), Error> {
    check_name(name).map_err(|reason| {
        let name = escaped_code(name);
        Error::invalid(format!("{name} is not a name: {reason}"))
    })
}

pub(super) fn list(types: impl IntoIterator<Item: Into<Expr>>) -> Vec<Expr> {
    types.into_iter().map(Into::into).collect()
}
