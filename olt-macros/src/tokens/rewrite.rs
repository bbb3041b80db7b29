//! Finds and replaces names in Rust that is not parsed, since it may hold the input of a macro.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::code::identifier;
use super::punctuation::{is_word, sign, unraw};

/// A lifetime, a literal after `=`, or a word that may start a path: no `::` or `.` comes before it.
pub(crate) struct Mention<'a> {
    /// Its text without any `r#`. That of a lifetime starts with `'`.
    pub(crate) name: String,
    pub(crate) token: &'a TokenTree,
    /// The tokens that follow it.
    pub(crate) after: &'a [TokenTree],
}

impl Mention<'_> {
    /// Whether `::` follows.
    pub(crate) fn goes_on(&self) -> bool {
        matches!(self.after, [first, second, ..] if sign(first) == ':' && sign(second) == ':')
    }

    /// Whether `as` follows.
    pub(crate) fn is_qualified(&self) -> bool {
        self.after.first().is_some_and(|it| is_word(it, "as"))
    }
}

type Replace<'a> = &'a mut dyn FnMut(Mention<'_>) -> Option<TokenStream>;

/// Some tokens with each mention that `replace` gives anew.
pub(crate) fn rewrite(tokens: TokenStream, replace: Replace<'_>) -> TokenStream {
    changed(tokens.clone(), &[], replace).unwrap_or(tokens)
}

/// Visits each mention in some tokens.
pub(crate) fn mentions(tokens: TokenStream, visit: &mut dyn FnMut(Mention<'_>)) {
    changed(tokens, &[], &mut |mention| {
        visit(mention);
        None
    });
}

/// `None` if nothing is replaced: a group that is rebuilt loses the grouping of the `macro_rules!`
/// fragments in it. `beyond` follows the tokens, if they are such a fragment.
fn changed(tokens: TokenStream, beyond: &[TokenTree], replace: Replace<'_>) -> Option<TokenStream> {
    let tokens = Vec::from_iter(tokens);
    let signs = Vec::from_iter(tokens.iter().map(sign));
    let (mut output, mut done) = (None::<TokenStream>, 0);
    for (at, token) in tokens.iter().enumerate() {
        let is_last = at + 1 == tokens.len();
        let after = if is_last { beyond } else { &tokens[at + 1..] };
        let mut mention = |name| replace(Mention { name, token, after });
        let new = match (token, &signs[..at]) {
            (TokenTree::Group(group), _) => {
                let is_fragment = group.delimiter() == Delimiter::None;
                let beyond = if is_fragment { after } else { &[] };
                let contents = changed(group.stream(), beyond, replace);
                contents.map(|it| TokenTree::Group(with_contents(group, it)).into())
            }
            (TokenTree::Ident(word), [.., '\'']) => mention(format!("'{word}")),
            (TokenTree::Ident(word), [.., '.', '.']) => mention(unraw(word)),
            (TokenTree::Ident(_), [.., ':', ':'] | [.., '.']) => None,
            (TokenTree::Ident(word), _) => mention(unraw(word)),
            (TokenTree::Literal(text), [.., '=']) => mention(text.to_string()),
            _ => None,
        };
        if let Some(new) = new {
            let start = at - usize::from(signs[..at].ends_with(&['\'']));
            let before = &tokens[done..start];
            quote!(#(#before)* #new).to_tokens(output.get_or_insert_default());
            done = at + 1;
        }
    }
    let (output, rest) = (output?, &tokens[done..]);
    Some(quote!(#output #(#rest)*))
}

/// Replaces words in generated code by what text cannot hold: `$crate`, and tokens with the user's spans.
pub(crate) fn fill(code: TokenStream, holes: &[(&str, &TokenStream)]) -> TokenStream {
    rewrite(code, &mut |word| {
        Some(holes.iter().find(|it| it.0 == word.name)?.1.clone())
    })
}

/// A group with the delimiters and the place of another.
pub(crate) fn with_contents(original: &Group, contents: TokenStream) -> Group {
    let mut group = Group::new(original.delimiter(), contents);
    group.set_span(original.span());
    group
}

/// Gives all tokens one span.
pub(crate) fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let tokens = tokens.into_iter().map(|mut token| {
        match &token {
            TokenTree::Group(it) => {
                token = Group::new(it.delimiter(), respan(it.stream(), span)).into()
            }
            TokenTree::Ident(it) if it == "gen" => token = identifier("gen", span).into(),
            _ => {}
        }
        token.set_span(span);
        token
    });
    tokens.collect()
}
