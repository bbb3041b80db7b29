//! The lattice itself: how it is read, extended and cloned.

use std::fmt;
use std::path::Path;
use std::str::FromStr;
use std::sync::{Mutex, MutexGuard};

use olt_core::lattice::{Checkpoint, Diagnostic, Lattice as Core, Logic, Parsed, Source, Term};

use super::error::{Error, ErrorKind};
use super::handles::{Arguments, Handles, Type};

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

pub(super) struct State {
    pub(super) core: Core,
    pub(super) handles: Handles,
    /// The open scopes, from the outermost in. A temporary one has the checkpoint and the number of
    /// handles that its end brings back; the others are assumptions.
    pub(super) scopes: Vec<Option<(Checkpoint, usize)>>,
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
        Self::new(Source::new(SOURCE_NAME, text))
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
        Self::new(source)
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

    pub(super) fn new(text: Source) -> Result<Self, Error> {
        let core = Core::new(Parsed::read(vec![text]));
        let mut core = core.map_err(|broken| Error::located(&broken.outline, broken.errors))?;
        match core.check_claims() {
            failed if failed.is_empty() => Ok(Self::around(core, Handles::new())),
            failed => Err(Error::located(core.outline(), failed)),
        }
    }

    fn around(core: Core, handles: Handles) -> Self {
        let state = Mutex::new(State {
            core,
            handles,
            scopes: Vec::new(),
        });
        Self { state }
    }

    pub(super) fn add(&mut self, text: Source) -> Result<(), Error> {
        self.state_mut().core.extend(text, Error::located)
    }

    /// Does a job with what some handles stand for.
    pub(super) fn with<A: Arguments, T>(
        &self,
        arguments: A,
        job: impl FnOnce(&mut Core, &mut Handles, A::Ids) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let State { core, handles, .. } = &mut *self.state();
        let ids = arguments.ids(handles)?;
        job(core, handles, ids)
    }

    /// Builds a type from what some handles stand for, and gives its handle.
    pub(super) fn build<A: Arguments>(
        &self,
        arguments: A,
        job: impl FnOnce(&mut Core, A::Ids) -> Result<Term, Error>,
    ) -> Result<Type, Error> {
        self.with(arguments, |core, handles, ids| {
            Ok(handles.ty(core.lastingly(|it| job(it, ids))?))
        })
    }

    /// Answers a question that is given as text, and keeps nothing of it.
    pub(super) fn ask<T>(
        &self,
        job: impl FnOnce(&mut Core) -> Result<T, Diagnostic>,
    ) -> Result<T, Error> {
        let core = &mut self.state().core;
        (core.transiently(job)).map_err(|error| Error::located(core.outline(), vec![error]))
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
        Self::around(original.core.clone(), original.handles.fork())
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

/// An error if the declarations and assumptions prove `Any <: Never`, and with it every claim.
pub(super) fn consistent(core: &mut Core, logic: Logic) -> Result<(), Error> {
    Ok(core.check_consistent(logic, core.outline().sources.query_span())?)
}
