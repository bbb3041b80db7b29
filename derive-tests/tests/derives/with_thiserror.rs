use std::error::Error as _;
use std::num::ParseIntError;
use std::{fmt, io};

use thiserror::Error;

const LIMIT: u16 = 500;

olt::lattice! {
    mod errors {
        #[olt(values)]
        #[derive(Debug, Error)]
        enum Error {
            Db {
                #[error("disk: {0}")]
                Io(#[from] io::Error),
                #[error("no such row")]
                Missing,
                #[error("row {row} is locked")]
                Locked { row: u32, #[source] cause: Option<fmt::Error> },
            },
            Http {
                #[error(transparent)]
                Port(#[from] ParseIntError),
                #[error("status {code}, {} past the limit", .code - LIMIT)]
                Status { code: u16 },
                #[error("upstream")]
                Upstream { source: Box<errors::Error> },
            },
        }
        type Found = Db & !Missing;
    }
}

fn load(kind: io::ErrorKind) -> Result<(), errors::Db> {
    Err(io::Error::new(kind, "full"))?
}

#[test]
fn from_converts_into_each_enum_with_the_leaf() {
    fn serve() -> Result<(), errors::Error> {
        Ok(load(io::ErrorKind::StorageFull)?)
    }
    let error = serve().unwrap_err();
    assert_eq!(error.to_string(), "disk: full");
    assert!(error.source().unwrap().is::<io::Error>());
    let found = errors::Found::from(io::Error::other("gone"));
    assert_eq!(found.to_string(), "disk: gone");
}

#[test]
fn a_source_may_be_optional_or_of_the_lattice() {
    let locked = |cause| errors::Found::from(errors::Locked { row: 3, cause });
    assert_eq!(locked(None).to_string(), "row 3 is locked");
    assert!(locked(None).source().is_none());
    assert!(
        locked(Some(fmt::Error))
            .source()
            .unwrap()
            .is::<fmt::Error>()
    );

    let source = Box::new(errors::Error::Status { code: 503 });
    let upstream = errors::Http::Upstream { source };
    let cause = upstream.source().unwrap();
    assert_eq!(cause.to_string(), "status 503, 3 past the limit");
}

#[test]
fn a_transparent_leaf_is_its_field() {
    let inner = "x".parse::<u16>().unwrap_err();
    let error = errors::Error::from(errors::Http::from(inner.clone()));
    assert_eq!(error.to_string(), inner.to_string());
    assert!(error.source().is_none());
}

macro_rules! declare {
    ($($(#[$attribute:meta])* $leaf:ident $fields:tt),*) => {
        olt::lattice! {
            mod declared {
                #[olt(values)]
                #[derive(Debug, thiserror::Error)]
                enum Failure { $($(#[$attribute])* $leaf $fields),* }
            }
        }
    };
}

declare!(
    #[error("code {code}")]
    Refused { code: u8 },
    #[error("{0}")]
    Said(String)
);

#[test]
fn a_message_finds_the_fields_through_a_users_macro() {
    assert_eq!(declared::Failure::Refused { code: 7 }.to_string(), "code 7");
    assert_eq!(declared::Failure::Said("no".into()).to_string(), "no");
}
