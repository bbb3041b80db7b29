//! Reduces each column of a table to sets of alternatives: those that each alternative overlaps
//! there, and those that each kind overlaps or lies inside.

mod joint_cover;
mod matching;
mod overlap;
mod slot;
mod subtyping;

pub(super) use matching::{by_cases, exact};
pub(super) use slot::Slot;
pub(super) use subtyping::Subtyping;
