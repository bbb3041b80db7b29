//! The macros as a user meets them. Most of what is tested here is that it compiles.

#![expect(
    clippy::extra_unused_type_parameters,
    reason = "bounds are what is tested"
)]

#[macro_use]
mod probe;

mod attributes;
mod bound_types;
mod claims;
mod conditions;
mod constructors;
mod extension;
mod fragments;
mod joins;
mod lints;
mod markers;
mod placement;
mod strict;
mod tagged;
mod traits;
mod upcasts;
