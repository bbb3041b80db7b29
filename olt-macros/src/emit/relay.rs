//! Hands the rest of an expansion to the derive `Relay`, which can do two things that a function-like
//! macro cannot.
//!
//! A derive gets its enum without the variants that `#[cfg]` disables, and so learns which conditions
//! hold.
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
    /// Calls `table!` on them, without the rows that are disabled.
    ConfigureRows,
}

const JOBS: [(&str, Job); 4] = [
    ("lattice", Job::Lattice),
    ("answer", Job::Answer),
    ("adopt", Job::Adopt),
    ("configure_rows", Job::ConfigureRows),
];

/// An empty enum that has the derive do a job.
pub(crate) fn relay(olt: &TokenTree, job: Job, tokens: &TokenStream) -> TokenStream {
    relay_conditions(olt, job, tokens, &[])
}

/// The same with a variant for each of the `conditions`, which are attributes, that is not empty.
pub(crate) fn relay_conditions(
    olt: &TokenTree,
    job: Job,
    tokens: &TokenStream,
    conditions: &[TokenStream],
) -> TokenStream {
    let job = format_ident!("{}", JOBS[job as usize].0);
    let anchor = unique_name(job.span(), &tokens.to_string());
    let mut variants = TokenStream::new();
    for (position, condition) in conditions.iter().enumerate() {
        if !condition.is_empty() {
            let variant = format_ident!("_{position}");
            variants.extend([quote!(#condition #variant,)]);
        }
    }
    quote! {
        #[derive(#olt::__private::Relay)]
        #[olt_relay(#job { #tokens })]
        enum #anchor { #variants }
    }
}

/// What the derive finds in the enum.
pub(crate) struct Received {
    pub(crate) job: Job,
    pub(crate) tokens: TokenStream,
    /// The variants that rustc has left.
    variants: Group,
}

impl Received {
    /// Whether each of the `conditions` that were relayed holds.
    pub(crate) fn holds(&self, conditions: &[TokenStream]) -> Vec<bool> {
        let mut holds: Vec<_> = conditions.iter().map(TokenStream::is_empty).collect();
        for token in self.variants.stream() {
            if let TokenTree::Ident(variant) = token
                && let Ok(position) = variant.to_string().trim_start_matches('_').parse::<usize>()
                && let Some(holds) = holds.get_mut(position)
            {
                *holds = true;
            }
        }
        holds
    }
}

pub(crate) fn receive(anchor: TokenStream) -> Option<Received> {
    let mut anchor = Cursor::new(anchor, Span::call_site());
    let (_, brackets) = anchor.attributes().ok()?.pop()?;
    let mut attribute = Cursor::inside(&brackets);
    attribute.keyword("olt_relay")?;
    let mut arguments = Cursor::inside(&attribute.group(Delimiter::Parenthesis)?);
    let name = arguments.word()?;
    anchor.keyword("enum").and(anchor.word())?;
    Some(Received {
        job: JOBS.iter().find(|job| name == job.0)?.1,
        tokens: arguments.group(Delimiter::Brace)?.stream(),
        variants: anchor.group(Delimiter::Brace)?,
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
