//! Gives an extension a name for each Rust type that its base binds.
//!
//! The type is resolved beside the base's module, so an alias of it stands there, and the module
//! re-exports that. An associated type would be simpler, but coherence takes an impl for one to
//! overlap with those of later crates, and rustc 1.95 can crash on it.

use proc_macro2::Ident;
use quote::{format_ident, quote};

use super::expansion::{Expansion, private_in_proc_macro};
use crate::input::Module;
use crate::tokens::unique_name;

/// What a module calls the bound type at a position, the base's first.
pub(super) fn name(position: usize) -> Ident {
    format_ident!("__olt_bound{position}")
}

/// The items that export the Rust types of a module and of its base.
pub(super) fn emit(module: &Module<'_>) -> Expansion {
    if module.exports().next().is_none() {
        return Expansion::default();
    }
    let inherited = module.layer.inherited_bindings().len();
    let exports = module.layer.inherited_bindings().iter().enumerate();
    let names = exports.filter_map(|(position, export)| export.parameters.map(|_| name(position)));
    let mut inside = quote!(#(#[doc(hidden)] pub use __olt_base::#names;)*);
    let (mut outside, mut aliases) = (Vec::new(), Vec::new());
    let unique = unique_name(module.header.name.span(), &module.header.name.to_string());
    let private = private_in_proc_macro(&module.header.olt);
    for (bound, name) in module.bound_types.iter().zip((inherited..).map(name)) {
        if bound.export.parameters.is_none() {
            continue;
        }
        // rust-analyzer scans a whole module for each type whose name is not in camel case.
        let alias = format_ident!("__Olt{}", format!("{unique}{name}").replace('_', ""));
        let module_lints = &module.header.attributes.lenient_lints;
        let (lints, others) = (&bound.attributes.lenient_lints, &bound.attributes.others);
        let definition = &bound.alias;
        outside.push(quote! {
            #private #[doc(hidden)] #module_lints #lints #others
            pub type #alias #definition;
        });
        inside.extend([quote!(#[doc(hidden)] pub use self::__olt_beside::#alias as #name;)]);
        aliases.push(alias);
    }
    if !aliases.is_empty() {
        // In a function body the alias is out of reach. The import then finds just the function.
        inside.extend([quote! {
            mod __olt_beside {
                pub use super::super::*;
                #[doc(hidden)] pub fn __olt_absent() {}
                #(#[doc(hidden)] pub use self::__olt_absent as #aliases;)*
            }
        }]);
    }
    Expansion::new(inside, outside)
}
