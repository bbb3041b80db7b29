//! Decides subtyping in orthologic, backwards from the goal or by saturating a matrix.

pub(crate) mod matrix;
pub(crate) mod moves;
mod operand_index;
pub(crate) mod tabling;
