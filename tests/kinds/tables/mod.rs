//! `table!`: its checks through `olt-core`, and what it generates through the macro.

mod generated;
mod limits;
mod model;
mod naive;
mod properties;
mod support;
mod values;
