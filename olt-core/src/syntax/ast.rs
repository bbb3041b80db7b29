//! The syntax tree. A name in it is the span of its identifier.
//!
//! There is no second tree for what the text means: `resolve` fills in the terms and ids in place.

use crate::source::Span;
use crate::terms::{DeclId, Term, Variance};
use crate::theory::{Logic, Origin, Side};

/// A type as it is written. Unlike a [`Term`], it keeps aliases and the order of operands, so that an
/// error can speak in the user's words.
#[derive(Clone, Debug)]
pub struct Written {
    /// All of it, without any parentheses around it.
    pub span: Span,
    pub shape: Shape,
    /// The types inside, from left to right.
    pub operands: Vec<Written>,
    /// Its meaning. That is `Any` until it is resolved, and if it is in error.
    pub term: Term,
}

/// The outermost construct of a [`Written`] type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A name as the parser leaves it. It resolves to one of the next three.
    Word(Span),
    /// A declared name, applied to the operands if there are any.
    Name(DeclId),
    /// A parameter of the enclosing declaration.
    Param(u32),
    /// `Any`, `Never`, or a name that `for` brings in.
    Atom,
    Union,
    Intersection,
    Not,
    /// `fn(A) -> B`. The result is the last operand.
    Function,
    Tuple,
    /// `{ a: A, b: B }`. Each operand is a field. A record with one field is just that field.
    Record,
    /// `a: A`, with its label.
    Field(Span),
}

/// `S <: T` or `S == T`.
#[derive(Clone, Debug)]
pub struct Relation {
    pub span: Span,
    pub sub: Written,
    pub sup: Written,
    /// Whether it is `==`.
    pub both_ways: bool,
}

impl Relation {
    /// What it says, as one or two `(sub, sup)` pairs.
    pub fn pairs(&self) -> impl Iterator<Item = (Term, Term)> + use<> {
        let (sub, sup) = (self.sub.term, self.sup.term);
        std::iter::once((sub, sup)).chain(self.both_ways.then_some((sup, sub)))
    }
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

/// The Rust in a leaf of an enum with values, unparsed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LeafData {
    /// The fields, with the brackets around them.
    pub fields: Option<Span>,
    /// The expression after `=`.
    pub discriminant: Option<Span>,
}

/// One item of a lattice.
#[derive(Debug)]
pub struct Item {
    /// All of it, apart from the attributes before it.
    pub span: Span,
    pub kind: ItemKind,
}

#[derive(Debug)]
pub enum ItemKind {
    /// `type` or `enum`.
    Declaration(Declaration),
    Disjoint(Vec<Written>),
    Axiom(Box<Relation>),
    /// `include "file";`, with the literal and its value.
    Include(Span, String),
    /// `extends path;`, with the path.
    Extends(Span),
    Impl(Impl),
    Distributive,
    Claim(Box<Claim>),
}

/// A `type`, an `enum`, or a variant of one.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// Its identifier, with any `r#`.
    pub name: Span,
    /// Its attributes and doc comments.
    pub attributes: Vec<Attribute>,
    /// The identifiers of its parameters.
    pub params: Vec<Span>,
    pub(crate) variances: Vec<Variance>,
    /// The type in each [`Clause`].
    pub(crate) clauses: [Option<Box<Written>>; 4],
    /// The relations after `where`.
    pub(crate) constraints: Vec<Relation>,
    /// Its fields and its discriminant, if it is a leaf with either.
    pub data: Option<Box<LeafData>>,
    /// The declarations in its braces, until `resolve` lists them after it and names them in `variants`.
    pub(crate) nested: Option<Vec<Declaration>>,

    /// What it names. This and the fields below are filled in by `resolve`.
    pub kind: DeclKind,
    /// Whether it is a recursive definition: a new name, equal to its body by axiom.
    pub recursive: bool,
    /// The position of its root among the layers.
    pub layer: usize,
    /// What it stands for, over its own parameters. For an alias, that is its body.
    pub term: Term,
    /// The enum that it is a variant of.
    pub(crate) parent: Option<DeclId>,
    /// Its own variants, if it has braces.
    pub(crate) variants: Option<Vec<Written>>,
    /// The fact that lists it with the other names that are `in` its superclass.
    pub(crate) siblings: Option<Origin>,
}

impl Declaration {
    /// `type Name;`
    pub(super) fn bare(name: Span, attributes: Vec<Attribute>) -> Self {
        Self {
            name,
            attributes,
            params: Vec::new(),
            variances: Vec::new(),
            clauses: [None, None, None, None],
            constraints: Vec::new(),
            data: None,
            nested: None,
            kind: DeclKind::Nominal,
            recursive: false,
            layer: 0,
            term: Term::ANY,
            parent: None,
            variants: None,
            siblings: None,
        }
    }

    #[inline(always)]
    pub(crate) fn clause(&self, clause: Clause) -> Option<&Written> {
        match &self.clauses[clause as usize] {
            Some(written) => Some(written),
            None => None,
        }
    }
}

/// A part of a declaration that holds a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clause {
    /// `in Superclass`
    In,
    /// `>: Lower`
    Lower,
    /// `<: Upper`
    Upper,
    /// `= Body`
    Body,
}

impl Clause {
    pub(crate) const ALL: [Self; 4] = [Self::In, Self::Lower, Self::Upper, Self::Body];

    pub(crate) fn operator(self) -> &'static str {
        ["in", ">:", "<:", "="][self as usize]
    }

    /// The sides from which its type bounds the name.
    pub(crate) fn sides(self) -> &'static [Side] {
        match self {
            Self::In | Self::Upper => &[Side::Upper],
            Self::Lower => &[Side::Lower],
            Self::Body => &[Side::Lower, Side::Upper],
        }
    }
}

/// What a [`Declaration`] names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeclKind {
    /// A new type without parameters.
    Nominal,
    /// A new type with parameters.
    Constructor,
    /// Its body.
    Alias,
    /// Its body, with arguments for its parameters.
    GenericAlias,
}

impl DeclKind {
    pub(crate) fn new(is_alias: bool, is_generic: bool) -> Self {
        match (is_alias, is_generic) {
            (false, false) => Self::Nominal,
            (false, true) => Self::Constructor,
            (true, false) => Self::Alias,
            (true, true) => Self::GenericAlias,
        }
    }

    /// Whether the name stands for its body.
    pub fn is_alias(self) -> bool {
        matches!(self, Self::Alias | Self::GenericAlias)
    }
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

/// A claim. Once it is resolved, it belongs to the lattice that read it.
#[derive(Clone, Debug)]
pub struct Claim {
    /// Its types and the operator between them.
    pub span: Span,
    /// What it says of its types.
    pub kind: ClaimKind,
    /// All that comes before the logic and the message.
    pub(crate) statement: Span,
    /// The names after `for`.
    pub(crate) fresh: Vec<Span>,
    /// Whether it says `partial`.
    pub(crate) is_partial: bool,
    /// The types that it is about.
    pub(crate) written: Vec<Written>,
    /// The relations after `where`.
    pub(crate) assumptions: Vec<Relation>,
    /// Whether it has neither `for` nor `where`.
    pub is_closed: bool,
    /// The logic that it asks for, with the words that do.
    pub(crate) asked: Option<(Logic, Span)>,
    /// The logic in which its types and assumptions are checked: by cases if it or its lattice asks for
    /// that or for more.
    pub logic: Logic,
    pub(crate) message: Option<String>,
}

impl Claim {
    /// How it is decided. An `assert_not_sub!` is a guard, so unless told otherwise it tries everything.
    pub fn method(&self) -> Logic {
        match (self.asked, self.kind) {
            (Some((asked, _)), _) => asked,
            (None, ClaimKind::NotSub) => Logic::ByParts,
            (None, _) => self.logic,
        }
    }

    /// The types that it is about, from left to right.
    pub fn types(&self) -> Vec<Term> {
        self.written.iter().map(|ty| ty.term).collect()
    }
}

/// What a claim says of its types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named after its macro")]
pub enum ClaimKind {
    Sub,
    NotSub,
    Equiv,
    Disjoint,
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
