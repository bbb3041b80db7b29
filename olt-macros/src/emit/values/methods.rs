//! Writes the methods that value types have beyond those of any family of enums.

use proc_macro2::TokenStream;
use quote::quote;

use crate::family::Plan;
use crate::input::Module;
use crate::tokens::{repeated, shared};

/// The impls, for a module inside the lattice's that imports `Split`.
pub(super) fn emit(module: &Module<'_>, plan: &Plan<'_>, has_splits: bool) -> TokenStream {
    let (family, kind) = (plan.family, repeated(module.kind()));
    let leaves = family.variants.iter().map(|it| repeated(&it.ident));
    let arms = leaves.map(|it| quote!(Self::#it { .. } => super::#kind::#it,));
    let arms = Vec::from_iter(arms.map(shared));
    let head = shared(quote! {
        /// The kind of its leaf.
        #[inline] #[must_use] pub const fn kind(&self) -> super::#kind
    });
    let impls = family.members.iter().enumerate().map(|(position, member)| {
        let name = repeated(&member.name);
        let method = module.layer.parts.kinds.then(|| {
            let arms = member.variants.ones().map(|it| arms[it].clone());
            match member.is_enum().then(|| TokenStream::from_iter(arms)) {
                Some(arms) => quote!(#head { match *self { #arms } }),
                None => quote!(#head { super::#kind::#name }),
            }
        });
        // With this method, rustc's error says which part has no rest.
        let split = plan.splits.binary_search_by_key(&position, |it| it[0]);
        let split = (has_splits && member.is_enum() && split.is_err()).then(|| {
            quote! {
                #[doc(hidden)] pub fn split<Part>(self) -> ::core::result::Result<Part, Self>
                where Self: Split<Part, Rest = Self> { Split::<Part>::split(self) }
            }
        });
        quote!(impl super::#name { #method #split })
    });
    impls.collect()
}
