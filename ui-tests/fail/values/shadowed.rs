//! A glob brings the enums of one lattice, and imports make their names mean those of another.

olt::lattice! {
    pub mod disk { #[olt(values)] enum Error { Busy, Late } type Retry = Busy; }
}

olt::lattice! {
    pub mod net { #[olt(values)] enum Error { Busy, Late } type Retry = Late; }
}

use disk::*;
use net::{Error, Kind};

fn main() {
    let _ = matches!(Error::Late, olt::pattern!(Error: Retry));
    let _ = matches!(Kind::Late, olt::pattern!(Kind: Retry));
    olt::cases!(match Error::Late as Error { Retry => (), _ => () });
}
