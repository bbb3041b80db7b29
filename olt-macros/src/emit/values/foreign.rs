//! Writes the items of an enum with `for`: a name for the Rust enum, and the way to its kinds.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::emit::expansion::{Expansion, private_in_proc_macro};
use crate::input::Module;
use crate::input::values::Foreign;
use crate::naming::foreign_alias;
use crate::tokens::{identifier, unique_name};

/// The items for the enums with `for` of a module and of its base.
pub(crate) fn emit(module: &Module<'_>) -> Expansion {
    let inherited = module.layer.base.iter().flat_map(|base| &base.foreign);
    let inherited = inherited.map(|it| foreign_alias(*it, Span::call_site()));
    let inside = quote!(#(#[doc(hidden)] pub use __olt_base::#inherited;)*);
    let mut expansion = Expansion::new(inside, Vec::new());
    for foreign in &module.values.foreign {
        let name = foreign_alias(foreign.tree.root, Span::call_site());
        let beside = unique_name(module.header.name.span(), &name.to_string());
        expansion.append(alias(module, foreign, &name, &beside));
        expansion.outside.push(conversion(module, foreign, &beside));
    }
    expansion
}

/// Gives the Rust enum a `name` in the module, for patterns.
///
/// Its path is resolved beside the module, so the alias `beside` stands there. In a function body no
/// import reaches that alias. The import then finds just a function of that name, and a glob supplies
/// the type through a trait. The trait alone would not do: if it were public, the enum would have to be.
fn alias(module: &Module<'_>, foreign: &Foreign, name: &Ident, beside: &Ident) -> Expansion {
    let lattice = &module.header.name;
    let private = private_in_proc_macro(&module.header.olt);
    let (ty, lifetimes) = (&foreign.ty, &foreign.lifetimes);
    // One lifetime for all meets any bounds between them.
    let same = lifetimes.iter().map(|_| quote!('a));
    let [inner, via] = ["scope", "trait"].map(|end| format_ident!("{name}_{end}"));
    let inside = quote! {
        #[doc(hidden)] pub use self::#inner::#beside as #name;
        #[doc(hidden)] pub(super) trait #via { type Enum<'a>; }
        mod #inner {
            pub use self::outer::#beside;
            pub use self::fallback::*;
            mod outer {
                pub use super::super::super::*;
                #[doc(hidden)] pub fn #beside() {}
            }
            mod fallback {
                #[doc(hidden)] pub type #beside<'a> = <() as super::super::#via>::Enum<'a>;
            }
        }
    };
    let lints = lints(module, foreign);
    let outside = vec![
        quote!(#private #[doc(hidden)] #lints pub type #beside<#(#lifetimes),*> = #ty;),
        quote!(#lints impl #lattice::#via for () { type Enum<'a> = #beside<#(#same),*>; }),
    ];
    Expansion::new(inside, outside)
}

/// `From` or `TryFrom` for `Kind`. Its `match` has rustc check that leaves and variants agree, so a
/// lattice without kinds has that `match` too.
fn conversion(module: &Module<'_>, foreign: &Foreign, alias: &Ident) -> TokenStream {
    let has_kinds = module.layer.parts.kinds;
    // rustc reports a missing leaf at the matched value.
    let span = Span::call_site().located_at(foreign.ty.span());
    let mut alias = alias.clone();
    alias.set_span(span);
    let leaves = foreign.tree.leaves.iter().zip(&foreign.variants);
    let arms = leaves.filter_map(|(&leaf, variant)| {
        let kind = identifier(&module.find(leaf)?.identifier, Span::call_site());
        let kind = has_kinds.then(|| quote!(Self::#kind));
        Some(quote_spanned!(span=> #alias::#variant { .. } => { #kind }))
    });
    let rest = match (foreign.is_exhaustive, has_kinds) {
        _ if foreign.may_lack_leaves => quote!(_ => loop {}),
        // After an arm of another hygiene, rustc does not offer to write a missing one into the attribute.
        (true, _) => quote_spanned!(Span::mixed_site()=> _ if false => loop {}),
        (false, true) => quote!(_ => return ::core::result::Result::Err(__value)),
        (false, false) => quote!(_ => {}),
    };
    let body = quote_spanned!(span=> match *__value { #(#arms)* #rest });

    let (ty, lifetimes) = (&foreign.ty, &foreign.lifetimes);
    let (generics, source) = (quote!(<'r, #(#lifetimes),*>), quote!(&'r #ty));
    let (lattice, kind) = (&module.header.name, module.kind());
    let item = match (has_kinds, foreign.is_exhaustive) {
        (false, _) => {
            quote!(const _: () = { fn __olt_check #generics(__value: #source) { #body } };)
        }
        (true, true) => quote! {
            impl #generics ::core::convert::From<#source> for #lattice::#kind {
                #[inline] fn from(__value: #source) -> Self { #body }
            }
        },
        (true, false) => quote! {
            impl #generics ::core::convert::TryFrom<#source> for #lattice::#kind {
                type Error = #source;
                #[inline] fn try_from(__value: #source) -> ::core::result::Result<Self, #source> {
                    ::core::result::Result::Ok(#body)
                }
            }
        },
    };
    let lints = lints(module, foreign);
    quote!(#lints #item)
}

/// The lint levels of the module and of the enum, such as an `allow` for a deprecated variant.
fn lints(module: &Module<'_>, foreign: &Foreign) -> TokenStream {
    let own = module.find(foreign.tree.root);
    let own = own.and_then(|it| it.attributes.as_deref());
    let all = [&module.header.attributes].into_iter().chain(own);
    all.map(|it| it.lenient_lints.clone()).collect()
}
