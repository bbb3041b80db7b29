//! Writes the items of the enums with `values`, `set` or `for`.
//!
//! `types` places the enums that the engine in `family` writes, and adds the structs of the leaves.
//! `methods` has what only a lattice gives them, and `documented` their docs.

mod documented;
pub(super) mod foreign;
mod methods;
mod set;
mod types;

use proc_macro2::TokenStream;

use crate::input::Module;
use crate::plan::docs::Pages;
use crate::plan::values::Values;

pub(crate) use documented::documented;

pub(super) fn emit(module: &Module<'_>, values: &Values, pages: &Pages) -> TokenStream {
    let types = (!values.enums.is_empty()).then(|| types::emit(module, values, pages));
    let sets = values.sets.iter().map(|it| set::emit(module, it, values));
    types.into_iter().chain(sets).collect()
}
