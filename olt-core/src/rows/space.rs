//! What the checker of rows asks about the cases.

use fixedbitset::FixedBitSet;

use crate::limits::Exhausted;

/// The cases of some rows, and which alternatives match them.
pub trait Space {
    /// The alternatives whose cells in a column share a value with the cell of `alternative`. A cell
    /// without values does not overlap itself.
    fn overlapping(&self, alternative: usize, column: usize) -> &FixedBitSet;

    /// Whether some case is in `alternative` and in none of the `earlier` ones.
    fn escapes(&mut self, alternative: usize, earlier: &FixedBitSet) -> Result<bool, Exhausted>;

    /// At most `wanted` examples of cases that are in all alternatives `inside` and none `outside`.
    fn examples(
        &mut self,
        inside: &[usize],
        outside: &FixedBitSet,
        wanted: usize,
    ) -> Result<Vec<Example>, Exhausted>;

    /// A declaration that would keep two overlapping alternatives apart, if one suggests itself.
    fn advice_on_overlap(&self, _first: usize, _second: usize) -> Option<Advice> {
        None
    }
}

/// Some cases, all of which show the same thing.
#[derive(Debug, Default)]
pub struct Example {
    /// For each column a type, or `_`.
    pub cells: Vec<String>,
    /// A declaration that would rule these cases out, if one suggests itself.
    pub advice: Option<Advice>,
}

/// Why the lattice allows a case, and how to change that.
#[derive(Debug)]
pub struct Advice {
    /// The reason.
    pub note: String,
    /// The edit.
    pub help: String,
}
