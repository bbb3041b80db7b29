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
        if module.layer.parts.kinds {
            let value = |leaf: usize| format!("super::{kind}::{}", family.variants[leaf].ident);
            write!(
                code,
                "impl super::{name}{{#[doc=\" The kind of its leaf.\"]#[inline]#[must_use]\
                     pub const fn kind(&self)->super::{kind}{{{}}}}}",
                by_leaf(family, member, "self", &value)
            );
        }
        if !member.is_enum() || splits.binary_search_by_key(&position, |it| it[0]).is_ok() {
            continue;
        }
        // With this method and its bound, rustc's error says which part has no rest.
        let rest = if is_stand_in {
            "<Self as Split<Part>>::Rest"
        } else {
            "Self"
        };
        let bound = if is_stand_in {
            ""
        } else {
            "where Self:Split<Part,Rest=Self>"
        };
        write!(
            code,
            "impl super::{name}{{#[doc(hidden)]\
                 pub fn split<Part>(self)->::core::result::Result<Part,{rest}>\
                 {bound}{{Split::<Part>::split(self)}}}}"
        );
        // Any part may have been meant to have a rest.
        if is_stand_in {
            write!(
                code,
                "impl<Part>Split<Part>for super::{name}{{\
                     type Rest=<super::__olt_error as Split<Part>>::Rest;\
                     fn split(self)->::core::result::Result<Part,Self::Rest>{{loop{{}}}}}}"
            );
        }
    }
    code.finish()
}

/// An expression for the `value` of the leaf that the `reference` to a member points to.
pub(super) fn by_leaf(
    family: &Family,
    member: &Member,
    reference: &str,
    value: &dyn Fn(usize) -> String,
) -> String {
    let (leaves, name) = (member.variants.ones(), member.name.to_string());
    if !member.is_enum() {
        return leaves.map(value).collect();
    }
    let arms = leaves.map(|it| {
        format!(
            "super::{name}::{}{{..}}=>{},",
            family.variants[it].ident,
            value(it)
        )
    });
    format!("match*{reference}{{{}}}", String::from_iter(arms))
}
