//! The syntax tree. A name in it is the span of its identifier.

use crate::source::Span;
use crate::terms::Variance;
use crate::theory::Logic;

/// A type as written.
#[derive(Clone, Debug)]
pub struct Type {
    /// All of it, without any parentheses around it.
    pub span: Span,
    pub form: Form,
    /// The types inside, from left to right.
    pub operands: Vec<Type>,
}

/// The outermost construct of a [`Type`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A name, applied to the operands if there are any.
    Name(Span),
    /// `A | B`.
    Union,
    /// `A & B`.
    Intersection,
    /// `!A` or `~A`.
    Not,
    /// `fn(A) -> B`. The result is the last operand.
    Function,
    /// `(A, B)`.
    Tuple,
    /// `{ a: A }`. Each operand is a field.
    Record,
    /// `a: A`, with its label.
    Field(Span),
}

/// `S <: T` or `S == T`, over written or resolved types.
#[derive(Clone, Debug)]
pub struct Relation<T = Type> {
    pub span: Span,
    pub sub: T,
    pub sup: T,
    /// Whether it is `==`.
    pub both_ways: bool,
}

/// An attribute or a doc comment.
#[derive(Clone, Debug)]
pub struct Attribute {
    /// All of it: `#[..]`, `/// ..` or `/** .. */`.
    pub span: Span,
    /// The text, if it is written as a comment.
    pub doc: Option<Span>,
    /// Whether it is a comment, or the `#[doc = ".."]` that a macro gets for one.
    pub is_comment: bool,
    /// What it asks for, if it is an `#[olt(..)]`.
    pub options: Vec<ItemOption>,
}

/// An option in the `#[olt(..)]` of a name or a field.
#[derive(Clone, Copy, Debug)]
pub struct ItemOption {
    /// Which option it is.
    pub name: OptionName,
    /// Where its name is written.
    pub word: Span,
    /// What follows its `=`, or its `(..)`; for `only`, all the rest of the list. It is the `word`
    /// if nothing follows.
    pub value: Span,
}

/// The options of names and fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named as users write it")]
pub enum OptionName {
    Name,
    Join,
    KindAttr,
    Values,
    Set,
    Views,
    Only,
    For,
    Variant,
    /// One that is unknown or malformed, which is an error.
    Invalid,
}

/// The first option of some name among some attributes.
pub fn option(attributes: &[Attribute], name: OptionName) -> Option<ItemOption> {
    let mut options = attributes.iter().flat_map(|attribute| &attribute.options);
    options.find(|option| option.name == name).copied()
}

/// An item, a variant or a field, as `#[cfg]` sees it.
pub struct Part {
    /// All of it, with its attributes and the `;` or `,` after it.
    pub span: Span,
    /// The name that it declares.
    pub name: Option<Span>,
    /// Its `cfg` and `cfg_attr` attributes.
    pub conditions: Vec<Span>,
    /// Its variants, or its fields.
    pub parts: Vec<Part>,
    /// Whether it has a syntax error.
    pub is_malformed: bool,
}

/// A use of a name that is no parameter.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    /// Its identifier.
    pub name: Span,
    /// The number of arguments that it is given.
    pub arguments: usize,
}

/// The Rust in a leaf of an enum with values, unparsed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LeafData {
    /// The fields, with the brackets around them.
    pub fields: Option<Span>,
    /// The expression after `=`.
    pub discriminant: Option<Span>,
}

/// One item of a lattice.
#[derive(Clone, Debug)]
pub struct Item {
    /// All of it, apart from the attributes before it.
    pub span: Span,
    pub kind: ItemKind,
}

/// What an [`Item`] says.
#[derive(Clone, Debug)]
pub enum ItemKind {
    /// `type` or `enum`.
    Declaration(Declaration),
    /// `disjoint A, B;`
    Disjoint(Vec<Type>),
    /// `axiom S <: T;`
    Axiom(Box<Relation>),
    /// `include "file";`
    Include { literal: Span, path: String },
    /// `extends path;`, with the path.
    Extends(Span),
    /// `impl Name for RustType;`
    Impl(Impl),
    /// `distributive;`
    Distributive,
    /// `assert_sub!(..);` and the like.
    Claim(Box<Claim>),
}

/// A `type`, an `enum`, or a variant of one.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: Span,
    pub attributes: Vec<Attribute>,
    pub params: Vec<(Span, Variance)>,
    /// The name after `in`.
    pub superclass: Option<Box<Type>>,
    /// The type after `>:`.
    pub lower: Option<Box<Type>>,
    /// The type after `<:`.
    pub upper: Option<Box<Type>>,
    /// The type after `=`.
    pub body: Option<Box<Type>>,
    /// The relations after `where`.
    pub constraints: Vec<Relation>,
    /// The variants, if it has braces.
    pub variants: Option<Vec<Declaration>>,
    /// Its fields and its discriminant, if it is a leaf with either.
    pub data: Option<Box<LeafData>>,
}

/// `impl<T> Name for RustType where .. { field: Supertype }`, or with `;` for the braces.
#[derive(Clone, Debug)]
pub struct Impl {
    /// The Rust parameters with their angle brackets, unparsed.
    pub generics: Option<Span>,
    /// The name in the lattice.
    pub name: Span,
    /// The Rust type and any `where`, unparsed.
    pub rust_type: Span,
    /// If it has braces, each field in them with the name of its type.
    pub fields: Option<Vec<(Span, Span)>>,
    /// Its attributes and doc comments.
    pub attributes: Vec<Attribute>,
}

/// A claim as written.
#[derive(Clone, Debug)]
pub struct Claim {
    /// The types and the operator between them.
    pub span: Span,
    /// All that comes before the method and the message.
    pub statement: Span,
    pub kind: ClaimKind,
    /// The names after `for`.
    pub fresh: Vec<Span>,
    /// The types that it is about.
    pub types: Vec<Type>,
    /// Whether it says `partial`.
    pub partial: bool,
    /// The relations after `where`.
    pub assumptions: Vec<Relation>,
    /// The method that it asks for, with the words that do.
    pub method: Option<(Method, Span)>,
    pub message: Option<String>,
}

/// How a claim is decided. Each method proves all that those before it do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    /// `in orthologic`
    Orthologic,
    /// `by cases`
    Cases,
    /// `by parts`
    Parts,
}

impl From<Logic> for Method {
    fn from(logic: Logic) -> Self {
        match logic {
            Logic::Ortho => Self::Orthologic,
            Logic::ByCases => Self::Cases,
            Logic::ByParts => Self::Parts,
        }
    }
}

impl From<Method> for Logic {
    fn from(method: Method) -> Self {
        match method {
            Method::Orthologic => Self::Ortho,
            Method::Cases => Self::ByCases,
            Method::Parts => Self::ByParts,
        }
    }
}

/// What a claim says of its types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClaimKind {
    /// `assert_sub!`
    Sub,
    /// `assert_not_sub!`
    NotSub,
    /// `assert_equiv!`
    Equiv,
    /// `assert_disjoint!`
    Disjoint,
    /// `assert_unique_joins!`
    UniqueJoins,
}

impl ClaimKind {
    pub(super) const MACROS: [(&str, Self); 5] = [
        ("assert_sub", Self::Sub),
        ("assert_not_sub", Self::NotSub),
        ("assert_equiv", Self::Equiv),
        ("assert_disjoint", Self::Disjoint),
        ("assert_unique_joins", Self::UniqueJoins),
    ];

    /// The kind that a macro's name, without `!`, stands for.
    pub fn of_macro(name: &str) -> Option<Self> {
        let entry = Self::MACROS.iter().find(|entry| entry.0 == name)?;
        Some(entry.1)
    }
}
