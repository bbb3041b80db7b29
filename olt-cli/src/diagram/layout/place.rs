//! Spaces the slots of each row, in their order, so that lines are short and straight.

use super::rows::{Grid, Slot};

/// The space between two boxes in a row.
const GAP: f64 = 18.0;
/// Passes over all rows, for a small picture and for one of [`LARGE`] slots or more.
const SWEEPS: (usize, usize) = (400, 20);
const LARGE: usize = 5_000;
/// A line that runs further sideways than this pulls no harder, so the others can stay upright.
const FULL_PULL: f64 = 24.0;

/// The middle of each slot. The leftmost slot starts at zero.
///
/// Lines pull like springs, and one row at a time moves to where their pull is balanced.
pub fn centres(grid: &Grid) -> Vec<f64> {
    let mut xs = vec![0.0; grid.slots.len()];
    let sweeps = if xs.len() < LARGE { SWEEPS.0 } else { SWEEPS.1 };
    for _ in 0..sweeps {
        for row in grid.rows.iter().chain(grid.rows.iter().rev()) {
            settle(row, &grid.slots, &mut xs);
        }
    }
    let sides = xs.iter().zip(&grid.slots);
    let sides = sides.map(|(x, slot)| x - slot.width as f64 / 2.0);
    let left = sides.fold(f64::INFINITY, f64::min);
    xs.iter().map(|x| x - left).collect()
}

/// Neighbouring slots that touch, and so move as one.
struct Block {
    slots: usize,
    pull: f64,
    /// How far from their packed places the pull on the slots is balanced.
    shift: f64,
}

/// Moves each slot towards its neighbours in other rows, and merges those that would collide. That
/// is isotonic regression by pooling adjacent violators.
fn settle(row: &[usize], slots: &[Slot], xs: &mut [f64]) {
    let mut packed = Vec::with_capacity(row.len());
    let mut blocks: Vec<Block> = Vec::new();
    let mut edge = 0.0;
    for &id in row {
        let width = slots[id].width as f64;
        let (pull, target) = pull_on(id, slots, xs);
        packed.push(edge + width / 2.0);
        let mut block = Block {
            slots: 1,
            pull,
            shift: target - (edge + width / 2.0),
        };
        while let Some(left) = blocks.pop_if(|left| left.shift > block.shift) {
            let pull = left.pull + block.pull;
            block = Block {
                slots: left.slots + block.slots,
                pull,
                shift: (left.shift * left.pull + block.shift * block.pull) / pull,
            };
        }
        blocks.push(block);
        edge += width + GAP;
    }
    let shifts = blocks.iter();
    let shifts = shifts.flat_map(|block| std::iter::repeat_n(block.shift, block.slots));
    for ((&id, packed), shift) in row.iter().zip(packed).zip(shifts) {
        xs[id] = packed + shift;
    }
}

/// How hard a slot's lines pull, and to where.
fn pull_on(id: usize, slots: &[Slot], xs: &[f64]) -> (f64, f64) {
    // A weak pull to the middle keeps unrelated parts together.
    let (mut pull, mut moment) = (1e-4, 0.0);
    let slot = &slots[id];
    for &other in slot.above.iter().chain(&slot.below) {
        let is_long_line = !slot.is_box() && !slots[other].is_box();
        let stiffness = if is_long_line { 16.0 } else { 1.0 };
        let spring = stiffness * FULL_PULL / (xs[other] - xs[id]).abs().max(FULL_PULL);
        pull += spring;
        moment += spring * xs[other];
    }
    (pull, moment / pull)
}
