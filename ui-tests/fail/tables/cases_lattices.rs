#![allow(dead_code)]

olt::lattice! {
    mod net {
        type Transient;
        #[olt(values)]
        enum Failure { Timeout <: Transient, Status { code: u16 } }
        #[olt(for = std::io::ErrorKind)]
        #[non_exhaustive]
        enum Io { TimedOut, NotFound }
    }
    mod broken {
        #[olt(values)]
        enum Failure { Timeout <: Missing }
    }
}

fn rules(failure: &net::Failure, io: std::io::ErrorKind, broken: &broken::Failure) {
    olt::cases!(match failure as net::Failure { Transient => (), _ => () });
    olt::cases!(match io as net::Io { TimedOut => (), !TimedOut => () });
    // Rules add no error to those of their lattice.
    olt::cases!(match broken as broken::Failure { Missing => () });
}

fn main() {}
