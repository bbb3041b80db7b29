//! Checks a `table!` against its lattice.

use olt_core::syntax;
use olt_core::table::Lookup;
use proc_macro2::{Ident, Span};
use quote::quote;

use crate::carrier::Carried;
use crate::input::rows::Row;
use crate::input::table::Table;
use crate::input::{SourceMap, Text};
use crate::tokens::{Error, Result, identifier};

/// What the check of a table finds.
pub(crate) enum Outcome {
    Valid {
        lookup: Lookup,
        /// The Rust type of each column, if all are types with values.
        value_types: Option<Vec<Ident>>,
    },
    /// The table has errors.
    Invalid(Vec<Error>),
    /// The lattice has errors, which are reported where it is declared.
    BrokenLattice,
    /// The lattice has no `Kind`.
    NoKinds(Error),
}

pub(crate) fn check(table: &Table, rows: &Result<Vec<Row>>, carried: &mut Carried) -> Outcome {
    if !carried.manifest.parts.kinds {
        let message = "a table needs the kinds that this lattice skips\n\
                       = help: remove `kinds` from its `#[olt(skip(..))]`";
        return Outcome::NoKinds(Error::new_spanned(&table.lattice, message));
    }
    let (mode, rows, lattice) = match (table.mode(), rows, &mut carried.lattice) {
        (Err(error), ..) => return Outcome::Invalid(vec![error]),
        (_, Err(error), _) => return Outcome::Invalid(vec![error.clone()]),
        (.., None) => return Outcome::BrokenLattice,
        (Ok(mode), Ok(rows), Some(lattice)) => (mode, rows, lattice),
    };
    let columns = &table.columns;
    let patterns = rows.iter().flat_map(|row| &row.pattern);
    let text = Text::render(quote!(#columns #(#patterns)*));
    match lattice.compile_table(text.as_str(), mode) {
        Ok(compiled) => {
            let rust_type = |name| {
                let name = syntax::identifier(lattice.outline().name(name));
                identifier(&name, Span::call_site())
            };
            // An extension that skips markers does not have the types of its base.
            let names = compiled
                .value_types
                .filter(|_| carried.manifest.parts.markers);
            Outcome::Valid {
                lookup: compiled.lookup,
                value_types: names.map(|names| names.into_iter().map(rust_type).collect()),
            }
        }
        Err(errors) => {
            let source_map = SourceMap::query(&text, &lattice.outline().sources);
            Outcome::Invalid(errors.iter().map(|it| source_map.error(it)).collect())
        }
    }
}
