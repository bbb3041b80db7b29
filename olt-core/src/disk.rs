//! Reads and decodes files, alike for the macros, the library, the command and `include`.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::limits::SOURCE_BYTES;
use crate::source::{BYTE_ORDER_MARK, Source, line_starts};

impl Source {
    /// Reads a file, which may include others relative to itself. The text loses its byte order
    /// mark, and its lines end in `\n`.
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        // Opening a pipe would block, and a device may never end.
        if !path.metadata()?.is_file() {
            return Err(ReadError::NotAFile);
        }
        let mut source = Self::from_reader(path.display().to_string(), File::open(path)?)?;
        source.path = Some(path.canonicalize()?);
        Ok(source.including_from(path.parent().unwrap_or(path).to_path_buf()))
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

/// Why a file gave no text.
#[derive(Debug)]
pub enum ReadError {
    /// The system refused.
    Io(io::Error),
    /// It is a directory, a pipe or a device.
    NotAFile,
    /// It is longer than [`SOURCE_BYTES`].
    TooLarge,
    /// It starts with the byte order mark of UTF-16.
    Utf16,
    /// It holds a zero byte.
    Binary,
    /// It holds bytes that are not UTF-8.
    NotUtf8 {
        /// The line of the first such byte.
        line: usize,
    },
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) if error.kind() == io::ErrorKind::NotFound => {
                f.write_str("there is no such file")
            }
            Self::Io(error) => error.fmt(f),
            Self::NotAFile => f.write_str("it is not a regular file"),
            Self::TooLarge => write!(f, "it is longer than the limit of {SOURCE_BYTES} bytes"),
            Self::Utf16 => f.write_str("it is UTF-16; save it as UTF-8"),
            Self::Binary => f.write_str("it is a binary file, not UTF-8 text"),
            Self::NotUtf8 { line } => write!(f, "line {line} is not valid UTF-8"),
        }
    }
}

impl std::error::Error for ReadError {}
