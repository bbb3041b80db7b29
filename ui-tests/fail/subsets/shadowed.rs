//! A glob brings the subsets of one `Error`, and an import makes that name mean another.

mod disk {
    #[olt::subsets(type Retry = Busy;)]
    pub enum Error { Busy, Late }
}

mod net {
    #[olt::subsets(type Retry = Late;)]
    pub enum Error { Busy, Late }
}

use disk::*;
use net::Error;

fn main() {
    let _ = matches!(Error::Late, olt::pattern!(Error: Retry));
    olt::cases!(match Error::Late as Error { Retry => (), _ => () });

    #[olt::subsets(include Error;)]
    enum Wider {}
}
