//! Keeps lattices loaded from one query to the next.
//!
//! It is only a cache. An entry is made from a carrier's manifest and from nothing else, so no
//! answer depends on the order in which macros are expanded.

use std::hash::BuildHasherDefault;
use std::sync::{Mutex, MutexGuard, PoisonError};

use indexmap::IndexMap;
use olt_core::hash::FastHasher;
use olt_core::lattice::{Lattice, Parsed};
use once_cell::sync::Lazy;

use crate::carrier::Cargo;
use crate::manifest::Manifest;
use crate::spell::Speller;

/// The most lattices that are kept. An editor's macro server lives through thousands of edits.
const CAPACITY: usize = 32;

/// Lattices by fingerprint, the one that was used last at the end.
type Memo = IndexMap<String, Box<Carried>, BuildHasherDefault<FastHasher>>;

static MEMO: Lazy<Mutex<Memo>> = Lazy::new(Mutex::default);

/// A lattice that a carrier brought.
pub(crate) struct Carried {
    pub(crate) manifest: Manifest,
    /// `None` if it is broken. Its errors are reported where it is declared, so queries add none.
    pub(crate) lattice: Option<Lattice>,
    /// Made by the first query that needs it.
    pub(crate) speller: Option<Speller>,
}

/// Does a job on the lattice of a carrier.
pub(crate) fn with<T>(cargo: &Cargo, job: impl FnOnce(&mut Carried) -> T) -> syn::Result<T> {
    let key = cargo.fingerprint.to_string();
    // The entry is out of the memo during the job: no lock is held, and a panic takes it along.
    let known = memo().shift_remove(&key);
    let mut carried = known.map_or_else(|| load(cargo), Ok)?;
    let result = job(&mut carried);
    let mut memo = memo();
    if memo.len() >= CAPACITY {
        memo.shift_remove_index(0);
    }
    memo.insert(key, carried);
    Ok(result)
}

fn memo() -> MutexGuard<'static, Memo> {
    MEMO.lock().unwrap_or_else(PoisonError::into_inner)
}

fn load(cargo: &Cargo) -> syn::Result<Box<Carried>> {
    let manifest: Manifest = syn::parse2(cargo.manifest.stream())?;
    let lattice = if manifest.broken {
        None
    } else {
        // A failure here must not pass for a broken lattice, about which every claim is silent.
        let lattice = Lattice::reload(Parsed::read(manifest.roots())).map_err(|broken| {
            let reason = broken.errors.first().map_or("", |error| &error.message);
            let message = format!("cannot read this lattice back: {reason}");
            syn::Error::new(proc_macro2::Span::call_site(), message)
        })?;
        Some(lattice)
    };
    Ok(Box::new(Carried {
        manifest,
        lattice,
        speller: None,
    }))
}
