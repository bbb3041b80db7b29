//! The lookup behind the `get` of a table with a `multi` column. It goes through the rows.
//!
//! Each argument selects some *lines* of its column. A line has a literal of the circuit for each
//! alternative of each row. The first line tells which alternatives match some value of the
//! argument. The further lines are the worst cases: every value matches at least those that one of
//! them has.

use super::circuit::{Circuit, is_true};
use super::numbers::{Numbers, Reader};

/// The rows of a table with `COLUMNS` columns.
#[derive(Clone, Copy, Debug)]
pub struct Scan<'a, const COLUMNS: usize> {
    columns: [Column<'a>; COLUMNS],
    /// By column, the literal for whether the lattice allows such a value there.
    allowed: Numbers<'a>,
    /// The first alternative of each row, and then the number of all.
    row_starts: Numbers<'a>,
    circuit: Circuit<'a>,
}

#[derive(Clone, Copy, Debug)]
struct Column<'a> {
    /// By kind. In a `multi` column its input of the circuit. In another, one more than its slot,
    /// or zero if it is not in the column. Kinds that no row tells apart share a slot.
    by_kind: Numbers<'a>,
    /// The first line of each slot, and then the number of all. A `multi` column has one slot.
    line_starts: Numbers<'a>,
    lines: Numbers<'a>,
}

/// What `get` is given for one column.
#[derive(Debug)]
pub enum Argument<'a> {
    /// One kind.
    Kind(u32),
    /// The kinds of a `multi` column, put by [`Scan::insert`] into words that were zero.
    List(&'a mut [u64]),
}

/// The lines that an argument selects, and the state of the circuit to read them in.
#[derive(Clone, Copy)]
struct Selection<'a> {
    first_line: u32,
    end_line: u32,
    state: &'a [u64],
}

impl<'a, const COLUMNS: usize> Scan<'a, COLUMNS> {
    /// Reads the arrays that `olt_core::table` writes.
    #[must_use]
    pub const fn new(data: &'a [u8]) -> Self {
        let mut reader = Reader(data);
        let nothing = Numbers::Narrow(&[]);
        let mut columns = [Column {
            by_kind: nothing,
            line_starts: nothing,
            lines: nothing,
        }; COLUMNS];
        let mut column = 0;
        while column < COLUMNS {
            columns[column] = Column {
                by_kind: reader.numbers(),
                line_starts: reader.numbers(),
                lines: reader.numbers(),
            };
            column += 1;
        }
        Self {
            columns,
            allowed: reader.numbers(),
            row_starts: reader.numbers(),
            circuit: Circuit::new(reader.0),
        }
    }

    /// Adds a kind to the list for a `multi` column.
    #[inline]
    pub const fn insert(&self, column: usize, list: &mut [u64], kind: u32) {
        Circuit::set(list, self.columns[column].by_kind.get(kind));
    }

    /// The value of the row that all values of the arguments fall to.
    #[must_use]
    pub const fn get<'v, V>(
        &self,
        values: &'v [V],
        mut arguments: [Argument<'_>; COLUMNS],
    ) -> Option<&'v V> {
        let mut selections = [Selection {
            first_line: 0,
            end_line: 0,
            state: &[],
        }; COLUMNS];
        let (mut column, mut rest): (_, &mut [_]) = (0, &mut arguments);
        while let [argument, others @ ..] = rest {
            let Some(selection) = self.select(column, argument) else {
                return None;
            };
            selections[column] = selection;
            (column, rest) = (column + 1, others);
        }
        // Some values fall to the first row that matches any, so no other row can get all.
        let mut row = 0;
        while row < values.len() {
            if self.matches(row, &selections, &[0; COLUMNS]) {
                return match self.matches_all(row, &selections) {
                    true => Some(&values[row]),
                    false => None,
                };
            }
            row += 1;
        }
        None
    }

    const fn select<'s>(
        &self,
        column: usize,
        argument: &'s mut Argument<'_>,
    ) -> Option<Selection<'s>> {
        let (slot, state): (u32, &[u64]) = match argument {
            Argument::Kind(kind) => match self.columns[column].by_kind.get(*kind) {
                0 => return None,
                slot => (slot - 1, &[0]),
            },
            Argument::List(state) => {
                if is_zero(state) {
                    return None;
                }
                self.circuit.evaluate(state);
                (0, &**state)
            }
        };
        if !is_true(state, self.allowed.get(column as u32)) {
            return None;
        }
        let line_starts = &self.columns[column].line_starts;
        Some(Selection {
            first_line: line_starts.get(slot),
            end_line: line_starts.get(slot + 1),
            state,
        })
    }

    /// Whether a row matches for every choice of a line after the first from each column.
    const fn matches_all(&self, row: usize, selections: &[Selection<'_>; COLUMNS]) -> bool {
        let mut lines = [1; COLUMNS];
        while self.matches(row, selections, &lines) {
            let mut column = 0;
            while selections[column].first_line + lines[column] + 1 == selections[column].end_line {
                lines[column] = 1;
                column += 1;
                if column == COLUMNS {
                    return true;
                }
            }
            lines[column] += 1;
        }
        false
    }

    /// Whether some alternative of a row is true in the given line of every column.
    const fn matches(
        &self,
        row: usize,
        selections: &[Selection<'_>; COLUMNS],
        lines: &[u32; COLUMNS],
    ) -> bool {
        let line_length = self.row_starts.get(self.row_starts.len() - 1);
        let mut alternative = self.row_starts.get(row as u32);
        while alternative < self.row_starts.get(row as u32 + 1) {
            let mut column = 0;
            while column < COLUMNS {
                let line = selections[column].first_line + lines[column];
                let literal = self.columns[column]
                    .lines
                    .get(line * line_length + alternative);
                if !is_true(selections[column].state, literal) {
                    break;
                }
                column += 1;
            }
            if column == COLUMNS {
                return true;
            }
            alternative += 1;
        }
        false
    }
}

const fn is_zero(mut words: &[u64]) -> bool {
    while let [0, rest @ ..] = words {
        words = rest;
    }
    words.is_empty()
}
