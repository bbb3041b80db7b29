//! `olt graph`: the Hasse diagram of a lattice's names, and the formats that it is written in.
//!
//! `hasse` finds the diagram. DOT, Mermaid and JSON are written straight from it. For SVG, `layered`
//! or `nested` first lays it out as a `picture`.

pub mod dot;
pub mod hasse;
pub mod json;
pub mod layered;
pub mod mermaid;
pub mod nested;
pub mod picture;
pub mod svg;
