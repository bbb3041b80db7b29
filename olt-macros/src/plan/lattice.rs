//! Plans the module of a `lattice!`.

use olt_core::lattice::{DeclId, Diagnostic, Lattice};
use olt_core::util::hash::FastSet;

use super::bindings::{self, Binding};
use super::docs::Pages;
use super::extension;
use super::hierarchy::KindOrder;
use super::impls::{self, Impl};
use super::joins::{self, Join};
use super::kinds::Kinds;
use super::markers::Aliases;
use super::refusal::{Refusal, WHOLE_LATTICE};
use super::rust_types::RustTypes;
use super::subtyping::Subtyping;
use super::traits::{self, Trait};
use super::upcasts::{self, Upcast};
use super::values::Values;
use crate::input::Module;
use crate::tokens::Reader;

/// What the generated items of a lattice say. The plan of a skipped part is empty.
#[derive(Default)]
pub(crate) struct Plan {
    pub(crate) aliases: Aliases,
    pub(crate) values: Values,
    pub(crate) traits: Vec<Trait>,
    /// The names whose traits have no blanket impls, under rustdoc. Whoever writes an impl of `Below`,
    /// `Proper` or `AsRef` towards one must write that of `is::`, `below::` or `has::` too.
    pub(crate) listed: FastSet<DeclId>,
    pub(crate) impls: Vec<Impl>,
    pub(crate) kinds: Option<Kinds>,
    /// For each bound type, the base's first.
    pub(crate) bindings: Vec<Binding>,
    /// For each of the module's bound types.
    pub(crate) upcasts: Vec<Vec<Upcast>>,
    pub(crate) joins: Vec<Join>,
    /// Empty for the compiler, which shows no docs.
    pub(crate) pages: Pages,
    /// Its declarations, as its carrier holds them. A lattice with errors has its base's too.
    pub(crate) text: String,
    /// Whether the lattice has errors: see `stand_in`.
    pub(crate) is_stand_in: bool,
}

impl Plan {
    /// The module must have no errors. `base` is the lattice that it extends.
    pub(crate) fn new(
        lattice: &mut Lattice,
        module: &Module<'_>,
        base: Option<&mut Lattice>,
    ) -> Result<Self, Diagnostic> {
        let (layer, parts) = (module.layer, module.layer.parts);
        if parts.strict
            && let Some(cycle) = lattice.strict_cycles().into_iter().next()
        {
            return Err(cycle);
        }
        if let Some(base) = base {
            extension::check_conservative(lattice, base, parts.strict)?;
        }
        let mut plan = Self {
            values: Values::new(lattice, module)?,
            upcasts: upcasts::plan(lattice, module)?,
            text: lattice.outline().carried_text(layer.depth()),
            ..Self::default()
        };

        let nominals = lattice.outline().nominals();
        let order = parts.kinds.then(|| KindOrder::new(lattice, &nominals));
        let refuse = |budget| Refusal::Budget(budget).of_part("kinds", WHOLE_LATTICE);
        let order = order.transpose().map_err(refuse)?;

        let types = parts
            .has_marker_types()
            .then(|| RustTypes::new(lattice, layer, &plan.values));
        let mut types = types.transpose()?;
        let mut subtyping = None;
        if let Some(types) = &mut types {
            if parts.traits {
                let found = Subtyping::new(lattice, layer, types, order.as_ref());
                let found = found.map_err(|refusal| refusal.of_part("traits", WHOLE_LATTICE))?;
                plan.traits = traits::plan(lattice.terms(), module, types, &found);
                plan.listed = traits::listed(module, &plan.traits);
                plan.impls = impls::plan(lattice.terms(), module, types, &found);
                subtyping = Some(found);
            }
            plan.aliases = Aliases::new(lattice, module, types);
        }

        let kinds = |order| Kinds::new(lattice.outline(), module, order, subtyping.as_ref());
        plan.kinds = order.as_ref().map(kinds).transpose()?;
        plan.bindings = bindings::plan(lattice, module, types.as_ref(), subtyping.as_ref());
        plan.joins = joins::plan(lattice, module, order.as_ref())?;
        if module.header.reader != Reader::Compiler && !module.names.is_empty() {
            plan.pages = Pages::new(lattice, module, types.as_ref(), order.as_ref());
        }
        Ok(plan)
    }
}
