//! From a plan to Rust, a file for each generated part. Nothing here asks the solver or can fail.

mod bindings;
mod carrier;
mod docs;
mod expansion;
mod exports;
mod extension;
mod impls;
mod joins;
mod kind;
mod kind_impls;
mod lattice;
mod markers;
mod nominals;
pub(crate) mod relay;
mod subject;
mod table;
mod table_parameters;
mod table_trait;
mod trait_writer;
mod traits;
mod upcasts;
mod values;

pub(crate) use expansion::{Expansion, crate_private};
pub(crate) use lattice::lattice;
pub(crate) use table::table;
pub(crate) use table_trait::table_trait;
pub(crate) use values::documented;
