//! Name resolution: from syntax trees to terms and solver facts, with the way back to the text.
//!
//! `parsed` follows includes, `declare` gives every name its id, and `lower` resolves the types and
//! states the facts. What the user wrote is kept in an [`Outline`], so that errors can quote it.

#[cfg(feature = "library")]
mod checkpoint;
mod declare;
mod lower;
mod outline;
mod parsed;
mod quote;
mod types;
mod value_enum;
mod variance;
mod view;

#[cfg(feature = "library")]
pub(crate) use checkpoint::Checkpoint;
pub(crate) use lower::{Lowered, lower};
pub(crate) use outline::Fact;
pub use outline::{Binding, Outline};
pub use parsed::{Extends, Parsed};
pub use quote::Quotation;
pub(crate) use quote::quote_ring;
pub(crate) use types::{Resolution, Resolver, fresh_name};
pub use value_enum::{EnumTree, ValueEnum};
pub(crate) use variance::{VarianceRule, compose};
pub(crate) use view::{TYPE_BYTES, View};
