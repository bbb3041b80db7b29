//! After one error, all that uses the lattice stays quiet.

olt::lattice! {
    mod errors {
        #[olt(values, set = Errors)]
        #[derive(Debug, PartialEq)]
        enum Error {
            Db { Io(String), Missing, Locked },
            Http { Timeout, Status { code: u16 } },
        }
        type Found = Db & !Mising;
        type Retry = Locked | Timeout;
    }
}

const _: () = assert!(errors::Errors::Retry.len() == 2);

fn load() -> Result<(), errors::Db> {
    Err(errors::Io(String::new()))?
}

fn find() -> Result<(), errors::Found> {
    load().or_else(|error| error.split::<errors::Missing>().map(drop))
}

fn serve() -> Result<(), errors::Error> {
    load()?;
    Ok(find()?)
}

fn pause(error: &errors::Error) -> u32 {
    match error {
        olt::pattern!(errors::Error: Retry) => 10,
        errors::Error::Status { code: 503 } => 60,
        olt::pattern!(errors::Error: !Retry) => 0,
    }
}

fn widen(found: errors::Found) -> errors::Error {
    match found.kind() {
        errors::Kind::Io => found.split::<errors::Locked>().unwrap_err().into(),
        _ if matches!(found, errors::Found::Locked) => errors::Error::Timeout,
        _ => found.into(),
    }
}

fn main() {
    let error = serve().unwrap_err();
    println!("{} {:?}", pause(&error), errors::Errors::of(error.kind()));
    assert_eq!(errors::Retry::try_from(error), Ok(errors::Retry::Locked));
}
