//! Packs rectangles into a strip of a given width, from the top down, by the skyline heuristic: each
//! goes to the highest place that lies below all those before it.

use crate::diagram::picture::{Point, Size};

/// Rectangles that do not overlap.
#[derive(Clone, Debug, Default)]
pub struct Packing {
    /// The top left of each, in the order in which they were given.
    pub corners: Vec<Point>,
    /// The size of all together.
    pub size: Size,
}

/// Packs rectangles with `gap` between them. One that is wider than the strip sticks out of it.
pub fn pack(rectangles: &[Size], width: i64, gap: i64) -> Packing {
    let mut packing = Packing::default();
    // The lower edge of what is placed, from left to right. Each step reaches to the next one's `x`.
    let mut skyline = vec![Point::default()];
    for rectangle in rectangles {
        let corner = highest_place(&skyline, rectangle.width + gap, width + gap);
        let (right, bottom) = (corner.x + rectangle.width, corner.y + rectangle.height);
        lower(&mut skyline, corner.x, right + gap, bottom + gap);
        packing.corners.push(corner);
        packing.size.width = packing.size.width.max(right);
        packing.size.height = packing.size.height.max(bottom);
    }
    packing
}

/// The leftmost of the highest places for something of a `width`.
fn highest_place(skyline: &[Point], width: i64, strip_width: i64) -> Point {
    let fitting = |&first: &usize| first == 0 || skyline[first].x + width <= strip_width;
    let places = (0..skyline.len()).take_while(fitting).map(|first| {
        let x = skyline[first].x;
        let covered = skyline[first..]
            .iter()
            .take_while(|step| step.x < x + width);
        let y = covered.map(|step| step.y).max().unwrap_or(0);
        Point { x, y }
    });
    places.min_by_key(|place| place.y).unwrap_or_default()
}

/// Moves the skyline to `y`, from the step at `left` up to `right`.
fn lower(skyline: &mut Vec<Point>, left: i64, right: i64, y: i64) {
    let first = skyline.partition_point(|step| step.x < left);
    let end = skyline.partition_point(|step| step.x <= right);
    let rest = Point {
        x: right,
        ..skyline[end - 1]
    };
    skyline.splice(first..end, [Point { x: left, y }, rest]);
    skyline.dedup_by_key(|step| step.y);
}
