//! The derive `Relay`, which finishes an expansion that another macro has handed to it.

use proc_macro2::TokenStream;

use super::answer::answer;
use super::configure;
use super::context::Context;
use super::lattice::lattice;
use crate::emit::relay::{Job, adopt, receive};
use crate::tokens::{Error, misused};

pub(crate) fn relay(anchor: TokenStream) -> TokenStream {
    let Some(received) = receive(anchor) else {
        return misused().into_compile_error();
    };
    let output = match received.job {
        Job::Lattice => Ok(lattice(received.tokens, Context::Derive)),
        Job::Answer => Ok(answer(received.tokens, Context::Derive)),
        Job::Adopt => Ok(adopt(received.tokens)),
        Job::ConfigureRows => configure::rows(&received),
    };
    output.unwrap_or_else(Error::into_compile_error)
}
