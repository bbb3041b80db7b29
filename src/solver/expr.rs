//! Types for a [`Builder`](super::Builder), which has no lattice yet to make handles.

use std::borrow::Cow;
use std::ops::{BitAnd, BitOr, Not};

use olt_core::lattice::{check_name, spell};
use olt_core::limits::NESTING;
use olt_core::phrases::escaped_code;

use super::error::Error;

/// A part of a lattice's text, or the first error in what it was made from.
pub(super) type Text = Result<String, Error>;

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
    /// As it is written in a lattice.
    text: Result<Cow<'static, str>, Error>,
    precedence: Precedence,
    /// How deep the brackets in the text nest.
    nesting: usize,
}

/// How tightly the outermost operator of a type binds.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Precedence {
    Function,
    Union,
    Intersection,
    Unary,
}

impl Expr {
    /// The top type.
    pub const ANY: Self = Self::atom(Ok(Cow::Borrowed("Any")));
    /// The bottom type.
    pub const NEVER: Self = Self::atom(Ok(Cow::Borrowed("Never")));
    const EMPTY: Self = Self::atom(Ok(Cow::Borrowed("")));

    /// A declared name or a parameter, given without `r#` or backticks. `Any` and `Never` are neither.
    pub fn name(name: &str) -> Self {
        Self::atom(spelled(name).map(Cow::Owned))
    }

    /// `Constructor<A, B, ..>`.
    pub fn apply(constructor: &str, arguments: impl IntoIterator<Item: Into<Self>>) -> Self {
        match &list(arguments)[..] {
            [] => Self::name(constructor),
            arguments => Self::name(constructor).then("<", arguments, ">"),
        }
    }

    /// `fn(A, B, ..) -> C`.
    pub fn function(inputs: impl IntoIterator<Item: Into<Self>>, result: impl Into<Self>) -> Self {
        let inputs = Self::EMPTY.then("fn(", &list(inputs), ")");
        let mut function = inputs.then(" -> ", &[result.into()], "");
        function.precedence = Precedence::Function;
        function
    }

    /// `(A, B, ..)`.
    pub fn tuple(elements: impl IntoIterator<Item: Into<Self>>) -> Self {
        let elements = list(elements);
        Self::EMPTY.then("(", &elements, if elements.len() == 1 { ",)" } else { ")" })
    }

    /// `{ label: A }`. A wider record is an intersection of these.
    pub fn field(label: &str, ty: impl Into<Self>) -> Self {
        let start = Self::atom(spelled(label).map(|label| format!("{{ {label}").into()));
        start.then(": ", &[ty.into()], " }")
    }

    pub(super) fn text(&self) -> Text {
        self.text.clone().map(Cow::into_owned)
    }

    const fn atom(text: Result<Cow<'static, str>, Error>) -> Self {
        Self {
            text,
            precedence: Precedence::Unary,
            nesting: 0,
        }
    }

    /// Appends a list of types in brackets. The limit on nesting also bounds how often a text is copied.
    fn then(mut self, open: &str, inner: &[Self], close: &str) -> Self {
        self.nesting = (inner.iter()).fold(self.nesting, |n, it| n.max(it.nesting + 1));
        let inner = commas(inner.iter().map(Self::text));
        self.text = (self.text).and_then(|it| Ok(format!("{it}{open}{}{close}", inner?).into()));
        if self.nesting > NESTING {
            let message = format!("a type is nested deeper than the limit of {NESTING} levels");
            self.text = Err(Error::invalid(message));
        }
        self
    }

    /// In parentheses, if it binds less tightly than an operator that it is to be an operand of.
    fn operand(self, operator: Precedence) -> Self {
        match self.precedence < operator {
            true => Self::EMPTY.then("(", &[self], ")"),
            false => self,
        }
    }

    fn infix(self, precedence: Precedence, operator: &str, other: Self) -> Self {
        let [left, right] = [self, other].map(|side| side.operand(precedence));
        let append = |it: Cow<'_, str>| Ok((it.into_owned() + operator + &right.text?).into());
        Self {
            text: left.text.and_then(append),
            precedence,
            nesting: left.nesting.max(right.nesting),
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
        self.infix(Precedence::Union, " | ", other.into())
    }
}

impl<Other: Into<Self>> BitAnd<Other> for Expr {
    type Output = Self;

    fn bitand(self, other: Other) -> Self {
        self.infix(Precedence::Intersection, " & ", other.into())
    }
}

impl Not for Expr {
    type Output = Self;

    fn not(self) -> Self {
        let mut operand = self.operand(Precedence::Unary);
        // A third sign cancels the other two, so that a run of them stays short.
        let negate = |text: &str| format!("!{}", text.strip_prefix("!!").unwrap_or(text));
        operand.text = operand.text.map(|text| negate(&text).into());
        operand
    }
}

/// A name as a text spells it, in backticks if need be, so that it cannot be read as syntax.
pub(super) fn spelled(name: &str) -> Text {
    let refusal = |why| Error::invalid(format!("{} is not a name: {why}", escaped_code(name)));
    check_name(name).map(|()| spell(name)).map_err(refusal)
}

pub(super) fn commas(parts: impl IntoIterator<Item = Text>) -> Text {
    Ok(Result::<Vec<_>, _>::from_iter(parts)?.join(", "))
}

pub(super) fn list(types: impl IntoIterator<Item: Into<Expr>>) -> Vec<Expr> {
    types.into_iter().map(Into::into).collect()
}
