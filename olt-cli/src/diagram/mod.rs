//! `olt graph`: the Hasse diagram of a lattice's names, and the formats that it is written in.
//!
//! `hasse` finds the diagram, which `dot` and `mermaid` write as text. `layered` and `nested` draw it as
//! an `svg` picture.

pub mod dot;
pub mod hasse;
pub mod layered;
pub mod mermaid;
pub mod nested;
pub mod svg;
