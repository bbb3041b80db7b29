//! Writes the enum `Kind` with its methods.

use olt_core::kinds::encode_order;
use olt_core::limits::ORDER_RUNS;
use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use crate::lattice::hierarchy::KindOrder;
use crate::lattice::scope::{Name, Scope};
use crate::lattice::{docs, nominals};
use crate::spell;

/// The items that go into the lattice's module.
pub(super) fn expand(scope: &Scope<'_>, order: Option<&KindOrder>) -> TokenStream {
    let name = scope.layer.kind;
    let (definition, data) = (definition(scope), data(scope, order));
    let (methods, traits) = (methods(name), traits(name));
    let conversions = scope.layer.base.map(|base| {
        let base = spell::token(&base.kind, Span::call_site());
        conversions(name, &quote!(__olt_base::#base))
    });
    if !may_be_captured(scope) {
        return quote!(#definition #data #methods #traits #conversions);
    }
    let error = order.is_none().then(|| quote!(__olt_error));
    quote! {
        pub use self::__olt_kinds::#name;
        mod __olt_kinds {
            // For links in the docs of the variants.
            #[cfg(doc)]
            use super::*;
            use super::{__olt, __olt_nominals, is, #error};

            #definition #data #methods #traits
        }
        #conversions
    }
}

/// Whether the enum needs a module of its own, at the price of a longer path in errors. A marker named
/// `f` or `other` would capture a parameter of its impls, and one named `Ok` a part of a user's derive.
fn may_be_captured(scope: &Scope<'_>) -> bool {
    let is_local = |name: &Name| !name.marker.as_bytes()[0].is_ascii_uppercase();
    !scope.header.attributes.for_kind.is_empty() || scope.names.iter().any(is_local)
}

fn definition(scope: &Scope<'_>) -> TokenStream {
    let (name, lattice) = (scope.layer.kind, scope.header.name.unraw());
    let doc = format!("The nominal types of `{lattice}` as values, in the order of declaration.");
    let attributes = &scope.header.attributes.for_kind;
    let mut variants = Vec::<TokenTree>::new();
    for name in nominals::names(scope) {
        if !name.has_docs() {
            let doc = docs::of_variant(name);
            variants.extend(quote!(#[doc = #doc]));
        }
        if let Some(own) = &name.attributes {
            for attributes in [&own.docs, &own.deprecated, &own.for_kind] {
                variants.extend(attributes.clone());
            }
        }
        variants.push(spell::token(&name.identifier, name.span).into());
        variants.push(Punct::new(',', Spacing::Alone).into());
    }
    let variants = TokenStream::from_iter(variants);
    quote! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::hash::Hash,
        )]
        #attributes
        pub enum #name { #variants }
    }
}

fn data(scope: &Scope<'_>, order: Option<&KindOrder>) -> TokenStream {
    let name = scope.layer.kind;
    // One string is parsed far sooner than its tokens are built.
    let mut variants = String::new();
    for name in nominals::names(scope) {
        variants.push_str("All::");
        variants.push_str(&name.identifier);
        variants.push(',');
    }
    let variants = spell::parse(&variants);
    let order = match order.map(|order| encode_order(&order.poset, &order.disjoint)) {
        Some(Some(order)) => Literal::byte_string(&order).into_token_stream(),
        Some(None) => too_large(scope).into_compile_error(),
        // rustc evaluates no constant that has an error in it, nor any that asks this one.
        None => quote!({
            let _: __olt_error;
            &[]
        }),
    };
    quote! {
        #[doc(hidden)]
        impl<__Any> __olt::kinds::Kinds<__Any> for #name {
            type Nominals = __olt_nominals;
            const VARIANTS: &'static [Self] = {
                use self::#name as All;
                &[#variants]
            };
            const ORDER: &'static __olt::kinds::Order<'static> = &__olt::kinds::Order::new(#order);
        }
    }
}

fn too_large(scope: &Scope<'_>) -> syn::Error {
    let message = format!(
        "storing the order among these kinds takes more than the limit of {ORDER_RUNS} runs\n\
         = help: leave `{}` out with `#[olt(skip(kinds))]`",
        scope.layer.kind
    );
    syn::Error::new(scope.header.name.span(), message)
}

fn methods(name: &Ident) -> TokenStream {
    let bool = quote!(::core::primitive::bool);
    let u32 = quote!(::core::primitive::u32);
    let option = quote!(::core::option::Option);
    quote! {
        impl #name {
            /// Every kind, in the order of declaration.
            pub const ALL: &'static [Self] = __olt::kinds::all();

            /// The kind of a marker, or of a Rust type that the lattice binds with `impl`.
            #[inline]
            #[must_use]
            pub const fn of<T: is::#name + ?::core::marker::Sized>() -> Self {
                __olt::kinds::at(<T as is::#name>::__OLT_KIND)
            }

            /// The name as it is declared, without any `r#`.
            #[inline]
            #[must_use]
            pub const fn name(self) -> &'static ::core::primitive::str {
                __olt::kinds::name::<Self>(self as #u32)
            }

            /// Whether this is a subtype of `other`. Every kind is one of itself.
            #[inline]
            #[must_use]
            pub const fn is_sub(self, other: Self) -> #bool {
                __olt::kinds::is_sub::<Self>(self as #u32, other as #u32)
            }

            /// Whether it follows from the lattice that no value is of both kinds.
            #[inline]
            #[must_use]
            pub const fn is_disjoint(self, other: Self) -> #bool {
                __olt::kinds::is_disjoint::<Self>(self as #u32, other as #u32)
            }

            /// The least kind above both, if there is one. Among equivalent kinds it is an argument
            /// if one of them will do, and else the first declared.
            #[inline]
            #[must_use]
            pub const fn join(self, other: Self) -> #option<Self> {
                __olt::kinds::join(self as #u32, other as #u32)
            }

            /// The greatest kind below both, if there is one. Among equivalent kinds it is an
            /// argument if one of them will do, and else the first declared.
            #[inline]
            #[must_use]
            pub const fn meet(self, other: Self) -> #option<Self> {
                __olt::kinds::meet(self as #u32, other as #u32)
            }
        }
    }
}

/// `Debug` is written out, since its derive emits an arm for each variant.
fn traits(name: &Ident) -> TokenStream {
    let fmt = quote!(::core::fmt);
    quote! {
        impl #fmt::Debug for #name {
            fn fmt(&self, f: &mut #fmt::Formatter<'_>) -> #fmt::Result {
                f.write_str(self.name())
            }
        }

        impl #fmt::Display for #name {
            fn fmt(&self, f: &mut #fmt::Formatter<'_>) -> #fmt::Result {
                f.pad(self.name())
            }
        }

        impl ::core::str::FromStr for #name {
            type Err = __olt::kinds::ParseKindError;

            #[inline]
            fn from_str(
                name: &::core::primitive::str,
            ) -> ::core::result::Result<Self, __olt::kinds::ParseKindError> {
                __olt::kinds::parse(name)
            }
        }
    }
}

/// These stand in the lattice's module, from which the base's path is resolved.
fn conversions(name: &Ident, base: &TokenStream) -> TokenStream {
    quote! {
        impl ::core::convert::From<#base> for #name {
            #[inline]
            fn from(__olt_kind: #base) -> Self {
                __olt::kinds::at(__olt_kind as __olt::usize)
            }
        }

        impl ::core::convert::TryFrom<#name> for #base {
            type Error = __olt::kinds::TryFromKindError;

            #[inline]
            fn try_from(__olt_kind: #name) -> ::core::result::Result<Self, __olt::kinds::TryFromKindError> {
                __olt::kinds::to_base::<#name, Self>(__olt_kind as ::core::primitive::u32)
            }
        }
    }
}
