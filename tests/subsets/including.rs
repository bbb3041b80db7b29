//! Enums that include those of other modules.

use std::error::Error as _;

use crate::holds;

mod disk {
    use std::path::PathBuf as Place;

    type Cause = Box<dyn std::error::Error>;

    #[olt::subsets(enum Transient = Locked;)]
    #[derive(Debug, thiserror::Error)]
    pub(crate) enum Error {
        #[error("cannot open {path:?}")]
        Open {
            path: Place,
            #[source]
            cause: Option<Cause>,
        },
        #[error("locked")]
        Locked,
        #[error("disk: {0}")]
        Io(#[from] std::io::Error),
    }
}

mod net {
    #[olt::subsets(pub(crate) enum Wire = !Late;)]
    #[derive(Debug, thiserror::Error)]
    pub(crate) enum Error<'a, E, const N: usize = 2> {
        #[error("bus")]
        Bus(E, Vec<[E; N]>),
        #[error("{0} is late")]
        Late(&'a str),
        #[error("net: {0}")]
        Io(std::io::Error),
    }
}

mod cache {
    #[olt::subsets(include super::disk::Transient;)]
    #[derive(Debug, thiserror::Error)]
    pub(crate) enum CacheError {
        #[error("stale")]
        Stale,
    }
}

use cache::*;

#[olt::subsets(
    include disk::Error as Disk, net::Wire<B>;
    include CacheError;
    enum Retry = CacheError | Wire & !Io;
    enum Own = Denied | Stale | Bus;
)]
#[olt(views)]
#[derive(Debug, thiserror::Error)]
enum AppError<B> {
    #[error("denied")]
    Denied,
    #[olt(merge)]
    #[error("any: {0}")]
    Io(std::io::Error),
}

#[test]
fn a_variant_arrives_with_its_attributes_and_field_types() {
    fn run() -> Result<(), AppError<u8>> {
        Ok(Err(disk::Error::Open {
            path: "a".into(),
            cause: Some("why".into()),
        })?)
    }
    let error = run().unwrap_err();
    assert_eq!(error.to_string(), "cannot open \"a\"");
    assert_eq!(error.source().unwrap().to_string(), "why");
    assert!(matches!(
        error.split::<disk::Error>(),
        Ok(disk::Error::Open { .. })
    ));
}

#[test]
fn a_variant_that_arrives_twice_is_one() {
    assert!(matches!(
        Retry::<u8>::from(CacheError::Locked),
        Retry::Locked
    ));
    assert!(matches!(
        Retry::<u8>::try_from(disk::Error::Locked),
        Ok(Retry::Locked)
    ));
    assert!(matches!(
        disk::Error::try_from(Retry::<u8>::Stale),
        Err(Retry::Stale)
    ));
    assert!(matches!(
        AppErrorRef::<u8>::from(&CacheError::Stale),
        AppErrorRef::Stale
    ));
    assert!(!holds!(CacheError: TryFrom<disk::Error>));
}

#[test]
fn a_merged_variant_stands_for_all() {
    let error = AppError::<u8>::from(net::Wire::Io(std::io::Error::other("x")));
    assert_eq!(error.to_string(), "any: x");
    assert_eq!(disk::Error::try_from(error).unwrap().to_string(), "disk: x");

    #[olt::subsets(include disk::Error, AppError<()>;)]
    #[olt(without(error, from, source))]
    enum Top {}
    assert!(matches!(
        disk::Error::Io(std::io::Error::other("x")).into(),
        Top::Io(_)
    ));
}

#[test]
fn arguments_take_the_place_of_parameters_and_keep_their_variance() {
    #[olt::subsets(include net::Error<'s, &'s str, 1>; enum Text = Late;)]
    #[olt(without(error))]
    enum Borrowed<'s> {}
    fn shorten<'s>(error: Borrowed<'static>) -> Borrowed<'s> {
        error
    }
    let error = shorten(net::Error::Bus("a", vec![["b"]]).into());
    assert!(matches!(Text::try_from(error), Err(Borrowed::Bus("a", list)) if list == [["b"]]));
}

mod own_option {
    #[derive(Debug)]
    pub(crate) struct Option<T>(pub(crate) T);

    #[olt::subsets]
    pub(crate) enum Setting {
        Width(Option<u8>),
    }
}

mod beside_an_option {
    #[derive(Debug)]
    pub(crate) struct Option;

    #[olt::subsets(include super::disk::Error as Disk;)]
    #[derive(Debug, thiserror::Error)]
    pub(crate) enum Usage {
        #[error("unknown option")]
        Unknown(Option),
    }
}

#[test]
fn an_option_stays_the_type_that_it_is_in_its_own_module() {
    use beside_an_option::Usage;
    use own_option::Setting;

    #[olt::subsets]
    enum Local {
        Height(Option<u8>),
    }
    #[olt::subsets(include own_option::Setting, beside_an_option::Usage, Local;)]
    #[olt(without(error, from, source))]
    enum All {}

    let width = Setting::Width(own_option::Option(3));
    assert!(matches!(width.into(), All::Width(own_option::Option(3))));
    assert!(matches!(Local::Height(None).into(), All::Height(None)));
    let (path, cause) = ("a".into(), Some("why".into()));
    let usage = Usage::from(disk::Error::Open { path, cause });
    assert_eq!(usage.source().unwrap().to_string(), "why");
    assert!(matches!(usage.into(), All::Open { cause: Some(_), .. }));
}

#[test]
fn an_argument_may_be_an_associated_type() {
    #[olt::subsets]
    enum Wire<'a, E> {
        Bus(E, &'a str),
        Busy,
    }
    #[olt::subsets(include Wire<'a, I::Item>; enum Calm = Busy | Reset;)]
    #[olt(views)]
    enum Driver<'a, I: Iterator> {
        Reset,
    }
    type Bytes = std::ops::Range<u8>;

    let wire = Wire::Bus(7, "spi");
    let view = DriverRef::<Bytes>::from(&wire);
    assert!(matches!(view, DriverRef::Bus(7, &"spi")));
    let back = Wire::try_from(Driver::<Bytes>::from(wire));
    assert!(matches!(back, Ok(Wire::Bus(7, "spi"))));
    assert!(matches!(Driver::<Bytes>::from(Calm::Reset), Driver::Reset));
    assert!(!holds!(Calm: TryFrom<Wire<'static, u8>>));
}

#[test]
fn a_macro_may_include_and_its_fragments_keep_their_grouping() {
    #[olt::subsets]
    enum Buffer<const N: usize> {
        Full([u8; N]),
    }
    macro_rules! doubled {
        ($length:expr) => {
            #[olt::subsets(include Buffer<{ $length * 2 }>;)]
            enum Doubled {}

            #[olt::subsets(include cache::CacheError;)]
            #[olt(without(error))]
            enum Cached {}
        };
    }
    doubled!(1 + 1);
    let Doubled::Full(bytes) = Buffer::Full(Default::default()).into();
    assert_eq!(bytes.len(), 4);
    assert!(matches!(CacheError::Stale.into(), Cached::Stale));
}
