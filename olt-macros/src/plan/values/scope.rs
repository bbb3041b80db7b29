//! Makes the user's Rust in a value enum mean what it does beside the lattice.
//!
//! Value enums are defined in a private module of the lattice, which imports all that is beside the
//! lattice and none of its names. Two starts of a path would mean something else there:
//!
//! | Start | In a type or a discriminant | In an attribute, whose tokens may not change |
//! |---|---|---|
//! | `self`, `super` | gets a prefix | is an error |
//! | the name of an enum | is reached from outside | makes that enum move to a module of its own |

use olt_core::util::hash::FastSet;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, Meta, Type, Variant};

use crate::tokens::{Error, error_type, is_named, sign, unraw, with_contents};

/// The names that matter to a path, and what was found out about them.
#[derive(Default)]
pub(crate) struct Scope {
    /// The name of the lattice.
    lattice: String,
    /// The enums and their views.
    enums: FastSet<String>,
    /// The words that start a path in an attribute, or a string that may be a path.
    pub(crate) in_attributes: FastSet<String>,
    /// The types that are defined in `__olt_fields`, where no enum shadows a name.
    pub(crate) aliases: Vec<TokenStream>,
    /// The lint levels for the aliases of the current variant.
    pub(super) lints: TokenStream,
    pub(crate) errors: Vec<Error>,
}

impl Scope {
    pub(super) fn new(lattice: &Ident, enums: FastSet<String>) -> Self {
        Self {
            lattice: unraw(lattice),
            enums,
            ..Self::default()
        }
    }

    pub(super) fn attributes(&mut self, attributes: &mut [Attribute]) {
        for attribute in attributes.iter_mut().filter(|it| !is_named(it, "doc")) {
            // A derive is a macro, which no enum shadows.
            let is_derive = is_named(attribute, "derive");
            let mut relative = None;
            let moved = rewrite(attribute.meta.to_token_stream(), &mut |start| {
                if !is_derive {
                    self.in_attributes.insert(start.name.clone());
                }
                // A string may be mere text. If it is a path, `self::` finds what is meant and `super::`
                // only the lattice, but `super::super::` would find the items of the wrong module.
                let moved = start.relative();
                if moved.is_some() || start.token.to_string().contains("\"super::super::") {
                    relative.get_or_insert(start.token.span());
                }
                moved
            });
            if let Some(span) = relative {
                let message = "a path in an attribute of a value enum cannot start with `self` or `super`\n\
                    = note: the attribute is passed on as it is, to enums in a private module\n\
                    = help: start it with `crate`, or with a name that is in scope beside the lattice";
                self.errors.push(Error::new(span, message));
                // With the path that was meant, rustc adds no error of its own.
                if let Some(Ok(meta)) = moved.map(syn::parse2::<Meta>) {
                    attribute.meta = meta;
                }
            }
        }
    }

    pub(super) fn variant(&mut self, variant: &mut Variant) {
        self.attributes(&mut variant.attrs);
        for field in &mut variant.fields {
            self.attributes(&mut field.attrs);
            self.field_type(&mut field.ty);
        }
        if let Some((_, expression)) = &mut variant.discriminant {
            let moved = rewrite(expression.to_token_stream(), &mut |start| {
                let is_word = matches!(start.token, TokenTree::Ident(_));
                match is_word && self.enums.contains(&start.name) {
                    true => Some(start.outside()),
                    false => self.moved(&start),
                }
            });
            if let Some(moved) = moved {
                *expression = Expr::Verbatim(moved);
            }
        }
    }

    fn field_type(&mut self, ty: &mut Type) {
        // A stand-in, which is no Rust of the user's.
        if let Type::Verbatim(_) = ty {
            return;
        }
        let (mut own_type, mut is_shadowed) = (None, false);
        let moved = rewrite(ty.to_token_stream(), &mut |start| {
            own_type = own_type.or((start.name == "Self").then(|| start.token.span()));
            is_shadowed |= self.enums.contains(&start.name);
            self.moved(&start)
        });
        if let Some(span) = own_type {
            let message = "a field cannot have `Self` in its type\n\
                = note: its leaf is a variant of several enums, and a struct too\n\
                = help: name one of them with the lattice's module, as in `Box<ast::Expr>`, \
                or put `#[olt::subsets]` on a plain enum";
            let error = error_type(&[Error::new(span, message)]);
            *ty = self.alias(&error, span);
            return;
        }
        if let Some(Ok(moved)) = moved.map(syn::parse2) {
            *ty = moved;
        }
        if is_shadowed {
            self.visit_type_mut(ty);
        }
    }

    /// The new start of a path in a type or a discriminant. Its span counts as generated, or else
    /// `unused_qualifications` would judge the path by the names in the private module.
    fn moved(&self, start: &Start<'_>) -> Option<TokenStream> {
        let mut word = start.token.clone();
        word.set_span(Span::call_site().located_at(word.span()));
        let is_lattice = start.goes_on && start.name == self.lattice;
        start.relative().or(is_lattice.then(|| word.into()))
    }

    fn is_shadowed(&self, tokens: &impl ToTokens) -> bool {
        let mut found = false;
        rewrite(tokens.to_token_stream(), &mut |start| {
            found |= self.enums.contains(&start.name);
            None
        });
        found
    }

    /// A path to a new alias of a type. Unlike `super::super::String`, an alias reaches the prelude.
    fn alias(&mut self, ty: &impl ToTokens, span: Span) -> Type {
        let span = Span::call_site().located_at(span);
        let name = format_ident!("__olt_part{}", self.aliases.len(), span = span);
        let lints = &self.lints;
        self.aliases.push(quote!(#lints pub type #name = #ty;));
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

/// A word that no `::` or `.` comes before, or the first word of a string after `=`.
struct Start<'a> {
    token: &'a TokenTree,
    name: String,
    /// Whether it is a word that `::` follows.
    goes_on: bool,
}

impl Start<'_> {
    /// The word as a path from a private module to what it means beside the lattice.
    fn outside(&self) -> TokenStream {
        let (word, span) = (self.token, Span::call_site().located_at(self.token.span()));
        match self.name.as_str() {
            "self" => quote_spanned!(span=> super::super),
            _ => quote_spanned!(span=> super::super::#word),
        }
    }

    /// The same, if it is a `self` or a `super`.
    fn relative(&self) -> Option<TokenStream> {
        let is_relative = self.goes_on && (self.name == "self" || self.name == "super");
        is_relative.then(|| self.outside())
    }
}

/// Some tokens with the starts of paths that `replace` gives anew, or `None` if it gives none. They
/// are not parsed, as they may be the input of a macro.
fn rewrite(
    tokens: TokenStream,
    replace: &mut dyn FnMut(Start<'_>) -> Option<TokenStream>,
) -> Option<TokenStream> {
    let tokens = Vec::from_iter(tokens);
    let signs = Vec::from_iter(tokens.iter().map(sign));
    let mut changes = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let mut start = |name, goes_on| {
            replace(Start {
                token,
                name,
                goes_on,
            })
        };
        changes.push(match (token, &signs[..at]) {
            (TokenTree::Group(group), _) => rewrite(group.stream(), replace)
                .map(|contents| with_contents(group, contents).into_token_stream()),
            (TokenTree::Ident(_), [.., ':', ':'] | [.., '.']) => None,
            (TokenTree::Ident(word), _) => {
                start(unraw(word), signs[at + 1..].starts_with(&[':', ':']))
            }
            (TokenTree::Literal(text), [.., '=']) => {
                let text = text.to_string().replace("self::", "");
                let word = text.split(['"', ':', '<', '(']).nth(1);
                word.and_then(|word| start(word.to_owned(), false))
            }
            _ => None,
        });
    }
    changes.iter().any(Option::is_some).then(|| {
        let pairs = changes.into_iter().zip(tokens);
        pairs.map(|(new, old)| new.unwrap_or(old.into())).collect()
    })
}
