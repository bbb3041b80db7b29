//! What kind of macro is running.

/// Some lints pass over the output of a derive, and not over that of a function-like macro.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Context {
    Macro,
    Derive,
}
