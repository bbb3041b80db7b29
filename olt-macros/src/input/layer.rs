//! What a lattice's module generates itself, and what it inherits from the lattice that it extends.

use olt_core::lattice::{DeclId, Outline};

use crate::carrier::{Export, Manifest};
use crate::naming::Parts;

/// A module's place in a chain of extensions.
#[derive(Clone, Copy)]
pub(crate) struct Layer<'a> {
    /// What neither it nor its base skips.
    pub(crate) parts: Parts,
    pub(crate) base: Option<&'a Manifest>,
    /// The number of names that its base declares. They come first.
    inherited: u32,
}

impl<'a> Layer<'a> {
    pub(super) fn new(mut parts: Parts, outline: &Outline, base: Option<&'a Manifest>) -> Self {
        parts.has = outline.bindings.iter().any(|it| it.item.fields.is_some());
        let depth = base.map_or(0, |base| base.layers.len());
        Self {
            parts: parts.on(base.map_or(parts, |base| base.parts)),
            base,
            inherited: outline.declarations.partition_point(|it| it.layer < depth) as u32,
        }
    }

    /// The number of lattices below it.
    pub(crate) fn depth(&self) -> usize {
        self.base.map_or(0, |base| base.layers.len())
    }

    /// The Rust types that the base binds.
    pub(crate) fn inherited_bindings(&self) -> &'a [Export] {
        self.base.map_or(&[], |base| &base.bound)
    }

    /// Whether this module declares a name, and not its base.
    #[inline(always)]
    pub(crate) fn owns(&self, decl: DeclId) -> bool {
        decl.0 >= self.inherited
    }
}
