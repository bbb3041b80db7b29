//! The derive `Relay`, which finishes an expansion that another macro has handed to it.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::answer::answer;
use super::configure;
use super::context::Context;
use super::lattice::lattice;
use crate::emit::relay::{Job, adopt, receive};
use crate::tokens::Error;

pub(crate) fn relay(anchor: TokenStream) -> TokenStream {
    let Some(received) = receive(anchor) else {
        return Error::misused().into_token_stream();
    };
    let output = match received.job {
        Job::Lattice => Ok(lattice(received.tokens, Context::Derive)),
        Job::Answer => Ok(answer(received.tokens, Context::Derive)),
        Job::Adopt => Ok(adopt(received.tokens)),
        Job::ConfigureItems => configure::items(&received),
        Job::ConfigureRows => configure::rows(&received),
    };
    output.unwrap_or_else(Error::into_token_stream)
}
