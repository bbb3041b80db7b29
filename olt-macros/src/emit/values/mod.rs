//! Writes the items of the enums with `values` or `set`.

mod attributes;
mod conversions;
mod set;
mod types;

use proc_macro2::TokenStream;

use crate::input::Module;
use crate::plan::docs::Pages;
use crate::plan::values::Values;

pub(super) fn emit(module: &Module<'_>, values: &Values, pages: &Pages) -> TokenStream {
    let mut items = TokenStream::new();
    if !values.enums.is_empty() {
        items.extend([
            types::emit(module, &values.enums, pages),
            conversions::emit(module, values),
        ]);
    }
    for set in &values.sets {
        items.extend([set::emit(module, set, values.is_stand_in)]);
    }
    items
}
