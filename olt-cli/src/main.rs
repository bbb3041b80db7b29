//! The `olt` command: checks, queries, draws and compares the lattices in `.olt` files.

mod arguments;
mod commands;
mod diagram;
mod diff;
mod escape;
mod files;
mod index;
mod input;
mod questions;
mod report;
mod session;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use arguments::Command;
use session::Session;

fn main() -> ExitCode {
    let command = Command::from_arguments();
    let mut session = Session::new();
    let written = run(command, &mut session).and_then(|()| session.out.flush());
    // A reader that has closed the pipe has all that it wants.
    if let Err(error) = written
        && error.kind() != ErrorKind::BrokenPipe
    {
        session.complain(&format!("cannot write the output: {error}"), None);
    }
    ExitCode::from(session.status() as u8)
}

fn run(command: Command, session: &mut Session) -> io::Result<()> {
    match command {
        Command::Check { files } => {
            commands::check(session, &files);
            Ok(())
        }
        Command::Sub(arguments) => questions::sub(session, &arguments),
        Command::Explain { file, claim } => questions::explain(session, &file, &claim),
        Command::Normalize(arguments) => questions::normalize(session, &arguments),
        Command::Graph(arguments) => commands::graph(session, &arguments),
        Command::Diff { old, new } => commands::diff(session, &old, &new),
    }
}
