//! The language from text to answers: what it accepts, what it refuses, and what it says then.

mod claims;
mod declarations;
mod explanations;
mod files;
mod generics;
mod limits;
mod names;
mod support;
mod syntax;
mod values;
