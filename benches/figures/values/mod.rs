//! Value enums and sets, against the same code by hand and against other crates.

mod errors;
mod sets;
mod speed;
mod subsets;

pub use errors::check_errors;
pub use sets::{check_sets, set_text};
pub use speed::speed;
pub use subsets::{check_subsets, view_speed};
