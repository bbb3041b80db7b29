//! Reads and decodes files from the file system, for the hosts that ask for it.
//!
//! No other module of the core uses it: an `include` goes through the [`Files`] that the host gave
//! with its text. It is here because the macros, the library and the command must read a file alike,
//! and this is the one package with `std` that all three depend on.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::limits::SOURCE_BYTES;
use crate::source::{BYTE_ORDER_MARK, Files, ReadError, Source, line_starts};

#[derive(Debug)]
struct Disk;

impl Files for Disk {
    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok()
    }

    fn read(&self, path: &Path) -> Result<Source, ReadError> {
        Source::read(path)
    }
}

impl Source {
    /// Lets the text include files from the file system, by paths relative to `directory`.
    #[must_use]
    pub fn including_from(self, directory: PathBuf) -> Self {
        self.with_includes(&Disk, directory)
    }

    /// Reads a file, which may include others relative to itself. The text loses its byte order
    /// mark, and its lines end in `\n`.
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        // Opening a pipe would block, and a device may never end.
        if !path.metadata()?.is_file() {
            return Err(ReadError::NotAFile);
        }
        let source = Self::from_reader(path.display().to_string(), File::open(path)?)?;
        let directory = path.parent().unwrap_or(path).to_path_buf();
        Ok(source
            .at_path(path.canonicalize()?)
            .including_from(directory))
    }

    /// Reads a stream as [`Source::read`] does a file. The text may not include files.
    pub fn from_reader(name: impl Into<String>, reader: impl Read) -> Result<Self, ReadError> {
        let mut bytes = Vec::new();
        reader
            .take(SOURCE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)?;
        Ok(Self::new(name, decode(bytes)?))
    }
}

fn decode(bytes: Vec<u8>) -> Result<String, ReadError> {
    if bytes.len() > SOURCE_BYTES {
        return Err(ReadError::TooLarge);
    }
    if matches!(bytes[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]) {
        return Err(ReadError::Utf16);
    }
    if bytes.contains(&0) {
        return Err(ReadError::Binary);
    }
    let mut text = String::from_utf8(bytes).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = line_starts(&String::from_utf8_lossy(valid)).len();
        ReadError::NotUtf8 { line }
    })?;
    if text.starts_with(BYTE_ORDER_MARK) {
        text.drain(..BYTE_ORDER_MARK.len());
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(text)
}
