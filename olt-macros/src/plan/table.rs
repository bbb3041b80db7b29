//! Checks a `table!` against its lattice.

use olt_core::lattice::{self, Compiled, Lattice};
use olt_core::limits::TRAIT_IMPLS;
use proc_macro2::{Ident, Span};
use quote::quote;

use crate::carrier::Carried;
use crate::input::table::Table;
use crate::input::{SourceMap, Text};
use crate::tokens::{Error, identifier};

/// What the check of a table finds. There are no errors if the lattice has its own, which are
/// reported where it is declared.
pub(crate) type Outcome<T> = Result<T, Vec<Error>>;

/// An impl of a table that is a trait.
pub(crate) struct Impl {
    /// A nominal name for each column.
    pub(crate) types: Vec<Ident>,
    pub(crate) row: usize,
}

/// Plans a constant.
pub(crate) fn constant(table: &Table, carried: &mut Carried) -> Outcome<Compiled> {
    let parts = carried.manifest.parts;
    if !parts.kinds {
        return Err(skipped(table, "kinds"));
    }
    let (mut compiled, _) = compile(table, carried)?;
    // An extension that skips markers does not have the types of its base.
    compiled.has_values &= parts.markers;
    Ok(compiled)
}

/// Plans a trait: an impl wherever `get` would give a row that is not `!`.
pub(crate) fn impls(table: &Table, carried: &mut Carried) -> Outcome<Vec<Impl>> {
    if !carried.manifest.parts.markers {
        return Err(skipped(table, "markers"));
    }
    let refuse = |message: &str| vec![Error::new(table.columns.span(), message)];
    let columns = table.split_columns();
    if columns.iter().any(|column| column.multi.is_some()) {
        return Err(refuse(
            "a trait has one type for each column, so no column can be `multi`\n\
             = help: remove `multi`, or make the table a `const`",
        ));
    }
    let too_many = || {
        refuse(&format!(
            "this table needs more than the limit of {TRAIT_IMPLS} impls\n\
             = help: narrow its columns, or split it"
        ))
    };
    let (compiled, lattice) = compile(table, carried)?;
    let cells = compiled.cells.filter(|_| compiled.circuit.is_none());
    let cells = cells.ok_or_else(too_many)?;
    let has_type = table.rows.iter().map(|row| row.value.to_string() != "!");
    let entries = cells.entries(&Vec::from_iter(has_type), TRAIT_IMPLS + 1);
    if entries.len() > TRAIT_IMPLS {
        return Err(too_many());
    }
    let nominals = lattice.outline().nominals();
    let ty = |kind: usize| rust_type(lattice.outline().name(nominals[kind]));
    let impls = entries.into_iter().map(|(kinds, row)| Impl {
        types: kinds.into_iter().map(ty).collect(),
        row,
    });
    Ok(impls.collect())
}

fn compile<'a>(table: &Table, carried: &'a mut Carried) -> Outcome<(Compiled, &'a Lattice)> {
    let mode = table.mode.clone().map_err(|error| vec![error])?;
    let lattice = carried.lattice.as_mut().ok_or_else(Vec::new)?;
    let (columns, patterns) = (&table.columns, table.rows.iter().map(|row| &row.pattern));
    let arrows = table.rows.iter().map(|row| row.arrow);
    let text = Text::render(quote!(#columns #(#(#patterns)* #arrows)*));
    match lattice.compile_table(text.as_str(), mode) {
        Ok(compiled) => Ok((compiled, lattice)),
        Err(errors) => {
            let source_map = SourceMap::query(&text, &lattice.outline().sources);
            Err(errors.iter().map(|it| source_map.error(it)).collect())
        }
    }
}

fn skipped(table: &Table, part: &str) -> Vec<Error> {
    let message = format!(
        "this table needs the {part} that its lattice skips\n\
         = help: remove `{part}` from the lattice's `#[olt(skip(..))]`"
    );
    vec![Error::new_spanned(&table.lattice, message)]
}

/// The marker or the value type of a name.
pub(crate) fn rust_type(name: &str) -> Ident {
    identifier(&lattice::identifier(name), Span::call_site())
}
