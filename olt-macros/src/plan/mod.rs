//! Asks the core all that takes the solver or can fail, and gives the answers as plain data.

pub(crate) mod bindings;
pub(crate) mod docs;
mod extension;
mod hierarchy;
pub(crate) mod impls;
pub(crate) mod joins;
pub(crate) mod kinds;
mod lattice;
mod markers;
mod refusal;
mod rules;
mod rust_types;
mod stand_in;
mod subtyping;
pub(crate) mod table;
pub(crate) mod table_docs;
pub(crate) mod traits;
mod unused;
pub(crate) mod upcasts;
pub(crate) mod values;

pub(crate) use lattice::Plan;
pub(crate) use unused::unused_attributes;
