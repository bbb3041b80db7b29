//! `table!`: its checks through `olt-core`, and what it generates through the macro.

mod generated;
mod limits;
mod model;
mod properties;

use olt_core::lattice::{Lattice, Parsed};
use olt_core::source::Source;

fn load(text: &str) -> Option<Lattice> {
    Lattice::new(Parsed::read(vec![Source::new("test.olt", text)])).ok()
}
