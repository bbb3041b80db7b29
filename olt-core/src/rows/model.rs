//! The rows of a table or a `cases!`, without their types.

use std::ops::Range;

use fixedbitset::FixedBitSet;

/// What `#[olt(..)]` on a table or a `cases!` asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mode {
    /// Rows may overlap, and the first wins.
    pub first_match: bool,
    /// Each row stands for its mirror image too. There are two columns.
    pub symmetric: bool,
    /// The cases are the kinds, and a name matches those that are its subtypes.
    pub exact: bool,
}

/// Rows and their alternatives, each known by its position.
#[derive(Debug)]
pub struct Rows {
    /// How the rows match.
    pub mode: Mode,
    /// The number of columns.
    pub width: usize,
    /// The rows, in the order of the text.
    pub rows: Vec<Row>,
    /// Those of all rows. A row's mirror images follow its written alternatives.
    pub alternatives: Vec<Alternative>,
}

/// All that stands before one `=>`.
#[derive(Debug)]
pub struct Row {
    /// Whether it is `_` alone, which takes what is left.
    pub is_rest: bool,
    /// Whether it may pass a case on to later rows, as one with a guard does.
    pub is_partial: bool,
    /// The positions of its alternatives.
    pub alternatives: Range<usize>,
}

/// An alternative that is written, or the mirror image of one.
#[derive(Clone, Copy, Debug)]
pub struct Alternative {
    /// The position of its row.
    pub row: usize,
    /// The position of its text among the written alternatives of all rows.
    pub written: usize,
    /// Whether the two cells of that text are swapped.
    pub is_mirror: bool,
}

/// A part of the user's text. Alternatives are counted as in [`Alternative::written`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// The list of columns.
    Columns,
    /// The type of a column.
    Column(usize),
    /// A written alternative.
    Alternative(usize),
    /// The cell of a written alternative in a column.
    Cell(usize, usize),
}

impl Rows {
    /// No rows yet.
    pub fn new(mode: Mode, width: usize) -> Self {
        Self {
            mode,
            width,
            rows: Vec::new(),
            alternatives: Vec::new(),
        }
    }

    /// Adds a row with `count` written alternatives.
    pub fn push(&mut self, count: usize, is_rest: bool, is_partial: bool) {
        let (row, start) = (self.rows.len(), self.alternatives.len());
        let first = self.alternatives.last().map_or(0, |last| last.written + 1);
        let sides = 1 + usize::from(self.mode.symmetric && !is_rest);
        self.alternatives
            .extend((0..sides * count).map(|at| Alternative {
                row,
                written: first + at % count,
                is_mirror: at >= count,
            }));
        self.rows.push(Row {
            is_rest,
            is_partial,
            alternatives: start..self.alternatives.len(),
        });
    }

    /// The row of an alternative.
    pub fn row_of(&self, alternative: usize) -> &Row {
        &self.rows[self.alternatives[alternative].row]
    }

    /// A set of alternatives.
    pub fn set(&self, alternatives: impl IntoIterator<Item = usize>) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.alternatives.len());
        set.extend(alternatives);
        set
    }
}

impl Alternative {
    /// The column in which its cell for `column` is written.
    pub fn source(self, column: usize) -> usize {
        if self.is_mirror { 1 - column } else { column }
    }
}
