//! The lines that `olt diff` prints.

use std::fmt;

use olt_core::syntax::spell;

/// Whether only the new lattice has something, or only the old one.
#[derive(Clone, Copy, Debug)]
pub enum Sign {
    Gained,
    Lost,
}

/// A relation between two names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation<Name> {
    Subtype(Name, Name),
    /// With the same name twice, it says that the name is empty.
    Disjoint(Name, Name),
}

#[derive(Clone, Copy, Debug)]
pub enum Change<'a> {
    Name(Sign, &'a str),
    /// The name's body, parameters, generic bounds or variants.
    Definition(&'a str),
    Relation(Sign, Relation<&'a str>),
}

impl<Name> Relation<Name> {
    pub fn map<Other>(self, convert: impl Fn(Name) -> Other) -> Relation<Other> {
        match self {
            Self::Subtype(sub, sup) => Relation::Subtype(convert(sub), convert(sup)),
            Self::Disjoint(first, second) => Relation::Disjoint(convert(first), convert(second)),
        }
    }
}

impl fmt::Display for Sign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Gained => "+",
            Self::Lost => "-",
        })
    }
}

impl fmt::Display for Change<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Name(sign, name) => write!(f, "{sign} type {}", spell(name)),
            Self::Definition(name) => write!(f, "~ {}", spell(name)),
            Self::Relation(sign, relation) => match relation.map(spell) {
                Relation::Subtype(sub, sup) => write!(f, "{sign} {sub} <: {sup}"),
                Relation::Disjoint(first, second) => write!(f, "{sign} disjoint {first}, {second}"),
            },
        }
    }
}
