//! Writes the enum `Kind` with its methods.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::nominals;
use crate::input::{Module, Name};
use crate::plan::kinds::Kinds;
use crate::tokens::{identifier, unraw};

/// The enum with its data.
pub(super) fn emit(module: &Module<'_>, plan: &Kinds) -> TokenStream {
    let (name, definition, data) = (module.kind(), definition(module), data(module, plan));
    let (methods, traits) = (methods(name), traits(name));
    let conversions = conversions(module, plan);
    if !may_be_captured(module) {
        return quote!(#definition #data #methods #traits #conversions);
    }
    let private = Ident::new(&module.fresh("kind_enum"), Span::call_site());
    quote! {
        pub use self::#private::#name;
        mod #private {
            // For links in the docs of the variants.
            #[cfg(doc)]
            use super::*;
            use super::{__olt, __olt_nominals, is};

            #definition #methods #traits
        }
        #data #conversions
    }
}

/// Whether the enum needs a module of its own, at the price of a longer path in errors. Beside a unit
/// struct named `f`, a parameter `f` is a pattern; and one named `Ok` would break a user's derive.
fn may_be_captured(module: &Module<'_>) -> bool {
    let is_local = |name: &Name| !name.marker.as_bytes()[0].is_ascii_uppercase();
    !module.header.options.for_kind.is_empty() || module.names.iter().any(is_local)
}

fn definition(module: &Module<'_>) -> TokenStream {
    let (name, lattice) = (module.kind(), unraw(&module.header.name));
    let doc = format!("The nominal types of `{lattice}` as values, in the order of declaration.");
    let attributes = &module.header.options.for_kind;
    let variants = module.nominals().map(|name| {
        let text = &name.identifier;
        let doc = (!name.has_docs()).then(|| format!(" The kind of `{text}`."));
        let (doc, own) = (doc.iter(), name.attributes.iter());
        let own = own.flat_map(|own| [&own.docs, &own.deprecated, &own.for_kind]);
        let name = identifier(text, name.span);
        quote!(#(#[doc = #doc])* #(#own)* #name)
    });
    quote! {
        #[doc = #doc]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq)]
        #attributes
        pub enum #name { #(#variants),* }
    }
}

fn data(module: &Module<'_>, plan: &Kinds) -> TokenStream {
    let name = module.kind();
    let variants = module.nominals();
    let variants = variants.map(|name| identifier(&name.identifier, Span::call_site()));
    // Unless a kind is renamed, the markers' texts serve.
    let (mut texts, mut labels, order) = (quote!(__olt_nominals), None, &plan.order);
    if !plan.labels.is_empty() {
        texts = quote!(__olt_labels);
        let given = Vec::from_iter(plan.labels.iter().map(String::as_str));
        labels = Some(nominals::table(module, &texts, &given));
    }
    quote! {
        #labels
        #[doc(hidden)]
        impl<__Any> __olt::kinds::Kinds<__Any> for #name {
            type Nominals = #texts;
            const VARIANTS: &'static [Self] = {
                use self::#name as All;
                &[#(All::#variants),*]
            };
            const ORDER: &'static __olt::kinds::Order<'static> = &__olt::kinds::Order::new(#order);
        }
    }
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

            /// The name as it is declared, without any `r#`, or as `#[olt(name = "..")]` gives it.
            #[inline]
            #[must_use]
            pub const fn name(self) -> &'static ::core::primitive::str {
                __olt::kinds::name::<<Self as __olt::kinds::Kinds<()>>::Nominals>(self as #u32)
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

/// `Debug` is written out, since its derive emits an arm for each variant, and `Hash`, since its
/// derive shows a private name in rustdoc.
fn traits(name: &Ident) -> TokenStream {
    let fmt = quote!(::core::fmt);
    quote! {
        impl #fmt::Debug for #name {
            fn fmt(&self, f: &mut #fmt::Formatter<'_>) -> #fmt::Result {
                f.write_str(__olt::kinds::name::<__olt_nominals>(*self as ::core::primitive::u32))
            }
        }

        impl ::core::hash::Hash for #name {
            #[inline]
            fn hash<H: ::core::hash::Hasher>(&self, state: &mut H) {
                ::core::hash::Hash::hash(&::core::mem::discriminant(self), state);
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

/// The ways between the kinds of an extension and those of its base.
fn conversions(module: &Module<'_>, plan: &Kinds) -> Option<TokenStream> {
    let base = identifier(&module.layer.base?.kind, Span::call_site());
    let (name, kind) = (module.kind(), format_ident!("{}", module.fresh("kind")));
    let (base, in_base) = (quote!(__olt_base::#base), &plan.in_base);
    Some(quote! {
        impl #name {
            /// The least kind of the base lattice that this one is a subtype of, if there is one.
            ///
            /// It is only an upper bound: right for a plain table's `get`, and wrong for a table
            /// with `exact` or for a `multi` column.
            #[inline]
            #[must_use]
            pub const fn in_base(self) -> ::core::option::Option<#base> {
                __olt::kinds::in_base(self as ::core::primitive::u32, #in_base)
            }
        }

        impl ::core::convert::From<#base> for #name {
            #[inline]
            fn from(#kind: #base) -> Self {
                __olt::kinds::at(#kind as __olt::usize)
            }
        }

        impl ::core::convert::TryFrom<#name> for #base {
            type Error = __olt::kinds::TryFromKindError;

            #[inline]
            fn try_from(#kind: #name) -> ::core::result::Result<Self, __olt::kinds::TryFromKindError> {
                __olt::kinds::to_base::<#name, Self>(#kind as ::core::primitive::u32)
            }
        }
    })
}
