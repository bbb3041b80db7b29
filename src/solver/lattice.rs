//! The lattice itself: how it is read, extended and cloned.

use std::fmt;
use std::path::Path;
use std::str::FromStr;
use std::sync::{Mutex, MutexGuard};

use olt_core::lattice::{Lattice as Core, Parsed, Source};

use super::error::{Error, ErrorKind};
use super::handles::Handles;
use super::state::State;

/// What the core calls a text that is given as a string.
const SOURCE_NAME: &str = "the text";

/// Checked declarations, and a solver that answers questions about them.
///
/// It remembers what it finds out, so later questions are cheaper. It keeps every type that it has
/// given a handle for, unless that was in a [temporary scope](Lattice::temporary). It is `Send` and
/// `Sync`; threads that share one take turns, so give each a [clone](Lattice::clone).
///
/// # Errors
///
/// Any method that takes a handle fails with [`ErrorKind::Foreign`] if another lattice made it. Any
/// that asks the solver fails with [`ErrorKind::Limit`] if a budget runs out. The lattice stays usable
/// after every error.
pub struct Lattice {
    state: Mutex<State>,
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
        Self::new(Parsed::read(vec![Source::new(SOURCE_NAME, text)]))
    }

    /// Reads a `.olt` file, and those that it includes.
    ///
    /// # Errors
    ///
    /// As for [`Lattice::parse`], and [`ErrorKind::Unreadable`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let source = Source::read(path).map_err(|reason| {
            let message = format!("cannot read `{}`: {reason}", path.display());
            Error::new(ErrorKind::Unreadable, message)
        })?;
        Self::new(Parsed::read(vec![source]))
    }

    /// Adds the items of a text, which may use the names that the lattice has. Handles stay valid,
    /// and answers are those of a lattice that had all its declarations from the start.
    ///
    /// ```
    /// let mut zoo = olt::Lattice::parse("type Animal; type Dog in Animal;")?;
    /// zoo.extend("type Cat in Animal;")?;
    /// assert!(zoo.decide("Cat <: !Dog")?);
    /// # Ok::<(), olt::solver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lattice::parse`], with positions in this text; earlier claims are not checked again.
    /// Also if the items contradict what is [assumed](Lattice::assume). After an error nothing has
    /// changed.
    pub fn extend(&mut self, text: &str) -> Result<(), Error> {
        self.add(Source::new(SOURCE_NAME, text))
    }

    pub(super) fn new(parsed: Parsed) -> Result<Self, Error> {
        let mut core = Core::new(parsed)
            .map_err(|broken| Error::combined(&broken.outline.sources, &broken.errors))?;
        let failed = core.check_claims();
        if !failed.is_empty() {
            return Err(Error::combined(&core.outline().sources, &failed));
        }
        let state = Mutex::new(State {
            core,
            handles: Handles::new(),
            scopes: Vec::new(),
        });
        Ok(Self { state })
    }

    pub(super) fn add(&mut self, text: Source) -> Result<(), Error> {
        let core = &mut self.state_mut().core;
        core.extend(text, |outline, errors| {
            Error::combined(&outline.sources, errors)
        })
    }

    /// The caller's code, such as an iterator, must not run while this is held: it may use the lattice.
    pub(super) fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().expect("the solver does not panic")
    }

    pub(super) fn state_mut(&mut self) -> &mut State {
        self.state.get_mut().expect("the solver does not panic")
    }
}

impl Clone for Lattice {
    /// An independent lattice, for another thread. Both accept the handles made so far; later ones
    /// are foreign to the other. What the open scopes assume, the clone assumes for good.
    fn clone(&self) -> Self {
        let mut original = self.state();
        let state = Mutex::new(State {
            core: original.core.clone(),
            handles: original.handles.fork(),
            scopes: Vec::new(),
        });
        Self { state }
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
        let state = self.state();
        f.debug_struct("Lattice")
            .field("names", &state.core.terms().decl_count())
            .field("open_scopes", &state.scopes.len())
            .finish_non_exhaustive()
    }
}
