//! Writes the module `below` of a strict lattice, with a trait for each name without parameters.
//!
//! ```text
//! pub trait Pet: is::Pet + Proper<super::Pet> {}
//! impl<T: ?Sized + is::Pet + Proper<super::Pet>> Pet for T {}
//! ```
//!
//! `is::Dog` has `Proper<Pet>` among its supertraits, so the impl serves generic code too.

use proc_macro2::TokenStream;
use quote::quote;

use super::extension;
use super::trait_writer::{TraitWriter, diagnostics};
use crate::input::{Module, Name};
use crate::plan::traits::Trait;
use crate::tokens::{Code, unraw};

/// The module, if the lattice is strict.
pub(super) fn emit(module: &Module<'_>, traits: &[Trait]) -> Option<TokenStream> {
    if !module.layer.parts.strict {
        return None;
    }
    let mut writer = TraitWriter::new(module, "`{Self}` is not a proper subtype of", document);
    for planned in traits {
        let name = module.name(planned.decl);
        let bounds = writer.spell(&planned.below);
        let bounds = format!("{bounds}super::is::{}", name.identifier);
        writer.add(name, &bounds, &bounds);
    }
    let doc = format!(
        " The types of `{}` as trait bounds that only their proper subtypes meet.",
        unraw(&module.header.name)
    );
    let (diagnostics, items) = (diagnostics(module), writer.code.finish());
    let inherited = extension::inherited_traits(module, "below");
    Some(quote! {
        #[doc = #doc]
        pub mod below {
            #diagnostics
            use super::__olt;
            #inherited #items
        }
    })
}

fn document(code: &mut Code, _: &Module<'_>, name: &Name) {
    let name = &name.identifier;
    write!(
        code,
        "#[doc=\" Implemented by the proper subtypes of `{name}`.\"]"
    );
}
