//! Reads the lattices that the command line names, and questions from standard input.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Stdin};
use std::path::{Path, PathBuf};

use olt_core::lattice::{Lattice, Parsed, ReadError, Source};
use olt_core::limits::SOURCE_BYTES;

use crate::report::{Error, STANDARD_INPUT};

/// The lattice in a file. Its claims are not checked.
pub fn load(file: &Path) -> Result<Lattice, Error> {
    let unreadable = |reason| Error::new(format!("cannot read `{}`: {reason}", file.display()), []);
    let lattice = Lattice::new(Parsed::read(vec![read(file).map_err(unreadable)?]));
    lattice.map_err(|broken| Error::quoting(&broken.outline, None, &broken.errors))
}

pub fn is_standard_input(file: &Path) -> bool {
    file.as_os_str() == "-"
}

/// Unlike an included file, one that the user names may be a pipe. A pipe includes others from the
/// current directory.
fn read(file: &Path) -> Result<Source, ReadError> {
    let piped = match (!is_standard_input(file)).then(|| Source::read(file)) {
        None => Source::from_reader(STANDARD_INPUT, io::stdin())?,
        Some(Err(ReadError::NotAFile)) if !file.is_dir() => {
            Source::from_reader(file.display().to_string(), File::open(file)?)?
        }
        Some(read) => return read,
    };
    Ok(piped.including_from(PathBuf::new()))
}

/// The input up to the next line feed, after `before` lines. It is decoded as files are, which gives
/// several lines if they end in a bare `\r`.
pub fn next_lines(input: &mut BufReader<Stdin>, before: usize) -> Result<Source, Error> {
    let mut bytes = Vec::new();
    let read = (input.take(SOURCE_BYTES as u64 + 1)).read_until(b'\n', &mut bytes);
    let read = read.map_err(ReadError::from);
    (read.and_then(|_| Source::from_reader(STANDARD_INPUT, &bytes[..]))).map_err(|mut error| {
        if let ReadError::NotUtf8 { line } = &mut error {
            *line += before;
        }
        Error::new(format!("cannot read standard input: {error}"), [])
    })
}
