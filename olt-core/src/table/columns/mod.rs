//! Reduces each column of a table to sets of alternatives: those that each alternative overlaps
//! there, and those that each kind overlaps or lies inside.

mod by_cases;
mod exact;
mod joint_cover;
mod overlap;
mod slots;
mod subtyping;

pub(super) use by_cases::by_cases;
pub(super) use exact::{atoms, exact};
pub(super) use slots::{ColumnSets, Slot, for_each_cell, next_choice};
pub(super) use subtyping::Subtyping;
