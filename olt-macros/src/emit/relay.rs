//! Hands the rest of an expansion to the derive `Relay`.
//!
//! Generated code has to name the markers that the user has deprecated, and an `#[allow(deprecated)]`
//! is an error under `forbid`. rustc raises no such lint in what a derive has written.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::tokens::{Cursor, is_group, unique_name};

/// What the derive does with its tokens.
#[derive(Clone, Copy)]
pub(crate) enum Job {
    /// Expands them as `lattice!` does.
    Lattice,
    /// Expands them as `answer!` does.
    Answer,
    /// Emits them as its own.
    Adopt,
}

const JOBS: [(&str, Job); 3] = [
    ("lattice", Job::Lattice),
    ("answer", Job::Answer),
    ("adopt", Job::Adopt),
];

/// An empty enum that has the derive do a job.
pub(crate) fn relay(olt: &TokenTree, job: Job, tokens: &TokenStream) -> TokenStream {
    let job = format_ident!("{}", JOBS[job as usize].0);
    let anchor = unique_name(job.span(), &tokens.to_string());
    quote! {
        #[derive(#olt::__private::Relay)]
        #[olt_relay(#job { #tokens })]
        enum #anchor {}
    }
}

/// What the derive finds in the enum.
pub(crate) struct Received {
    pub(crate) job: Job,
    pub(crate) tokens: TokenStream,
}

pub(crate) fn receive(anchor: TokenStream) -> Option<Received> {
    let mut anchor = Cursor::new(anchor, Span::call_site());
    let (_, brackets) = anchor.attributes().ok()?.pop()?;
    let mut attribute = Cursor::inside(&brackets);
    attribute.keyword("olt_relay")?;
    let mut arguments = Cursor::inside(&attribute.group(Delimiter::Parenthesis)?);
    let name = arguments.word()?;
    Some(Received {
        job: JOBS.iter().find(|job| name == job.0)?.1,
        tokens: arguments.group(Delimiter::Brace)?.stream(),
    })
}

/// The tokens in their places, but as the output of the running macro. `$crate` keeps its span,
/// which says what crate it is. A group with a fragment in it is the user's, and stays unopened, so
/// that the fragment keeps its grouping.
pub(crate) fn adopt(tokens: TokenStream) -> TokenStream {
    let adopt_token = |mut token: TokenTree| {
        let span = token.span().resolved_at(Span::call_site());
        match &token {
            TokenTree::Ident(name) if name == "$crate" => return token,
            TokenTree::Group(group) if has_fragment(group) => return token,
            TokenTree::Group(group) => {
                token = Group::new(group.delimiter(), adopt(group.stream())).into();
            }
            _ => {}
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(adopt_token).collect()
}

fn has_fragment(group: &Group) -> bool {
    let mut contents = group.stream().into_iter();
    contents.any(|token| is_group(&token, Delimiter::None))
}
