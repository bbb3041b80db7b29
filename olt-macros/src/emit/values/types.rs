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
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Fields;
use syn::spanned::Spanned;

use super::{documented, methods};
use crate::emit::docs;
use crate::family::{Family, Plan, WHOLE, allowances, descriptive};
use crate::input::{Module, Name};
use crate::plan::docs::Pages;
use crate::plan::values::{ValueTypes, Values};
use crate::tokens::{Code, attribute_lists, compile_errors, identifier, is_named, reported_at};

pub(super) fn emit(module: &Module<'_>, values: &Values, pages: &Pages) -> TokenStream {
    let mut output = Output::default();
    output.items.tokens(compile_errors(&values.scope.errors));
    for types in &values.enums {
        let family = with_docs(module, types, pages);
        let (mut plan, errors) = family.plan();
        if values.is_stand_in {
            plan.splits.clear();
        } else {
            output.items.tokens(compile_errors(&errors));
        }
        output.add_enums(module, values, types, &plan);
        for (member, &name) in types.members.iter().enumerate() {
            if !family.members[member].is_enum() {
                output.add_struct(&plan, member, module.name(name), pages);
            }
        }
        let methods = methods::emit(module, &plan, values.is_stand_in);
        output.impls.extend([plan.conversions(), methods]);
    }
    let mut lattice = module.header.name.clone();
    lattice.set_span(Span::call_site());
    let Output {
        items,
        enums,
        field_types,
        impls,
    } = output;
    let (olt, items, parts) = (&module.header.olt, items.finish(), &values.scope.aliases);
    let (private, enums) = (enums.keys().map(|it| format_ident!("{it}")), enums.values());
    // The first glob is for what derives define beside an enum, such as the `DbIter` of strum. In a
    // function body, no import from beside the lattice finds the lattice itself.
    quote! {
        #items
        #(pub use self::#private::*; mod #private { use super::__olt_scope::*; #enums })*
        mod __olt_scope {
            pub(super) use super::super::*;
            pub(super) mod #lattice { pub use super::super::*; }
        }
        mod __olt_fields { use super::__olt_scope::*; #(#parts)* #field_types }
        mod __olt_conversions { use #olt::Split; #impls }
    }
}

#[derive(Default)]
struct Output {
    /// The items of the lattice's own module.
    items: Code,
    /// The items of each private module of enums, by its name.
    enums: FastMap<String, TokenStream>,
    field_types: TokenStream,
    impls: TokenStream,
}

impl Output {
    fn add_enums(
        &mut self,
        module: &Module<'_>,
        values: &Values,
        types: &ValueTypes,
        plan: &Plan<'_>,
    ) {
        let shared = module.fresh("values");
        for (member, definition) in plan.definitions() {
            let name = module.name(types.members[member]);
            let private = match values.scope.in_attributes.contains(name.text()) {
                true => module.fresh(&format!("values_{}", name.text())),
                false => shared.clone(),
            };
            let (path, view) = (format_ident!("{private}"), plan.view_name(member));
            let ident = identifier(&name.identifier, name.span);
            (self.items).tokens(quote!(pub use self::#path::{#ident, #view};));
            let items = self.enums.entry(private).or_default();
            items.extend([definition]);
            if let Some(view) = plan.view(member) {
                items.extend([documented::attribute(&module.header.olt, ""), view]);
            }
        }
        for &(alias, original) in types.aliases.iter().filter(|_| plan.attributes.has_views) {
            let [alias, original] = [alias, original].map(|it| module.name(it).text());
            write!(self.items, "pub use self::{original}Ref as {alias}Ref;");
        }
    }

    fn add_struct(&mut self, plan: &Plan<'_>, member: usize, name: &Name, pages: &Pages) {
        let Some(leaf) = plan.family.members[member].variants.minimum() else {
            return;
        };
        let variant = &plan.family.variants[leaf];
        let mut attributes = plan.attributes.of_struct(member, leaf);
        let mut fields = TokenStream::new();
        for (position, field) in variant.fields.iter().enumerate() {
            let mut own = descriptive(field.attrs.iter());
            let span = Span::call_site().located_at(reported_at(field.ty.span()));
            let alias = format_ident!("__olt_{}_{position}", name.decl.0, span = span);
            let (ty, lints) = (&field.ty, allowances(attributes.iter().chain(&own)));
            (self.field_types).extend([quote!(#(#lints)* pub type #alias = #ty;)]);
            let label = field.ident.clone().map(|mut label| {
                documented::fill(&mut own, || format!(" A field of `{}`.", name.identifier));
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
        let item = quote_spanned!(name.span=> #docs #page #(#attributes)* pub struct #ident #body);
        self.items.tokens(item);
    }
}

/// A family with olt's docs. Links in them, and in the user's, start in the lattice's module.
fn with_docs(module: &Module<'_>, types: &ValueTypes, pages: &Pages) -> Family {
    let mut family = types.family.clone();
    let shared = documented::expects_missing_docs(&family.members[WHOLE].attributes);
    for (member, &name) in family.members.iter_mut().zip(&types.members) {
        if member.is_enum() && !shared && !documented::expects_missing_docs(&member.attributes) {
            let page = docs::of_marker(module.name(name), pages);
            let page = page.replace("(type@", "(type@super::");
            member.last = documented::attribute(&module.header.olt, &page);
        }
    }
    if pages.overview.is_some() {
        let of_enums = family.members.iter_mut().map(|it| &mut it.attributes);
        for attributes in of_enums.chain(family.variants.iter_mut().flat_map(attribute_lists)) {
            docs::relink(module, pages, attributes);
        }
    }
    family
}
