//! Writes a table: a constant, and its type with `get` and perhaps `at`. One with errors is written
//! too, so that its uses add none.

use olt_core::table::Lookup;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use super::query::stand_in;
use super::table_docs::{list_rows, parameter_names};
use crate::carrier::{Manifest, Query};
use crate::input::rows::Row;
use crate::input::table::{Column, Table};
use crate::plan::table::Outcome;
use crate::tokens::{Reader, error_type, identifier, unraw};

/// The most arguments that Clippy accepts by default, `self` included.
const CLIPPY_ARGUMENTS: usize = 7;

/// The type of the values is a parameter, and is written only on the constant: there, as users
/// expect, an elided lifetime is `'static`. Their number is in the type, so that one which turns out
/// to be two expressions is an error, and does not shift the others.
pub(crate) fn table(
    query: &Query,
    manifest: &Manifest,
    table: &Table,
    rows: &[Row],
    outcome: &Outcome,
) -> TokenStream {
    let Table {
        visibility,
        name,
        value,
        lattice,
        ..
    } = table;
    let attributes = table.rust_attributes();
    // Lints leave the type alone if its name comes from a macro.
    let mut ty = name.clone();
    ty.set_span(Span::call_site());
    let summary = format!(" The type of the table [`{name}`](const@{name}).");
    // Docs on the constant would silence `missing_docs`, so a build gets none.
    let listing = (Reader::current() != Reader::Compiler).then(|| list_rows(table, rows));
    let listing = listing.map(|listing| quote!(#[doc = #listing]));
    let (row_count, values) = (rows.len(), rows.iter().map(|row| &row.value));

    let columns = table.split_columns();
    let kind = identifier(&manifest.kind, Span::call_site());
    let methods = Methods {
        olt: &query.olt,
        lattice,
        ty: &ty,
        kind: quote!(#lattice::#kind),
        value: value_parameter(table),
        parameters: parameter_names(&columns),
        columns,
    };
    let items = match outcome {
        Outcome::Valid {
            lookup,
            value_types,
        } => methods.valid(lookup, value_types.as_deref()),
        Outcome::Invalid(errors) => methods.failing(&error_type(errors)),
        Outcome::BrokenLattice => methods.failing(&stand_in(query)),
        Outcome::NoKinds(error) => methods.failing(&error_type(std::slice::from_ref(error))),
    };
    let (parameter, parameters) = (&methods.value, &methods.parameters);
    // The one lint that generated code allows: Clippy reports it even in a macro's output.
    let allow_wide = (parameters.len() >= CLIPPY_ARGUMENTS)
        .then(|| quote!(#[allow(clippy::too_many_arguments)]));
    // An `#[expect(..)]` is met only if its lint fires, and so needs the user's own span.
    let span = match table.expects_a_lint() {
        true => name.span(),
        false => Span::call_site(),
    };
    let constant = quote!(#name: #ty<#value> = #ty { values: &[#(#values),*] });
    let constant = quote_spanned!(span=> #visibility const #constant;);
    // The functions hide any constant or unit struct that would make a parameter a pattern.
    quote! {
        #attributes
        #listing
        #constant

        #[doc = #summary]
        #listing
        #visibility struct #ty<#parameter: 'static> {
            values: &'static [#parameter; #row_count],
        }

        #allow_wide
        const _: () = {
            #(fn #parameters() {})*
            #items
        };
    }
}

/// A name for the type of the values that hides neither the table nor its lattice.
fn value_parameter(table: &Table) -> Ident {
    let mut taken = vec![unraw(&table.name)];
    if let Some(TokenTree::Ident(first)) = table.lattice.clone().into_iter().next() {
        taken.push(unraw(&first));
    }
    let mut name = String::from("Value");
    while taken.contains(&name) {
        name.insert(0, 'T');
    }
    Ident::new(&name, Span::call_site())
}

/// What the methods of a table are made of. They are `pub` whatever the table is, and reach no
/// further than its type.
struct Methods<'a> {
    olt: &'a TokenTree,
    lattice: &'a TokenStream,
    ty: &'a Ident,
    /// The path of `Kind`.
    kind: TokenStream,
    /// The parameter for the type of the values.
    value: Ident,
    columns: Vec<Column>,
    /// One for each column.
    parameters: Vec<Ident>,
}

impl Methods<'_> {
    fn valid(&self, lookup: &Lookup, value_types: Option<&[Ident]>) -> TokenStream {
        let Self {
            olt,
            ty,
            kind,
            value,
            parameters,
            ..
        } = self;
        let (reader, data, body) = match lookup {
            Lookup::Cells(data) => {
                let kinds = quote!([#(#parameters as ::core::primitive::u32),*]);
                let body = quote!(__OLT_LOOKUP.get(self.values, #kinds));
                (quote!(Cells), data, body)
            }
            Lookup::Scan { data, words } => (quote!(Scan), data, self.scan(*words)),
        };
        let (data, width) = (Literal::byte_string(data), parameters.len());
        let types = self.columns.iter().map(|column| match column.is_multi {
            true => quote!(&[#kind]),
            false => kind.clone(),
        });
        let about_lists = matches!(lookup, Lookup::Scan { .. }).then(|| {
            quote! {
                ///
                /// A list is complete: its value is in those kinds and their supertypes, and in no
                /// other. If it is empty, or the column has no such value, the answer is `None`.
            }
        });
        let at = value_types.map(|types| self.at(types));
        quote! {
            const __OLT_LOOKUP: &#olt::__private::kinds::#reader<'static, #width> =
                &#olt::__private::kinds::#reader::new(#data);

            impl<#value> #ty<#value> {
                /// The value of the row that all values of these kinds fall to, if there is such a row.
                #about_lists
                #[inline]
                #[must_use]
                pub const fn get(
                    &self,
                    #(#parameters: #types),*
                ) -> ::core::option::Option<&'static #value> {
                    #body
                }

                #at
            }
        }
    }

    /// The body of `get` for a table with a `multi` column.
    fn scan(&self, words: usize) -> TokenStream {
        let olt = self.olt;
        let (mut lists, mut arguments) = (TokenStream::new(), Vec::new());
        for (position, (column, given)) in self.columns.iter().zip(&self.parameters).enumerate() {
            if !column.is_multi {
                arguments.push(quote!(Kind(#given as ::core::primitive::u32)));
                continue;
            }
            let list = format_ident!("__olt_list_{position}");
            lists.extend([quote! {
                let (mut #list, mut __olt_next) = ([0; #words], 0);
                while __olt_next < #given.len() {
                    let __olt_kind = #given[__olt_next] as ::core::primitive::u32;
                    __OLT_LOOKUP.insert(#position, &mut #list, __olt_kind);
                    __olt_next += 1;
                }
            }]);
            arguments.push(quote!(List(&mut #list)));
        }
        quote! {
            #lists
            __OLT_LOOKUP.get(self.values, [#(#olt::__private::kinds::Argument::#arguments),*])
        }
    }

    /// The kinds are given by number, as those of an extension's base are of another type.
    fn at(&self, types: &[Ident]) -> TokenStream {
        let Self {
            lattice,
            value,
            parameters,
            ..
        } = self;
        quote! {
            /// The value of the row for these values. Every combination has one.
            #[inline]
            #[must_use]
            pub const fn at(&self, #(#parameters: &#lattice::#types),*) -> &'static #value {
                __OLT_LOOKUP.at(self.values, [#(#parameters.kind() as ::core::primitive::u32),*])
            }
        }
    }

    /// Methods that take anything, and report the errors in a type.
    fn failing(&self, errors: &TokenStream) -> TokenStream {
        let Self {
            ty,
            value,
            parameters,
            ..
        } = self;
        let typed = quote!(#(#parameters: impl ::core::marker::Copy),*);
        quote! {
            impl<#value> #ty<#value> {
                pub const fn get(&self, #typed) -> ::core::option::Option<&'static #value> {
                    let _: #errors;
                    ::core::option::Option::None
                }

                pub const fn at(&self, #typed) -> &'static #value {
                    self.get(#(#parameters),*).unwrap()
                }
            }
        }
    }
}
