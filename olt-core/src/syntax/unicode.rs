//! Unicode normalization of names.
//!
//! `é` can be one code point, or `e` and an accent. rustc takes both for the same identifier, by
//! converting each to Normalization Form C. The tables for that would slow every user's first
//! build, so only the library and the command compile them, and the macros ask rustc instead.

use std::borrow::Cow;
use std::sync::OnceLock;

static HOST_NFC: OnceLock<fn(&str) -> String> = OnceLock::new();

/// Makes [`nfc`] call `convert` from now on, in the whole process.
pub fn set_nfc(convert: fn(&str) -> String) {
    HOST_NFC.get_or_init(|| convert);
}

/// A name in Normalization Form C. Without the feature `library` or [`set_nfc`], it stays as it is.
pub fn nfc(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return Cow::Borrowed(name);
    }
    let converted = match HOST_NFC.get() {
        Some(convert) => convert(name),
        #[cfg(feature = "library")]
        None => unicode_normalization::UnicodeNormalization::nfc(name).collect(),
        #[cfg(not(feature = "library"))]
        None => return Cow::Borrowed(name),
    };
    if converted == name {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(converted)
    }
}
