//! Keeps lattices loaded from one query to the next.
//!
//! It is only a cache. An entry is made from a carrier's manifest and from nothing else, so no
//! answer depends on the order in which macros are expanded. Claims use a separate entry, and roll it
//! back. Otherwise the work of an earlier query could decide whether a claim runs out of budget.

use std::sync::{Mutex, MutexGuard, PoisonError};

use olt_core::lattice::{Lattice, Parsed};

use super::manifest::Manifest;
use super::query::Query;
use crate::spell::Speller;
use crate::tokens::{Error, Result};

/// The most lattices that are kept. An editor's macro server lives through thousands of edits.
const CAPACITY: usize = 32;

/// By fingerprint, and by whether it is for claims. The lattice that was used last is at the end.
type Memo = Vec<((String, bool), Carried)>;

static MEMO: Mutex<Memo> = Mutex::new(Vec::new());

/// A lattice that a carrier brought.
pub(crate) struct Carried {
    pub(crate) manifest: Manifest,
    /// `None` if it is broken. Its errors are reported where it is declared, so queries add none.
    pub(crate) lattice: Option<Lattice>,
    /// Made by the first query that needs it.
    pub(crate) speller: Option<Speller>,
}

/// Does a job on the lattice that a query is about.
pub(crate) fn with<T>(
    query: &Query,
    is_for_claims: bool,
    job: impl FnOnce(&mut Carried) -> Result<T>,
) -> Result<T> {
    let key = (query.fingerprint.clone(), is_for_claims);
    // The entry is out of the memo during the job: no lock is held, and a panic takes it along.
    let known = memo().extract_if(.., |entry| entry.0 == key).next();
    let mut carried = match known {
        Some((_, carried)) => carried,
        None => load(query).map_err(|message| Error::new_spanned(&query.path, message))?,
    };
    let result = job(&mut carried);
    let mut memo = memo();
    if memo.len() >= CAPACITY {
        memo.remove(0);
    }
    memo.push((key, carried));
    result
}

fn memo() -> MutexGuard<'static, Memo> {
    MEMO.lock().unwrap_or_else(PoisonError::into_inner)
}

fn load(query: &Query) -> Result<Carried, String> {
    let manifest = Manifest::decode(query.manifest.clone())?;
    let lattice = (!manifest.broken).then(|| Lattice::reload(Parsed::read(manifest.roots())));
    // A failure here must not pass for a broken lattice, about which every claim is silent.
    let lattice = lattice.transpose().map_err(|broken| {
        let reason = broken.errors.first().map_or("", |error| &error.message);
        format!("cannot read this lattice back: {reason}")
    })?;
    Ok(Carried {
        manifest,
        lattice,
        speller: None,
    })
}
