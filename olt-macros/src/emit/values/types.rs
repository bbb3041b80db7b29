//! Writes a struct for each leaf, and places the flat enum of each other name.
//!
//! ```text
//! pub struct Io(pub __olt_fields::__olt_2_0);
//! pub use self::values::Db;
//! mod __olt_scope { pub(super) use super::super::*; }
//! mod values { use super::__olt_scope::*; pub enum Db { Io(std::io::Error), Missing } }
//! mod __olt_fields { use super::__olt_scope::*; pub type __olt_2_0 = std::io::Error; }
//! mod __olt_conversions { impl From<super::Io> for super::Db { .. } }
//! ```
//!
//! No private module sees the lattice's names, so the field of `String(String)` is no leaf, and no
//! name can capture a generated variable.

use olt_core::util::hash::FastMap;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Fields;
use syn::spanned::Spanned;

use super::{documented, methods};
use crate::emit::docs;
use crate::family::{Family, Plan, allowances, descriptive};
use crate::input::{Module, Name};
use crate::plan::docs::Pages;
use crate::plan::values::Values;
use crate::tokens::{attribute_lists, compile_errors, identifier, is_named, reported_at};

pub(super) fn emit(module: &Module<'_>, values: &Values, pages: &Pages) -> TokenStream {
    let (mut items, mut impls) = (compile_errors(&values.scope.errors), TokenStream::new());
    let mut field_types = values.scope.aliases.clone();
    // The items of each private module of enums, by its name.
    let mut enums = FastMap::<Ident, Vec<TokenStream>>::default();
    let (olt, shared) = (&module.header.olt, module.fresh("values"));
    for types in &values.enums {
        let family = relinked(module, &types.family, pages);
        let (mut plan, errors) = family.plan();
        match values.knows_aliases {
            true => items.extend([compile_errors(&errors)]),
            false => plan.splits.clear(),
        }
        let docs = |member: usize| {
            let page = docs::of_marker(module.name(types.members[member]), pages);
            let page = page.replace("(type@", "(type@super::");
            let is_expected = documented::expects_missing_docs(&plan.attributes.of_enums[member]);
            (!is_expected).then(|| documented::attribute(olt, &page))
        };
        for (member, definition) in plan.definitions(docs) {
            let name = module.name(types.members[member]);
            let private = match values.scope.in_attributes.contains(name.text()) {
                true => format_ident!("{}", module.fresh(&format!("values_{}", name.text()))),
                false => format_ident!("{shared}"),
            };
            let ident = identifier(&name.identifier, name.span);
            let view = plan.view_name(member);
            items.extend([quote!(pub use self::#private::{#ident, #view};)]);
            let own = enums.entry(private).or_default();
            own.push(definition);
            if let Some(view) = plan.view(member) {
                own.extend([documented::attribute(olt, ""), view]);
            }
        }
        for &(alias, original) in types.aliases.iter().filter(|_| plan.attributes.has_views) {
            let view = |it| format_ident!("{}Ref", module.name(it).text());
            let (alias, original) = (view(alias), view(original));
            items.extend([quote!(pub use self::#original as #alias;)]);
        }
        for (member, &name) in types.members.iter().enumerate() {
            let name = module.name(name);
            items.extend(leaf_struct(&plan, member, name, pages, &mut field_types));
        }
        let methods = methods::emit(module, &plan, values.knows_aliases);
        impls.extend([plan.conversions(), methods]);
    }
    let mut lattice = module.header.name.clone();
    lattice.set_span(Span::call_site());
    let (private, enums) = (enums.keys(), enums.values());
    // The first glob is for what derives define beside an enum, such as the `DbIter` of strum. In a
    // function body, no import from beside the lattice finds the lattice itself.
    quote! {
        #items
        #(pub use self::#private::*; mod #private { use super::__olt_scope::*; #(#enums)* })*
        mod __olt_scope {
            pub(super) use super::super::*;
            pub(super) mod #lattice { pub use super::super::*; }
        }
        mod __olt_fields { use super::__olt_scope::*; #(#field_types)* }
        mod __olt_conversions { use #olt::Split; #impls }
    }
}

/// The struct of a member that is a leaf. The aliases of its fields' types go to `aliases`.
fn leaf_struct(
    plan: &Plan<'_>,
    member: usize,
    name: &Name,
    pages: &Pages,
    aliases: &mut Vec<TokenStream>,
) -> Option<TokenStream> {
    let own = &plan.family.members[member];
    let leaf = own.variants.minimum().filter(|_| !own.is_enum())?;
    let variant = &plan.family.variants[leaf];
    let mut attributes = plan.attributes.of_struct(member, leaf);
    let mut fields = TokenStream::new();
    for (position, field) in variant.fields.iter().enumerate() {
        let mut own = descriptive(&field.attrs);
        let span = Span::call_site().located_at(reported_at(field.ty.span()));
        let alias = format_ident!("__olt_{}_{position}", name.decl.0, span = span);
        let (ty, lints) = (&field.ty, allowances(&[&attributes[..], &own].concat()));
        aliases.push(quote!(#(#lints)* pub type #alias = #ty;));
        let label = field.ident.clone().map(|mut label| {
            documented::fill(&mut own, &format!(" A field of `{}`.", name.identifier));
            label.set_span(name.span.located_at(label.span()));
            quote!(#label:)
        });
        fields.extend([quote_spanned!(span=> #(#own)* pub #label __olt_fields::#alias,)]);
    }
    let body = match variant.fields {
        Fields::Unit => quote!(;),
        Fields::Named(_) => quote!({ #fields }),
        Fields::Unnamed(_) => quote!((#fields);),
    };
    // The variant's copy of the user's comment has links for another module.
    attributes.retain(|it| !is_named(it, "doc"));
    let docs = name.attributes.as_ref().map(|it| &it.docs);
    let page = docs::of_marker(name, pages);
    let page = (!page.is_empty()).then(|| quote!(#[doc = #page]));
    let ident = identifier(&name.identifier, name.span);
    Some(quote_spanned!(name.span=> #docs #page #(#attributes)* pub struct #ident #body))
}

/// Under rustdoc, the links in the user's comments start in the lattice's module.
fn relinked(module: &Module<'_>, family: &Family, pages: &Pages) -> Family {
    let mut family = family.clone();
    let of_enums = family.members.iter_mut().map(|it| &mut it.attributes);
    let lists = of_enums.chain(family.variants.iter_mut().flat_map(attribute_lists));
    for attributes in lists.filter(|_| pages.overview.is_some()) {
        docs::relink(module, pages, attributes);
    }
    family
}
