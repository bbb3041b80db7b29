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
use crate::family::{Family, Plan, descriptive, is_allowance};
use crate::input::{Module, Name};
use crate::plan::docs::Pages;
use crate::plan::values::{ValueTypes, Values};
use crate::tokens::{Code, Reader, compile_errors, identifier, is_named};

pub(super) fn emit(module: &Module<'_>, values: &Values, pages: &Pages) -> TokenStream {
    let mut writer = Writer {
        module,
        values,
        pages,
        items: Code::default(),
        enums: FastMap::default(),
        field_types: values.scope.aliases.iter().cloned().collect(),
        impls: TokenStream::new(),
    };
    writer.items.tokens(compile_errors(&values.scope.errors));
    for types in &values.enums {
        writer.add(types);
    }
    writer.finish()
}

struct Writer<'a> {
    module: &'a Module<'a>,
    values: &'a Values,
    pages: &'a Pages,
    /// The items of the lattice's own module.
    items: Code,
    /// The items of each private module of enums, by its name.
    enums: FastMap<String, TokenStream>,
    field_types: TokenStream,
    impls: TokenStream,
}

impl Writer<'_> {
    fn add(&mut self, types: &ValueTypes) {
        let (module, is_stand_in) = (self.module, self.values.is_stand_in);
        let family = self.with_docs(types);
        let (mut plan, errors) = family.plan();
        if is_stand_in {
            plan.forget_splits();
        } else {
            self.items.tokens(compile_errors(&errors));
        }
        let shared = module.fresh("values");
        for (member, definition) in plan.definitions() {
            let name = module.name(types.members[member]);
            let private = match self.values.scope.in_attributes.contains(name.text()) {
                true => module.fresh(&format!("values_{}", name.text())),
                false => shared.clone(),
            };
            let path = format_ident!("{private}");
            let ident = identifier(&name.identifier, name.span);
            let view = plan.view_name(member);
            self.items
                .tokens(quote!(pub use self::#path::{#ident, #view};));
            let items = self.enums.entry(private).or_default();
            items.extend([definition]);
            if let Some(view) = plan.view(member) {
                items.extend([documented::attribute(&module.header.olt, ""), view]);
            }
        }
        for (member, &name) in types.members.iter().enumerate() {
            if !family.members[member].is_enum() {
                self.add_struct(&family, &plan, member, module.name(name));
            }
        }
        if plan.view_name(0).is_some() {
            for &(alias, original) in &types.aliases {
                let [alias, original] = [alias, original].map(|it| module.name(it).text());
                write!(self.items, "pub use self::{original}Ref as {alias}Ref;");
            }
        }
        self.impls.extend([
            plan.conversions(),
            methods::emit(module, types, &plan, is_stand_in),
        ]);
    }

    /// A family with olt's docs. Links in them, and in the user's, start in the lattice's module.
    fn with_docs(&self, types: &ValueTypes) -> Family {
        let (module, mut family) = (self.module, types.family.clone());
        let shared = documented::expects_missing_docs(&family.members[0].attributes);
        for (member, &name) in family.members.iter_mut().zip(&types.members) {
            if member.is_enum() && !shared && !documented::expects_missing_docs(&member.attributes)
            {
                let page = docs::of_marker(module.name(name), self.pages);
                let page = page.replace("(type@", "(type@super::");
                member.last = documented::attribute(&module.header.olt, &page);
            }
        }
        if module.header.reader == Reader::Rustdoc {
            let of_enums = family.members.iter_mut().map(|it| &mut it.attributes);
            let of_variants = family.variants.iter_mut().flat_map(|variant| {
                let of_fields = variant.fields.iter_mut().map(|it| &mut it.attrs);
                of_fields.chain([&mut variant.attrs])
            });
            for attributes in of_enums.chain(of_variants) {
                docs::relink(module, self.pages, attributes);
            }
        }
        family
    }

    fn add_struct(&mut self, family: &Family, plan: &Plan<'_>, member: usize, name: &Name) {
        let Some(leaf) = family.members[member].variants.minimum() else {
            return;
        };
        let (variant, mut attributes) = (&family.variants[leaf], plan.struct_attributes(member));
        let lints = Vec::from_iter(attributes.iter().filter(|it| is_allowance(it)).cloned());
        let mut fields = TokenStream::new();
        for (position, field) in variant.fields.iter().enumerate() {
            let mut own = descriptive(field.attrs.iter());
            let span = self.reported_at(field.ty.span());
            let alias = format_ident!("__olt_{}_{position}", name.decl.0, span = span);
            let (ty, own_lints) = (&field.ty, own.iter().filter(|it| is_allowance(it)));
            self.field_types
                .extend([quote!(#(#lints)* #(#own_lints)* pub type #alias = #ty;)]);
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
        let page = docs::of_marker(name, self.pages);
        let page = (!page.is_empty()).then(|| quote!(#[doc = #page]));
        let ident = identifier(&name.identifier, name.span);
        let item = quote_spanned!(name.span=> #docs #page #(#attributes)* pub struct #ident #body);
        self.items.tokens(item);
    }

    /// The span for generated tokens that a derive may report an error in.
    fn reported_at(&self, place: Span) -> Span {
        match self.module.header.reader {
            // rust-analyzer renames only the first of several tokens that share a span.
            Reader::Editor => Span::call_site(),
            _ => Span::call_site().located_at(place),
        }
    }

    fn finish(self) -> TokenStream {
        let (header, mut items) = (self.module.header, self.items.finish());
        let mut lattice = header.name.clone();
        lattice.set_span(Span::call_site());
        for (private, enums) in self.enums {
            let private = format_ident!("{private}");
            // The glob is for what derives define beside an enum, such as the `DbIter` of strum.
            items.extend([quote! {
                pub use self::#private::*;
                mod #private { use super::__olt_scope::*; #enums }
            }]);
        }
        let (olt, field_types, impls) = (&header.olt, self.field_types, self.impls);
        // In a function body, no import from beside the lattice finds the lattice itself.
        quote! {
            #items
            mod __olt_scope {
                pub(super) use super::super::*;
                pub(super) mod #lattice { pub use super::super::*; }
            }
            mod __olt_fields { use super::__olt_scope::*; #field_types }
            mod __olt_conversions { use #olt::Split; #impls }
        }
    }
}
