olt::lattice! {
    mod net {
        type Transient;
        #[olt(values)]
        enum Method { Get, Post }
        #[olt(values)]
        enum Failure { Timeout <: Transient, Status { code: u16 } }
    }
}

olt::table! {
    const UNDECIDED: net[Method, Failure] -> u8 { (Get, Transient) => 3, _ => 0 }
    const RETRIES: net[Method, Failure] -> u8 { (Get, Timeout) => 3, _ => 0 }
    const OPEN: net[Method, Transient] -> u8 { _ => 0 }
}

// Uses of a table with errors add none.
const SILENT: &u8 = UNDECIDED.at(&net::Method::Get, &net::Failure::Timeout);

fn main() {
    RETRIES.at(&net::Failure::Timeout, &net::Method::Get);
    OPEN.at(&net::Method::Get, &net::Transient);
}
