//! How far each item and variant reaches, which the parser notes when a text may have `#[cfg]`.

use crate::source::Span;

#[derive(Default)]
pub(super) struct Extents {
    /// Each with its attributes and the `;` or `,` after it.
    pub(super) parts: Vec<Extent>,
    /// Each word `cfg` that starts an attribute, also inside a `cfg_attr`.
    pub(super) cfgs: Vec<Span>,
    /// Every attribute.
    pub(super) attributes: Vec<Span>,
}

pub(super) struct Extent {
    pub(super) span: Span,
    /// The end of the token after it, where a mistake in it may show.
    pub(super) next_end: u32,
    /// Whether the part around it is removed when all such parts in it are, as with variants.
    pub(super) upholds_parent: bool,
}
