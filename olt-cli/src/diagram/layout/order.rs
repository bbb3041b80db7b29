//! Orders the slots of each row so that few lines cross.

use super::rows::{Grid, Slot};

/// Passes over all rows, down and up in turn.
const SWEEPS: usize = 16;

/// Sorts each row by where its slots' neighbours are in the row before, and keeps the best order seen.
pub fn untangle(grid: &mut Grid) {
    let mut columns = columns(&grid.rows, grid.slots.len());
    let mut best = (crossings(grid, &columns), grid.rows.clone());
    for sweep in 0..SWEEPS {
        if best.0 == 0 {
            break;
        }
        let Grid { slots, rows } = grid;
        if sweep % 2 == 0 {
            for row in rows.iter_mut() {
                sort(row, &mut columns, |slot| &slots[slot].above);
            }
        } else {
            for row in rows.iter_mut().rev() {
                sort(row, &mut columns, |slot| &slots[slot].below);
            }
        }
        for row in rows {
            swap_neighbours(row, slots, &mut columns);
        }
        let found = crossings(grid, &columns);
        if found < best.0 {
            best = (found, grid.rows.clone());
        }
    }
    grid.rows = best.1;
}

/// The position of each slot in its row.
pub fn columns(rows: &[Vec<usize>], slots: usize) -> Vec<usize> {
    let mut columns = vec![0; slots];
    rows.iter().for_each(|row| number(row, &mut columns));
    columns
}

fn number(row: &[usize], columns: &mut [usize]) {
    for (column, &slot) in row.iter().enumerate() {
        columns[slot] = column;
    }
}

/// Sorts by the mean column of each slot's neighbours. A slot without any stays where it is.
fn sort<'a>(row: &mut [usize], columns: &mut [usize], neighbours: impl Fn(usize) -> &'a [usize]) {
    let mean = |slot| {
        let sum: usize = neighbours(slot).iter().map(|&other| columns[other]).sum();
        sum as f64 / neighbours(slot).len() as f64
    };
    let mut movable: Vec<_> = row
        .iter_mut()
        .filter(|slot| !neighbours(**slot).is_empty())
        .collect();
    let mut sorted: Vec<_> = movable.iter().map(|slot| (mean(**slot), **slot)).collect();
    sorted.sort_by(|left, right| left.0.total_cmp(&right.0));
    for (place, (_, slot)) in movable.iter_mut().zip(sorted) {
        **place = slot;
    }
    number(row, columns);
}

/// Swaps each two neighbours in a row if fewer of their lines cross afterwards.
fn swap_neighbours(row: &mut [usize], slots: &[Slot], columns: &mut [usize]) {
    /// Counting takes the product of two slots' lines.
    const MOST_LINES: usize = 32;
    let crossing = |left: &[usize], right: &[usize]| -> usize {
        let crossed_by = |&end: &usize| {
            right
                .iter()
                .filter(|&&other| columns[other] < columns[end])
                .count()
        };
        left.iter().map(crossed_by).sum()
    };
    let cost = |left: &Slot, right: &Slot| {
        crossing(&left.above, &right.above) + crossing(&left.below, &right.below)
    };
    let is_small = |slot: &Slot| slot.above.len() + slot.below.len() <= MOST_LINES;
    for column in 1..row.len() {
        let (left, right) = (&slots[row[column - 1]], &slots[row[column]]);
        if is_small(left) && is_small(right) && cost(right, left) < cost(left, right) {
            row.swap(column - 1, column);
        }
    }
    number(row, columns);
}

/// The pairs of lines that cross.
fn crossings(grid: &Grid, columns: &[usize]) -> usize {
    let mut total = 0;
    for (upper, lower) in grid.rows.iter().zip(grid.rows.iter().skip(1)) {
        // A Fenwick tree of the lines so far, by their lower end's distance from the right.
        let mut ends = vec![0; lower.len() + 1];
        for &slot in upper {
            let below = grid.slots[slot].below.iter();
            let from_right = below.map(|&end| lower.len() - columns[end]);
            for mut at in from_right.clone().map(|at| at - 1) {
                while at > 0 {
                    total += ends[at];
                    at &= at - 1;
                }
            }
            for mut at in from_right {
                while at < ends.len() {
                    ends[at] += 1;
                    at += at & at.wrapping_neg();
                }
            }
        }
    }
    total
}
