//! Reading and writing Rust tokens. Nothing here knows a lattice.
//!
//! olt passes the user's Rust on without understanding it, so these few helpers stand in for `syn`,
//! which would add a third to a user's first build.

mod code;
mod cursor;
mod error;
mod fragments;
mod punctuation;
mod reader;

pub(crate) use code::{Code, fill, identifier, parse, with_contents};
pub(crate) use cursor::Cursor;
pub(crate) use error::{Error, Result, error_type};
pub(crate) use fragments::{keep_grouping, without_fragments};
pub(crate) use punctuation::{AngleBrackets, is_group, sign, unraw};
pub(crate) use reader::Reader;
