//! Loads lattices, and looks up compiled tables as generated code does.

use olt_core::lattice::{Compiled, Lattice, Lookup, Parsed, Source};
use olt_core::rows::Mode;
use olt_runtime::kinds::{Argument, Cells, Scan};

pub const FIRST_MATCH: Mode = Mode {
    first_match: true,
    symmetric: false,
    exact: false,
};

pub fn load(text: &str) -> Option<Lattice> {
    Lattice::new(Parsed::read(vec![Source::new("test.olt", text)])).ok()
}

/// The position of the row for a list of kinds in each `multi` column, and one kind in each other.
pub fn get(table: &Compiled, rows: usize, multi: &[bool], kinds: &[&[usize]]) -> Option<usize> {
    let (lookup, rows) = (&table.lookup, Vec::from_iter(0..rows));
    match multi.len() {
        1 => get_in::<1>(lookup, &rows, multi, kinds),
        2 => get_in::<2>(lookup, &rows, multi, kinds),
        _ => get_in::<3>(lookup, &rows, multi, kinds),
    }
}

fn get_in<const COLUMNS: usize>(
    lookup: &Lookup,
    rows: &[usize],
    multi: &[bool],
    kinds: &[&[usize]],
) -> Option<usize> {
    let only_kind = |column: usize| kinds[column][0] as u32;
    let found = lookup.cells.as_ref().and_then(|cells| {
        Cells::<COLUMNS>::new(&cells.encode()).get(rows, std::array::from_fn(only_kind))
    });
    let (None, Some(scan)) = (found, &lookup.scan) else {
        return found.copied();
    };
    let (scan, words) = (Scan::<COLUMNS>::new(&scan.data), scan.words);
    let mut lists = vec![vec![0; words]; COLUMNS];
    let mut lists = lists.iter_mut();
    let arguments = std::array::from_fn(|column| {
        if !multi[column] {
            return Argument::Kind(only_kind(column));
        }
        let list = lists.next().unwrap();
        for &kind in kinds[column] {
            scan.insert(column, list, kind as u32);
        }
        Argument::List(list)
    });
    scan.get(rows, arguments).copied()
}
