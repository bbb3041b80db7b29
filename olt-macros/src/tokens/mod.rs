//! Reading and writing Rust, on top of `syn` and `quote`. Nothing here knows a lattice.

mod arms;
mod attributes;
mod cfg;
mod code;
mod error;
mod fragments;
mod grouping;
mod punctuation;
mod reader;

pub(crate) use arms::{Arm, Grammar, arms, between, expression, list_entry, written};
pub(crate) use attributes::{is_named, take_options, unknown_option};
pub(crate) use cfg::{Cfg, answer_question, open_anchor};
pub(crate) use code::{Code, fill, identifier, parse, respan, unique_name, with_contents};
pub(crate) use error::{Error, Result, compile_errors, error, error_type, misused};
pub(crate) use fragments::{keep_grouping, without_fragments};
pub(crate) use grouping::KeepGrouping;
pub(crate) use punctuation::{is_group, is_word, sign, unraw};
pub(crate) use reader::Reader;
