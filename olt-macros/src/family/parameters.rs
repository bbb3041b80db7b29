//! Works out which generic parameters a type needs, and which bounds go with them.
//!
//! Types are searched as tokens, so that a parameter counts in a macro call too.

use fixedbitset::FixedBitSet;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{GenericParam, Generics, Lifetime, LifetimeParam, TypeParamBound, WherePredicate};

use super::model::{Family, WHOLE};
use crate::tokens::{is_word, parse, sign, unraw, with_contents, without_fragments};

/// The parameters of a whole enum. Sets of them hold positions.
pub(crate) struct Parameters<'a> {
    family: &'a Family,
    /// A lifetime's starts with its `'`.
    names: Vec<String>,
    /// Each type parameter's name, with the name of a trait that bounds it and with the whole bound.
    traits: Vec<(String, String, TokenStream)>,
}

/// Some of the parameters, in the forms that an item other than the whole enum needs.
pub(crate) struct Header {
    /// With bounds and defaults.
    pub(super) declared: TokenStream,
    /// With bounds.
    pub(crate) bounded: TokenStream,
    pub(crate) arguments: TokenStream,
    pub(crate) clause: TokenStream,
}

impl<'a> Parameters<'a> {
    pub(super) fn new(family: &'a Family) -> Self {
        let generics = &family.generics;
        let names = generics.params.iter().map(parameter_name).collect();
        let mut lists = Vec::from_iter(
            generics
                .type_params()
                .map(|it| (unraw(&it.ident), &it.bounds)),
        );
        for predicate in generics.where_clause.iter().flat_map(|it| &it.predicates) {
            if let WherePredicate::Type(it) = predicate {
                lists.push((it.bounded_ty.to_token_stream().to_string(), &it.bounds));
            }
        }
        let mut traits = Vec::new();
        for (subject, bounds) in lists {
            for bound in bounds {
                if let TypeParamBound::Trait(bound) = bound
                    && let Some(last) = bound.path.segments.last()
                {
                    traits.push((subject.clone(), last.ident.to_string(), quote!(#bound)));
                }
            }
        }
        Self {
            family,
            names,
            traits,
        }
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.names.iter().any(|it| it == name)
    }

    /// A name for a parameter of generated code, which none of the user's has.
    pub(super) fn fresh(&self, name: &str) -> String {
        match self.has(name) {
            true => self.fresh(&format!("{name}_")),
            false => name.to_owned(),
        }
    }

    /// The parameters in a type or a bound. `P::Out` also needs those in the traits that bound `P`,
    /// and `<P as Trait>::Out` those in its bound `Trait`.
    pub(crate) fn needs(&self, tokens: &dyn ToTokens) -> FixedBitSet {
        let mut needs = FixedBitSet::with_capacity(self.names.len());
        let mut unused = Vec::from_iter(&self.traits);
        let mut pending = Vec::from_iter((!self.names.is_empty()).then(|| quote!(#tokens)));
        while let Some(tokens) = pending.pop() {
            let tokens = Vec::from_iter(without_fragments(tokens));
            for (at, token) in tokens.iter().enumerate() {
                let (before, after) = (&tokens[..at], &tokens[at + 1..]);
                let name = match token {
                    TokenTree::Group(group) => {
                        pending.push(group.stream());
                        continue;
                    }
                    TokenTree::Ident(word) => mention(before, word, after),
                    _ => continue,
                };
                match name.as_str() {
                    "Self" => needs.insert_range(..),
                    _ => needs.extend(self.names.iter().position(|it| *it == name)),
                }
                let is_qualified = after.first().is_some_and(|it| is_word(it, "as"));
                let used = unused.extract_if(.., |(subject, bound, _)| {
                    let is_named = is_qualified && after.iter().any(|it| is_word(it, bound));
                    *subject == name && (is_separator(after) || is_named)
                });
                pending.extend(used.map(|it| it.2.clone()));
            }
        }
        needs
    }

    /// Some of the parameters, with the bounds, defaults and `where` clauses that concern only those.
    pub(crate) fn select(&self, kept: &FixedBitSet) -> Generics {
        let fits = |tokens: &dyn ToTokens| self.needs(tokens).is_subset(kept);
        let (all, mut generics) = (&self.family.generics, Generics::default());
        // Only the last parameters can have defaults.
        let mut takes_default = true;
        for position in kept.ones().rev() {
            let mut parameter = all.params[position].clone();
            match &mut parameter {
                GenericParam::Lifetime(it) => drop(retain(&mut it.bounds, &fits)),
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
        for mut predicate in all.where_clause.iter().flat_map(|it| it.predicates.clone()) {
            if match &mut predicate {
                WherePredicate::Lifetime(it) => retain(&mut it.bounds, &fits) && fits(&it.lifetime),
                WherePredicate::Type(it) => retain(&mut it.bounds, &fits) && fits(&it.bounded_ty),
                other => fits(other),
            } {
                generics.make_where_clause().predicates.push(predicate);
            }
        }
        generics
    }

    /// The lifetime of the references in views.
    pub(super) fn view_lifetime(&self) -> Lifetime {
        Lifetime::new(&self.fresh("'r"), Span::call_site())
    }

    /// The header of an item with some of the parameters, after that of views if it `borrows`.
    pub(crate) fn header(&self, kept: &FixedBitSet, borrows: bool) -> Header {
        let mut generics = self.select(kept);
        if borrows {
            let lifetime = LifetimeParam::new(self.view_lifetime());
            generics.params.insert(0, GenericParam::Lifetime(lifetime));
        }
        // An impl may name a lifetime just once, which rustc would hold against the user's own token.
        for LifetimeParam { lifetime, .. } in generics.lifetimes_mut() {
            lifetime.set_span(Span::call_site().located_at(lifetime.span()));
        }
        let (bounded, arguments, clause) = generics.split_for_impl();
        Header {
            declared: self.moved(&generics),
            bounded: self.moved(&bounded),
            arguments: quote!(#arguments),
            clause: self.moved(&clause),
        }
    }

    /// Some Rust of the whole enum, for another item: the whole enum takes the place of `Self`.
    pub(crate) fn moved(&self, tokens: &dyn ToTokens) -> TokenStream {
        let tokens = quote!(#tokens);
        // A group that is rebuilt loses the grouping of the `macro_rules!` fragments in it.
        if tokens.is_empty() || !tokens.to_string().contains("Self") {
            return tokens;
        }
        let moved = tokens.into_iter().map(|token| match token {
            TokenTree::Ident(word) if word == "Self" => {
                let (prefix, mut whole) = (
                    parse(self.family.prefix),
                    self.family.members[WHOLE].name.clone(),
                );
                whole.set_span(whole.span().located_at(word.span()));
                let turbofish = self.family.generics.split_for_impl().1.as_turbofish();
                quote!(#prefix #whole #turbofish)
            }
            TokenTree::Group(it) => with_contents(&it, self.moved(&it.stream())).to_token_stream(),
            token => token.into(),
        });
        moved.collect()
    }
}

/// The name of a parameter. A lifetime's starts with its `'`.
pub(crate) fn parameter_name(parameter: &GenericParam) -> String {
    match parameter {
        GenericParam::Lifetime(it) => it.lifetime.to_string(),
        GenericParam::Type(it) => unraw(&it.ident),
        GenericParam::Const(it) => unraw(&it.ident),
    }
}

/// The name of the parameter that a word may be. It is empty for the `T` in `a::T` or `Trait<T = u8>`.
fn mention(before: &[TokenTree], word: &Ident, after: &[TokenTree]) -> String {
    let is_label = !is_separator(after) && matches!(after.first().map(sign), Some('=' | ':'));
    match before {
        [.., last] if sign(last) == '\'' => format!("'{word}"),
        _ if is_label || is_separator(&before[before.len().saturating_sub(2)..]) => String::new(),
        _ => unraw(word),
    }
}

/// Whether some tokens start with `::`.
fn is_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [first, second, ..] if sign(first) == ':' && sign(second) == ':')
}

/// Keeps the bounds that fit, and tells whether any does.
fn retain<T: ToTokens, P: Default>(
    bounds: &mut Punctuated<T, P>,
    fits: &dyn Fn(&dyn ToTokens) -> bool,
) -> bool {
    let all = std::mem::take(bounds);
    bounds.extend(all.into_iter().filter(|it| fits(it)));
    !bounds.is_empty()
}
