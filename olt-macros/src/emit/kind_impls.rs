//! Writes the impls of the trait `is::Kind`, which give Rust types their kinds and markers.

use super::trait_writer::TraitWriter;
use crate::input::Module;
use crate::plan::kinds::Kinds;
use crate::tokens::Code;

/// Writes the kinds of all types but those that the module itself binds.
pub(super) fn write(is: &mut TraitWriter<'_>, module: &Module<'_>, kinds: &Kinds) {
    let (kind, ty) = (&module.kind().to_string(), &module.fresh("T"));
    let (quiet, code) = (is.do_not_recommend(), &mut is.code);
    // Coherence can rule out `Below` a local type, but not `Named`, for a foreign type that a user's
    // own impl is for.
    if let Some(root) = kinds.root {
        let root = &module.name(root).marker;
        let place = "__olt::PlaceIn<super::__olt_nominals>";
        write!(
            code,
            "{quiet} impl<{ty}> {kind} for {ty} \
             where {ty}: __olt::Named<Place: {place}> + __olt::Below<super::{root}> {{\
                 #[doc(hidden)] const __OLT_KIND: __olt::usize = <{ty}::Place as {place}>::POSITION;\
                 #[doc(hidden)] type __OltMarker = Self;\
             }}"
        );
    }
    for &(decl, position) in &kinds.others {
        let marker = &module.name(decl).marker;
        write!(
            code,
            "impl {kind} for super::{marker}{{const __OLT_KIND:__olt::usize={position};type __OltMarker=Self;}}"
        );
    }
    if let Some(base) = module.layer.base.filter(|_| kinds.inherits) {
        code.text(quiet);
        inherit(code, &format!("super::__olt_base::{}", base.kind), kind, ty);
    }
}

/// Gives the types that the base binds the kinds that they have there, and passes them on.
fn inherit(code: &mut Code, base: &str, kind: &str, ty: &str) {
    let binds = format!("__olt::Binds<{ty}, super::{kind}>");
    let position = format!("__olt::usize = <{base} as {binds}>::POSITION");
    let marker = format!("<{base} as {binds}>::Marker");
    write!(
        code,
        "impl<{ty}: ?__olt::Sized> {kind} for {ty} where {base}: {binds} {{\
             #[doc(hidden)] const __OLT_KIND: {position};\
             #[doc(hidden)] type __OltMarker = {marker};\
         }}\
         impl<{ty}: ?__olt::Sized, __olt_l> __olt::Binds<{ty}, __olt_l> for super::{kind} \
         where {base}: {binds} + __olt::Binds<{ty}, __olt_l> {{\
             const POSITION: {position};\
             type Marker = {marker};\
         }}"
    );
}
