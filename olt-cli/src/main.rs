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

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use arguments::Command;
use report::{Error, Outcome, Status};

fn main() -> ExitCode {
    let mut out = Vec::new();
    let status = run(Command::from_arguments(), &mut out).unwrap_or_else(Error::show);
    let status = match io::stdout().write_all(&out) {
        // The result is complete, so it stands even if the reader wants only its start.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Error::from(error).show(),
        _ => status,
    };
    ExitCode::from(status as u8)
}

/// The commands that answer many questions write as they go, and not to `out`.
fn run(command: Command, out: &mut Vec<u8>) -> Outcome {
    match command {
        Command::Check { files } => {
            let statuses = files.iter().map(|file| commands::check(file));
            Ok(statuses.fold(Status::Yes, Status::max))
        }
        Command::Sub(arguments) => questions::sub(&arguments),
        Command::Explain { file, claim } => commands::explain(&file, &claim, out),
        Command::Normalize(arguments) => questions::normalize(&arguments),
        Command::Graph(arguments) => commands::graph(&arguments, out),
        Command::Diff { old, new } => commands::diff(&old, &new, out),
    }
}
