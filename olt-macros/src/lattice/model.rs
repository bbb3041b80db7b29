//! Settles all that takes the solver or can fail, so that writing the code does neither.

use olt_core::diagnostic::Diagnostic;
use olt_core::hash::{FastMap, FastSet};
use olt_core::lattice::{DeclKind, Lattice, Outline};
use olt_core::limits::{Exhausted, TRAIT_IMPLS};
use olt_core::poset::Lists;
use olt_core::source::{SourceId, Span};
use olt_core::terms::{DeclId, Head, Term, Terms};

use super::hierarchy::{Hierarchy, KindOrder};
use super::rules::{self, End, Rules};
use super::scope::Layer;
use super::{docs, exactness, extension};
use crate::spell::Speller;

/// The most names in an applied constructor whose alias is a Rust alias. rustc expands those, and
/// the types of a lattice can be exponentially large.
const RUST_ALIAS_SIZE: u64 = 32;

/// No place among the items: an error there is shown at the name of the module.
pub(super) const WHOLE_LATTICE: Span = Span {
    source: SourceId::QUERY,
    start: 0,
    end: 0,
};

/// Why traits cannot be generated.
pub(super) enum Refusal {
    Budget(Exhausted),
    TooManyImpls,
}

impl From<Exhausted> for Refusal {
    fn from(budget: Exhausted) -> Self {
        Self::Budget(budget)
    }
}

impl Refusal {
    /// The error for a part that `skip(..)` knows by this name.
    fn of_part(self, part: &str, span: Span) -> Diagnostic {
        let reason = match self {
            Self::Budget(budget) => budget.to_string(),
            Self::TooManyImpls => format!("they take more than the limit of {TRAIT_IMPLS} impls"),
        };
        Diagnostic::new(
            span,
            format!("cannot generate the {part} of this lattice: {reason}"),
        )
        .help(format!(
            "leave them out with `#[olt(skip({part}))]` on the module"
        ))
    }
}

/// What the generated items of a lattice say. What only skipped parts need is left empty.
#[derive(Default)]
pub(super) struct Model {
    pub(super) speller: Speller,
    /// Whether each name without parameters has a struct of its own, here or in the base.
    pub(super) is_struct: Vec<bool>,
    /// Of all names without parameters if there are traits, and else of the nominal ones.
    pub(super) hierarchy: Option<Hierarchy>,
    /// For each name, the structs that it is a subtype of. Only a struct or a bound name has any.
    pub(super) supertypes: Lists<DeclId>,
    /// The structs that are equivalent to `Any`.
    pub(super) tops: Vec<DeclId>,
    pub(super) rules: Rules,
    /// The ends whose rule gives way to an impl for each of the `spelled_out` pairs of names.
    pub(super) waived: FastSet<(End, End)>,
    pub(super) spelled_out: FastSet<[DeclId; 2]>,
    /// The upper bounds of constructors, as their docs show them.
    pub(super) upper_bounds: FastMap<DeclId, String>,
    pub(super) kinds: Option<KindOrder>,
}

impl Model {
    /// `base` is the lattice that this one extends.
    pub(super) fn new(
        lattice: &mut Lattice,
        layer: Layer<'_>,
        base: Option<&mut Lattice>,
    ) -> Result<Self, Diagnostic> {
        if let Some(base) = base {
            extension::check_conservative(lattice, base)?;
        }
        let mut model = Self::default();
        if layer.parts.kinds {
            let order = KindOrder::new(lattice, &lattice.outline.nominals());
            let refuse = |budget| Refusal::Budget(budget).of_part("kinds", WHOLE_LATTICE);
            model.kinds = Some(order.map_err(refuse)?);
        }
        if layer.parts.has_marker_types() {
            model.speller = Speller::new(lattice, layer.parts).map_err(|(alias, budget)| {
                let name = lattice.outline.declaration(alias).name;
                Refusal::Budget(budget).of_part("markers, traits", name)
            })?;
            model.choose_structs(lattice, layer);
            model.upper_bounds = docs::upper_bounds(lattice);
        }
        if layer.parts.traits {
            let added = model.add_traits(lattice, layer);
            added.map_err(|refusal| refusal.of_part("traits", WHOLE_LATTICE))?;
        } else if layer.parts.markers {
            // Only docs need it, and they can do without.
            model.hierarchy = model.hierarchy_of(lattice, lattice.outline.nominals()).ok();
        }
        Ok(model)
    }

    #[inline(always)]
    pub(super) fn is_struct(&self, decl: DeclId) -> bool {
        self.is_struct[decl.index()]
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

    pub(super) fn struct_aliases(&self, outline: &Outline) -> Vec<DeclId> {
        let structs = outline.ids().zip(&self.is_struct).filter(|name| *name.1);
        let is_alias = |decl: &DeclId| outline.declaration(*decl).kind.is_alias();
        structs.map(|name| name.0).filter(is_alias).collect()
    }

    /// An alias is a Rust alias if its normal form already has a Rust type that is fit to use.
    fn choose_structs(&mut self, lattice: &Lattice, layer: Layer<'_>) {
        for decl in lattice.outline.ids() {
            let is_struct = match (lattice.outline.declaration(decl).kind, layer.base) {
                (DeclKind::Nominal, _) => true,
                (DeclKind::Constructor | DeclKind::GenericAlias, _) => false,
                (DeclKind::Alias, Some(base)) if !layer.owns(decl) => {
                    base.struct_aliases.binary_search(&decl).is_ok()
                }
                (DeclKind::Alias, _) => self.needs_struct(&lattice.terms, decl),
            };
            self.is_struct.push(is_struct);
        }
    }

    fn needs_struct(&mut self, terms: &Terms, alias: DeclId) -> bool {
        let speller = &mut self.speller;
        let normal = speller.normal_form(alias);
        match End::of_structure(terms, normal) {
            _ if speller.name_of(terms, normal) != Some(alias) => false,
            Some(End::Any | End::Never) => false,
            Some(End::Constructor(Head::Declared(_))) => {
                speller.size(terms, normal) > RUST_ALIAS_SIZE
                    || speller.unfold(terms, normal, "").is_err()
            }
            _ => true,
        }
    }

    /// The hierarchy of some names, among which are all nominal ones.
    fn hierarchy_of(
        &self,
        lattice: &mut Lattice,
        names: Vec<DeclId>,
    ) -> Result<Hierarchy, Exhausted> {
        match &self.kinds {
            Some(kinds) if kinds.poset.member_count() == names.len() => {
                Ok(Hierarchy::of_poset(names, kinds.poset.clone()))
            }
            _ => Hierarchy::new(lattice, names),
        }
    }

    fn add_traits(&mut self, lattice: &mut Lattice, layer: Layer<'_>) -> Result<(), Refusal> {
        let outline = &lattice.outline;
        let is_plain = |decl: &DeclId| outline.declaration(*decl).params.is_empty();
        let names: Vec<_> = outline.ids().filter(is_plain).collect();
        if names.iter().filter(|&&decl| layer.owns(decl)).count() > TRAIT_IMPLS {
            return Err(Refusal::TooManyImpls);
        }
        let hierarchy = self.hierarchy_of(lattice, names.clone())?;
        // Counting first is the quick way to refuse a large lattice.
        let mut impls = self.list_supertypes(&lattice.outline, &hierarchy, layer)?;

        let typed = names
            .into_iter()
            .filter(|&decl| self.is_first_of_type(&lattice.terms, decl));
        let typed: Vec<_> = typed
            .map(|decl| (decl, self.speller.normal_form(decl)))
            .collect();
        self.rules = rules::derive(lattice, &typed)?;
        if exactness::mend(self, &lattice.terms, &hierarchy, layer) {
            impls = self.list_supertypes(&lattice.outline, &hierarchy, layer)?;
        }
        let exists = |end| !matches!(end, End::Name(decl) if !self.is_struct[decl.index()]);
        self.rules
            .retain(|&(source, target), _| exists(source) && exists(target));
        if impls + self.rules.len() + self.spelled_out.iter().len() > TRAIT_IMPLS {
            return Err(Refusal::TooManyImpls);
        }
        if let Some(top) = hierarchy.top(lattice)? {
            self.tops = hierarchy
                .names(top)
                .filter(|&decl| self.is_struct(decl))
                .collect();
        }
        self.hierarchy = Some(hierarchy);
        Ok(())
    }

    /// Fills `supertypes`, and gives the number of impls between structs.
    fn list_supertypes(
        &mut self,
        outline: &Outline,
        hierarchy: &Hierarchy,
        layer: Layer<'_>,
    ) -> Result<usize, Refusal> {
        let mut structs = Vec::new();
        let mut is_listed = self.is_struct.clone();
        for decl in outline.ids() {
            if let (true, Some(class)) = (self.is_struct(decl), hierarchy.class_of(decl)) {
                structs.push((class.0, decl));
            }
        }
        let structs = Lists::grouped(hierarchy.poset.class_count(), &structs);
        let inherited = layer.inherited_bindings().iter().map(|it| it.decl);
        for decl in outline.bindings.iter().map(|it| it.decl).chain(inherited) {
            is_listed[decl.index()] = true;
        }

        self.supertypes = Lists::default();
        let mut walker = hierarchy.poset.walker();
        let (mut above, mut impls) = (Vec::new(), 0);
        for decl in outline.ids() {
            above.clear();
            if let (true, Some(class)) = (is_listed[decl.index()], hierarchy.class_of(decl)) {
                for class in walker.above(&[class]) {
                    above.extend_from_slice(structs.get(class.index()));
                }
            }
            impls += match (self.is_struct(decl), layer.owns(decl)) {
                (false, _) => 0,
                (true, true) => above.len(),
                (true, false) => above.iter().filter(|&&sup| layer.owns(sup)).count(),
            };
            if impls > TRAIT_IMPLS {
                return Err(Refusal::TooManyImpls);
            }
            self.supertypes.push(&above);
        }
        Ok(impls)
    }
}
