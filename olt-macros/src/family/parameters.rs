//! Works out which generic parameters a type needs, and which bounds go with them.
//!
//! Types are searched as tokens, so that a parameter counts in a macro call too.

use fixedbitset::FixedBitSet;
use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::punctuated::Punctuated;
use syn::{GenericParam, Generics, Type, TypeParamBound, WherePredicate};

use crate::tokens::{sign, unraw};

/// The parameters of a whole enum. Sets of them hold positions.
pub(crate) struct Parameters<'a> {
    generics: &'a Generics,
    whole: &'a Ident,
    /// A lifetime's starts with its `'`.
    names: Vec<String>,
    /// Each parameter with the name of a trait that bounds it, and the whole bound.
    traits: Vec<(usize, &'a Ident, TokenStream)>,
}

impl<'a> Parameters<'a> {
    pub(crate) fn new(whole: &'a Ident, generics: &'a Generics) -> Self {
        let names = Vec::from_iter(generics.params.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(it) => format!("'{}", unraw(&it.lifetime.ident)),
            GenericParam::Type(it) => unraw(&it.ident),
            GenericParam::Const(it) => unraw(&it.ident),
        }));
        let inline = generics.type_params().map(|it| (&it.ident, &it.bounds));
        let predicates = generics.where_clause.iter().flat_map(|it| &it.predicates);
        let clauses = predicates.filter_map(|predicate| match predicate {
            WherePredicate::Type(it) => match &it.bounded_ty {
                Type::Path(ty) => Some((ty.path.get_ident()?, &it.bounds)),
                _ => None,
            },
            _ => None,
        });
        let mut traits = Vec::new();
        for (subject, bounds) in inline.chain(clauses) {
            for bound in bounds {
                if let TypeParamBound::Trait(bound) = bound
                    && let Some(position) = names.iter().position(|it| *it == unraw(subject))
                    && let Some(last) = bound.path.segments.last()
                {
                    traits.push((position, &last.ident, bound.to_token_stream()));
                }
            }
        }
        Self {
            generics,
            whole,
            names,
            traits,
        }
    }

    pub(super) fn none(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.names.len())
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.names.iter().any(|it| it == name)
    }

    /// The parameters in a type or a bound. `P::Out` also needs those in the traits that bound `P`,
    /// and `<P as Trait>::Out` those in its bound `Trait`.
    pub(crate) fn needs(&self, tokens: &impl ToTokens) -> FixedBitSet {
        let mut needs = self.none();
        if self.names.is_empty() {
            return needs;
        }
        let mut is_followed = vec![false; self.traits.len()];
        let mut pending = vec![tokens.to_token_stream()];
        while let Some(tokens) = pending.pop() {
            let tokens = Vec::from_iter(tokens);
            for (at, token) in tokens.iter().enumerate() {
                let (before, after) = (&tokens[..at], &tokens[at + 1..]);
                match token {
                    TokenTree::Group(group) => pending.push(group.stream()),
                    TokenTree::Ident(word) if word == "Self" => needs.insert_range(..),
                    _ => {}
                }
                let Some(position) = self.parameter(before, token, after) else {
                    continue;
                };
                needs.insert(position);
                let is_qualified = matches!(after, [TokenTree::Ident(word), ..] if word == "as");
                for (followed, (subject, name, bound)) in is_followed.iter_mut().zip(&self.traits) {
                    let is_named =
                        |it: &TokenTree| matches!(it, TokenTree::Ident(it) if it == *name);
                    let is_used = is_separator(after) || is_qualified && after.iter().any(is_named);
                    if *subject == position && is_used && !*followed {
                        *followed = true;
                        pending.push(bound.clone());
                    }
                }
            }
        }
        needs
    }

    /// The parameter that a token names. The `T` in `a::T` or in `Trait<T = u8>` names none.
    fn parameter(
        &self,
        before: &[TokenTree],
        token: &TokenTree,
        after: &[TokenTree],
    ) -> Option<usize> {
        let name = match (token, before) {
            // A `$parameter:ty` of a `macro_rules!` is in an invisible group.
            (TokenTree::Group(group), _) if group.delimiter() == proc_macro2::Delimiter::None => {
                return self
                    .parameter(before, &group.stream().into_iter().last()?, after)
                    .filter(|_| group.stream().into_iter().count() == 1);
            }
            (TokenTree::Ident(word), [.., last]) if sign(last) == '\'' => {
                format!("'{}", unraw(word))
            }
            (TokenTree::Ident(word), _) => {
                let is_label = !is_separator(after)
                    && after
                        .first()
                        .is_some_and(|it| matches!(sign(it), '=' | ':'));
                if is_label || is_separator(&before[before.len().saturating_sub(2)..]) {
                    return None;
                }
                unraw(word)
            }
            _ => return None,
        };
        self.names.iter().position(|it| *it == name)
    }

    /// Some of the parameters, with the bounds, defaults and `where` clauses that concern only those.
    pub(crate) fn select(&self, kept: &FixedBitSet) -> Generics {
        let fits = |tokens: &dyn ToTokens| self.needs(&tokens).is_subset(kept);
        let mut generics = Generics::default();
        // Only the last parameters can have defaults.
        let mut takes_default = true;
        for position in kept.ones().rev() {
            let mut parameter = self.generics.params[position].clone();
            match &mut parameter {
                GenericParam::Lifetime(it) => retain(&mut it.bounds, &fits),
                GenericParam::Type(it) => {
                    retain(&mut it.bounds, &fits);
                    it.default.take_if(|it| !takes_default || !fits(&it.1));
                    takes_default = it.default.is_some();
                }
                GenericParam::Const(it) => {
                    it.default.take_if(|it| !takes_default || !fits(&it.1));
                    takes_default = it.default.is_some();
                }
            }
            generics.params.insert(0, parameter);
        }
        for predicate in self
            .generics
            .where_clause
            .iter()
            .flat_map(|it| &it.predicates)
        {
            let mut predicate = predicate.clone();
            let is_kept = match &mut predicate {
                WherePredicate::Lifetime(it) => {
                    retain(&mut it.bounds, &fits);
                    fits(&it.lifetime) && !it.bounds.is_empty()
                }
                WherePredicate::Type(it) => {
                    retain(&mut it.bounds, &fits);
                    fits(&it.bounded_ty) && !it.bounds.is_empty()
                }
                other => fits(other),
            };
            if is_kept {
                generics.make_where_clause().predicates.push(predicate);
            }
        }
        generics
    }

    /// Tokens with the whole enum in place of each `Self`, or `None` if they have no `Self`.
    fn replace_self(&self, tokens: TokenStream, prefix: &str) -> Option<TokenStream> {
        let (tokens, mut is_changed) = (Vec::from_iter(tokens), false);
        let mut replaced = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Ident(word) if word == "Self" => {
                    let (_, arguments, _) = self.generics.split_for_impl();
                    let (prefix, mut whole) = (crate::tokens::parse(prefix), self.whole.clone());
                    whole.set_span(whole.span().located_at(word.span()));
                    let turbofish = arguments.as_turbofish();
                    replaced.extend(match is_separator(&tokens[at + 1..]) {
                        true => quote_spanned!(word.span()=> #prefix #whole #turbofish),
                        false => quote!(#prefix #whole #arguments),
                    });
                    is_changed = true;
                }
                TokenTree::Group(group) => match self.replace_self(group.stream(), prefix) {
                    Some(contents) => {
                        replaced.push(crate::tokens::with_contents(group, contents).into());
                        is_changed = true;
                    }
                    None => replaced.push(token.clone()),
                },
                _ => replaced.push(token.clone()),
            }
        }
        is_changed.then(|| replaced.into_iter().collect())
    }

    /// Some Rust of the whole enum, for another item: `Self` becomes `#prefix #whole`.
    pub(crate) fn moved(&self, tokens: &impl ToTokens, prefix: &str) -> TokenStream {
        let tokens = tokens.to_token_stream();
        self.replace_self(tokens.clone(), prefix).unwrap_or(tokens)
    }
}

/// Whether some tokens start with `::`.
fn is_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(first), second, ..]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && sign(second) == ':')
}

fn retain<T: ToTokens, P: Default>(
    list: &mut Punctuated<T, P>,
    is_kept: &dyn Fn(&dyn ToTokens) -> bool,
) {
    *list = std::mem::take(list)
        .into_iter()
        .filter(|it| is_kept(it))
        .collect();
}
