//! Words the documentation that olt adds to the user's own. Lines start with a space, as those do.

mod items;
mod links;
mod markdown;
mod overview;
mod picture;

pub(super) use items::{of_marker, of_trait, of_variant};
pub(super) use links::relinked;
pub(super) use overview::of_module;
