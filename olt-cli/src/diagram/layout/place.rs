//! Spaces the slots of each row, in their order, so that many lines are upright.
//!
//! The method is that of Brandes and Köpf. Starting from one corner, each slot joins the upright
//! stack of its middle neighbour in the row before, unless that would cross another stack, and the
//! stacks are packed towards that corner. The results for the four corners are then balanced.

use olt_core::poset::{Lists, components};

use super::order::columns;
use super::rows::{Grid, Slot};

/// The space between two slots in a row.
const GAP: i64 = 20;

/// The middle of each slot. The leftmost slot starts at zero.
pub fn centres(grid: &Grid) -> Vec<i64> {
    let corners = [(false, false), (false, true), (true, false), (true, true)];
    let drafts = corners.map(|(upwards, leftwards)| from_corner(grid, upwards, leftwards));
    let widths = drafts.each_ref().map(|xs| extent(xs, &grid.slots).1);
    let narrowest = widths.into_iter().min().unwrap_or(0);
    let balanced = (0..grid.slots.len()).map(|slot| {
        let mut xs: [i64; 4] = std::array::from_fn(|corner| match corners[corner] {
            (_, false) => drafts[corner][slot],
            (_, true) => narrowest - drafts[corner][slot],
        });
        xs.sort_unstable();
        (xs[1] + xs[2]).div_euclid(2)
    });
    let balanced: Vec<_> = balanced.collect();
    let (left, _) = extent(&balanced, &grid.slots);
    balanced.iter().map(|x| x - left).collect()
}

/// The left and the right side of all slots together.
pub fn extent(xs: &[i64], slots: &[Slot]) -> (i64, i64) {
    let sides = |sign| {
        xs.iter()
            .zip(slots)
            .map(move |(x, slot)| x + sign * slot.width / 2)
    };
    (sides(-1).min().unwrap_or(0), sides(1).max().unwrap_or(0))
}

/// How far each slot's middle is from the side that the rows are read from.
fn from_corner(grid: &Grid, upwards: bool, leftwards: bool) -> Vec<i64> {
    let mut rows = grid.rows.clone();
    if upwards {
        rows.reverse();
    }
    if leftwards {
        rows.iter_mut().for_each(|row| row.reverse());
    }
    pack(&rows, &grid.slots, &stacks(&rows, &grid.slots, upwards))
}

/// For each slot, the first of its stack.
fn stacks(rows: &[Vec<usize>], slots: &[Slot], upwards: bool) -> Vec<usize> {
    let columns = columns(rows, slots.len());
    let before = |id: usize| {
        if upwards {
            &slots[id].below
        } else {
            &slots[id].above
        }
    };
    let continues_a_passage = |id: usize| !slots[id].is_box() && !slots[before(id)[0]].is_box();
    let mut stack: Vec<_> = (0..slots.len()).collect();
    for row in rows {
        // Long lines come first: no other line that crosses one may be upright.
        let passages = row.iter().filter(|&&id| continues_a_passage(id));
        let mut reserved = passages.map(|&id| columns[before(id)[0]]).peekable();
        let mut free = 0;
        for &id in row {
            let end = if continues_a_passage(id) {
                reserved.next().and(None)
            } else {
                reserved.peek().copied()
            };
            let mut neighbours = before(id).clone();
            neighbours.sort_unstable_by_key(|&other| columns[other]);
            let off_middle = neighbours.len().saturating_sub(1) / 2;
            let middle = &neighbours[off_middle..neighbours.len() - off_middle];
            let open = free..end.unwrap_or(usize::MAX);
            if let Some(&other) = middle.iter().find(|&&other| open.contains(&columns[other])) {
                stack[id] = stack[other];
                free = columns[other] + 1;
            }
        }
    }
    stack
}

/// Puts each stack as near to the side as it can be, and then back towards those that it is joined to.
fn pack(rows: &[Vec<usize>], slots: &[Slot], stack: &[usize]) -> Vec<i64> {
    let (mut followers, mut distances) = (Vec::new(), vec![Vec::new(); slots.len()]);
    let mut joined = vec![Vec::new(); slots.len()];
    for (slot, &own) in slots.iter().zip(stack) {
        joined[own].extend(
            slot.above
                .iter()
                .chain(&slot.below)
                .map(|&other| stack[other]),
        );
    }
    for row in rows {
        for (&first, &second) in row.iter().zip(row.iter().skip(1)) {
            let distance = (slots[first].width + slots[second].width) / 2 + GAP;
            followers.push((stack[first] as u32, stack[second] as u32));
            distances[stack[first]].push((stack[second], distance));
        }
    }
    // Stacks do not cross, so each component is one stack.
    let sorted = components(&Lists::grouped(slots.len(), &followers));
    let followers_first = (0..sorted.count()).map(|at| sorted.get(at)[0] as usize);
    let mut xs = vec![0; slots.len()];
    for id in followers_first.clone().rev() {
        for &(follower, distance) in &distances[id] {
            xs[follower] = xs[follower].max(xs[id] + distance);
        }
    }
    for id in followers_first {
        let limits = distances[id]
            .iter()
            .map(|&(follower, distance)| xs[follower] - distance);
        let farthest = joined[id]
            .iter()
            .map(|&other| xs[other])
            .fold(xs[id], i64::max);
        xs[id] = limits.fold(farthest, i64::min);
    }
    let xs: Vec<_> = stack.iter().map(|&first| xs[first]).collect();
    let (side, _) = extent(&xs, slots);
    xs.iter().map(|x| x - side).collect()
}
