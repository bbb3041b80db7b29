//! Directed graphs over dense indices. Nothing here knows what a type is.

mod components;
mod lists;
mod walk;

pub use components::components;
pub use lists::Lists;
pub use walk::Walk;
