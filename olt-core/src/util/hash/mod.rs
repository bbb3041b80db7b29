//! Hash tables that cost a user's build little, to run and to compile.
//!
//! A proc macro is built unoptimised. There, a lookup in the standard map makes dozens of calls, and
//! each pair of key and value types is over a thousand lines of code to generate. The tables here make
//! few calls and share their code. None has a random seed.

mod function;
mod map;
mod tables;

pub use function::{hash_bytes, mix};
pub use map::{FastHasher, FastMap, FastSet};
pub use tables::{IdTable, PairMap};
