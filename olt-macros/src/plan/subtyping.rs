//! All subtypings that rustc is to know of: those between names, and the rules for constructors.
//!
//! In a strict lattice, a type is *properly* below a name if a nominal name lies between them, or is
//! the type itself, and is not equivalent to the upper one. So `Dog | Cat` is not properly below a
//! `Pet` that it covers.

use olt_core::lattice::{Class, DeclId, Lattice, Lists};
use olt_core::limits::TRAIT_IMPLS;

use super::hierarchy::{Hierarchy, KindOrder};
use super::refusal::Refusal;
use super::rules::{self, PointsAbove, Relation, Rules};
use super::rust_types::RustTypes;
use crate::input::Layer;

/// What the traits, the impls and the bound types are planned from.
pub(super) struct Subtyping {
    /// Of all names without parameters.
    pub(super) hierarchy: Hierarchy,
    /// For each struct and each bound name: the structs that it is below, and the names that it is
    /// properly below and that are the first with their Rust type.
    pub(super) supertypes: Lists<(Relation, DeclId)>,
    /// The names that are equivalent to `Any`.
    pub(super) top: Option<Class>,
    pub(super) rules: Rules,
    pub(super) points_above: PointsAbove,
}

impl Subtyping {
    /// Gives an alias a struct after all, if rules alone would miss one of its subtypings.
    pub(super) fn new(
        lattice: &mut Lattice,
        layer: Layer<'_>,
        types: &mut RustTypes,
        kinds: Option<&KindOrder>,
    ) -> Result<Self, Refusal> {
        let outline = lattice.outline();
        let is_plain = |decl: &DeclId| outline.declaration(*decl).params.is_empty();
        let names: Vec<_> = outline.ids().filter(is_plain).collect();
        if names.iter().filter(|&&decl| layer.owns(decl)).count() > TRAIT_IMPLS {
            return Err(Refusal::TooManyImpls);
        }
        let hierarchy = Hierarchy::new(lattice, names, kinds)?;
        // Counting first is the quick way to refuse a large lattice.
        let mut listed = list_supertypes(lattice, layer, types, &hierarchy)?;
        let top = hierarchy.top(lattice)?;
        let (mut rules, points_above) = rules::derive(lattice, layer, types, top.is_some())?;
        let structs = types.is_struct.clone();
        rules::make_exact(lattice.terms(), layer, &hierarchy, types, &mut rules);
        if types.is_struct != structs {
            listed = list_supertypes(lattice, layer, types, &hierarchy)?;
        }
        // `Proper` has no impl for all types towards `Any`, so an alias of that needs its rules.
        rules.retain(|&(relation, source, target), _| {
            types.has_impls(source) && (types.has_impls(target) || relation == Relation::Proper)
        });
        let (supertypes, impls) = listed;
        let generic: usize = rules.values().map(Vec::len).sum();
        if impls + generic > TRAIT_IMPLS {
            return Err(Refusal::TooManyImpls);
        }
        Ok(Self {
            hierarchy,
            supertypes,
            top,
            rules,
            points_above,
        })
    }
}

/// Gives [`Subtyping::supertypes`], and the number of impls between structs.
fn list_supertypes(
    lattice: &Lattice,
    layer: Layer<'_>,
    types: &RustTypes,
    hierarchy: &Hierarchy,
) -> Result<(Lists<(Relation, DeclId)>, usize), Refusal> {
    let (outline, poset) = (lattice.outline(), &hierarchy.poset);
    let mut is_listed = types.is_struct.clone();
    let inherited = layer.inherited_bindings().iter().map(|it| it.decl);
    for decl in outline.bindings.iter().map(|it| it.decl).chain(inherited) {
        is_listed[decl.index()] = true;
    }
    let (mut supertypes, mut walker) = (Lists::default(), poset.walker());
    let (mut above, mut impls) = (Vec::new(), 0);
    for decl in outline.ids() {
        above.clear();
        let own = hierarchy.class_of(decl).filter(|_| is_listed[decl.index()]);
        let mut strictly_above = Vec::new();
        for &class in walker.above(own.as_slice()) {
            for &member in poset.members(class) {
                let sup = hierarchy.name(member);
                if types.is_struct(sup) {
                    above.push((Relation::Below, sup));
                }
            }
            if layer.parts.strict && hierarchy.is_nominal[class.index()] {
                strictly_above.extend_from_slice(poset.parents(class));
            }
        }
        for &class in walker.above(&strictly_above) {
            let is_first = |&sup: &DeclId| types.is_first_of_type(lattice.terms(), sup);
            let names = hierarchy.names(class).filter(is_first);
            above.extend(names.map(|sup| (Relation::Proper, sup)));
        }
        impls += match (types.is_struct(decl), layer.owns(decl)) {
            (false, _) => 0,
            (true, true) => above.len(),
            (true, false) => above.iter().filter(|it| layer.owns(it.1)).count(),
        };
        if impls > TRAIT_IMPLS {
            return Err(Refusal::TooManyImpls);
        }
        supertypes.push(&above);
    }
    Ok((supertypes, impls))
}
