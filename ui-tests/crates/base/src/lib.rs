//! Declares lattices in edition 2021, under the strictest settings.
//!
//! A doctest can use them, and declare its own:
//!
//! ```
//! facade::lattice! {
//!     pub mod farm { extends ui_base::zoo; type Goat <: Animal; }
//! }
//! facade::assert_sub!(farm: Goat | Dog <: Animal);
//! assert!(farm::Kind::Goat.is_sub(ui_base::zoo::Kind::Animal.into()));
//! ```

#![no_std]
#![no_implicit_prelude]
#![forbid(
    unsafe_code,
    missing_docs,
    dead_code,
    non_camel_case_types,
    unused_imports
)]
#![deny(warnings, rust_2018_idioms, unreachable_pub, unused_qualifications)]
#![deny(clippy::pedantic, clippy::nursery)]

/// A Rust type that is bound to a name.
pub struct Rex;

/// One that other crates cannot name. They can extend the lattice all the same.
struct Secret;

::facade::lattice! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub mod zoo {
        #[doc(alias = "Beast")]
        type Animal;
        #[cfg_attr(any(), doc = "Lives with people.")]
        type Pet;
        /// Barks.
        type Dog <: Animal & Pet;
        type Wolf <: Animal & !Pet;
        #[deprecated]
        type Dodo <: Animal;
        type List<+T>;
        type Canine = Dog | Wolf;
        type Pack = List<Canine>;
        type lower_case;
        type gen <: lower_case;

        impl Dog for Rex;
        impl Animal for Secret;
        impl Pet for &str;
    }

    mod unused {
        enum r#enum { a, b }
        type list<+t> <: a;
        type both = a | list<b>;
    }

    pub(crate) mod unused_too {
        extends super::unused;
        type c <: a;
    }
}

::facade::assert_sub!(zoo: gen <: lower_case);
::facade::chain!(sizes: Small < Large);

/// A constant.
pub const PETS: ::facade::Ty = ::facade::normal!(zoo: List<Pet | Dog>);

/// Forgets what an animal is.
#[must_use]
pub fn forget(id: ::facade::Tagged<::facade::ty!(zoo: Wolf | Pet), u8>) -> u8 {
    let id: ::facade::Tagged<::facade::ty!(zoo: Animal | Pet), _> =
        id.upcast_by(::facade::prove!(zoo: Wolf | Pet <: Animal | Pet));
    let _ = Secret;
    id.into_inner()
}

::facade::lattice! {
    pub mod links {
        enum Link {
            Cable,
            #[cfg(feature = "radio")]
            Radio,
            #[cfg(test)]
            Loopback,
        }
        type Shielded <: Link;
    }
}

::facade::table! {
    /// Whether two devices can talk.
    pub const CONNECTS: links[multi Link, Link] -> bool {
        #[cfg(feature = "radio")]
        (Radio, Radio) => true,
        (Cable, Cable) => true,
        _ => false,
    }
}

::facade::lattice! {
    pub mod signals {
        #[olt(values, set = Signals)]
        #[derive(Clone, Copy, Debug)]
        enum Signal {
            Input {
                Button(u8),
                Tick,
            },
            Reset,
        }
    }
}

/// Whether a signal comes from outside.
#[must_use]
pub const fn is_input(signal: signals::Signal) -> bool {
    ::core::matches!(signal, ::facade::pattern!(signals::Signal: Input))
}

/// What a driver can do wrong.
#[::facade::subsets(
    crate = ::facade;
    /// What its bus can.
    enum Wire = Bus | Busy;
)]
#[derive(Debug)]
#[olt(views)]
pub enum Fault<'a, E> {
    /// The bus failed.
    Bus(E),
    /// The bus is in use.
    Busy,
    /// Something took too long.
    Timeout(&'a str),
}

/// Whether to try again.
#[must_use]
pub const fn is_transient<E>(fault: &Fault<'_, E>) -> bool {
    ::facade::cases!(match fault as Fault {
        Wire & !Bus | Timeout => true,
        Bus => false,
    })
}
