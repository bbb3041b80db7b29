//! The output streams and the exit status of one run.

use std::io::{self, BufWriter, Stdout, Write};

use olt_core::diagnostic::{Cause, Diagnostic};

use crate::report::{self, Reporter};

/// The exit status for the run so far. A greater one overrides a smaller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Yes = 0,
    No = 1,
    BadInput = 2,
}

/// Answers go to [`Session::out`], and errors to standard error.
#[derive(Debug)]
pub struct Session {
    pub out: BufWriter<Stdout>,
    status: Status,
}

impl Session {
    pub fn new() -> Self {
        Self {
            out: BufWriter::new(io::stdout()),
            status: Status::Yes,
        }
    }

    pub fn status(&self) -> Status {
        self.status
    }

    /// Takes note of the answer to a question.
    pub fn answer(&mut self, yes: bool) {
        if !yes {
            self.status = self.status.max(Status::No);
        }
    }

    /// Takes note that some question gets no answer.
    pub fn give_up(&mut self) {
        self.status = Status::BadInput;
    }

    /// Reports an error in a source.
    pub fn report(&mut self, reporter: Reporter<'_>, error: &Diagnostic) {
        let status = match error.cause {
            Cause::Refuted => Status::No,
            Cause::Invalid | Cause::Contradiction | Cause::Budget => Status::BadInput,
        };
        self.show(status, &reporter.error(error));
    }

    /// Reports bad input that lies in no source.
    pub fn complain(&mut self, message: &str, help: Option<&str>) {
        self.show(Status::BadInput, &report::placeless(message, help));
    }

    /// Shows a rendered error, in colour only on a terminal.
    fn show(&mut self, status: Status, rendered: &str) {
        self.status = self.status.max(status);
        // The answers so far come first where both streams are one. If they cannot be written, the
        // last flush says so. If the error cannot, the status still tells.
        let _ = self.out.flush();
        let _ = writeln!(anstream::stderr(), "{rendered}\n");
    }
}
