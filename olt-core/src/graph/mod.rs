//! Directed graphs over dense indices. Nothing here knows what a type is.

mod components;
mod lists;

pub use components::components;
pub use lists::Lists;
