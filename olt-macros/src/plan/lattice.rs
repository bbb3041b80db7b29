//! Plans the module of a `lattice!`.

use olt_core::lattice::{DeclId, Diagnostic, Lattice};
use olt_core::util::hash::FastSet;
use proc_macro2::TokenStream;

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
use crate::carrier::Manifest;
use crate::input::Module;
use crate::tokens::{Reader, is_named, unraw};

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
    pub(crate) pages: Pages,
    /// Whether the items beside the module reach it by an import, which gives an editor a token to rename.
    pub(crate) imports_module: bool,
    /// Whether there are the items by which rustc refuses a bound marker, and a pattern for a shadowed
    /// enum. An editor would take their tokens for the user's, and complete their names.
    pub(crate) has_guards: bool,
    /// The `TY` of each nominal marker, unless it follows from the marker's position.
    pub(crate) nominal_form: Option<&'static str>,
    /// Further items, ready for the module.
    pub(crate) items: TokenStream,
    pub(crate) manifest: Manifest,
}

impl Plan {
    /// The module must have no errors. `base` is the lattice that it extends.
    pub(crate) fn new(
        lattice: &mut Lattice,
        module: &Module<'_>,
        base: Option<&mut Lattice>,
    ) -> Result<Self, Diagnostic> {
        let (layer, parts, reader) = (module.layer, module.layer.parts, Reader::current());
        let is_rustdoc = reader == Reader::Rustdoc;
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
                plan.traits = traits::plan(lattice.terms(), module, types, &found, is_rustdoc);
                plan.listed = traits::listed(module, &plan.traits, is_rustdoc);
                plan.impls = impls::plan(lattice.terms(), module, types, &found);
                subtyping = Some(found);
            }
            plan.aliases = Aliases::new(lattice, module, types);
        }

        // With an impl for each marker, rustdoc lists them.
        let for_root = subtyping.as_ref().filter(|_| !is_rustdoc);
        let kinds = |order| Kinds::new(lattice.outline(), module, order, for_root);
        plan.kinds = order.as_ref().map(kinds).transpose()?;
        plan.bindings = bindings::plan(lattice, module, types.as_ref(), subtyping.as_ref());
        plan.joins = joins::plan(lattice, module, order.as_ref())?;
        if reader != Reader::Compiler && !module.names.is_empty() {
            plan.pages = Pages::new(lattice, module, types.as_ref(), order.as_ref(), is_rustdoc);
        }
        plan.complete(module);
        let text = lattice.outline().carried_text(layer.depth());
        plan.manifest.layers.push(text);
        Ok(plan)
    }

    /// Adds what needs no solver. The manifest still lacks the module's text.
    pub(super) fn complete(&mut self, module: &Module<'_>) {
        self.imports_module = Reader::current() == Reader::Editor;
        self.has_guards = !self.imports_module;
        let mut all = Manifest {
            parts: module.layer.parts,
            has_deprecated: module.has_deprecated(),
            listed: self.listed.iter().copied().collect(),
            kind: module.kind().to_string(),
            bound: module.exports().cloned().collect(),
            joins: module.inherited_joins(),
            ..module.layer.base.cloned().unwrap_or_default()
        };
        all.struct_aliases.extend(self.aliases.structs.keys());
        all.joins.extend(module.joins().map(|it| it.1.to_string()));
        all.disabled
            .extend(module.header.disabled.iter().map(unraw));
        for (&name, attributes) in &module.values.attributes {
            if attributes.iter().any(|it| is_named(it, "non_exhaustive")) {
                all.non_exhaustive.push(name);
            }
        }
        for foreign in &module.values.foreign {
            let root = foreign.tree.root;
            all.foreign.push(root);
            all.non_exhaustive
                .extend((!foreign.is_exhaustive).then_some(root));
        }
        self.manifest = all;
    }
}
