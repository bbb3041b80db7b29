//! Writes the methods that value types have beyond those of any family of enums.

use proc_macro2::TokenStream;

use crate::family::{Member, Plan};
use crate::input::Module;
use crate::plan::values::ValueTypes;
use crate::tokens::Code;

/// The impls, for a module inside the lattice's that imports `Split`.
pub(super) fn emit(
    module: &Module<'_>,
    types: &ValueTypes,
    plan: &Plan<'_>,
    is_stand_in: bool,
) -> TokenStream {
    let mut code = Code::default();
    let leaves = Vec::from_iter(types.family.variants.iter().map(|it| it.ident.to_string()));
    for (position, member) in types.family.members.iter().enumerate() {
        let name = &member.name;
        write!(code, "impl super::{name}{{");
        if module.layer.parts.kinds {
            kind(&mut code, &module.kind().to_string(), member, &leaves);
        }
        if member.is_enum() && is_stand_in {
            // Any part may have been meant to have a rest.
            write!(
                code,
                "#[doc(hidden)]pub fn split<Part>(self)\
                     ->::core::result::Result<Part,<Self as Split<Part>>::Rest>\
                     {{loop{{}}}}\
                 }}impl<Part>Split<Part>for super::{name}{{\
                     type Rest=<super::__olt_error as Split<Part>>::Rest;\
                     fn split(self)->::core::result::Result<Part,Self::Rest>{{loop{{}}}}"
            );
        } else if member.is_enum() && !plan.has_split(position) {
            // With this method, rustc's error says which part has no rest.
            code.text(
                "#[doc(hidden)]pub fn split<Part>(self)->::core::result::Result<Part,Self>\
                 where Self:Split<Part,Rest=Self>\
                 {Split::<Part>::split(self)}",
            );
        }
        code.text("}");
    }
    code.finish()
}

fn kind(code: &mut Code, kind: &str, member: &Member, leaves: &[String]) {
    write!(
        code,
        "#[doc=\" The kind of its leaf.\"]#[inline]#[must_use]\
         pub const fn kind(&self)->super::{kind}{{"
    );
    if !member.is_enum() {
        return write!(code, "super::{kind}::{}}}", member.name);
    }
    code.text("match*self{");
    for leaf in member.variants.ones().map(|leaf| &leaves[leaf]) {
        write!(code, "Self::{leaf}{{..}}=>super::{kind}::{leaf},");
    }
    code.text("}}");
}
