//! The procedural macros behind `olt`: tokens in, Rust out, errors at the user's tokens.
//!
//! `lattice!` is one expansion. Every other macro is a query about a lattice that is declared
//! elsewhere, and takes three: olt's `macro_rules!` front calls the lattice's carrier, which calls
//! [`answer!`] with the lattice's text.
//!
//! This crate is internal and promises no stability: depend on `olt`.

mod carrier;
mod lattice;
mod manifest;
mod memo;
mod queries;
mod report;
mod spell;
mod table;
#[cfg(test)]
mod tests;
mod text;

use proc_macro::TokenStream;

/// `lattice!`, with `$crate` before its input.
#[proc_macro]
pub fn lattice(input: TokenStream) -> TokenStream {
    lattice::expand(input.into()).into()
}

/// `table!`, with `$crate` before its input.
#[proc_macro]
pub fn table(input: TokenStream) -> TokenStream {
    table::ask(input.into()).into()
}

/// Sends a query whose path the front could not match to its lattice, or says what is wrong with it.
#[proc_macro]
pub fn ask(input: TokenStream) -> TokenStream {
    queries::ask(input.into()).into()
}

/// Answers a query that a carrier passes on.
#[proc_macro]
pub fn answer(input: TokenStream) -> TokenStream {
    queries::answer(input.into()).into()
}

/// An attribute that does nothing.
#[proc_macro_attribute]
pub fn ignored(_: TokenStream, item: TokenStream) -> TokenStream {
    item
}
