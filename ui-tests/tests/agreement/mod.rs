//! rustc decides bounds in seeded random lattices, and must agree with the solver.

mod constructors;
mod generic_lattice;
mod misses;
mod types;
