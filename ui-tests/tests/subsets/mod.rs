//! `#[olt::subsets]` in generated crates: random families against plain sets, other crates, and limits.

mod crates;
mod random_families;
