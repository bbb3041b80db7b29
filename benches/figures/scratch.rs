//! Crates outside the workspace, which use olt as a user's crate does.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::usage::{self, Usage};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A program in a folder of its own. All share one target folder, so that olt is built once.
pub struct Scratch {
    name: String,
    folder: PathBuf,
    source: String,
}

impl Scratch {
    /// A program that depends on olt.
    pub fn using_olt(name: &str, source: &str) -> Self {
        Self::new(name, &format!("olt = {{ path = {ROOT:?} }}"), source)
    }

    /// A program that depends on olt without the feature `lattice`.
    pub fn using_enums_only(name: &str, source: &str) -> Self {
        let dependency = format!("olt = {{ path = {ROOT:?}, default-features = false }}");
        Self::new(name, &dependency, source)
    }

    /// A program with these lines as its dependencies. It gets an empty `main` if it has none.
    pub fn new(name: &str, dependencies: &str, source: &str) -> Self {
        let folder = base().join(name);
        fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[dependencies]\n{dependencies}\n[workspace]\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(
            Path::new(ROOT).join("Cargo.lock"),
            folder.join("Cargo.lock"),
        )
        .unwrap();
        let main = if source.contains("fn main(") {
            ""
        } else {
            "fn main() {}"
        };
        let (name, source) = (
            name.to_owned(),
            format!("#![allow(dead_code)]\n{source}\n{main}\n"),
        );
        Self {
            name,
            folder,
            source,
        }
    }

    /// The least that [`Scratch::check`] takes for each program.
    pub fn check_each<const N: usize>(programs: [&Self; N], runs: usize) -> [Usage; N] {
        Self::least_of_each(programs, runs, |program| program.check(None))
    }

    /// The least that a job takes for each program. They take turns, to meet the same noise.
    pub fn least_of_each<const N: usize>(
        programs: [&Self; N],
        runs: usize,
        job: fn(&Self) -> Usage,
    ) -> [Usage; N] {
        // The first run may build the dependencies too.
        let mut least = programs.map(job);
        for _ in 0..runs {
            for (least, program) in least.iter_mut().zip(programs) {
                *least = least.min(job(program));
            }
        }
        least
    }

    /// One `cargo check` of the whole program, with its dependencies left as they are.
    pub fn check(&self, expected_error: Option<&str>) -> Usage {
        let target = base().join("target");
        remove(&target.join("debug/incremental"));
        self.cargo(&["check"], &target, expected_error)
    }

    /// One `cargo doc` of the program alone.
    pub fn document(&self) -> Usage {
        self.cargo(&["doc", "--no-deps"], &base().join("target"), None)
    }

    /// One `cargo check` of the unchanged program, with the incremental cache that the last one left.
    pub fn check_again(&self) -> Usage {
        self.cargo(&["check"], &base().join("target"), None)
    }

    /// The instructions that rustc runs for the program in [`Scratch::check`], if valgrind is there.
    pub fn count_instructions(&self) -> Option<f64> {
        Command::new("valgrind").arg("--version").output().ok()?;
        let wrapper = Path::new(ROOT).join("benches/figures/programs/count_instructions.sh");
        let wrapper = format!("build.rustc-workspace-wrapper={wrapper:?}");
        let target = base().join("target");
        remove(&target.join("debug/incremental"));
        self.cargo(&["check", "--config", &wrapper], &target, None);
        let counts = fs::read_to_string(self.folder.join("cachegrind.out")).unwrap();
        let (_, total) = counts.rsplit_once("summary:").unwrap();
        Some(total.trim().parse().unwrap())
    }

    /// One `cargo check` with nothing built.
    pub fn check_cold(&self) -> Usage {
        let target = base().join("cold-target");
        self.cargo(&["fetch"], &target, None);
        remove(&target);
        // Cargo would compile olt incrementally, as it does no dependency from a registry.
        self.cargo(
            &["check", "--config", "build.incremental=false"],
            &target,
            None,
        )
    }

    /// What the optimised program prints.
    pub fn run(&self) -> String {
        let target = base().join("target");
        self.cargo(&["build", "--release"], &target, None);
        let output = Command::new(target.join("release").join(&self.name))
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    fn cargo(&self, arguments: &[&str], target: &Path, expected_error: Option<&str>) -> Usage {
        // Written anew, so that Cargo does not skip it.
        fs::write(self.folder.join("src/main.rs"), &self.source).unwrap();
        let mut cargo = usage::command(env!("CARGO"));
        for (name, _) in env::vars_os() {
            if name.to_string_lossy().starts_with("CARGO_PROFILE_") || name == "CARGO_INCREMENTAL" {
                cargo.env_remove(name);
            }
        }
        cargo
            .args(arguments)
            .env("CARGO_TARGET_DIR", target)
            .current_dir(&self.folder);
        usage::measure(&mut cargo, expected_error)
    }
}

fn base() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("figures")
}

fn remove(folder: &Path) {
    if folder.exists() {
        fs::remove_dir_all(folder).unwrap();
    }
}
