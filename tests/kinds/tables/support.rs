//! Loads lattices, and looks up compiled tables as generated code does.

use olt_core::lattice::{Compiled, Lattice, Parsed, Source};
use olt_core::rows::Mode;
use olt_runtime::kinds::{Cells, Circuit};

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
    let rows = &Vec::from_iter(0..rows);
    let found = table.cells.as_ref().and_then(|cells| match multi.len() {
        1 => in_cells::<1>(&cells.data, rows, kinds),
        2 => in_cells::<2>(&cells.data, rows, kinds),
        _ => in_cells::<3>(&cells.data, rows, kinds),
    });
    assert_eq!(table.cells.is_none(), multi.contains(&true));
    let (None, Some(circuit)) = (found, &table.circuit) else {
        return found;
    };
    let (circuit, state) = (Circuit::new(&circuit.data), &mut vec![0; circuit.words]);
    for (column, list) in (0..).zip(kinds) {
        list.iter()
            .for_each(|&kind| circuit.insert(state, column, kind as u32));
    }
    circuit.get(rows, state).copied()
}

fn in_cells<const COLUMNS: usize>(
    data: &[u8],
    rows: &[usize],
    kinds: &[&[usize]],
) -> Option<usize> {
    let kinds = std::array::from_fn(|column| kinds[column][0] as u32);
    Cells::<COLUMNS>::new(data).get(rows, kinds).copied()
}
