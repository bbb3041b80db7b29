//! Which names get a struct of their own, and which are Rust aliases.

use olt_core::lattice::{DeclId, DeclKind, Diagnostic, Head, Lattice, Node, Term, Terms};

use super::refusal::Refusal;
use super::values::Values;
use crate::input::{Layer, Module};
use crate::spell::Speller;

/// The most names in an applied constructor whose alias is a Rust alias. rustc expands those, and
/// the types of a lattice can be exponentially large.
const RUST_ALIAS_SIZE: u64 = 32;

/// The outermost Rust type on one side of an impl.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum End {
    Any,
    Never,
    /// The struct of a name without parameters.
    Name(DeclId),
    Constructor(Head),
}

impl End {
    /// The end for a type that is spelled without any alias.
    pub(super) fn of_structure(terms: &Terms, term: Term) -> Option<Self> {
        match terms.node(term) {
            _ if term == Term::ANY => Some(Self::Any),
            _ if term == Term::NEVER => Some(Self::Never),
            _ if term.is_negated() => None,
            Node::Name(decl) => Some(Self::Name(decl)),
            Node::Apply(head) => Some(Self::Constructor(head)),
            Node::Meet | Node::Var(_) | Node::Param(_) => None,
        }
    }

    /// Whether a module defines this type, and so may write impls for it.
    pub(super) fn is_owned_by(self, layer: Layer<'_>) -> bool {
        match self {
            Self::Name(decl) | Self::Constructor(Head::Declared(decl)) => layer.owns(decl),
            _ => false,
        }
    }

    /// The Rust type of an end that is no constructor.
    pub(crate) fn marker<'a>(self, module: &'a Module<'_>) -> &'a str {
        match self {
            Self::Name(decl) => &module.name(decl).marker,
            Self::Any => "__olt::Any",
            _ => "__olt::Never",
        }
    }

    pub(super) fn is_constructor(self) -> bool {
        matches!(self, Self::Constructor(_))
    }
}

/// The Rust type of each name without parameters.
pub(super) struct RustTypes {
    pub(super) speller: Speller,
    /// Whether each declaration has a struct without parameters, here or in the base.
    pub(super) is_struct: Vec<bool>,
}

impl RustTypes {
    /// An alias is a Rust alias if its normal form already has a Rust type that is fit to use.
    pub(super) fn new(
        lattice: &mut Lattice,
        layer: Layer<'_>,
        values: &Values,
    ) -> Result<Self, Diagnostic> {
        let speller = Speller::new(lattice, layer.parts).map_err(|(alias, budget)| {
            let name = lattice.outline().declaration(alias).name;
            Refusal::Budget(budget).of_part("markers, traits", name)
        })?;
        let mut types = Self {
            speller,
            is_struct: Vec::new(),
        };
        for decl in lattice.outline().ids() {
            let is_struct = match (lattice.outline().declaration(decl).kind, layer.base) {
                (DeclKind::Nominal, _) => true,
                (DeclKind::Constructor | DeclKind::GenericAlias, _) => false,
                (DeclKind::Alias, Some(base)) if !layer.owns(decl) => {
                    base.struct_aliases.binary_search(&decl).is_ok()
                }
                (DeclKind::Alias, _) if types.speller.value_enum(decl).is_some() => {
                    values.has_type(decl)
                }
                (DeclKind::Alias, _) => types.needs_struct(lattice.terms(), layer, decl),
            };
            types.is_struct.push(is_struct);
        }
        Ok(types)
    }

    #[inline(always)]
    pub(super) fn is_struct(&self, decl: DeclId) -> bool {
        self.is_struct[decl.index()]
    }

    /// Whether an end is a Rust type of its own, and no Rust alias.
    pub(super) fn has_impls(&self, end: End) -> bool {
        !matches!(end, End::Name(decl) if !self.is_struct(decl))
    }

    /// Whether a name has a Rust type that no earlier name has.
    pub(super) fn is_first_of_type(&self, terms: &Terms, decl: DeclId) -> bool {
        let normal = self.speller.normal_form(decl);
        self.is_struct(decl) || self.speller.name_of(terms, normal) == Some(decl)
    }

    /// The outermost Rust type of a normal form, if impls tell it apart.
    pub(super) fn end_of(&self, terms: &Terms, normal: Term) -> Option<End> {
        match self.speller.name_of(terms, normal) {
            Some(decl) if self.is_struct(decl) => Some(End::Name(decl)),
            _ => End::of_structure(terms, normal),
        }
    }

    fn needs_struct(&mut self, terms: &Terms, layer: Layer<'_>, alias: DeclId) -> bool {
        let speller = &mut self.speller;
        let normal = speller.normal_form(alias);
        match End::of_structure(terms, normal) {
            _ if speller.name_of(terms, normal) != Some(alias) => false,
            Some(End::Any | End::Never) => false,
            // The strict order has impls for each name, and none towards an application.
            Some(End::Constructor(Head::Declared(_))) if !layer.parts.strict => {
                speller.size(terms, normal) > RUST_ALIAS_SIZE
                    || speller.unfold(terms, normal, "").is_err()
            }
            _ => true,
        }
    }
}
