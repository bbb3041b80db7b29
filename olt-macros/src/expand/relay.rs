//! The derive `Relay`, which finishes an expansion that another macro has handed to it.

use proc_macro2::TokenStream;

use super::answer::answer;
use super::context::Context;
use super::lattice::lattice;
use crate::emit::relay::{Job, adopt, receive};
use crate::tokens::misused;

pub(crate) fn relay(anchor: TokenStream) -> TokenStream {
    match receive(anchor) {
        Some((Job::Lattice, tokens)) => lattice(tokens, Context::Derive),
        Some((Job::Answer, tokens)) => answer(tokens, Context::Derive),
        Some((Job::Adopt, tokens)) => adopt(tokens),
        None => misused().into_compile_error(),
    }
}
