//! Writes the re-exports by which a module with `extends` takes over the items of its base.

use proc_macro2::TokenStream;

use crate::input::Module;
use crate::tokens::{Code, Reader};

/// What re-exports call the base. rustdoc shows them as they are written.
pub(super) fn base_name(module: &Module<'_>) -> String {
    match Reader::current() {
        Reader::Rustdoc => module.fresh("BaseLattice"),
        _ => "__olt_base".to_owned(),
    }
}

/// Re-exports the base's markers. A glob would make the carrier ambiguous.
pub(super) fn inherited_markers(module: &Module<'_>) -> Option<TokenStream> {
    let parts = module.layer.parts;
    let base = module.layer.base.filter(|_| parts.has_marker_types())?;
    let mut code = Code::default();
    let path = base_name(module);
    if Reader::current() == Reader::Rustdoc {
        write!(code, "use self::__olt_base as {path};");
    }
    code.text(if parts.markers { "" } else { "#[doc(hidden)]" });
    write!(code, "pub use {path}::{{");
    for name in module.inherited_names() {
        write!(
            code,
            "{} as {},",
            base.parts.marker(name.text()),
            name.marker
        );
    }
    code.text("};");
    Some(code.finish())
}

/// Re-exports the base's traits, from inside the module `inner`, which is `is` or `below`.
pub(super) fn inherited_traits(module: &Module<'_>, inner: &str) -> Option<TokenStream> {
    module.layer.base.filter(|_| module.layer.parts.traits)?;
    let mut code = Code::default();
    write!(code, "pub use super::{}::{inner}::{{", base_name(module));
    for name in module.inherited_names() {
        if !name.has_params() {
            code.text(&name.identifier).text(",");
        }
    }
    code.text("};");
    Some(code.finish())
}
