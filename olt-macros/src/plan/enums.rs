//! Finds the variants of the Rust enum that a name of a lattice stands for.

use olt_core::lattice::{DeclId, Lattice};
use proc_macro2::Ident;

use crate::carrier::Manifest;
use crate::tokens::{Error, Result, misused, unraw};

/// The variants of `Kind`, or of an enum with values.
pub(crate) fn variants(
    lattice: &mut Lattice,
    manifest: &Manifest,
    name: &Ident,
) -> Result<Vec<DeclId>> {
    if manifest.parts.kinds && unraw(name) == manifest.kind.trim_start_matches("r#") {
        return Ok(lattice.outline().nominals());
    }
    // Only declared names have carriers.
    let declared = lattice.lookup(&unraw(name)).ok_or_else(misused)?;
    let reason = match lattice.value_leaves(declared) {
        Err(budget) => return Err(Error::new(name.span(), budget)),
        Ok(Some(leaves)) if leaves != [declared] => return Ok(leaves),
        Ok(Some(_)) => "is a leaf, and so a struct",
        Ok(None) => "is a marker, and has no variants",
    };
    let message = format!(
        "`{name}` {reason}\n\
         = help: name an enum with `#[olt(values)]` or a part of one, or a whole enum with `#[olt(for = ..)]`"
    );
    Err(Error::new(name.span(), message))
}
