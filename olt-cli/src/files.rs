//! Loads the lattices that the command line names.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use olt_core::lattice::{Lattice, Parsed, ReadError, Source};

use crate::report::{Error, Reporter, STANDARD_INPUT};

/// The lattice in a file. Its claims are not checked.
pub fn load(file: &Path) -> Result<Lattice, Error> {
    let source = read(file).map_err(|reason| {
        Error::new(format!("cannot read `{}`: {reason}", file.display()), None)
    })?;
    Lattice::new(Parsed::read(vec![source])).map_err(|broken| {
        let sources = &broken.outline.sources;
        Reporter {
            sources,
            line: None,
        }
        .errors(&broken.errors)
    })
}

pub fn is_standard_input(file: &Path) -> bool {
    file.as_os_str() == "-"
}

/// Unlike an included file, one that the user names may be a pipe. It includes others from the
/// current directory.
fn read(file: &Path) -> Result<Source, ReadError> {
    let piped = if is_standard_input(file) {
        Source::from_reader(STANDARD_INPUT, io::stdin())?
    } else {
        match Source::read(file) {
            Err(ReadError::NotAFile) if !file.is_dir() => {
                Source::from_reader(file.display().to_string(), File::open(file)?)?
            }
            read => return read,
        }
    };
    Ok(piped.including_from(PathBuf::new()))
}
