//! Where the boxes and lines of a diagram go.
//!
//! This is a layered drawing in three steps. `rows` puts each box in a row below its supertypes, and
//! gives a line that passes a row a slot of its own there, so that no line runs through a box.
//! `order` sorts each row so that few lines cross. `place` spaces the slots so that many lines are upright.
//! Each step makes a fixed number of passes over the slots.

mod order;
mod place;
mod rows;

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::Diagram;
use rows::Grid;

/// The size of the text, in pixels.
pub const FONT_SIZE: i64 = 14;
/// The height of every box.
pub const BOX_HEIGHT: i64 = 28;
/// The space between a box's side and its text.
const PADDING: i64 = 11;
/// The space around the picture.
const MARGIN: i64 = 20;
/// The least and the most space between two rows. Rows whose lines run far sideways get more.
const ROW_GAP: (i64, i64) = (30, 150);
/// The most boxes, and passages of lines through rows, in one picture.
const SLOTS: usize = 1_000_000;

/// A place in pixels, from the top left.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub x: i64,
    pub y: i64,
}

/// Where a box is.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The middle of its upper side.
    pub top: Point,
    pub width: i64,
}

/// The points where a line leaves and enters rows, from the supertype down.
pub type Line = Vec<Point>;

/// The geometry of a picture.
#[derive(Debug)]
pub struct Layout {
    pub width: i64,
    pub height: i64,
    /// One for each node of the diagram.
    pub boxes: Vec<Frame>,
    pub lines: Vec<Line>,
}

/// A picture would need more than [`SLOTS`] slots.
#[derive(Debug)]
pub struct TooLarge;

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the picture is over the limit of {SLOTS} boxes and pieces of lines"
        )
    }
}

impl Layout {
    /// Lays a diagram out, supertypes at the top.
    pub fn new(diagram: &Diagram) -> Result<Self, TooLarge> {
        let mut grid = Grid::new(diagram)?;
        order::untangle(&mut grid);
        let xs = place::centres(&grid);
        let xs: Vec<_> = xs.iter().map(|x| x + MARGIN).collect();
        let ys = row_tops(&grid, &xs);
        let top = |slot: usize| Point {
            x: xs[slot],
            y: ys[grid.slots[slot].row],
        };
        let bottom = |slot| Point {
            y: top(slot).y + BOX_HEIGHT,
            ..top(slot)
        };

        let mut lines = Vec::new();
        for node in 0..diagram.nodes.len() {
            for mut slot in grid.slots[node].below.iter().copied() {
                let mut line = vec![bottom(node), top(slot)];
                while !grid.slots[slot].is_box() {
                    let next = grid.slots[slot].below[0];
                    line.extend([bottom(slot), top(next)]);
                    slot = next;
                }
                lines.push(line);
            }
        }
        let frame = |node| Frame {
            top: top(node),
            width: grid.slots[node].width,
        };
        Ok(Self {
            width: place::extent(&xs, &grid.slots).1.max(MARGIN) + MARGIN,
            height: ys.last().map_or(MARGIN, |y| y + BOX_HEIGHT) + MARGIN,
            boxes: (0..diagram.nodes.len()).map(frame).collect(),
            lines,
        })
    }
}

/// An even width that holds a label. A wide character takes two columns.
fn box_width(label: &str) -> i64 {
    let half_of_text = label.width() as i64 * FONT_SIZE * 3 / 10;
    2 * (half_of_text + PADDING)
}

fn row_tops(grid: &Grid, xs: &[i64]) -> Vec<i64> {
    let mut tops = Vec::new();
    let mut top = MARGIN;
    for row in &grid.rows {
        tops.push(top);
        let runs = row.iter().flat_map(|&slot| {
            let below = grid.slots[slot].below.iter();
            below.map(move |&other| (xs[slot] - xs[other]).abs())
        });
        top += BOX_HEIGHT + (runs.max().unwrap_or(0) / 5).clamp(ROW_GAP.0, ROW_GAP.1);
    }
    tops
}
