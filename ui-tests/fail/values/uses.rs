olt::lattice! {
    mod errors {
        type Transient;
        #[olt(values)]
        enum Error { Db { Io(u8), Missing, Locked }, Timeout }
    }
}

fn no_rest(error: errors::Db) {
    let _ = error.split::<errors::Missing>();
}

fn not_narrower(result: Result<(), errors::Db>) -> Result<(), errors::Timeout> {
    Ok(result?)
}

fn not_exhaustive(error: errors::Error) {
    match error {
        olt::pattern!(errors::Error: Db & !Locked | Timeout) => {}
    }
}

fn patterns(error: errors::Db) {
    match error {
        olt::pattern!(errors::Db: Timeout) => {}
        olt::pattern!(errors::Db: Transient) => {}
        olt::pattern!(errors::Db: Mising) => {}
        olt::pattern!(errors::Io: Db) => {}
        olt::pattern!(errors::Transient: Db) => {}
        olt::pattern!(errors::Eror: Db) => {}
        olt::pattern!(Db: Missing) => {}
        olt::pattern!(errors::Db:) => {}
        olt::pattern!(errors::Db: Locked | Io(code)) => {}
    }
}

fn main() {}
