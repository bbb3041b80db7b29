//! What a lattice declares, for those who generate code or draw diagrams from it.

use crate::diagnostic::{Diagnostic, fenced, shortened};
use crate::source::{Sources, Span};
use crate::syntax::{Clause, DeclKind, Declaration, Impl, Relation, Shape, Written, nfc};
use crate::terms::{DeclId, Term, Terms};
use crate::theory::{ListId, Logic, Origin};
use crate::util::hash::{FastMap, FastSet};

/// The names of a lattice, and where they are written.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// The texts that all spans point into.
    pub sources: Sources,
    /// Every name, at the index of its [`DeclId`].
    pub declarations: Vec<Declaration>,
    /// The `impl` items.
    pub bindings: Vec<Binding>,
    /// [`Logic::ByCases`] if it says `distributive;` or has an enum with values.
    pub logic: Logic,
    /// The enums that have `#[olt(values)]` or `#[olt(set = ..)]`.
    pub value_enums: Vec<DeclId>,
    /// What is written at each [`Origin`] of the solver's facts.
    pub(crate) facts: Vec<Fact>,
    /// The nominal names that a claim says are meant to be empty.
    pub(crate) excused: Vec<DeclId>,
    /// The parameters that stand unhidden in the bounds or the body of their constructor, once it is checked.
    pub(crate) exposed: FastSet<(DeclId, usize)>,
    /// For each type after an `in`, its [`Fact::Siblings`] and their list in the solver.
    pub(super) siblings: FastMap<Term, (Origin, ListId)>,
    /// The names that are not in Unicode's composed form (NFC), under that form.
    pub(super) not_composed: FastMap<String, DeclId>,
    /// The number of layers: the lattice, and the bases under it.
    pub(super) layers: usize,
    /// The pieces of [`Outline::carried_text`], of all layers.
    pub(super) carried: Vec<Span>,
    /// Whether any declaration has ever had a `where`.
    pub(crate) has_constraints: bool,
}

/// An `impl` item, which binds a Rust type to a name.
#[derive(Clone, Debug)]
pub struct Binding {
    /// The name, which has no parameters.
    pub decl: DeclId,
    /// The name after each of its fields. Only a broken lattice has an unknown one.
    pub field_types: Vec<Option<DeclId>>,
    /// The item as it is written.
    pub item: Impl,
}

/// What is written at an [`Origin`].
#[derive(Clone, Debug)]
pub(crate) enum Fact {
    /// A bound, or the body of a recursive definition.
    Clause(DeclId, Clause),
    /// The names that are `in` one type are disjoint.
    Siblings(Vec<DeclId>),
    /// A variant lies below its enum.
    Variant(DeclId, DeclId),
    /// An enum lies below the union of its variants, and those are disjoint.
    Enum(DeclId),
    Disjoint(Span, Vec<Written>),
    Axiom(Box<Relation>),
}

impl Outline {
    pub(crate) fn new(sources: Sources, layers: usize) -> Self {
        Self {
            sources,
            layers,
            ..Self::default()
        }
    }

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
        fenced(&self.spelling(decl))
    }

    /// The name of a parameter as it is written, cut short if it is long.
    pub(crate) fn param(&self, decl: DeclId, position: usize) -> String {
        shortened(self.sources.text(self.declaration(decl).params[position]))
    }

    /// The name of a parameter in backticks.
    pub(crate) fn quote_param(&self, decl: DeclId, position: usize) -> String {
        fenced(&self.param(decl, position))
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

    /// The terms of [`Outline::nominals`].
    pub(crate) fn nominal_terms(&self) -> Vec<Term> {
        let term = |decl| self.declaration(decl).term;
        self.nominals().into_iter().map(term).collect()
    }

    /// The type in a clause that a declaration has.
    pub(crate) fn clause(&self, decl: DeclId, clause: Clause) -> &Written {
        (self.declaration(decl).clause(clause)).expect("the declaration has this clause")
    }

    /// The `where` constraints of a name as `(sub, sup)`, over its own parameters.
    pub(crate) fn conditions(&self, decl: DeclId) -> Vec<(Term, Term)> {
        let constraints = self.declaration(decl).constraints.iter();
        constraints.flat_map(Relation::pairs).collect()
    }

    /// The declaration of a name, which is given without `r#` or backticks. As in Rust, it may be in
    /// another Unicode normal form.
    pub(crate) fn lookup(&self, terms: &Terms, name: &str) -> Option<DeclId> {
        if let Some(decl) = terms.lookup(name) {
            return Some(decl);
        }
        let composed = nfc(name);
        (terms.lookup(&composed)).or_else(|| self.not_composed.get(&*composed).copied())
    }

    /// An error for each name that differs from an earlier one only in Unicode normalization.
    pub fn normalization_clashes(&self) -> Vec<Diagnostic> {
        let suspects = self
            .declarations
            .iter()
            .take_while(|_| !self.not_composed.is_empty());
        (self.sources).normalization_clashes(&Vec::from_iter(suspects.map(|it| it.name)))
    }

    /// What the type in a clause of a declaration means, over its own parameters.
    pub fn meaning(&self, decl: DeclId, clause: Clause) -> Option<Term> {
        Some(self.declaration(decl).clause(clause)?.term)
    }

    pub(crate) fn is_generic(&self, decl: DeclId) -> bool {
        !self.declaration(decl).params.is_empty()
    }

    /// The declared name, if a type is an alias or an application of one.
    pub(crate) fn alias(&self, written: &Written) -> Option<DeclId> {
        match written.shape {
            Shape::Name(decl) if self.declaration(decl).kind.is_alias() => Some(decl),
            _ => None,
        }
    }

    /// A text that means the same as one layer and stands alone: its declarations, those of its
    /// files, and the claims that excuse empty names.
    pub fn carried_text(&self, layer: usize) -> String {
        let is_own = |piece: &&Span| self.sources.outermost(**piece).source.0 as usize == layer;
        let pieces = self.carried.iter().filter(is_own);
        String::from_iter(pieces.flat_map(|&piece| [self.sources.text(piece), "\n"]))
    }
}
