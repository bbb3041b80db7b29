//! Reads the questions of a command, claims or types, from its arguments or from standard input.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Stdin, Write};

use olt_core::lattice::{ReadError, Source};
use olt_core::limits::SOURCE_BYTES;

use crate::report::{Error, STANDARD_INPUT};

/// Calls `answer` with standard output and each argument, or if there are none, with each line of standard input that is
/// not blank or a comment, and its number.
pub fn for_each(
    arguments: &[String],
    mut answer: impl FnMut(&mut dyn Write, &str, Option<usize>) -> io::Result<()>,
) -> Result<(), Error> {
    let out = &mut BufWriter::new(io::stdout());
    if !arguments.is_empty() {
        (arguments.iter()).try_for_each(|text| answer(out, text, None))?;
        return Ok(out.flush()?);
    }
    let (mut input, mut number) = (BufReader::new(io::stdin()), 0);
    loop {
        // Whoever writes the next line may be waiting for the answers so far.
        if !input.buffer().contains(&b'\n') {
            out.flush()?;
        }
        let lines = read_to_line_feed(&mut input).map_err(|mut error| {
            if let ReadError::NotUtf8 { line } = &mut error {
                *line += number;
            }
            Error::new(format!("cannot read standard input: {error}"), None)
        })?;
        if lines.text().is_empty() {
            return Ok(());
        }
        for line in lines.text().lines() {
            number += 1;
            let content = line.trim_start();
            if !content.is_empty() && !content.starts_with("//") {
                answer(out, line, Some(number))?;
            }
        }
    }
}

/// Decodes the input as files are decoded. That gives several lines if they end in a bare `\r`.
fn read_to_line_feed(input: &mut BufReader<Stdin>) -> Result<Source, ReadError> {
    let mut bytes = Vec::new();
    input
        .take(SOURCE_BYTES as u64 + 1)
        .read_until(b'\n', &mut bytes)?;
    Source::from_reader(STANDARD_INPUT, &bytes[..])
}
