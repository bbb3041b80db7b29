//! `at`, on tables whose columns are types with values.

olt::lattice! {
    pub mod net {
        type Transient;
        #[olt(values)]
        enum Method { Get, Write { Put, Post } }
        #[olt(values)]
        enum Failure {
            Timeout <: Transient,
            Refused(u8) <: Transient,
            Status { code: u16 } <: !Transient,
        }
        type Retry = Failure & Transient;
    }
}

use net::{Failure, Method};

olt::table! {
    const RETRIES: net[Method, Failure] -> u8 {
        (_, Refused) | (!Post, Transient) => 3,
        _ => 0,
    }
}

#[test]
fn gives_the_row_of_the_leaves() {
    const PUT: &u8 = RETRIES.at(&Method::Put, &Failure::Timeout);
    assert_eq!(*PUT, 3);
    assert_eq!(*RETRIES.at(&Method::Post, &Failure::Timeout), 0);
    assert_eq!(*RETRIES.at(&Method::Post, &Failure::Refused(1)), 3);
    assert_eq!(*RETRIES.at(&Method::Get, &Failure::Status { code: 500 }), 0);
    assert_eq!(RETRIES.get(net::Kind::Write, net::Kind::Timeout), None);
}

#[test]
fn takes_inner_names_aliases_and_leaves() {
    olt::table! {
        #[olt(exact)]
        const DELAY: net[Write, Retry, Status] -> u8 { (Put, Refused, _) => 1, _ => 2 }
    }
    let (refused, status) = (net::Retry::Refused(0), net::Status { code: 503 });
    assert_eq!(*DELAY.at(&net::Write::Put, &refused, &status), 1);
    assert_eq!(*DELAY.at(&net::Write::Post, &refused, &status), 2);
}

olt::lattice! {
    #[olt(kind = Tag)]
    mod proxy {
        extends super::net;
        #[olt(values)]
        enum Route { Direct, Cached }
    }
}

#[test]
fn mixes_the_types_of_an_extension_and_its_base() {
    olt::table! {
        const ALLOWED: proxy[Route, Method] -> bool { (Cached, Write) => false, _ => true }
    }
    assert!(ALLOWED.at(&proxy::Route::Cached, &Method::Get));
    assert!(!ALLOWED.at(&proxy::Route::Cached, &Method::Put));
}

#[test]
fn an_extension_without_markers_still_has_get() {
    olt::lattice! { #[olt(skip(markers))] mod bare { extends super::net; } }
    olt::table! { const IS_SAFE: bare[Method] -> bool { Get => true, Write => false } }

    assert_eq!(IS_SAFE.get(bare::Kind::Put), Some(&false));
}
