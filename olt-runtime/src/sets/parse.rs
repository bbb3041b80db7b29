//! A set from a union of names.

use core::error::Error;
use core::fmt::{self, Display, Formatter};

use super::Name;

/// The error of parsing a set of leaves from a string that is no union of its names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseSetError {
    set: &'static str,
    /// The position of the first unknown name in the union, counted from 1.
    operand: usize,
}

impl Display for ParseSetError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { set, operand } = self;
        write!(
            f,
            "expected names of `{set}` with `|` between them, but part {operand} is none of them"
        )
    }
}

impl Error for ParseSetError {}

/// Reads names with `|` between them, and perhaps before them. `set` is the name of the type.
///
/// # Errors
///
/// If a part is neither among `names` nor `Never`.
pub fn parse<const WORDS: usize>(
    text: &str,
    names: &[Name],
    set: &'static str,
) -> Result<[u64; WORDS], ParseSetError> {
    let text = text.trim_start();
    let (mut words, mut latest) = ([0; WORDS], 0);
    for (operand, part) in (1..).zip(text.strip_prefix('|').unwrap_or(text).split('|')) {
        let part = unraw(part.trim());
        // A set displays in the order of `names`, so one pass over them reads it back.
        let mut positions = (latest..names.len()).chain(0..latest);
        match positions.find(|&position| unraw(names[position].text()) == part) {
            Some(position) => {
                names[position].add_to(&mut words);
                latest = position;
            }
            None if part == "Never" => {}
            None => return Err(ParseSetError { set, operand }),
        }
    }
    Ok(words)
}

fn unraw(name: &str) -> &str {
    name.strip_prefix("r#").unwrap_or(name)
}
