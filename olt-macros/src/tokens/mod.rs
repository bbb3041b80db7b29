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
mod rewrite;

pub(crate) use arms::{Arm, Grammar, arms, between, expression, list_entry, written};
pub(crate) use attributes::{
    attribute_lists, attributes_in, is_named, take_options, unknown_option,
};
pub(crate) use cfg::{Cfg, answer_question, groups, open_anchor};
pub(crate) use code::{Code, identifier, parse, repeated, shared, unique_name};
pub(crate) use error::{Error, Result, compile_errors, error, error_type, misused};
pub(crate) use fragments::{keep_grouping, without_fragments};
pub(crate) use grouping::KeepGrouping;
pub(crate) use punctuation::{is_group, is_word, sign, unraw};
pub(crate) use reader::{Reader, reported_at};
pub(crate) use rewrite::{Mention, fill, mentions, respan, rewrite, with_contents};
