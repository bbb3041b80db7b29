//! Writes the methods that value types have beyond those of any family of enums.

use proc_macro2::TokenStream;

use crate::family::{Family, Member, Plan};
use crate::input::Module;
use crate::tokens::Code;

/// The impls, for a module inside the lattice's that imports `Split`.
pub(super) fn emit(module: &Module<'_>, plan: &Plan<'_>, is_stand_in: bool) -> TokenStream {
    let (mut code, kind) = (Code::default(), module.kind().to_string());
    let (family, splits) = (plan.family, &plan.splits);
    for (position, member) in family.members.iter().enumerate() {
        let name = &member.name;
        write!(code, "impl super::{name}{{");
        if module.layer.parts.kinds {
            let value = |leaf: usize| format!("super::{kind}::{}", family.variants[leaf].ident);
            let arms = leaf_arms(family, member, &value);
            code.text("#[doc=\" The kind of its leaf.\"]#[inline]#[must_use]");
            write!(
                code,
                "pub const fn kind(&self)->super::{kind}{{match*self{{{arms}}}}}"
            );
        }
        if member.is_enum() && is_stand_in {
            // Any part may have been meant to have a rest.
            write!(
                code,
                "#[doc(hidden)]pub fn split<Part>(self)\
                     ->::core::result::Result<Part,<Self as Split<Part>>::Rest>{{loop{{}}}}\
                 }}impl<Part>Split<Part>for super::{name}{{\
                     type Rest=<super::__olt_error as Split<Part>>::Rest;\
                     fn split(self)->::core::result::Result<Part,Self::Rest>{{loop{{}}}}"
            );
        } else if member.is_enum() && splits.binary_search_by_key(&position, |it| it[0]).is_err() {
            // With this method, rustc's error says which part has no rest.
            code.text(
                "#[doc(hidden)]pub fn split<Part>(self)->::core::result::Result<Part,Self>\
                 where Self:Split<Part,Rest=Self>{Split::<Part>::split(self)}",
            );
        }
        code.text("}");
    }
    code.finish()
}

/// The arms of a `match` that gives a `value` for each leaf of a member.
pub(super) fn leaf_arms(family: &Family, of: &Member, value: &dyn Fn(usize) -> String) -> String {
    let name = of.name.to_string();
    let arms = of
        .variants
        .ones()
        .map(|leaf| match (&family.variants[leaf].ident, value(leaf)) {
            (leaf, value) if of.is_enum() => format!("super::{name}::{leaf}{{..}}=>{value},"),
            (_, value) => format!("_=>{value}"),
        });
    arms.collect()
}
