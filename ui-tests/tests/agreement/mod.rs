//! rustc decides bounds in seeded random lattices, and must agree with the solver.

mod class_tree;
mod constructors;
mod generic_lattice;
mod hierarchies;
mod lock_orders;
mod misses;
mod types;
mod upcasts;
