//! The procedural macros behind `olt`: tokens in, Rust out, errors at the user's tokens.
//!
//! `lattice!` is one expansion. Every other macro is a query about a lattice that is declared
//! elsewhere, and takes three: olt's `macro_rules!` front calls the lattice's carrier, which calls
//! [`answer!`] with the lattice's text.
//!
//! Each expansion reads its `input`, makes a `plan` with the solver, and `emit`s that. `expand` has
//! one short function for each macro, and is the place to start reading.
//!
//! This crate is internal and promises no stability: depend on `olt`.

// What only the solver's side calls is unused without it.
#![cfg_attr(not(feature = "lattice"), allow(dead_code, unused_imports))]

mod cases;
mod family;
#[cfg(feature = "lattice")]
mod naming;
mod pattern;
mod subsets;
mod tokens;

#[cfg(feature = "lattice")]
mod carrier;
#[cfg(feature = "lattice")]
mod editor;
#[cfg(feature = "lattice")]
mod emit;
#[cfg(feature = "lattice")]
mod expand;
#[cfg(feature = "lattice")]
mod input;
#[cfg(feature = "lattice")]
mod plan;
#[cfg(feature = "lattice")]
mod spell;
#[cfg(all(test, feature = "lattice"))]
mod tests;

use proc_macro::TokenStream;

#[cfg(feature = "lattice")]
use expand::Context;

#[cfg(feature = "lattice")]
const OPENER: family::Opener = expand::open_enum;
// A crate that has a lattice turns the feature on for all that use the same olt.
#[cfg(not(feature = "lattice"))]
const OPENER: family::Opener = |_| Err(tokens::misused());

/// `lattice!`, with `$crate` before its input.
#[cfg(feature = "lattice")]
#[proc_macro]
pub fn lattice(input: TokenStream) -> TokenStream {
    let expand = |input| expand::lattice(input, Context::Macro);
    editor::adapt(input.into(), expand, editor::in_lattices).into()
}

/// `table!`, with `$crate` before its input.
#[cfg(feature = "lattice")]
#[proc_macro]
pub fn table(input: TokenStream) -> TokenStream {
    editor::adapt(input.into(), expand::tables, editor::in_tables).into()
}

/// `pattern!`, with `$crate` before its input.
#[proc_macro]
pub fn pattern(input: TokenStream) -> TokenStream {
    pattern::ask(input.into()).into()
}

/// Finishes `pattern!`, once the carrier of its enum has answered.
#[proc_macro]
pub fn pattern_answer(input: TokenStream) -> TokenStream {
    let expand = |input| pattern::answer(input, OPENER);
    #[cfg(feature = "lattice")]
    let expand = |input| editor::adapt(input, expand, editor::in_pattern);
    expand(input.into()).into()
}

/// `cases!`, with `$crate` before its input.
#[proc_macro]
pub fn cases(input: TokenStream) -> TokenStream {
    cases::ask(input.into()).into()
}

/// Finishes `cases!`, once the carriers of its columns have answered.
#[proc_macro]
pub fn cases_answer(input: TokenStream) -> TokenStream {
    cases::answer(input.into(), OPENER).into()
}

/// Lets `cases!` start again, once it is known which `cfg` predicates hold.
#[proc_macro]
pub fn cases_retry(input: TokenStream) -> TokenStream {
    cases::define_retry(input.into()).into()
}

/// Sends a query whose path the front could not match to its lattice, or says what is wrong with it.
#[cfg(feature = "lattice")]
#[proc_macro]
pub fn ask(input: TokenStream) -> TokenStream {
    expand::ask(input.into()).into()
}

/// Answers a query that a carrier passes on.
#[cfg(feature = "lattice")]
#[proc_macro]
pub fn answer(input: TokenStream) -> TokenStream {
    let expand = |input| expand::answer(input, Context::Macro);
    editor::adapt(input.into(), expand, editor::in_answer).into()
}

/// Finishes an expansion whose output must come from a derive.
#[cfg(feature = "lattice")]
#[proc_macro_derive(Relay, attributes(olt_relay))]
pub fn relay(input: TokenStream) -> TokenStream {
    editor::adapt(input.into(), expand::relay, |_, output| output).into()
}

// `olt` has the documentation, and rustdoc would append any that stood here.
#[allow(missing_docs)]
#[proc_macro_attribute]
pub fn subsets(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let [arguments, item] = [arguments, item].map(proc_macro2::TokenStream::from);
    subsets::expand(quote::quote!((#arguments) #item)).into()
}

/// Goes on with `#[subsets]` when its `cfg`s are evaluated.
#[proc_macro]
pub fn subsets_configured(input: TokenStream) -> TokenStream {
    subsets::expand(input.into()).into()
}

/// Goes on with `#[subsets]` when the enums that it includes are known.
#[proc_macro]
pub fn subsets_included(input: TokenStream) -> TokenStream {
    subsets::resume(input.into()).into()
}

/// Tells a macro which `cfg` predicates hold.
#[proc_macro_derive(Configure, attributes(olt_configure))]
pub fn configure(anchor: TokenStream) -> TokenStream {
    tokens::answer_question(anchor.into()).into()
}

/// Turns a `pub` item into a `pub(crate)` one.
#[cfg(feature = "lattice")]
#[proc_macro_attribute]
pub fn crate_private(_: TokenStream, item: TokenStream) -> TokenStream {
    emit::crate_private(item.into()).into()
}

/// Adds olt's docs to a value enum.
#[cfg(feature = "lattice")]
#[proc_macro_attribute]
pub fn documented(page: TokenStream, item: TokenStream) -> TokenStream {
    emit::documented(page.into(), item.into()).into()
}

/// An attribute that does nothing.
#[proc_macro_attribute]
pub fn ignored(_: TokenStream, item: TokenStream) -> TokenStream {
    item
}
