//! All subtypings that rustc is to know of: those between names, and the rules for constructors.

use olt_core::graph::Lists;
use olt_core::lattice::{Lattice, Outline};
use olt_core::limits::TRAIT_IMPLS;
use olt_core::terms::DeclId;

use super::hierarchy::{Hierarchy, KindOrder};
use super::refusal::Refusal;
use super::rules::{self, Derived, Exceptions};
use super::rust_types::RustTypes;
use super::strict::Strict;
use crate::input::Layer;

/// What the traits, the impls and the bound types are planned from.
pub(super) struct Subtyping {
    /// Of all names without parameters.
    pub(super) hierarchy: Hierarchy,
    /// For each name, the structs that it is a subtype of. Only a struct or a bound name has any.
    pub(super) supertypes: Lists<DeclId>,
    /// The structs that are equivalent to `Any`.
    pub(super) tops: Vec<DeclId>,
    pub(super) rules: Derived,
    pub(super) exceptions: Exceptions,
    pub(super) strict: Option<Strict>,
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
        let hierarchy = Hierarchy::new(lattice, names.clone(), kinds)?;
        // Counting first is the quick way to refuse a large lattice.
        let mut listed = list_supertypes(lattice.outline(), layer, types, &hierarchy)?;

        let mut typed = Vec::new();
        for decl in names {
            if types.is_first_of_type(lattice.terms(), decl) {
                typed.push((decl, types.speller.normal_form(decl)));
            }
        }
        let top = hierarchy.top(lattice)?;
        let mut rules = rules::derive(lattice, layer, types, &typed, top.is_some())?;
        let exceptions = Exceptions::find(lattice.terms(), layer, types, &hierarchy, &rules.below);
        if exceptions.has_new_structs {
            listed = list_supertypes(lattice.outline(), layer, types, &hierarchy)?;
        }
        rules
            .below
            .retain(|ends, _| types.has_impls(ends.0) && types.has_impls(ends.1));
        rules.proper.retain(|ends, _| types.has_impls(ends.0));
        let (supertypes, mut impls) = listed;
        let strict = layer
            .parts
            .strict
            .then(|| Strict::new(lattice, layer, types, &hierarchy, &supertypes));
        impls += strict
            .as_ref()
            .map_or(0, |strict| strict.count_impls(layer));
        impls += rules
            .below
            .values()
            .chain(rules.proper.values())
            .map(Vec::len)
            .sum::<usize>();
        if impls + exceptions.spelled_out.len() > TRAIT_IMPLS {
            return Err(Refusal::TooManyImpls);
        }
        let tops = top.into_iter().flat_map(|top| hierarchy.names(top));
        let tops = tops.filter(|&decl| types.is_struct(decl)).collect();
        Ok(Self {
            hierarchy,
            supertypes,
            tops,
            rules,
            exceptions,
            strict,
        })
    }
}

/// Gives [`Subtyping::supertypes`], and the number of impls between structs.
fn list_supertypes(
    outline: &Outline,
    layer: Layer<'_>,
    types: &RustTypes,
    hierarchy: &Hierarchy,
) -> Result<(Lists<DeclId>, usize), Refusal> {
    let mut structs = Vec::new();
    let mut is_listed = types.is_struct.clone();
    for decl in outline.ids() {
        if let (true, Some(class)) = (types.is_struct(decl), hierarchy.class_of(decl)) {
            structs.push((class.0, decl));
        }
    }
    let structs = Lists::grouped(hierarchy.poset.class_count(), &structs);
    let inherited = layer.inherited_bindings().iter().map(|it| it.decl);
    for decl in outline.bindings.iter().map(|it| it.decl).chain(inherited) {
        is_listed[decl.index()] = true;
    }

    let mut supertypes = Lists::default();
    let mut walker = hierarchy.poset.walker();
    let (mut above, mut impls) = (Vec::new(), 0);
    for decl in outline.ids() {
        above.clear();
        if let (true, Some(class)) = (is_listed[decl.index()], hierarchy.class_of(decl)) {
            for class in walker.above(&[class]) {
                above.extend_from_slice(structs.get(class.index()));
            }
        }
        impls += match (types.is_struct(decl), layer.owns(decl)) {
            (false, _) => 0,
            (true, true) => above.len(),
            (true, false) => above.iter().filter(|&&sup| layer.owns(sup)).count(),
        };
        if impls > TRAIT_IMPLS {
            return Err(Refusal::TooManyImpls);
        }
        supertypes.push(&above);
    }
    Ok((supertypes, impls))
}
