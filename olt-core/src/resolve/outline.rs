//! What a lattice declares, for those who generate code or draw diagrams from it.

use super::{Shape, Written};
use crate::diagnostic::{fenced, shortened};
use crate::source::{Sources, Span};
use crate::syntax::{Attribute, Impl, LeafData, Relation, nfc};
use crate::terms::{DeclId, Term, Terms};
use crate::theory::{ListId, Logic, Origin, Side};
use crate::util::hash::FastMap;

/// The names of a lattice, and where they are written.
#[derive(Clone, Debug)]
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
    /// For each type after an `in`, its [`Fact::Siblings`] and their list in the solver. An entry
    /// outlives a rollback, so it is read through [`Outline::siblings_in`].
    pub(super) siblings: FastMap<Term, (Origin, ListId)>,
    /// The names that are not in Unicode's composed form (NFC), under that form. An entry outlives a
    /// rollback too.
    pub(super) not_composed: FastMap<String, DeclId>,
    /// For each layer, the pieces of [`Outline::carried_text`].
    pub(super) carried: Vec<Vec<Span>>,
    /// Whether any declaration has a `where`.
    pub(crate) has_constraints: bool,
}

/// One declared name.
#[derive(Clone, Debug)]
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
    /// Its fields and its discriminant, if it is a leaf with either.
    pub data: Option<Box<LeafData>>,
    /// The position of its root among the layers.
    pub layer: usize,
    /// What it stands for, over its own parameters. For an alias, that is its body.
    pub term: Term,
    /// Its `where` constraints as `(sub, sup)`, over its own parameters.
    pub constraints: Vec<(Term, Term)>,
    pub(crate) written_constraints: Vec<Relation<Written>>,
    /// The type after `=`.
    pub(crate) body: Option<Box<Written>>,
    /// The positions of the parameters that stand unhidden in its bounds or body, once it is checked.
    pub(crate) exposed_params: Vec<usize>,
    /// The fact after `in`.
    pub(crate) superclass: Option<Origin>,
    /// The fact after `>:`.
    pub(crate) lower: Option<Origin>,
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
    Bound {
        decl: DeclId,
        side: Side,
        body: Written,
    },
    /// `type Name in Superclass;` puts a name below another.
    Subclass {
        decl: DeclId,
        superclass: Written,
        /// What it shares with its siblings: the superclass, or the constructor of that.
        parent: Term,
    },
    /// The names that are `in` one type are disjoint.
    Siblings(Vec<DeclId>),
    /// A recursive definition equals its body.
    Definition(DeclId),
    /// A variant lies below its enum.
    Variant {
        variant: DeclId,
        parent: DeclId,
    },
    /// An enum lies below the union of its variants, and those are disjoint.
    Enum(DeclId),
    Disjoint(Span, Vec<Written>),
    Axiom(Box<Relation<Written>>),
}

impl Fact {
    /// The name, the side and the type of a bound, be it written with `<:`, `>:` or `in`.
    pub(crate) fn bound(&self) -> Option<(DeclId, Side, &Written)> {
        match self {
            Self::Bound { decl, side, body } => Some((*decl, *side, body)),
            Self::Subclass {
                decl, superclass, ..
            } => Some((*decl, Side::Upper, superclass)),
            _ => None,
        }
    }
}

/// A type that a name leads to: a bound of a constructor, or the body of a recursive definition.
pub(crate) struct Unfolding<'a> {
    pub(crate) owner: DeclId,
    pub(crate) written: &'a Written,
}

impl Outline {
    pub(crate) fn new(sources: Sources, layers: usize) -> Self {
        Self {
            sources,
            declarations: Vec::new(),
            bindings: Vec::new(),
            logic: Logic::Ortho,
            value_enums: Vec::new(),
            facts: Vec::new(),
            excused: Vec::new(),
            siblings: FastMap::default(),
            not_composed: FastMap::default(),
            carried: vec![Vec::new(); layers],
            has_constraints: false,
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

    /// The type that a name is `in`.
    pub(crate) fn superclass(&self, decl: DeclId) -> Option<&Written> {
        let origin = self.declaration(decl).superclass?;
        self.facts[origin.0 as usize].bound().map(|bound| bound.2)
    }

    /// The `parent` in the [`Fact::Subclass`] of a name.
    pub(super) fn parent_class(&self, decl: DeclId) -> Option<Term> {
        match self.facts[self.declaration(decl).superclass?.0 as usize] {
            Fact::Subclass { parent, .. } => Some(parent),
            _ => None,
        }
    }

    /// The fact and the solver's list for the names that are `in` a parent, if there are any.
    pub(super) fn siblings_in(&self, parent: Term) -> Option<(Origin, ListId)> {
        let &(origin, list) = self.siblings.get(&parent)?;
        let Fact::Siblings(names) = self.facts.get(origin.0 as usize)? else {
            return None;
        };
        (self.parent_class(*names.first()?)? == parent).then_some((origin, list))
    }

    /// The declaration of a name, which is given without `r#` or backticks. As in Rust, it may be in
    /// another Unicode normal form.
    pub(crate) fn lookup(&self, terms: &Terms, name: &str) -> Option<DeclId> {
        if let Some(decl) = terms.lookup(name) {
            return Some(decl);
        }
        let composed = nfc(name);
        terms
            .lookup(&composed)
            .or_else(|| self.not_composed(&composed))
    }

    /// The first name that is not in the composed form, and has the given one.
    fn not_composed(&self, composed: &str) -> Option<DeclId> {
        let &decl = self.not_composed.get(composed)?;
        let exists = decl.index() < self.declarations.len();
        (exists && nfc(self.name(decl)) == composed).then_some(decl)
    }

    /// An error if a name differs from an earlier one only in Unicode normalization. Adding it would
    /// change what the earlier uses of that spelling mean.
    #[cfg(feature = "library")]
    pub(crate) fn normalization_clash(
        &self,
        terms: &Terms,
        decl: DeclId,
    ) -> Option<crate::diagnostic::Diagnostic> {
        let composed = nfc(Some(self.name(decl)).filter(|name| !name.is_ascii())?);
        let alike = [terms.lookup(&composed), self.not_composed(&composed)];
        let earlier = alike.into_iter().flatten().find(|&other| other < decl)?;
        let names = [earlier, decl].map(|name| self.declaration(name).name);
        self.sources.normalization_clashes(&names).pop()
    }

    /// The type after the `=` of an alias or a recursive definition, over its own parameters.
    pub fn body(&self, decl: DeclId) -> Option<Term> {
        self.declaration(decl).body.as_ref().map(|body| body.term)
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

    /// The unfoldings among some of its facts.
    pub(crate) fn unfoldings<'a>(&'a self, facts: &'a [Fact]) -> Vec<Unfolding<'a>> {
        let mut unfoldings = Vec::new();
        for fact in facts {
            let (owner, written) = match *fact {
                Fact::Definition(decl) => (decl, self.declaration(decl).body.as_deref()),
                _ => match fact.bound() {
                    Some((decl, _, body)) if self.is_generic(decl) => (decl, Some(body)),
                    _ => continue,
                },
            };
            unfoldings.extend(written.map(|written| Unfolding { owner, written }));
        }
        unfoldings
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
