//! The derive `Relay`, which finishes an expansion that another macro has handed to it.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::answer::answer;
use super::context::Context;
use super::lattice::lattice;
use crate::emit::relay::{Job, adopt, receive};
use crate::tokens::Error;

pub(crate) fn relay(anchor: TokenStream) -> TokenStream {
    match receive(anchor) {
        Some((Job::Lattice, input)) => lattice(input, Context::Derive),
        Some((Job::Answer, input)) => answer(input, Context::Derive),
        Some((Job::Adopt, items)) => adopt(items),
        None => Error::misused().into_token_stream(),
    }
}
