//! Generates a lattice's `Kind`.
//!
//! The enum lives in a module of its own. In the lattice's module a type named `f` or `other` is a
//! unit struct, which would capture the parameters of these impls and of the user's derives.

use olt_core::kinds::{encode_names, encode_order};
use olt_core::limits::ORDER_RUNS;
use olt_core::poset::Poset;
use olt_runtime::ty::print::needs_raw_prefix;
use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;

use crate::spell;

/// All that `Kind` is made from.
pub(crate) struct Kinds<'a> {
    pub(crate) lattice: &'a Ident,
    /// `Kind`, unless it is renamed.
    pub(crate) name: &'a Ident,
    /// The attributes that `kind_attr` adds.
    pub(crate) attrs: TokenStream,
    pub(crate) variants: Vec<Variant>,
    /// The order among the variants.
    pub(crate) poset: &'a Poset,
    /// Groups of pairwise disjoint variants, from which all disjointness follows.
    pub(crate) disjoint: &'a [Vec<u32>],
    /// The path of the `Kind` of the lattice that this one extends. Its variants are the first here.
    pub(crate) base: Option<TokenStream>,
}

pub(crate) struct Variant {
    pub(crate) ident: Ident,
    pub(crate) attrs: TokenStream,
}

impl Kinds<'_> {
    /// The items that go into the lattice's module.
    pub(crate) fn expand(self) -> TokenStream {
        let name = self.name;
        let data = self.data();
        let methods = methods(name);
        let traits = traits(name);
        let conversions = self.base.as_ref().map(|base| conversions(name, base));
        let definition = self.definition();
        quote! {
            pub use self::__olt_kinds::#name;
            mod __olt_kinds {
                // For links in the docs of the variants.
                #[cfg(doc)]
                use super::*;
                use super::__olt::kinds as __olt;

                #definition #data #methods #traits
            }
            #conversions
        }
    }

    fn definition(self) -> TokenStream {
        let Self { name, attrs, .. } = self;
        let lattice = self.lattice.unraw();
        let doc =
            format!("The nominal types of `{lattice}` as values, in the order of declaration.");
        let mut variants = Vec::<TokenTree>::new();
        for variant in self.variants {
            variants.extend(variant.attrs);
            variants.push(variant.ident.into());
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
            #attrs
            pub enum #name { #variants }
        }
    }

    fn data(&self) -> TokenStream {
        let names: &Vec<_> = &self.variants.iter().map(|v| unraw(&v.ident)).collect();
        let (name, lattice) = (self.name, self.lattice.unraw().to_string());
        let variants = variant_list(names);
        let (text, offsets) = encode_names(names);
        let offsets = Literal::byte_string(&offsets);
        let order = match encode_order(self.poset, self.disjoint) {
            Some(order) => TokenTree::from(Literal::byte_string(&order)).into(),
            None => self.too_large().into_compile_error(),
        };
        quote! {
            #[doc(hidden)]
            impl<__Any> __olt::Kinds<__Any> for #name {
                const VARIANTS: &'static [Self] = {
                    use self::#name as All;
                    &[#variants]
                };
                const ORDER: &'static __olt::Order<'static> = &__olt::Order::new(#order);
                const NAMES: &'static __olt::Names = &__olt::Names::new(#lattice, #text, #offsets);
            }
        }
    }

    fn too_large(&self) -> syn::Error {
        let message = format!(
            "storing the order among these kinds takes more than the limit of {ORDER_RUNS} runs\n\
             = help: leave `{}` out with `#[olt(skip(kinds))]`",
            self.name
        );
        syn::Error::new(self.lattice.span(), message)
    }
}

fn unraw(ident: &Ident) -> String {
    let mut name = ident.to_string();
    if name.starts_with("r#") {
        name.drain(..2);
    }
    name
}

/// A path to each variant. One string is parsed far sooner than its tokens are built.
fn variant_list(names: &[String]) -> TokenStream {
    let mut list = String::new();
    for name in names {
        list.push_str("All::");
        if needs_raw_prefix(name) {
            list.push_str("r#");
        }
        list.push_str(name);
        list.push(',');
    }
    spell::parse(&list)
}

fn methods(name: &Ident) -> TokenStream {
    let bool = quote!(::core::primitive::bool);
    let u32 = quote!(::core::primitive::u32);
    let option = quote!(::core::option::Option);
    quote! {
        impl #name {
            /// Every kind, in the order of declaration.
            pub const ALL: &'static [Self] = __olt::all();

            /// The kind of a marker, or of a Rust type that the lattice binds with `impl`.
            #[inline]
            #[must_use]
            pub const fn of<T: super::is::#name + ?::core::marker::Sized>() -> Self {
                __olt::at(<T as super::is::#name>::__OLT_KIND)
            }

            /// The name as it is declared, without any `r#`.
            #[inline]
            #[must_use]
            pub const fn name(self) -> &'static ::core::primitive::str {
                __olt::name::<Self>(self as #u32)
            }

            /// Whether this is a subtype of `other`. Every kind is one of itself.
            #[inline]
            #[must_use]
            pub const fn is_sub(self, other: Self) -> #bool {
                __olt::is_sub::<Self>(self as #u32, other as #u32)
            }

            /// Whether it follows from the lattice that no value is of both kinds.
            #[inline]
            #[must_use]
            pub const fn is_disjoint(self, other: Self) -> #bool {
                __olt::is_disjoint::<Self>(self as #u32, other as #u32)
            }

            /// The least kind above both, if there is one. Among equivalent kinds it is an argument
            /// if one of them will do, and else the first declared.
            #[inline]
            #[must_use]
            pub const fn join(self, other: Self) -> #option<Self> {
                __olt::join(self as #u32, other as #u32)
            }

            /// The greatest kind below both, if there is one. Among equivalent kinds it is an
            /// argument if one of them will do, and else the first declared.
            #[inline]
            #[must_use]
            pub const fn meet(self, other: Self) -> #option<Self> {
                __olt::meet(self as #u32, other as #u32)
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
            type Err = __olt::ParseKindError;

            #[inline]
            fn from_str(
                name: &::core::primitive::str,
            ) -> ::core::result::Result<Self, __olt::ParseKindError> {
                __olt::parse(name)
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
