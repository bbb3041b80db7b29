//! Evaluates `#[cfg]` and `#[cfg_attr]` in a macro's input, so that no later stage meets either.
//!
//! A macro cannot evaluate a predicate, but a derive gets its enum without the variants that are
//! disabled. So a macro that meets an unknown predicate expands to an enum with a variant under that
//! predicate, and the derive `Configure` calls the macro again with the verdict:
//!
//! ```text
//! let (mut cfg, input) = Cfg::split(input);
//! let mut item = parse(input.clone());
//! cfg.retain(&mut item.variants, |variant| &mut variant.attrs);
//! if let Some(question) = cfg.question(olt, "this_macro", &input) {
//!     return question;
//! }
//! ```
//!
//! An unknown predicate counts as false meanwhile. A predicate inside a disabled part is thus never
//! evaluated, as in rustc, and each level of nesting takes one more round.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use olt_core::util::hash::FxHashSet;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token};

use super::attributes::is_named;
use super::code::unique_name;
use super::error::{Error, Result, compile_errors, misused};

/// The verdicts on predicates that rustc has given so far, and the predicates still to ask about.
#[derive(Clone, Default)]
pub(crate) struct Cfg {
    /// `asked{hash}` for each known predicate, and `holds{hash}_{number}` for each true one.
    verdicts: TokenStream,
    /// The same words, without their numbers.
    words: FxHashSet<String>,
    /// Each with its hash, and the place of its attribute.
    unknown: Vec<(TokenStream, u64, Span)>,
    /// The malformed attributes. A macro that can go on after them takes them from here.
    pub(crate) errors: Vec<Error>,
}

impl Cfg {
    /// Takes any verdicts off the start of a macro's input.
    pub(crate) fn split(input: TokenStream) -> (Self, TokenStream) {
        let (mut cfg, mut rest) = (Self::default(), input.clone().into_iter());
        cfg.verdicts = match (rest.next(), rest.next()) {
            (Some(TokenTree::Ident(it)), Some(TokenTree::Group(list))) if it == "__olt_cfg" => {
                list.stream()
            }
            _ => return (cfg, input),
        };
        for verdict in cfg.verdicts.clone() {
            let mut word = verdict.to_string();
            word.truncate(word.find('_').unwrap_or(word.len()));
            cfg.words.insert(word);
        }
        (cfg, rest.collect())
    }

    /// Expands each `cfg_attr` and removes each `cfg`. Tells whether the attributes' owner is enabled.
    pub(crate) fn configure(&mut self, attributes: &mut Vec<Attribute>) -> bool {
        let mut pending = std::mem::take(attributes);
        pending.reverse();
        while let Some(attribute) = pending.pop() {
            if is_named(&attribute, "cfg") {
                match attribute.meta.require_list() {
                    Ok(list) if self.holds(&list.tokens, &attribute) => {}
                    Ok(_) => return false,
                    Err(error) => self.errors.push(error),
                }
            } else if is_named(&attribute, "cfg_attr") {
                match attribute.parse_args_with(cfg_attr) {
                    Ok((predicate, metas)) if self.holds(&predicate, &attribute) => {
                        let expanded = metas.into_iter().rev();
                        pending.extend(expanded.map(|meta| Attribute { meta, ..attribute }));
                    }
                    Ok(_) => {}
                    Err(error) => self.errors.push(error),
                }
            } else {
                attributes.push(attribute);
            }
        }
        true
    }

    /// Configures each entry of a list, such as a variant or a field, and drops the disabled ones.
    pub(crate) fn retain<T, P: Default>(
        &mut self,
        list: &mut Punctuated<T, P>,
        attributes: impl Fn(&mut T) -> &mut Vec<Attribute>,
    ) {
        for mut entry in std::mem::take(list) {
            if self.configure(attributes(&mut entry)) {
                list.push(entry);
            }
        }
    }

    /// What the macro must expand to instead of its output, if a predicate was unknown or malformed.
    ///
    /// That is an item, which leads to `#olt::__private::#callback! { verdicts #input }`. Pass the
    /// `input` as it was written: in a rebuilt group, rustc forgets the grouping of a `$value:expr`.
    pub(crate) fn question(
        &self,
        olt: &dyn quote::ToTokens,
        callback: &str,
        input: &TokenStream,
    ) -> Option<TokenStream> {
        if !self.errors.is_empty() {
            return Some(compile_errors(&self.errors));
        }
        let (.., first) = self.unknown.first()?;
        let (mut verdicts, mut variants) = (self.verdicts.clone(), TokenStream::new());
        for (number, (predicate, hash, span)) in self.unknown.iter().enumerate() {
            let condition = quote_spanned!(*span=> #[cfg(#predicate)]);
            let holds = format_ident!("holds{hash}_{number}");
            verdicts.extend([TokenTree::Ident(format_ident!("asked{hash}"))]);
            variants.extend([quote!(#condition #holds,)]);
        }
        let callback = Ident::new(callback, Span::call_site());
        let anchor = unique_name(*first, &format!("{verdicts} {input}"));
        Some(quote! {
            #[derive(#olt::__private::Configure)]
            #[olt_configure((#olt::__private::#callback) (#verdicts) (#input))]
            enum #anchor { #variants }
        })
    }

    /// The verdicts in the form that [`Self::split`] reads, to pass them on to another macro.
    pub(crate) fn to_input(&self) -> TokenStream {
        let verdicts = &self.verdicts;
        quote!(__olt_cfg(#verdicts))
    }

    fn holds(&mut self, predicate: &TokenStream, attribute: &Attribute) -> bool {
        let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(key(predicate));
        if !self.words.contains(&format!("asked{hash}")) {
            let span = attribute.bracket_token.span.join();
            self.unknown.push((predicate.clone(), hash, span));
        }
        self.words.contains(&format!("holds{hash}"))
    }
}

/// The derive `Configure`: calls the macro that has asked a [`Cfg::question`], with the answer.
pub(crate) fn answer_question(anchor: TokenStream) -> TokenStream {
    let Some(([callback, verdicts, input], variants)) = open_anchor(anchor) else {
        return misused().into_compile_error();
    };
    let enabled = variants
        .into_iter()
        .filter(|it| matches!(it, TokenTree::Ident(_)));
    quote!(#callback! { __olt_cfg(#verdicts #(#enabled)*) #input })
}

/// The arguments and the variants in `#[name((argument) ..)] enum Anchor { variants }`, which is how
/// a macro hands tokens to a derive. `syn` would copy them all, and recurse on their nesting.
pub(crate) fn open_anchor<const N: usize>(
    anchor: TokenStream,
) -> Option<([TokenStream; N], TokenStream)> {
    let mut outermost = groups(anchor);
    let (variants, attribute) = (outermost.pop()?, outermost.pop()?);
    let arguments = groups(groups(attribute).pop()?);
    Some((arguments.try_into().ok()?, variants))
}

/// The contents of each group.
pub(crate) fn groups(tokens: TokenStream) -> Vec<TokenStream> {
    let groups = tokens.into_iter().filter_map(|token| match token {
        TokenTree::Group(group) => Some(group.stream()),
        _ => None,
    });
    groups.collect()
}

/// The predicate and the attributes in a `cfg_attr`.
fn cfg_attr(input: ParseStream<'_>) -> Result<(TokenStream, Punctuated<Meta, Token![,]>)> {
    let mut predicate = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![,]) {
        predicate.extend([input.parse::<TokenTree>()?]);
    }
    input.parse::<Token![,]>()?;
    Ok((predicate, Punctuated::parse_terminated(input)?))
}

/// The text of a predicate, without the spacing and invisible groups that differ between rounds.
fn key(predicate: &TokenStream) -> String {
    let pieces = predicate.clone().into_iter().map(|token| match token {
        TokenTree::Group(it) if it.delimiter() == Delimiter::None => key(&it.stream()),
        TokenTree::Group(it) => format!("({})", key(&it.stream())),
        token => format!("{token} "),
    });
    pieces.collect()
}
