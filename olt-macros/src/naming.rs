//! Which parts a lattice's module has, and what its generated items are called.

use olt_core::lattice::{DeclId, identifier};
use proc_macro2::{Ident, Span};
use quote::format_ident;

/// The start of every name that generated code keeps for itself.
pub(crate) const RESERVED: &str = "__olt";

/// The start of the name of a marker that is skipped, but that traits need. It shows in their pages.
pub(crate) const HIDDEN_MARKER: &str = "Marker_";

/// What a lattice's module calls the Rust enum that an enum with `for` stands for.
pub(crate) fn foreign_alias(root: DeclId, span: Span) -> Ident {
    format_ident!("{RESERVED}_for{}", root.0, span = span)
}

/// The parts of a lattice's module that are generated.
#[derive(Clone, Copy, Default)]
pub(crate) struct Parts {
    pub(crate) markers: bool,
    pub(crate) traits: bool,
    pub(crate) kinds: bool,
    /// Whether the traits include the strict order.
    pub(crate) strict: bool,
    /// Whether the traits include those of upcasts, in `has`. No option decides this.
    pub(crate) has: bool,
    /// Whether upcasts include `DerefMut` and `AsMut`.
    pub(crate) upcast_mut: bool,
    /// Whether upcasts include `From`.
    pub(crate) upcast_move: bool,
}

impl Parts {
    /// What a module without options has.
    pub(crate) const ALL: Self = Self {
        markers: true,
        traits: true,
        kinds: true,
        strict: false,
        has: false,
        upcast_mut: false,
        upcast_move: false,
    };

    /// The parts that both have. It is the base that decides on the strict order.
    pub(crate) fn on(self, base: Self) -> Self {
        Self {
            markers: self.markers && base.markers,
            traits: self.traits && base.traits,
            kinds: self.kinds && base.kinds,
            strict: self.traits && base.strict,
            has: self.traits && base.traits && (self.has || base.has),
            upcast_mut: self.upcast_mut && base.upcast_mut,
            upcast_move: self.upcast_move && base.upcast_move,
        }
    }

    /// Whether there are marker types. Traits need them, so they are hidden if only they are skipped.
    pub(crate) fn has_marker_types(self) -> bool {
        self.markers || self.traits
    }

    /// Whether any part is generated.
    pub(crate) fn has_names(self) -> bool {
        self.markers || self.has_is()
    }

    /// Whether there is a module `is`.
    pub(crate) fn has_is(self) -> bool {
        self.traits || self.kinds
    }

    /// The generated item that has an identifier whatever the options say, in words for an error.
    pub(crate) fn item_named(self, identifier: &str) -> Option<&'static str> {
        match identifier {
            "is" if self.has_is() => Some("the generated module of traits"),
            "has" if self.has => Some("the module of traits for an `impl` with braces"),
            "below" if self.strict => Some("the module of traits that `strict` generates"),
            _ => identifier
                .starts_with(RESERVED)
                .then_some("generated items, whose names start with `__olt`"),
        }
    }

    /// The identifier of a name's marker.
    pub(crate) fn marker(self, name: &str) -> String {
        if self.markers {
            identifier(name)
        } else {
            format!("{HIDDEN_MARKER}{name}")
        }
    }
}
