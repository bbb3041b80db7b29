//! The derive `Relay`, which finishes an expansion that another macro has handed to it.

use proc_macro2::TokenStream;

use super::answer::answer;
use super::context::Context;
use super::lattice::lattice;
use crate::emit::relay::{Job, adopt, receive};
use crate::tokens::misused;

pub(crate) fn relay(anchor: TokenStream) -> TokenStream {
    let Some(received) = receive(anchor) else {
        return misused().into_compile_error();
    };
    match received.job {
        Job::Lattice => lattice(received.tokens, Context::Derive),
        Job::Answer => answer(received.tokens, Context::Derive),
        Job::Adopt => adopt(received.tokens),
    }
}
