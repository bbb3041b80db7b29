//! How a lattice reaches other modules and crates.
//!
//! A proc macro sees only its own input. So each lattice defines a `macro_rules!`, its carrier, as
//! `__olt_lattice` in its module. A [`Query`] is sent there by the lattice's path, which rustc
//! resolves as it does any other, and the carrier passes it to `answer!` with the lattice's
//! [`Manifest`]. The `memo` keeps the lattice loaded from one query to the next.
//!
//! The carriers of its enums, which `family::carrier` describes, hold the same manifest.

mod export;
mod manifest;
pub(crate) mod memo;
mod query;

pub(crate) use export::{Export, Parameters};
pub(crate) use manifest::Manifest;
pub(crate) use memo::Carried;
pub(crate) use query::Query;
