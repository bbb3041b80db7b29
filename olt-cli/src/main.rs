//! The `olt` command: checks, queries, draws and compares the lattices in `.olt` files.

mod arguments;
mod commands;
mod diagram;
mod diff;
mod escape;
mod input;
mod questions;
mod report;

use std::process::ExitCode;

use arguments::Command;
use report::{Error, Status};

fn main() -> ExitCode {
    let outcome = match Command::from_arguments() {
        Command::Check { files } => {
            let outcomes = files.iter().map(|file| commands::check(file));
            Ok(outcomes.fold(Status::Yes, |worst, it| {
                worst.max(it.unwrap_or_else(Error::show))
            }))
        }
        Command::Sub(arguments) => questions::sub(&arguments),
        Command::Explain { file, claim } => commands::explain(&file, &claim),
        Command::Normalize(arguments) => questions::normalize(&arguments),
        Command::Graph(arguments) => commands::graph(&arguments),
        Command::Diff { old, new } => commands::diff(&old, &new),
    };
    ExitCode::from(outcome.unwrap_or_else(Error::show) as u8)
}
