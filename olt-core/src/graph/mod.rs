//! Directed graphs over dense indices. Nothing here knows what a type is.

mod components;
mod cycles;
mod lists;
mod walk;

pub use components::components;
pub(crate) use cycles::{Cycles, Edge};
pub use lists::Lists;
pub use walk::Walk;
