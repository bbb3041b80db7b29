//! Finds the fewest subtypings that make some classes equivalent.
//!
//! That is strong connectivity augmentation, solved as by Eswaran and Tarjan. Every lowest class needs
//! an edge in and every highest one an edge out, and one edge can do for one of each.

use olt_core::lattice::Class;
use olt_core::limits::Exhausted;
use olt_core::util::hash::FastSet;

use super::relations::Relations;

/// Edges `(sub, sup)` that connect two or more `classes`, which are given in ascending order.
pub fn edges_to_connect(
    order: &mut Relations<'_>,
    classes: &[Class],
) -> Result<Vec<(Class, Class)>, Exhausted> {
    let (mut lowest, mut highest) = extremes(order, classes)?;

    // A maximal set of disjoint paths, each from a lowest class up to a highest one.
    let (mut bottoms, mut tops) = (Vec::new(), Vec::new());
    let mut visited = FastSet::default();
    lowest.retain(|&bottom| {
        let mut pending = vec![bottom];
        while let Some(class) = pending.pop() {
            if !visited.insert(class) {
                continue;
            }
            if highest.binary_search(&class).is_ok() {
                bottoms.push(bottom);
                tops.push(class);
                return false;
            }
            pending.extend(order.poset.parents(class));
        }
        true
    });
    highest.retain(|top| !visited.contains(top));

    // The paths are joined into a ring. Each lowest class that is left reaches the ring, and the ring
    // reaches each highest one, so it does not matter which of them are joined.
    let next_bottoms = bottoms.iter().copied().cycle().skip(1);
    let mut edges: Vec<_> = tops.iter().copied().zip(next_bottoms).collect();
    for position in 0..lowest.len().max(highest.len()) {
        let top = highest.get(position).unwrap_or(&tops[0]);
        edges.push((*top, *lowest.get(position).unwrap_or(&bottoms[0])));
    }
    Ok(edges)
}

/// Those of `classes` that have none of the others below them, and those with none above.
fn extremes(
    order: &mut Relations<'_>,
    classes: &[Class],
) -> Result<(Vec<Class>, Vec<Class>), Exhausted> {
    let (mut above_one, mut below_one) = (FastSet::default(), FastSet::default());
    // Supertypes come first.
    for class in order.above(classes)? {
        for &parent in order.poset.parents(class) {
            above_one.insert(parent);
            if below_one.contains(&parent) || classes.binary_search(&parent).is_ok() {
                below_one.insert(class);
            }
        }
    }
    let without = |others: FastSet<Class>| {
        let kept = classes.iter().filter(|&class| !others.contains(class));
        kept.copied().collect()
    };
    Ok((without(above_one), without(below_one)))
}
