//! Each derive must do to the generated enums what it does to plain ones.

mod like_plain;
mod with_clap;
mod with_serde;
mod with_strum;
mod with_thiserror;
