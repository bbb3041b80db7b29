//! Writes a table: a constant, and its type with `get` and perhaps `at`. One with errors is written
//! too, so that its uses add none.

use olt_core::table::{Lookup, Scan};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use super::table_docs::{listing, parameter_names};
use crate::carrier::{Manifest, Query};
use crate::input::table::{Column, Table};
use crate::plan::table::{Constant, Outcome};
use crate::tokens::{Arm, Error, error_type, identifier, is_named, unraw};

/// The most arguments that Clippy accepts by default, `self` included.
const CLIPPY_ARGUMENTS: usize = 7;

/// The type of the values is a parameter, and is written only on the constant: there, as users
/// expect, an elided lifetime is `'static`. Their number is in the type, so that one which turns out
/// to be two expressions is an error, and does not shift the others.
pub(crate) fn table(
    query: &Query,
    manifest: &Manifest,
    table: &Table,
    value: &TokenStream,
    rows: &[Arm],
    outcome: &Outcome<Constant>,
) -> TokenStream {
    let Table {
        attributes,
        visibility,
        name,
        lattice,
        ..
    } = table;
    // Lints leave the type alone if its name comes from a macro.
    let mut ty = name.clone();
    ty.set_span(Span::call_site());
    let summary = format!(" The type of the table [`{name}`](const@{name}).");
    let listing = listing(table, rows);
    let hidden = attributes.iter().filter(|it| {
        let list = it.meta.require_list().ok().filter(|_| is_named(it, "doc"));
        list.is_some_and(|list| list.tokens.to_string() == "hidden")
    });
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
        Ok(constant) => methods.valid(&constant.lookup, constant.value_types.as_deref()),
        Err(errors) => methods.failing(&failure(query, errors)),
    };
    let (parameter, parameters) = (&methods.value, &methods.parameters);
    // The one lint that generated code allows: Clippy reports it even in a macro's output.
    let allow_wide = (parameters.len() >= CLIPPY_ARGUMENTS)
        .then(|| quote!(#[allow(clippy::too_many_arguments)]));
    let constant = quote!(#name: #ty<#value> = #ty { values: &[#(#values),*] });
    let constant = quote_spanned!(item_span(table)=> #visibility const #constant;);
    // The functions hide any constant or unit struct that would make a parameter a pattern.
    quote! {
        #(#attributes)*
        #listing
        #constant

        #[doc = #summary]
        #(#hidden)*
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

/// An `#[expect(..)]` is met only if its lint fires, and so needs the user's own span on the item.
pub(super) fn item_span(table: &Table) -> Span {
    match table.attributes.iter().any(|it| is_named(it, "expect")) {
        true => table.name.span(),
        false => Span::call_site(),
    }
}

/// A type that reports a table's errors, or stands for those of its lattice.
pub(super) fn failure(query: &Query, errors: &[Error]) -> TokenStream {
    match errors {
        [] => query.error_type(),
        _ => error_type(errors),
    }
}

/// A name for the type of the values that hides neither the table nor its lattice.
fn value_parameter(table: &Table) -> Ident {
    let taken = [&table.name, &table.lattice.segments[0].ident].map(unraw);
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
    lattice: &'a syn::Path,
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
        let width = parameters.len();
        let constant = |name: TokenStream, reader: TokenStream, data: &[u8]| {
            let (reader, data) = (
                quote!(#olt::__private::kinds::#reader),
                Literal::byte_string(data),
            );
            quote!(const #name: &#reader<'static, #width> = &#reader::new(#data);)
        };
        let (mut constants, mut body) = (TokenStream::new(), TokenStream::new());
        if let Some(scan) = &lookup.scan {
            constants.extend([constant(quote!(__OLT_SCAN), quote!(Scan), &scan.data)]);
            body = self.scan(scan);
        }
        if let Some(cells) = &lookup.cells {
            constants.extend([constant(
                quote!(__OLT_CELLS),
                quote!(Cells),
                &cells.encode(),
            )]);
            let kinds = quote!([#(#parameters as ::core::primitive::u32),*]);
            let found = quote!(__OLT_CELLS.get(self.values, #kinds));
            body = match body.is_empty() {
                true => found,
                false => quote!(match #found {
                    ::core::option::Option::None => { #body }
                    __olt_found => __olt_found,
                }),
            };
        }
        let types = self.columns.iter().map(|column| match column.is_multi {
            true => quote!(&[#kind]),
            false => kind.clone(),
        });
        let about_lists = lookup.cells.is_none().then(|| {
            quote! {
                ///
                /// A list is complete: its value is in those kinds and their supertypes, and in no
                /// other. The answer is `None` if it is empty, if the column has no such value, or
                /// if it has a kind that neither the column nor a row knows.
            }
        });
        let at = value_types.map(|types| self.at(types));
        quote! {
            #constants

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

    /// A body for `get` that goes through the rows.
    fn scan(&self, scan: &Scan) -> TokenStream {
        let (olt, words) = (self.olt, scan.words);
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
                    __OLT_SCAN.insert(#position, &mut #list, __olt_kind);
                    __olt_next += 1;
                }
            }]);
            arguments.push(quote!(List(&mut #list)));
        }
        quote! {
            #lists
            __OLT_SCAN.get(self.values, [#(#olt::__private::kinds::Argument::#arguments),*])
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
                __OLT_CELLS.at(self.values, [#(#parameters.kind() as ::core::primitive::u32),*])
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
