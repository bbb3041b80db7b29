//! The types of a generated lattice, as trees.

use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Head {
    Any,
    Never,
    /// A declaration, by its number. It is written `D7`.
    Declared(usize),
    /// A parameter, by its position. It is written `T0`.
    Param(usize),
    Pair,
    Function,
    Union,
    Intersection,
    Not,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Type {
    pub head: Head,
    pub arguments: Vec<Type>,
}

impl Head {
    pub fn of(self, arguments: impl IntoIterator<Item = Type>) -> Type {
        Type {
            head: self,
            arguments: arguments.into_iter().collect(),
        }
    }

    pub fn is_connective(self) -> bool {
        matches!(self, Self::Union | Self::Intersection | Self::Not)
    }
}

impl Type {
    pub fn substitute(&self, values: &[Self]) -> Self {
        match self.head {
            Head::Param(position) => values[position].clone(),
            head => head.of(self.arguments.iter().map(|it| it.substitute(values))),
        }
    }

    /// Its own head, and all those in its arguments.
    pub fn heads(&self) -> Vec<Head> {
        let inner = self.arguments.iter().flat_map(Self::heads);
        inner.chain([self.head]).collect()
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arguments = Vec::from_iter(self.arguments.iter().map(Self::to_string));
        match self.head {
            Head::Any => f.write_str("Any"),
            Head::Never => f.write_str("Never"),
            Head::Declared(number) if arguments.is_empty() => write!(f, "D{number}"),
            Head::Declared(number) => write!(f, "D{number}<{}>", arguments.join(", ")),
            Head::Param(position) => write!(f, "T{position}"),
            Head::Pair => write!(f, "({})", arguments.join(", ")),
            Head::Function => write!(f, "(fn({}) -> {})", arguments[0], arguments[1]),
            Head::Union => write!(f, "({})", arguments.join(" | ")),
            Head::Intersection => write!(f, "({})", arguments.join(" & ")),
            Head::Not => write!(f, "!{}", arguments[0]),
        }
    }
}
