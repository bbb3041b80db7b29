//! Words the documentation that olt adds to the user's own, for rustdoc and editors. Its lines start
//! with a space, as those of doc comments do.

mod markdown;
mod overview;
mod pages;
mod picture;

pub(crate) use markdown::{link, quoted};
pub(crate) use pages::Pages;
