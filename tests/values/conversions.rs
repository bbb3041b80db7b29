//! Which Rust types the names are, and how they convert.

use olt::{Split, Sub, Type};

use crate::probe::same_type;

olt::lattice! {
    pub mod errors {
        type Transient;
        type Log<+T>;

        #[olt(values)]
        #[derive(Clone, Debug, PartialEq)]
        enum Error {
            Db { Io(String, u8) <: !Transient, Missing <: !Transient, Locked <: Transient },
            Http { Timeout <: Transient, Status { code: u16 } <: !Transient },
        }
        type Found = Db & !Missing;
        type Retry = Error & Transient;
        type Again = Locked | Timeout;
        type Network = Timeout | Status;
        type Late = Timeout;
        type Slow = Http & Retry;
        type Beyond = Db | Transient;
    }

    pub mod service {
        extends super::errors;
        type Lasting = Error & !Transient;
        #[olt(values)]
        #[derive(Debug, PartialEq)]
        enum Reply { Done(u8), Failed(errors::Error) }
    }
}

use errors::{Db, Error, Found, Http, Io, Kind, Late, Locked, Missing, Retry, Status, Timeout};

#[test]
fn a_question_mark_widens() {
    fn load() -> Result<(), Db> {
        Err(Io("full".into(), 28))?
    }
    fn serve() -> Result<(), Error> {
        Ok(load()?)
    }
    assert_eq!(serve(), Err(Error::Io("full".into(), 28)));
    assert_eq!(Http::from(Status { code: 7 }), Http::Status { code: 7 });
}

#[test]
fn narrowing_gives_the_value_back_if_it_fails() {
    assert_eq!(Retry::try_from(Db::Locked), Ok(Retry::Locked));
    assert_eq!(Retry::try_from(Db::Missing), Err(Db::Missing));
    assert_eq!(
        Status::try_from(Error::Status { code: 7 }),
        Ok(Status { code: 7 })
    );
    assert!(!meets!(Retry: From<Db>) && !meets!(Http: TryFrom<Db>));
}

#[test]
fn a_split_takes_a_case_out_of_the_type() {
    assert_eq!(Db::Missing.split::<Missing>(), Ok(Missing));
    assert_eq!(Db::Locked.split::<Missing>(), Err(Found::Locked));
    assert_eq!(Db::Missing.split::<Found>(), Err(Missing));
    assert_eq!(Error::Timeout.split::<Db>(), Err(Http::Timeout));
    assert_eq!(Retry::Timeout.split::<Locked>(), Err(Late::Timeout));
    assert!(!meets!(Error: Split<Missing>) && !meets!(Db: Split<Db>));

    fn rest<E: Split<Missing>>(error: E) -> Option<E::Rest> {
        error.split().err()
    }
    assert_eq!(rest(Db::Locked), Some(Found::Locked));
}

#[test]
fn a_value_knows_its_kind() {
    const KINDS: [Kind; 2] = [Retry::Timeout.kind(), Status { code: 7 }.kind()];
    assert_eq!(KINDS, [Kind::Timeout, Kind::Status]);
    assert_eq!(Kind::of::<Db>(), Kind::Db);
}

#[test]
fn an_alias_with_the_leaves_of_another_enum_is_that_enum() {
    assert!(same_type::<errors::Again, Retry>());
    assert!(same_type::<errors::Network, Http>());
    assert!(same_type::<errors::Slow, Late>() && !same_type::<Late, Timeout>());
    assert!(same_type::<olt::ty!(errors: Timeout | Locked), Retry>());
    assert!(same_type::<olt::ty!(errors: Status | Timeout), Http>());
    assert!(same_type::<olt::ty!(errors: Timeout), Timeout>());
    assert_eq!(errors::Network::TY.to_string(), "Http");
    assert_eq!(Late::TY.to_string(), "Timeout");
}

#[test]
fn value_types_have_the_traits_of_markers() {
    assert!(meets!(Found: errors::is::Db) && !meets!(Db: errors::is::Found));
    assert!(meets!(Retry: errors::is::Transient) && meets!(Locked: errors::is::Again));
    assert!(meets!(Late: Sub<Timeout>) && meets!(Timeout: Sub<Late>));
    assert!(meets!(Late: errors::is::Slow) && meets!(Found: Sub<errors::Beyond>));
    assert!(meets!(errors::Log<Late>: Sub<errors::Log<errors::Network>>));
    assert_eq!(size_of_val(&errors::Beyond), 0);
}

#[test]
fn an_extension_reuses_the_types_and_may_have_its_own() {
    assert!(same_type::<service::Found, Found>() && same_type::<service::Again, Retry>());
    assert!(meets!(Io: service::is::Lasting));
    assert_eq!(size_of_val(&service::Lasting), 0);
    let reply = service::Reply::from(service::Failed(Error::Missing));
    assert_eq!(reply.kind(), service::Kind::Failed);
    assert_eq!(
        reply.split::<service::Done>(),
        Err(service::Failed(Error::Missing))
    );
}

#[test]
fn a_value_has_the_size_of_a_plain_enum() {
    #[expect(dead_code, reason = "only its size is used")]
    enum Plain {
        Io(String, u8),
        Missing,
        Locked,
    }
    assert_eq!(size_of::<Db>(), size_of::<Plain>());
    assert_eq!(size_of::<Option<Db>>(), size_of::<Option<Plain>>());
    assert_eq!((size_of::<Retry>(), size_of::<Late>()), (1, 0));
}
