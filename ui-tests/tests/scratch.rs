//! Crates outside the workspace that depend on olt. They share one target directory.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Crate {
    directory: PathBuf,
}

impl Crate {
    /// A library with this source.
    pub fn new(name: &str, source: &str) -> Self {
        let olt = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let directory =
            Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("scratch/{name} crate"));
        fs::create_dir_all(directory.join("src")).unwrap();
        fs::copy(olt.join("Cargo.lock"), directory.join("Cargo.lock")).unwrap();
        let scratch = Self { directory };
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n\
             [dependencies]\nolt = {{ path = {olt:?} }}\n[workspace]\n"
        );
        scratch.write("Cargo.toml", manifest);
        scratch.write("src/lib.rs", source);
        scratch
    }

    /// Like [`Crate::new`], but without the feature `lattice`.
    pub fn without_default_features(name: &str, source: &str) -> Self {
        let scratch = Self::new(name, source);
        let manifest = fs::read_to_string(scratch.directory.join("Cargo.toml")).unwrap();
        let manifest = manifest.replace("olt = {", "olt = { default-features = false,");
        scratch.write("Cargo.toml", manifest);
        scratch
    }

    /// A folder of the repository that is a workspace of its own.
    pub fn existing(path: &str) -> Self {
        let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
        Self { directory }
    }

    pub fn directory(&self) -> &Path {
        &self.directory
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.directory.join(path), contents).unwrap();
    }

    /// Adds whole tables to the manifest.
    pub fn add_to_manifest(&self, tables: &str) {
        let manifest = fs::read_to_string(self.directory.join("Cargo.toml")).unwrap();
        self.write("Cargo.toml", manifest + tables);
    }

    /// The table that makes another crate depend on this one.
    pub fn as_dependency(&self) -> String {
        let folder = self.directory.file_name().unwrap().to_str().unwrap();
        let name = folder.trim_end_matches(" crate");
        format!("[dependencies.{name}]\npath = {:?}\n", self.directory)
    }

    /// Runs Cargo. Gives what it prints on its standard output, or else its errors.
    pub fn cargo(&self, arguments: &[&str], variables: &[(&str, &str)]) -> Result<String, String> {
        let output = Command::new(env!("CARGO"))
            .args(["--offline", "--quiet", "--color=never"])
            .args(arguments)
            .env("CARGO_TARGET_DIR", target())
            .env("CARGO_INCREMENTAL", "0")
            .envs(variables.iter().copied())
            .current_dir(&self.directory)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() {
            Ok(text(output.stdout))
        } else {
            Err(text(output.stderr) + &text(output.stdout))
        }
    }

    /// The first line of each error of `cargo check`, with its place.
    pub fn errors(&self) -> Vec<String> {
        let Err(printed) = self.cargo(&["check", "--message-format=short"], &[]) else {
            return Vec::new();
        };
        let errors = printed.lines().filter(|line| line.contains(": error"));
        let errors: Vec<_> = errors.map(str::to_owned).collect();
        assert!(!errors.is_empty(), "{printed}");
        errors
    }

    #[track_caller]
    pub fn passes(&self) {
        let errors = self.errors();
        let shown = errors[..errors.len().min(20)].join("\n");
        assert!(errors.is_empty(), "{} errors:\n{shown}", errors.len());
    }
}

pub fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch/target")
}
