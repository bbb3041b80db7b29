//! What only rust-analyzer gets, so that no build pays for it.
//!
//! An editor understands a token in a macro's input by what the expansion does with that very token.
//! So `links` uses each name in the input as a path into a module that `names` adds to every
//! lattice. `items` keeps what is hidden out of completion and warnings.

mod items;
mod links;
mod names;

use proc_macro2::TokenStream;

use crate::tokens::Reader;

pub(crate) use links::{in_answer, in_lattices, in_pattern, in_tables};
pub(crate) use names::names;

/// Gives the output of `expand`, in an editor with the links that `add_links` finds in the input.
pub(crate) fn adapt(
    input: TokenStream,
    expand: fn(TokenStream) -> TokenStream,
    add_links: fn(TokenStream, TokenStream) -> TokenStream,
) -> TokenStream {
    if Reader::current() != Reader::Editor {
        return expand(input);
    }
    add_links(input.clone(), items::adjust(expand(input)))
}
