//! The language from text to answers: what it accepts, what it refuses, and what it says then.

mod attributes;
mod claims;
mod declarations;
mod distribution;
mod explanations;
mod files;
mod generics;
mod limits;
mod memory;
mod names;
mod parts;
mod subclasses;
mod support;
mod syntax;
mod values;
