//! `cases!` as users meet it. `ui-tests` has its errors, and compares it with brute force.

#![deny(warnings)]

mod lattices;
mod rust;
mod subsets;
