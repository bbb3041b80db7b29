//! Enums with `values` and `set` in generated crates, most of them seeded and random.

mod conversions;
mod crates;
mod model;
mod sets;
