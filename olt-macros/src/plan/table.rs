//! Checks a `table!` against its lattice.

use olt_core::table::compile;
use quote::quote;

use crate::carrier::Carried;
use crate::input::table::{Rows, Table};
use crate::input::{SourceMap, Text};
use crate::tokens::{Error, Result};

/// What a table's `get` looks its kinds up in.
pub(crate) enum Lookup {
    /// The data of an `olt_runtime::kinds::Cells`.
    Cells(Vec<u8>),
    /// The table has errors.
    Invalid(Vec<Error>),
    /// The lattice has errors, which are reported where it is declared.
    BrokenLattice,
    /// The lattice has no `Kind`.
    NoKinds(Error),
}

pub(crate) fn lookup(table: &Table, rows: &Result<Rows>, carried: &mut Carried) -> Lookup {
    if !carried.manifest.parts.kinds {
        let message = "a table needs the kinds that this lattice skips\n\
                       = help: remove `kinds` from its `#[olt(skip(..))]`";
        return Lookup::NoKinds(Error::spanning(&table.lattice, message));
    }
    let (mode, rows, lattice) = match (table.mode(), rows, &mut carried.lattice) {
        (Err(error), ..) => return Lookup::Invalid(vec![error]),
        (_, Err(error), _) => return Lookup::Invalid(vec![error.clone()]),
        (.., None) => return Lookup::BrokenLattice,
        (Ok(mode), Ok(rows), Some(lattice)) => (mode, rows, lattice),
    };
    let (columns, patterns) = (&table.columns, &rows.patterns);
    let text = Text::render(quote!(#columns #(#patterns)*));
    match compile(lattice, text.as_str(), mode) {
        Ok(cells) => Lookup::Cells(cells),
        Err(errors) => {
            let source_map = SourceMap::query(&text, &lattice.outline().sources);
            Lookup::Invalid(errors.iter().map(|it| source_map.error(it)).collect())
        }
    }
}
