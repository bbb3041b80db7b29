//! Writes a table: a constant, and its type with a `get`. One with errors is written too, so that its
//! uses add none.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::query::stand_in;
use crate::carrier::{Manifest, Query};
use crate::input::table::Table;
use crate::plan::table::Lookup;
use crate::tokens::{error_type, identifier};

/// The type of the values is a parameter, and is written only on the constant: there, as users
/// expect, an elided lifetime is `'static`. Their number is in the type, so that one which turns out
/// to be two expressions is an error, and does not shift the others.
pub(crate) fn table(
    query: &Query,
    manifest: &Manifest,
    table: &Table,
    values: &[TokenStream],
    lookup: &Lookup,
) -> TokenStream {
    let Table {
        visibility,
        name,
        value,
        lattice,
        ..
    } = table;
    let attributes = table.attributes(|name| name != "olt");
    // Lints leave the type alone if its name comes from a macro.
    let mut ty = name.clone();
    ty.set_span(Span::call_site());
    let doc = format!("The type of the table [`{name}`](const@{name}).");
    let (columns, rows) = (table.column_count(), values.len());
    let kinds: Vec<_> = (1..=columns).map(|n| format_ident!("__kind_{n}")).collect();
    let kind = match lookup {
        Lookup::NoKinds(error) => error_type(std::slice::from_ref(error)),
        _ => {
            let kind = identifier(&manifest.kind, Span::call_site());
            quote!(#lattice::#kind)
        }
    };
    let olt = &query.olt;
    let failing = |error| quote!(let _: #error; ::core::option::Option::None);
    let body = match lookup {
        Lookup::Cells(data) => {
            let data = Literal::byte_string(data);
            quote! {
                const __OLT_CELLS: &#olt::__private::kinds::Cells<'static, #columns> =
                    &#olt::__private::kinds::Cells::new(#data);
                __OLT_CELLS.get(self.values, [#(#kinds as ::core::primitive::u32),*])
            }
        }
        Lookup::Invalid(errors) => failing(error_type(errors)),
        Lookup::BrokenLattice => failing(stand_in(query)),
        Lookup::NoKinds(_) => failing(kind.clone()),
    };
    // With the user's own `pub`, `get` would count as their code, and Clippy would count its
    // parameters. It reaches no further than its type does.
    quote! {
        #attributes
        #visibility const #name: #ty<#value> = #ty { values: &[#(#values),*] };

        #[doc = #doc]
        #visibility struct #ty<__Value: 'static> {
            values: &'static [__Value; #rows],
        }

        impl<__Value> #ty<__Value> {
            /// The value of the row that all values of these kinds fall to, if there is such a row.
            #[inline]
            #[must_use]
            pub const fn get(&self, #(#kinds: #kind),*) -> ::core::option::Option<&'static __Value> {
                #body
            }
        }
    }
}
