//! The `olt` command, run as a user runs it.

mod check;
mod corpus;
mod diff;
mod diff_properties;
mod diff_silence;
mod escapes;
mod graph;
mod manual;
mod names;
mod picture;
mod questions;
#[path = "../../../tests/solver/random.rs"]
#[expect(dead_code, reason = "the solver's tests use the rest")]
mod random;
mod streams;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

const ZOO: &str = "\
type Animal;
type Pet;
type Dog <: Animal & Pet;
type Wolf <: Animal & !Pet;
type Nil;
type List<+T>;
type Canine = Dog | Wolf;
";

/// What a run printed, and its exit status.
#[derive(Debug)]
struct Run {
    out: String,
    errors: String,
    status: i32,
}

impl Run {
    /// The output of a run that must have no errors and this status.
    #[track_caller]
    fn quietly(self, status: i32) -> String {
        assert_eq!(
            (self.errors.as_str(), self.status),
            ("", status),
            "{}",
            self.out
        );
        self.out
    }

    #[track_caller]
    fn assert_bad_input(&self, words: &str) {
        assert!(self.status == 2 && self.errors.contains(words), "{self:?}");
    }
}

/// A folder that the command runs in.
struct Folder(PathBuf);

impl Folder {
    /// A folder with `zoo.olt` in it.
    fn with(lattice: impl AsRef<[u8]>) -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        let name = format!(
            "command {} {}",
            std::process::id(),
            NEXT.fetch_add(1, Ordering::Relaxed)
        );
        Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)).and("zoo.olt", lattice)
    }

    fn and(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        let path = self.0.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_olt"));
        command.args(arguments).current_dir(&self.0);
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &[&str]) -> Run {
        self.feed(arguments, "")
    }

    fn feed(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
        finish(self.command(arguments).spawn().unwrap(), input.as_ref())
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

fn finish(mut child: Child, input: &[u8]) -> Run {
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|threads| {
        // The command may end without reading it all.
        threads.spawn(move || pipe.write_all(input));
        child.wait_with_output().unwrap()
    });
    Run {
        out: String::from_utf8(output.stdout).unwrap(),
        errors: String::from_utf8(output.stderr).unwrap(),
        status: output.status.code().expect("no signal ends it"),
    }
}

#[test]
fn every_command_has_help() {
    let folder = Folder::with(ZOO);
    let overview = folder.run(&["--help"]).quietly(0);
    for command in ["check", "sub", "explain", "normalize", "graph", "diff"] {
        assert!(overview.contains(&format!("olt {command} zoo.olt")));
        assert!(
            folder
                .run(&[command, "--help"])
                .quietly(0)
                .contains(&format!("Usage: olt {command}"))
        );
        folder
            .run(&[command])
            .assert_bad_input("required arguments");
    }
    folder.run(&[]).assert_bad_input("Usage: olt");
    assert_eq!(
        folder.run(&["--version"]).quietly(0),
        format!("olt {}\n", env!("CARGO_PKG_VERSION"))
    );
}
