//! The lattice itself, and the ways to get one.

use std::fmt;
use std::path::Path;
use std::str::FromStr;
use std::sync::{Mutex, MutexGuard};

use olt_core::diagnostic::Diagnostic;
use olt_core::lattice::{Lattice as Core, Parsed};
use olt_core::source::Source;

use super::handles::Owner;
use super::{Builder, Error, ErrorKind};

/// Checked declarations, and a solver that answers questions about them.
///
/// It remembers what it finds out, so later questions are cheaper, and it keeps every type that is
/// built in it until it is dropped. It is `Send` and `Sync`; threads that share one take turns.
///
/// # Errors
///
/// Any method that takes a handle fails with [`ErrorKind::Foreign`] if another lattice made it. Any
/// that asks the solver fails with [`ErrorKind::Limit`] if a budget runs out. The lattice stays usable
/// after every error.
pub struct Lattice {
    core: Mutex<Core>,
    pub(super) owner: Owner,
    /// The number of open scopes.
    pub(super) depth: usize,
}

impl Lattice {
    /// Reads the items of a `.olt` file from a string, which may not `include` files.
    ///
    /// ```
    /// # use olt::Lattice;
    /// let error = Lattice::parse("type Animal;\ntype Dog <: Aminal;").unwrap_err();
    /// let position = error.position().unwrap();
    /// assert_eq!((position.line, position.column), (2, 13));
    /// ```
    ///
    /// # Errors
    ///
    /// Whatever `lattice!` would report: errors in the declarations, and claims among them that fail.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::new(Source::new("the text", text))
    }

    /// Reads a `.olt` file, and those that it includes.
    ///
    /// # Errors
    ///
    /// As for [`Lattice::parse`], and [`ErrorKind::Unreadable`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::new(Source::read(path).map_err(|reason| {
            let message = format!("cannot read `{}`: {reason}", path.display());
            Error::new(ErrorKind::Unreadable, message)
        })?)
    }

    /// Starts a lattice whose declarations come from code.
    pub fn builder() -> Builder {
        Builder::default()
    }

    fn new(source: Source) -> Result<Self, Error> {
        let mut core = Core::new(Parsed::read(vec![source])).map_err(|broken| {
            Error::combined(&broken.outline.sources, &broken.errors)
                .expect("it is broken by an error")
        })?;
        let failed = core.check_claims();
        match Error::combined(&core.outline.sources, &failed) {
            Some(error) => Err(error),
            None => Ok(Self {
                core: Mutex::new(core),
                owner: Owner::unique(),
                depth: 0,
            }),
        }
    }

    /// The caller's code, such as an iterator, must not run while this is held: it may use the lattice.
    pub(super) fn core(&self) -> MutexGuard<'_, Core> {
        self.core.lock().expect("the solver does not panic")
    }

    /// Does a job whose errors point into a text.
    pub(super) fn on_text<T>(
        &self,
        job: impl FnOnce(&mut Core) -> Result<T, Diagnostic>,
    ) -> Result<T, Error> {
        let core = &mut *self.core();
        job(core).map_err(|error| Error::located(&core.outline.sources, &error))
    }
}

impl FromStr for Lattice {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl fmt::Debug for Lattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.core().terms.decl_count();
        f.debug_struct("Lattice")
            .field("names", &names)
            .field("open_scopes", &self.depth)
            .finish_non_exhaustive()
    }
}
