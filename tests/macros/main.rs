//! The macros as a user meets them. Most of what is tested here is that it compiles.

#[macro_use]
mod probe;

mod attributes;
mod bound_types;
mod claims;
mod constructors;
mod extension;
mod markers;
mod placement;
mod tagged;
mod traits;
