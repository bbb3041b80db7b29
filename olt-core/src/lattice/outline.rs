//! What a lattice declares, for those who generate code or draw diagrams from it.

use super::Written;
use crate::diagnostic::shortened;
use crate::source::{Sources, Span};
use crate::syntax::{Attribute, Relation};
use crate::terms::{DeclId, Term};
use crate::theory::{Logic, Origin};

/// The names of a lattice, and where they are written.
#[derive(Debug)]
pub struct Outline {
    /// The texts that all spans point into.
    pub sources: Sources,
    /// Every name, at the index of its [`DeclId`].
    pub declarations: Vec<Declaration>,
    /// The `impl` items.
    pub bindings: Vec<Binding>,
    /// [`Logic::ByCases`] if it says `distributive;`.
    pub logic: Logic,
    /// For each layer, the pieces of [`Outline::carried_text`].
    pub(super) carried: Vec<Vec<Span>>,
    /// Whether any declaration has a `where`.
    pub(super) has_constraints: bool,
}

/// One declared name.
#[derive(Debug)]
pub struct Declaration {
    /// Its identifier, with any `r#`.
    pub name: Span,
    /// What it names.
    pub kind: DeclKind,
    /// Whether it is a recursive definition: a new name, equal to its body by axiom.
    pub recursive: bool,
    /// The identifiers of its parameters.
    pub params: Vec<Span>,
    /// Its attributes and doc comments.
    pub attributes: Vec<Attribute>,
    /// The position of its root among the layers.
    pub layer: usize,
    /// What it stands for, over its own parameters. For an alias, that is its body.
    pub term: Term,
    /// Its `where` constraints as `(sub, sup)`, over its own parameters.
    pub constraints: Vec<(Term, Term)>,
    pub(crate) written_constraints: Vec<Relation<Written>>,
    /// The type after `=`.
    pub(crate) body: Option<Box<Written>>,
    /// The fact after `<:`.
    pub(crate) upper: Option<Origin>,
    /// The enum that it is a variant of.
    pub(crate) parent: Option<DeclId>,
    /// Its own variants, if it has braces.
    pub(crate) variants: Option<Vec<Written>>,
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
    pub(super) fn new(is_alias: bool, is_generic: bool) -> Self {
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

/// `impl Name for RustType;`
#[derive(Clone, Debug)]
pub struct Binding {
    /// The name, which has no parameters.
    pub decl: DeclId,
    /// Where the name is written.
    pub name: Span,
    /// The Rust type, unparsed.
    pub rust_type: Span,
    /// Its attributes and doc comments.
    pub attributes: Vec<Attribute>,
}

impl Outline {
    /// One declaration.
    #[inline(always)]
    pub fn declaration(&self, decl: DeclId) -> &Declaration {
        &self.declarations[decl.index()]
    }

    /// A declared name, without `r#`.
    pub fn name(&self, decl: DeclId) -> &str {
        self.sources.name(self.declaration(decl).name)
    }

    /// A declared name as it is written, cut short if it is long.
    pub(crate) fn spelling(&self, decl: DeclId) -> String {
        shortened(self.sources.text(self.declaration(decl).name))
    }

    /// A declared name in backticks.
    pub(crate) fn quote(&self, decl: DeclId) -> String {
        format!("`{}`", self.spelling(decl))
    }

    /// The name of a parameter as it is written, cut short if it is long.
    pub(crate) fn param(&self, decl: DeclId, position: usize) -> String {
        shortened(self.sources.text(self.declaration(decl).params[position]))
    }

    /// The name of a parameter in backticks.
    pub(crate) fn quote_param(&self, decl: DeclId, position: usize) -> String {
        format!("`{}`", self.param(decl, position))
    }

    /// Every name, in the order of declaration.
    pub fn ids(&self) -> impl Iterator<Item = DeclId> + use<> {
        (0..self.declarations.len() as u32).map(DeclId)
    }

    /// The nominal names, in the order of declaration.
    pub fn nominals(&self) -> Vec<DeclId> {
        let is_nominal = |decl: &DeclId| matches!(self.declaration(*decl).kind, DeclKind::Nominal);
        self.ids().filter(is_nominal).collect()
    }

    /// A text that means the same as one layer and stands alone: its declarations, those of its
    /// files, and the claims that excuse empty names. A broken lattice may have none.
    pub fn carried_text(&self, layer: usize) -> String {
        let mut text = String::new();
        for &piece in &self.carried[layer] {
            text.push_str(self.sources.text(piece));
            text.push('\n');
        }
        text
    }
}
