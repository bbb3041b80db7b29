//! Works out which generic parameters a type needs, and which bounds go with them.
//!
//! Types are searched as tokens, so that a parameter counts in a macro call too.

use fixedbitset::FixedBitSet;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{GenericParam, Generics, Lifetime, LifetimeParam, TypeParamBound, WherePredicate};

use super::model::{Family, WHOLE};
use crate::tokens::{is_word, mentions, parse, rewrite, sign, unraw};

/// The parameters of a whole enum. Sets of them hold positions.
pub(crate) struct Parameters<'a> {
    family: &'a Family,
    /// A lifetime's starts with its `'`.
    names: Vec<String>,
    /// Each type parameter's name, with the name of a trait that bounds it and with the whole bound.
    traits: Vec<(String, String, TokenStream)>,
}

/// Some of the parameters, in the forms that an item other than the whole enum needs.
#[derive(Default)]
pub(crate) struct Header {
    /// With bounds and defaults.
    pub(super) declared: TokenStream,
    /// With bounds.
    pub(super) bounded: TokenStream,
    pub(crate) arguments: TokenStream,
    pub(super) clause: TokenStream,
}

impl Header {
    /// A type alias with these parameters. Rust does not check their bounds, but finds the trait of a
    /// `P::Out` through them.
    pub(crate) fn alias(
        &self,
        visibility: &dyn ToTokens,
        name: &Ident,
        ty: &TokenStream,
    ) -> TokenStream {
        let (bounded, clause) = (&self.bounded, &self.clause);
        let allow = (!bounded.is_empty()).then(|| quote!(#[allow(type_alias_bounds)]));
        quote!(#allow #visibility type #name #bounded #clause = #ty;)
    }
}

impl<'a> Parameters<'a> {
    pub(super) fn new(family: &'a Family) -> Self {
        let generics = &family.generics;
        let names = generics.params.iter().map(parameter_name).collect();
        let lists = generics.type_params();
        let mut lists = Vec::from_iter(lists.map(|it| (unraw(&it.ident), &it.bounds)));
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

    /// The parameters that a member takes.
    pub(super) fn of_member(&self, member: usize) -> FixedBitSet {
        let fields = self.family.variants_of(member).flat_map(|it| &it.fields);
        let types = fields.map(|it| &it.ty);
        match self.family.members[member].included() {
            _ if member == WHOLE || self.names.is_empty() => (0..self.names.len()).collect(),
            Some(included) => self.needs(&included.arguments),
            None => self.needs(&quote!(#(#types,)*)),
        }
    }

    /// The parameters that the type of a member does not determine, as with `include Wire<P::Out>`.
    pub(super) fn undetermined(&self, member: usize) -> FixedBitSet {
        let included = self.family.members[member].included();
        let arguments = included.map(|it| &it.arguments);
        let mut open = self.needs(&arguments);
        mentions(quote!(#arguments), &mut |word| {
            let position = self.names.iter().position(|it| *it == word.name);
            if let Some(position) = position.filter(|_| !word.goes_on() && !word.is_qualified()) {
                open.remove(position);
            }
        });
        open
    }

    /// The parameters in a type or a bound. `P::Out` also needs those in the traits that bound `P`,
    /// and `<P as Trait>::Out` those in its bound `Trait`.
    pub(crate) fn needs(&self, tokens: &dyn ToTokens) -> FixedBitSet {
        let mut needs = FixedBitSet::with_capacity(self.names.len());
        let (mut unused, mut pending) = (Vec::from_iter(&self.traits), vec![quote!(#tokens)]);
        while let Some(tokens) = pending.pop() {
            mentions(tokens, &mut |word| {
                // The `T` in `Trait<T = u8>` is no parameter, but the `N` in `{ N == 1 }` is.
                let signs = Vec::from_iter(word.after.iter().take(2).map(sign));
                let is_label =
                    matches!(signs[..], [first @ ('=' | ':'), second] if first != second);
                match word.name.as_str() {
                    "Self" => needs.insert_range(..),
                    _ if is_label => {}
                    name => needs.extend(self.names.iter().position(|it| it == name)),
                }
                let used = unused.extract_if(.., |(subject, bound, _)| {
                    let is_named =
                        word.is_qualified() && word.after.iter().any(|it| is_word(it, bound));
                    *subject == word.name && (word.goes_on() || is_named)
                });
                pending.extend(used.map(|it| it.2.clone()));
            });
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
        if kept.is_clear() && !borrows {
            return Header::default();
        }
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
        rewrite(quote!(#tokens), &mut |word| {
            (word.name == "Self").then(|| {
                let mut whole = self.family.members[WHOLE].name.clone();
                whole.set_span(whole.span().located_at(word.token.span()));
                let turbofish = self.family.generics.split_for_impl().1.as_turbofish();
                let prefix = parse(self.family.prefix);
                quote!(#prefix #whole #turbofish)
            })
        })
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

/// Keeps the bounds that fit, and tells whether any does.
fn retain<T: ToTokens, P: Default>(
    bounds: &mut Punctuated<T, P>,
    fits: &dyn Fn(&dyn ToTokens) -> bool,
) -> bool {
    let all = std::mem::take(bounds);
    bounds.extend(all.into_iter().filter(|it| fits(it)));
    !bounds.is_empty()
}
