//! Plans the impls that make a Rust type count as a name: `impl Int32 for i32;`.

use olt_core::lattice::Lattice;
use olt_core::terms::{DeclId, Head};

use super::rules::Relation;
use super::rust_types::{End, RustTypes};
use super::subtyping::Subtyping;
use crate::input::Module;

#[derive(Default)]
pub(crate) struct Bindings {
    /// One for each of the module's bound types.
    pub(crate) own: Vec<Binding>,
    /// One for each type that the base binds, with what the module adds above it.
    pub(crate) inherited: Vec<Binding>,
}

/// What one Rust type is below.
pub(crate) struct Binding {
    /// The name that it counts as.
    pub(crate) decl: DeclId,
    /// The position of its kind, if it gets one here.
    pub(crate) kind: Option<usize>,
    pub(crate) supertypes: Vec<DeclId>,
    /// In a strict lattice, those of them that it is properly below.
    pub(crate) proper_supertypes: Vec<DeclId>,
    /// The constructors that its name's marker is below, for some arguments. Only the lattice's own
    /// count: the orphan rule may forbid an impl towards olt's.
    pub(crate) constructors: Vec<(Relation, DeclId)>,
}

impl Bindings {
    /// There are `types` if there are markers or traits, and a `subtyping` if there are traits.
    pub(super) fn new(
        lattice: &Lattice,
        module: &Module<'_>,
        types: Option<&RustTypes>,
        subtyping: Option<&Subtyping>,
    ) -> Self {
        let (layer, terms) = (module.layer, lattice.terms());
        let kinds = lattice.outline().nominals();
        let constructors = module.names.iter().filter(|name| name.has_params());
        let constructors: Vec<_> = constructors.map(|name| name.decl).collect();
        let plan = |decl: DeclId, is_own: bool| {
            let normal = match types {
                Some(types) => types.speller.normal_form(decl),
                None => lattice.outline().declaration(decl).term,
            };
            let mut binding = Binding {
                decl,
                kind: match End::of_structure(terms, normal) {
                    Some(End::Name(name)) if is_own && layer.parts.kinds => {
                        kinds.binary_search(&name).ok()
                    }
                    _ => None,
                },
                supertypes: Vec::new(),
                proper_supertypes: Vec::new(),
                constructors: Vec::new(),
            };
            if let (Some(types), Some(subtyping)) = (types, subtyping) {
                let is_new = |&sup: &DeclId| is_own || layer.owns(sup);
                binding.supertypes = subtyping.supertypes.get(decl.index()).to_vec();
                binding.supertypes.retain(is_new);
                if let Some(strict) = &subtyping.strict {
                    for sup in strict.proper_supertypes.get(decl.index()) {
                        if is_new(sup) && types.is_struct(*sup) {
                            binding.proper_supertypes.push(*sup);
                        }
                    }
                }
                if let Some(source) = types.end_of(terms, normal) {
                    let ends = |sup| (source, End::Constructor(Head::Declared(sup)));
                    let rules = &subtyping.rules;
                    for (relation, rules) in [
                        (Relation::Below, &rules.below),
                        (Relation::Proper, &rules.proper),
                    ] {
                        let above = constructors
                            .iter()
                            .filter(|&sup| is_new(sup) && rules.contains_key(&ends(*sup)));
                        binding
                            .constructors
                            .extend(above.map(|&sup| (relation, sup)));
                    }
                }
            }
            binding
        };
        let inherited = layer.inherited_bindings().iter();
        Self {
            own: Vec::from_iter(
                module
                    .bound_types
                    .iter()
                    .map(|it| plan(it.export.decl, true)),
            ),
            inherited: inherited.map(|it| plan(it.decl, false)).collect(),
        }
    }
}
