//! From a macro's tokens to options, names and text for the parser. The user's Rust stays tokens.

mod attributes;
mod bound;
mod conditional_items;
mod header;
mod layer;
mod module;
mod name;
mod options;
mod query;
mod source_map;
pub(crate) mod table;
mod text;
pub(crate) mod values;

pub(crate) use attributes::Role;
pub(crate) use bound::BoundType;
pub(crate) use conditional_items::ask_about_file;
pub(crate) use header::Header;
pub(crate) use layer::Layer;
pub(crate) use module::Module;
pub(crate) use name::Name;
pub(crate) use query::{base_path, split_query};
pub(crate) use source_map::{SourceMap, package_directory};
pub(crate) use text::Text;
