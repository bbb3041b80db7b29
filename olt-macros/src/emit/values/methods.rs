//! Writes the methods that value types have beyond those of any family of enums.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::family::Plan;
use crate::input::Module;
use crate::tokens::repeated;

/// The impls, for a module inside the lattice's that imports `Split`.
pub(super) fn emit(module: &Module<'_>, plan: &Plan<'_>, is_stand_in: bool) -> TokenStream {
    let (family, kind) = (plan.family, repeated(module.kind()));
    let leaves = Vec::from_iter(family.variants.iter().map(|it| repeated(&it.ident)));
    let arms = Vec::from_iter(
        leaves
            .iter()
            .map(|it| quote!(Self::#it { .. } => super::#kind::#it,)),
    );
    let head = quote! {
        /// The kind of its leaf.
        #[inline] #[must_use] pub const fn kind(&self) -> super::#kind
    };
    let impls = family.members.iter().enumerate().map(|(position, member)| {
        let name = repeated(&member.name);
        let method = module.layer.parts.kinds.then(|| {
            let arms = member.variants.ones().map(|it| arms[it].clone());
            match member.is_enum().then(|| TokenStream::from_iter(arms)) {
                Some(arms) => quote!(#head { match *self { #arms } }),
                None => quote!(#head { super::#kind::#name }),
            }
        });
        let has_split = plan
            .splits
            .binary_search_by_key(&position, |it| it[0])
            .is_ok();
        let split = (member.is_enum() && !has_split).then(|| hidden_split(&name, is_stand_in));
        quote!(impl super::#name { #method } #split)
    });
    impls.collect()
}

/// With this method, rustc's error says which part has no rest. In a stand-in, any part may have been
/// meant to have one.
fn hidden_split(name: &Ident, is_stand_in: bool) -> TokenStream {
    let result = quote!(::core::result::Result);
    if !is_stand_in {
        return quote!(impl super::#name {
            #[doc(hidden)] pub fn split<Part>(self) -> #result<Part, Self>
            where Self: Split<Part, Rest = Self> { Split::<Part>::split(self) }
        });
    }
    quote! {
        impl super::#name {
            #[doc(hidden)] pub fn split<Part>(self) -> #result<Part, <Self as Split<Part>>::Rest> { loop {} }
        }
        impl<Part> Split<Part> for super::#name {
            type Rest = <super::__olt_error as Split<Part>>::Rest;
            fn split(self) -> #result<Part, Self::Rest> { loop {} }
        }
    }
}
