//! Types for a [`Builder`](super::Builder), which has no lattice yet to make handles.

use std::ops::{BitAnd, BitOr, Not};

use olt_core::diagnostic::code;
use olt_core::syntax;

use super::{Error, ErrorKind};

/// A type in a declaration of a [`Builder`](super::Builder). It may use names that are declared later.
///
/// Combine them with `|`, `&` and `!`. A string converts to one as a single name, and is never read as
/// syntax, so names may come from untrusted data.
///
/// ```
/// use olt::solver::Expr;
///
/// let wild = Expr::name("Animal") & !Expr::name("Pet");
/// let pack = Expr::apply("List", [wild | "Dog"]);
/// ```
#[derive(Clone, Debug)]
pub struct Expr {
    /// The type as it is written, or the error of its first bad name.
    pub(super) text: Result<String, Error>,
    binding: Binding,
}

/// How tightly the outermost operator binds.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Binding {
    Function,
    Union,
    Intersection,
    Tight,
}

impl Expr {
    /// A declared name, a parameter, `Any` or `Never`. It is given without `r#`.
    pub fn name(name: &str) -> Self {
        Self::tight(match name {
            "Any" | "Never" => Ok(name.into()),
            _ => identifier(name),
        })
    }

    /// `Constructor<A, B, ..>`.
    pub fn apply(constructor: &str, arguments: impl IntoIterator<Item: Into<Self>>) -> Self {
        Self::tight(
            identifier(constructor).and_then(|name| Ok(format!("{name}<{}>", list(arguments)?))),
        )
    }

    /// `fn(A, B, ..) -> C`.
    pub fn function(inputs: impl IntoIterator<Item: Into<Self>>, result: impl Into<Self>) -> Self {
        Self {
            text: list(inputs)
                .and_then(|inputs| Ok(format!("fn({inputs}) -> {}", result.into().text?))),
            binding: Binding::Function,
        }
    }

    /// `(A, B, ..)`.
    pub fn tuple(elements: impl IntoIterator<Item: Into<Self>>) -> Self {
        Self::tight(list(elements).map(|elements| {
            let comma = if elements.is_empty() { "" } else { "," };
            format!("({elements}{comma})")
        }))
    }

    /// `{ label: A }`. A wider record is an intersection of these.
    pub fn field(label: &str, ty: impl Into<Self>) -> Self {
        Self::tight(
            identifier(label).and_then(|label| Ok(format!("{{ {label}: {} }}", ty.into().text?))),
        )
    }

    fn tight(text: Result<String, Error>) -> Self {
        let binding = Binding::Tight;
        Self { text, binding }
    }

    /// The text, as an operand of an operator that binds this tightly.
    fn operand(self, binding: Binding) -> Result<String, Error> {
        let text = self.text?;
        Ok(if self.binding < binding {
            format!("({text})")
        } else {
            text
        })
    }

    fn infix(self, operator: &str, other: Self, binding: Binding) -> Self {
        let left = self.operand(binding);
        let text = left.and_then(|left| Ok(left + operator + &other.operand(binding)?));
        Self { text, binding }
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
        self.infix(" | ", other.into(), Binding::Union)
    }
}

impl<Other: Into<Self>> BitAnd<Other> for Expr {
    type Output = Self;

    fn bitand(self, other: Other) -> Self {
        self.infix(" & ", other.into(), Binding::Intersection)
    }
}

impl Not for Expr {
    type Output = Self;

    fn not(self) -> Self {
        Self::tight(self.operand(Binding::Tight).map(|text| format!("!{text}")))
    }
}

/// A name as it must be written.
pub(super) fn identifier(name: &str) -> Result<String, Error> {
    if !syntax::is_name(name) {
        let name = code(&name.escape_debug().to_string());
        let message = format!("{name} is not a name: it is reserved, or is no Rust identifier");
        return Err(Error::new(ErrorKind::Invalid, message));
    }
    Ok(syntax::identifier(name))
}

/// Types with commas between them.
pub(super) fn list(types: impl IntoIterator<Item: Into<Expr>>) -> Result<String, Error> {
    let texts = types.into_iter().map(|ty| ty.into().text);
    Ok(texts.collect::<Result<Vec<_>, _>>()?.join(", "))
}
