//! Puts boxes in rows, and cuts lines into pieces that join neighbouring rows.

use super::{SLOTS, TooLarge, box_width};
use crate::diagram::Diagram;

/// The place of a box in a row, or of a line that passes the row.
#[derive(Debug, Default)]
pub struct Slot {
    pub row: usize,
    /// Zero for a line.
    pub width: i64,
    /// The slots in the row above that it is joined to.
    pub above: Vec<usize>,
    /// The same for the row below.
    pub below: Vec<usize>,
}

impl Slot {
    pub fn is_box(&self) -> bool {
        self.width > 0
    }
}

/// Slots in rows.
#[derive(Debug)]
pub struct Grid {
    /// Those of the diagram's nodes come first, in the same order.
    pub slots: Vec<Slot>,
    /// From the top down, each from left to right.
    pub rows: Vec<Vec<usize>>,
}

impl Grid {
    pub fn new(diagram: &Diagram) -> Result<Self, TooLarge> {
        let row_of = assign_rows(diagram);
        let passages = diagram
            .edges()
            .map(|(sub, sup)| row_of[sub] - row_of[sup] - 1);
        if passages.fold(row_of.len(), usize::saturating_add) > SLOTS {
            return Err(TooLarge);
        }
        let boxes = diagram.nodes.iter().zip(&row_of).map(|(node, &row)| Slot {
            row,
            width: box_width(&node.label),
            ..Slot::default()
        });
        let mut grid = Self {
            slots: boxes.collect(),
            rows: vec![Vec::new(); row_of.iter().max().map_or(0, |last| last + 1)],
        };
        for (sub, sup) in diagram.edges() {
            let mut upper = sup;
            for row in row_of[sup] + 1..row_of[sub] {
                let passage = grid.slots.len();
                grid.slots.push(Slot {
                    row,
                    ..Slot::default()
                });
                grid.join(upper, passage);
                upper = passage;
            }
            grid.join(upper, sub);
        }
        grid.fill_rows(diagram.nodes.len());
        Ok(grid)
    }

    fn join(&mut self, upper: usize, lower: usize) {
        self.slots[upper].below.push(lower);
        self.slots[lower].above.push(upper);
    }

    /// Depth first, so that a tree starts without crossings and unrelated parts stay apart.
    fn fill_rows(&mut self, boxes: usize) {
        let mut seen = vec![false; self.slots.len()];
        let mut pending: Vec<_> = (0..boxes).rev().collect();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut seen[id], true) {
                let slot = &self.slots[id];
                self.rows[slot.row].push(id);
                pending.extend(slot.above.iter().rev().chain(slot.below.iter().rev()));
            }
        }
    }
}

/// Each node starts as high as it can, and sinks if that shortens its lines.
fn assign_rows(diagram: &Diagram) -> Vec<usize> {
    let mut rows: Vec<usize> = Vec::new();
    for node in &diagram.nodes {
        let below_parents = node.parents.iter().map(|&parent| rows[parent] + 1);
        rows.push(below_parents.max().unwrap_or(0));
    }
    let mut children = vec![Vec::new(); rows.len()];
    for (sub, sup) in diagram.edges() {
        children[sup].push(sub);
    }
    for (id, node) in diagram.nodes.iter().enumerate().rev() {
        if children[id].len() >= node.parents.len()
            && let Some(highest) = children[id].iter().map(|&child| rows[child]).min()
        {
            rows[id] = highest - 1;
        }
    }
    rows
}
