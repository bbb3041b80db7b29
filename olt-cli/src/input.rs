//! Reads the questions of a command, claims or types, from its arguments or from standard input.

use std::io::{self, BufRead, BufReader, Read, Stdin, Write};

use olt_core::disk::ReadError;
use olt_core::limits::SOURCE_BYTES;
use olt_core::source::Source;

use crate::report::{Place, STANDARD_INPUT};
use crate::session::Session;

/// Calls `answer` with each argument, or if there are none, with each line of standard input that is
/// not blank or a comment.
pub fn for_each(
    session: &mut Session,
    arguments: &[String],
    mut answer: impl FnMut(&mut Session, &str, Place) -> io::Result<()>,
) -> io::Result<()> {
    if !arguments.is_empty() {
        let mut arguments = arguments.iter();
        return arguments.try_for_each(|text| answer(session, text, Place::Argument));
    }
    let mut input = BufReader::new(io::stdin());
    let mut number = 0;
    loop {
        // Whoever writes the next line may be waiting for the answers so far.
        if !input.buffer().contains(&b'\n') {
            session.out.flush()?;
        }
        let lines = match read_to_line_feed(&mut input) {
            Ok(lines) if lines.text().is_empty() => return Ok(()),
            Ok(lines) => lines,
            Err(mut error) => {
                if let ReadError::NotUtf8 { line } = &mut error {
                    *line += number;
                }
                session.complain(&format!("cannot read standard input: {error}"), None);
                return Ok(());
            }
        };
        for line in lines.text().lines() {
            number += 1;
            let content = line.trim_start();
            if !content.is_empty() && !content.starts_with("//") {
                answer(session, line, Place::Line(number))?;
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
