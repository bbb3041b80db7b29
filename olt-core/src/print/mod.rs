//! How terms are written out: in one canonical order, as the bytes behind `olt::Ty`, and as text.

pub mod canonical;
pub mod display;
pub mod pack;
