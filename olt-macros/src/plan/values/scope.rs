//! Makes the user's Rust in a value enum mean what it does beside the lattice.
//!
//! Value enums are defined in a private module of the lattice, which imports all that is beside the
//! lattice and none of its names. Two starts of a path would mean something else there:
//!
//! | Start | In a type or a discriminant | In an attribute, whose tokens may not change |
//! |---|---|---|
//! | `self`, `super` | gets a prefix | is an error |
//! | the name of an enum | is reached from outside | makes that enum move to a module of its own |

use olt_core::util::hash::FxHashSet;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, Type, Variant};

use crate::family::allowances;
use crate::tokens::{
    Error, Mention, attribute_lists, attributes_in, error_type, is_named, mentions, rewrite,
};

/// The names that matter to a path, and what was found out about them.
#[derive(Default)]
pub(crate) struct Scope {
    /// The name of the lattice.
    pub(super) lattice: String,
    /// The enums and their views.
    pub(super) enums: FxHashSet<String>,
    /// The words that start a path in an attribute, or a string that may be a path.
    pub(crate) in_attributes: FxHashSet<String>,
    /// The types that are defined in `__olt_fields`, where no enum shadows a name.
    pub(crate) aliases: Vec<TokenStream>,
    /// The lint levels for the aliases of the current variant.
    lints: Vec<Attribute>,
    pub(crate) errors: Vec<Error>,
}

impl Scope {
    pub(super) fn attributes(&mut self, attributes: &mut [Attribute]) {
        for attribute in attributes.iter_mut().filter(|it| !is_named(it, "doc")) {
            // A derive is a macro, which no enum shadows.
            let (is_derive, mut fault) = (is_named(attribute, "derive"), None);
            let moved = rewrite(attribute.meta.to_token_stream(), &mut |word| {
                // A string may be mere text. If it is a path, `self::` finds what is meant and `super::`
                // only the lattice, but `super::super::` would find the items of the wrong module.
                let text = word.name.replace("self::", "");
                let start = text.split(['"', ':', '<', '(']).nth(1).unwrap_or(&text);
                self.in_attributes
                    .extend((!is_derive).then(|| start.to_owned()));
                if is_relative(&word) || word.name.contains("\"super::super::") {
                    fault.get_or_insert(word.token.span());
                }
                is_relative(&word).then(|| outside(&word))
            });
            if let Some(span) = fault {
                let message = "a path in an attribute of a value enum cannot start with `self` or `super`\n\
                    = note: the attribute is passed on as it is, to enums in a private module\n\
                    = help: start it with `crate`, or with a name that is in scope beside the lattice";
                self.errors.push(Error::new(span, message));
                // With the path that was meant, rustc adds no error of its own.
                attribute.meta = syn::parse2(moved).unwrap_or(attribute.meta.clone());
            }
        }
    }

    /// `shared` are the attributes of the whole enum.
    pub(super) fn variant(&mut self, variant: &mut Variant, shared: &[Attribute]) {
        self.lints = [allowances(shared), allowances(&attributes_in(variant))].concat();
        attribute_lists(variant).for_each(|it| self.attributes(it));
        // A stand-in is no Rust of the user's.
        let types = variant.fields.iter_mut().map(|it| &mut it.ty);
        types
            .filter(|it| !matches!(it, Type::Verbatim(_)))
            .for_each(|it| self.field_type(it));
        if let Some((_, expression)) = &mut variant.discriminant {
            let mut replace = |word: Mention<'_>| match self.enums.contains(&word.name) {
                true => Some(outside(&word)),
                false => self.moved(&word),
            };
            *expression = Expr::Verbatim(rewrite(expression.to_token_stream(), &mut replace));
        }
    }

    fn field_type(&mut self, ty: &mut Type) {
        let mut own_type = None;
        let moved = rewrite(ty.to_token_stream(), &mut |word| {
            own_type = own_type.or((word.name == "Self").then(|| word.token.span()));
            self.moved(&word)
        });
        if let Some(span) = own_type {
            let message = "a field cannot have `Self` in its type\n\
                = note: its leaf is a variant of several enums, and a struct too\n\
                = help: name one of them with the lattice's module, as in `Box<ast::Expr>`, \
                or put `#[olt::subsets]` on a plain enum";
            *ty = self.alias(&error_type(&[Error::new(span, message)]), span);
        } else if self.is_shadowed(&moved)
            && let Ok(moved) = syn::parse2(moved.clone())
        {
            *ty = moved;
            self.visit_type_mut(ty);
        } else {
            *ty = Type::Verbatim(moved);
        }
    }

    /// The new start of a path in a type or a discriminant. Its span counts as generated, or else
    /// `unused_qualifications` would judge the path by the names in the private module.
    fn moved(&self, word: &Mention<'_>) -> Option<TokenStream> {
        if is_relative(word) {
            return Some(outside(word));
        }
        let mut token = word.token.clone();
        token.set_span(Span::call_site().located_at(token.span()));
        (word.goes_on() && word.name == self.lattice).then(|| token.into())
    }

    fn is_shadowed(&self, tokens: &impl ToTokens) -> bool {
        let mut found = false;
        mentions(quote!(#tokens), &mut |it| {
            found |= self.enums.contains(&it.name)
        });
        found
    }

    /// A path to a new alias of a type. Unlike `super::super::String`, an alias reaches the prelude.
    fn alias(&mut self, ty: &impl ToTokens, span: Span) -> Type {
        let span = Span::call_site().located_at(span);
        let name = format_ident!("__olt_part{}", self.aliases.len(), span = span);
        let lints = &self.lints;
        self.aliases.push(quote!(#(#lints)* pub type #name = #ty;));
        Type::Verbatim(quote_spanned!(span=> super::__olt_fields::#name))
    }
}

/// Replaces the smallest parts of a type that have a shadowed name. Derives look for an `Option` or
/// a `Vec` around them.
impl VisitMut for Scope {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        // These two bind lifetimes, which an alias of one of their parts would lack.
        if !matches!(ty, Type::FnPtr(_) | Type::TraitObject(_)) {
            visit_mut::visit_type_mut(self, ty);
        }
        if self.is_shadowed(ty) {
            *ty = self.alias(ty, syn::spanned::Spanned::span(ty));
        }
    }
}

fn is_relative(word: &Mention<'_>) -> bool {
    word.goes_on() && (word.name == "self" || word.name == "super")
}

/// A word as a path from a private module to what it means beside the lattice.
fn outside(Mention { name, token, .. }: &Mention<'_>) -> TokenStream {
    let span = Span::call_site().located_at(token.span());
    match name.as_str() {
        "self" => quote_spanned!(span=> super::super),
        _ => quote_spanned!(span=> super::super::#token),
    }
}
