//! The engine for families of enums: one list of variants, named sets of them, and the Rust that
//! follows. `#[olt::subsets]` and `#[olt(values)]` each fill a [`Family`]. Nothing here needs the solver.
//!
//! - `model` is the input, and `plan` checks it. Nothing after that can fail.
//! - `attributes`, `parameters` and `discriminants` work out what each enum gets of each, the first
//!   with the `routes` of `only`. `relations` finds the types that convert.
//! - `definitions` and `conversions` write the items.
//! - `carrier` takes an enum to a macro that names it by its path, which sees it as an `enums::Enum`.
//!   For `#[olt::subsets]` that is a `summary`, whose types are an `expression` over sets. `paths`
//!   names the hidden items.

mod attributes;
pub(crate) mod carrier;
mod conversions;
mod definitions;
mod discriminants;
mod enums;
mod expression;
mod model;
mod parameters;
mod paths;
mod plan;
mod relations;
mod routes;
mod summary;

pub(crate) use attributes::{
    INTEGERS, allowances, descriptive, integer_repr, is_among, is_general,
};
pub(crate) use carrier::Opener;
pub(crate) use enums::{Case, Enum, Names};
pub(crate) use expression::{Expression, Name};
pub(crate) use model::{Family, Form, Included, Member, WHOLE};
pub(crate) use parameters::parameter_name;
pub(crate) use paths::{alias_for, beside, checked_path};
pub(crate) use plan::Plan;
pub(crate) use routes::as_allowed;
pub(crate) use summary::Summary;
