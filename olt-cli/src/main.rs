//! The `olt` command: checks, queries and draws the lattices in `.olt` files.

mod arguments;
mod commands;
mod diagram;
mod files;
mod queries;
mod report;
mod session;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use arguments::Command;
use session::{Session, Status};

fn main() -> ExitCode {
    let command = Command::parse();
    let mut session = Session::new();
    let written = run(command, &mut session).and_then(|()| session.out.flush());
    // A reader that has closed the pipe has all that it wants.
    if let Err(error) = written
        && error.kind() != ErrorKind::BrokenPipe
    {
        session.complain(&format!("cannot write the output: {error}"), None);
    }
    ExitCode::from(match session.status() {
        Status::Yes => 0,
        Status::No => 1,
        Status::BadInput => 2,
    })
}

fn run(command: Command, session: &mut Session) -> io::Result<()> {
    match command {
        Command::Check { files } => {
            commands::check(session, &files);
            Ok(())
        }
        Command::Sub { file, claims } => commands::sub(session, &file, &claims),
        Command::Explain { file, claim } => commands::explain(session, &file, claim),
        Command::Normalize { file, types, size } => {
            commands::normalize(session, &file, &types, size)
        }
        Command::Graph(graph) => commands::graph(session, &graph),
    }
}
