//! The types and functions of the other modules that hosts may use. Those modules are private, so this
//! list and the methods of [`Lattice`](super::Lattice) are all that a host can depend on.

pub use crate::diagnostic::{Cause, Diagnostic, Level, Note};
pub use crate::disk::ReadError;
pub use crate::graph::{Lists, Walk};
pub use crate::hierarchy::kinds::{encode_least_inherited, encode_names, encode_order};
pub use crate::hierarchy::leaves::{outermost_enum, variants};
pub use crate::hierarchy::{Class, Poset, Walker};
pub use crate::print::canonical::Spellings;
pub use crate::print::display::{display, display_with};
pub use crate::print::pack::Packer;
pub use crate::resolve::{Binding, EnumTree, Extends, Outline, Parsed, Quotation, ValueEnum};
pub use crate::source::{Position, Source, SourceId, Sources, Span, unspell};
pub use crate::syntax::{
    Attribute, Claim, ClaimKind, Clause, Column, DeclKind, Declaration, Mention, NotAName,
    OptionName, Part, check_name, conditional_parts, identifier, is_identifier, mentions_in_items,
    mentions_in_types, nfc, option, parse_table, spell, string_value,
};
pub use crate::table::Compiled;
pub use crate::terms::{DeclId, Head, Node, Symbol, Term, Terms, Variance};
pub use crate::theory::{Axiom, Bound, Logic, Origin, Side};

#[cfg(feature = "library")]
pub use crate::{print::display::display_whole, solver::proof};

// For the tests that compare these parts with oracles.
#[cfg(feature = "internals")]
pub use crate::{
    hierarchy::joins::{Above, MissingJoin, missing_join},
    hierarchy::leaves::Leaves,
    normal::Normalizer,
    solver::{Order, Solver},
    theory::{Disjoint, ListId, Theory},
};
