//! Writes the items of the enums with `values`, `set` or `for`.
//!
//! `types` places the enums that the engine in `family` writes, and adds the structs of the leaves.
//! `methods` has what only a lattice gives them, and `documented` their docs.

mod documented;
pub(super) mod foreign;
mod methods;
mod set;
mod types;

use olt_core::lattice::DeclId;
use proc_macro2::TokenStream;

use crate::input::Module;
use crate::plan::docs::Pages;
use crate::plan::values::Values;
use crate::tokens::is_named;

pub(crate) use documented::documented;

pub(super) fn emit(module: &Module<'_>, values: &Values, pages: &Pages) -> TokenStream {
    let types = (!values.enums.is_empty()).then(|| types::emit(module, values, pages));
    let sets = values.sets.iter().map(|it| set::emit(module, it, values));
    types.into_iter().chain(sets).collect()
}

/// What the manifest says of `#[non_exhaustive]` in a module and in its base.
pub(super) fn non_exhaustive(module: &Module<'_>) -> Vec<DeclId> {
    let inherited = module.layer.base.iter().flat_map(|it| &it.non_exhaustive);
    let with_values = module.values.attributes.iter();
    let with_values = with_values.filter(|it| it.1.iter().any(|it| is_named(it, "non_exhaustive")));
    let foreign = module.values.foreign.iter().filter(|it| !it.is_exhaustive);
    let own = with_values
        .map(|it| it.0)
        .chain(foreign.map(|it| &it.tree.root));
    inherited.chain(own).copied().collect()
}
