//! Reduces each column of a table to sets of alternatives: those that each alternative overlaps
//! there, and those that each kind overlaps or lies inside.

mod by_cases;
mod exact;
mod joint_cover;
mod overlap;
mod slots;
mod subtyping;

pub(super) use by_cases::by_cases;
pub(super) use exact::exact;
pub(super) use slots::{Slot, slot_numbers};
pub(super) use subtyping::Subtyping;
