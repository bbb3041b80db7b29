//! Checks a `table!` against its lattice.

use olt_core::lattice::{self, Compiled, DeclId, Lattice, Lookup};
use olt_core::limits::TRAIT_IMPLS;
use proc_macro2::{Ident, Span};
use quote::{ToTokens, quote};

use crate::carrier::Carried;
use crate::input::table::Table;
use crate::input::{SourceMap, Text};
use crate::tokens::{Arm, Error, identifier};

/// What the check of a table finds. There are no errors if the lattice has its own, which are
/// reported where it is declared.
pub(crate) type Outcome<T> = Result<T, Vec<Error>>;

/// A table that is a constant.
pub(crate) struct Constant {
    pub(crate) lookup: Lookup,
    /// The Rust type of each column, if all are types with values.
    pub(crate) value_types: Option<Vec<Ident>>,
}

/// An impl of a table that is a trait.
pub(crate) struct Impl {
    /// A nominal name for each column.
    pub(crate) types: Vec<Ident>,
    pub(crate) row: usize,
}

/// Plans a constant. `error` is one in its rows' syntax.
pub(crate) fn constant(
    table: &Table,
    rows: &[Arm],
    error: Option<Error>,
    carried: &mut Carried,
) -> Outcome<Constant> {
    let parts = carried.manifest.parts;
    if !parts.kinds {
        return Err(skipped(table, "kinds"));
    }
    let (compiled, lattice) = compile(table, rows, error, carried)?;
    // An extension that skips markers does not have the types of its base.
    let names = compiled.value_types.filter(|_| parts.markers);
    Ok(Constant {
        lookup: compiled.lookup,
        value_types: names.map(|names| names.iter().map(|&it| rust_type(lattice, it)).collect()),
    })
}

/// Plans a trait: an impl wherever `get` would give a row that is not `!`.
pub(crate) fn impls(
    table: &Table,
    rows: &[Arm],
    error: Option<Error>,
    carried: &mut Carried,
) -> Outcome<Vec<Impl>> {
    if !carried.manifest.parts.markers {
        return Err(skipped(table, "markers"));
    }
    let refuse = |message: &str| vec![Error::new(table.columns.span(), message)];
    if table.split_columns().iter().any(|column| column.is_multi) {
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
    let (compiled, lattice) = compile(table, rows, error, carried)?;
    let Lookup { cells, scan } = compiled.lookup;
    let cells = cells.filter(|_| scan.is_none()).ok_or_else(too_many)?;
    let is_never = |row: &Arm| row.value.to_token_stream().to_string() == "!";
    let is_never = Vec::from_iter(rows.iter().map(is_never));
    let entries = Vec::from_iter(cells.entries(|row| !is_never[row]).take(TRAIT_IMPLS + 1));
    if entries.len() > TRAIT_IMPLS {
        return Err(too_many());
    }
    let nominals = lattice.outline().nominals();
    let ty = |kind: usize| rust_type(lattice, nominals[kind]);
    let impls = entries.into_iter().map(|(kinds, row)| Impl {
        types: kinds.iter().copied().map(ty).collect(),
        row,
    });
    Ok(impls.collect())
}

fn compile<'a>(
    table: &Table,
    rows: &[Arm],
    error: Option<Error>,
    carried: &'a mut Carried,
) -> Outcome<(Compiled, &'a Lattice)> {
    let mode = table.mode.clone().map_err(|error| vec![error])?;
    error.map_or(Ok(()), |error| Err(vec![error]))?;
    let lattice = carried.lattice.as_mut().ok_or_else(Vec::new)?;
    let (columns, patterns) = (&table.columns, rows.iter().map(|row| &row.pattern));
    let arrows = rows.iter().map(|row| row.arrow);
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

fn rust_type(lattice: &Lattice, name: DeclId) -> Ident {
    let name = lattice::identifier(lattice.outline().name(name));
    identifier(&name, Span::call_site())
}
