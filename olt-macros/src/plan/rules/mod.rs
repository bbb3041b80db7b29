//! The impls of subtyping that involve constructors.
//!
//! A *rule* is one impl: "`C<T>` is below `D<U>` if these conditions on `T` and `U` hold". `search`
//! takes each name and constructor in turn as the *source*, and finds its *ways* to each *target*:
//!
//! 1. `ancestors` follows the source's bounds upwards, and takes the names above it from the solver.
//! 2. An application on the way steps by variance to its constructor as a target, and to each
//!    application that `facts` has a further step for. Such a step leaves conditions.
//! 3. rustc refuses impls that overlap, so `choice` keeps one of the ways that would. A way that
//!    covers the others wins, and otherwise the first that was found. In a strict extension, one to
//!    a level that the base's traits ask for comes before that.
//!
//! The walk is breadth-first, and takes the operands of a bound in the order of their spelling. So a
//! rule depends neither on the order of declarations, nor on those that its source and target do not
//! lead to. Every step is sound, whichever way is kept.
//!
//! `order` holds the solver's answers, `conditions` decides what needs no variable, and `state` is what
//! all share. `strict` adds the strict order, and `exactness` makes up for what rules miss between names.

mod ancestors;
mod choice;
mod conditions;
mod exactness;
mod facts;
mod order;
mod rule;
mod search;
mod state;
mod strict;

pub(super) use exactness::make_exact;
pub(crate) use rule::Relation;
pub(super) use rule::{Rule, Rules};
pub(super) use search::derive;
pub(super) use strict::{PointsAbove, points};

type Result<T, E = olt_core::limits::Exhausted> = std::result::Result<T, E>;
