//! Plans the impls that make a Rust type count as a name: `impl Int32 for i32;`.

use olt_core::lattice::{DeclId, Head, Lattice};
use olt_core::util::hash::FastMap;

use super::rules::Relation;
use super::rust_types::{End, RustTypes};
use super::subtyping::Subtyping;
use crate::carrier::Export;
use crate::input::Module;

/// What one Rust type is below. For a type of the base, that is only what the module adds.
#[derive(Clone, Default)]
pub(crate) struct Binding {
    /// The position of its kind, if it gets one here.
    pub(crate) kind: Option<usize>,
    /// Structs, and the constructors that its name's marker is below for some arguments. Only the
    /// lattice's own count: the orphan rule may forbid an impl towards olt's.
    pub(crate) supertypes: Vec<(Relation, DeclId)>,
}

/// One for each bound type, the base's first. There are `types` if there are markers or traits, and a
/// `subtyping` if there are traits.
pub(super) fn plan(
    lattice: &Lattice,
    module: &Module<'_>,
    types: Option<&RustTypes>,
    subtyping: Option<&Subtyping>,
) -> Vec<Binding> {
    let (layer, terms, kinds) = (module.layer, lattice.terms(), lattice.outline().nominals());
    let mut constructors = FastMap::<End, Vec<_>>::default();
    for &(relation, source, target) in subtyping.iter().flat_map(|it| it.rules.keys()) {
        if let End::Constructor(Head::Declared(sup)) = target {
            constructors
                .entry(source)
                .or_default()
                .push((relation, sup));
        }
    }
    let plan = |(position, export): (usize, &Export)| {
        let (is_own, decl) = (position >= layer.inherited_bindings().len(), export.decl);
        let term = lattice.outline().declaration(decl).term;
        let normal = types.map_or(term, |types| types.speller.normal_form(decl));
        let mut binding = Binding::default();
        if let Some(End::Name(name)) = End::of_structure(terms, normal) {
            binding.kind = kinds
                .binary_search(&name)
                .ok()
                .filter(|_| is_own && layer.parts.kinds);
        }
        if let (Some(types), Some(subtyping)) = (types, subtyping) {
            let names = subtyping.supertypes.get(decl.index()).iter();
            let applied = types
                .end_of(terms, normal)
                .and_then(|it| constructors.get(&it));
            let all = names
                .filter(|it| types.is_struct(it.1))
                .chain(applied.into_iter().flatten());
            binding.supertypes = all
                .filter(|it| is_own || layer.owns(it.1))
                .copied()
                .collect();
        }
        binding
    };
    module.exports().enumerate().map(plan).collect()
}
