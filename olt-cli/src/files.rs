//! Loads the lattices that the command line names.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use olt_core::disk::ReadError;
use olt_core::lattice::{Lattice, Parsed};
use olt_core::source::Source;

use crate::report::{Reporter, STANDARD_INPUT};
use crate::session::Session;

/// The lattice in a file, unless it has errors, which are reported. Its claims are not checked.
pub fn load(session: &mut Session, file: &Path) -> Option<Lattice> {
    let source = read(file).map_err(|reason| {
        session.complain(&format!("cannot read `{}`: {reason}", file.display()), None);
    });
    let lattice = Lattice::new(Parsed::read(vec![source.ok()?])).map_err(|broken| {
        for error in &broken.errors {
            session.report(Reporter::new(&broken.outline.sources), error);
        }
    });
    lattice.ok()
}

/// Like [`load`], but a claim of the file that fails is an error too. Its answers are not those that
/// its author meant.
pub fn load_checked(session: &mut Session, file: &Path) -> Option<Lattice> {
    let mut lattice = load(session, file)?;
    let errors = lattice.check_claims();
    for error in &errors {
        session.report(Reporter::new(&lattice.outline().sources), error);
        session.give_up();
    }
    errors.is_empty().then_some(lattice)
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
