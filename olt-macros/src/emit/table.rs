//! Writes a table: a constant, and its type with `get` and perhaps `at`. One with errors is written
//! too, so that its uses add none.

use olt_core::lattice::{Column, Compiled};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::table_parameters::parameter_names;
use crate::carrier::{Manifest, Query};
use crate::input::table::Table;
use crate::plan::table::{Outcome, rust_type};
use crate::tokens::{Error, error_type, identifier, is_named, unraw};

/// The most arguments that Clippy accepts by default, `self` included.
const CLIPPY_ARGUMENTS: usize = 7;

/// The type of the values is a parameter, and is written only on the constant: there, as users
/// expect, an elided lifetime is `'static`.
pub(crate) fn table(
    query: &Query,
    manifest: &Manifest,
    table: &Table,
    listing: Option<&TokenStream>,
    outcome: &Outcome<Compiled>,
) -> TokenStream {
    let (name, lattice, value) = (&table.name, &table.lattice, &table.value);
    let (attributes, visibility) = (&table.attributes, &table.visibility);
    // Lints leave the type alone if its name comes from a macro.
    let mut ty = name.clone();
    ty.set_span(Span::call_site());
    let summary = format!(" The type of the table [`{name}`](const@{name}).");
    let hidden = attributes.iter().filter(|it| {
        let list = it.meta.require_list().ok().filter(|_| is_named(it, "doc"));
        list.is_some_and(|list| list.tokens.to_string() == "hidden")
    });
    let (olt, values) = (&query.olt, table.rows.iter().map(|row| &row.value));
    let (columns, parameter) = (table.split_columns(), value_parameter(table));
    let parameters = parameter_names(&columns);
    let kind = identifier(&manifest.kind, Span::call_site());
    let option = quote!(::core::option::Option);
    // Clippy counts the arguments even in a macro's output, and an `allow` would clash with a user's
    // `forbid`. But it leaves a function of another ABI alone.
    let abi = (columns.len() >= CLIPPY_ARGUMENTS).then(|| quote!(extern "C-unwind"));

    let (constants, methods) = match outcome {
        Ok(lookup) => {
            let types = columns.iter().map(|column| match column.multi {
                Some(_) => quote!(&[#lattice::#kind]),
                None => quote!(#lattice::#kind),
            });
            let about_lists = lookup.cells.is_none().then(|| {
                quote! {
                    ///
                    /// A list is complete: its value is in those kinds and their supertypes, and in no
                    /// other. The answer is `None` if it is empty, if the column has no such value, or
                    /// if it has a kind that neither the column nor a row knows.
                }
            });
            // The kinds are given by number, as those of an extension's base are of another type.
            let at = lookup.has_values.then(|| {
 let types = columns.iter().filter_map(|it| it.name.as_deref()).map(rust_type);
                quote! {
                    /// The value of the row for these values. Every combination has one.
                    #[inline]
                    #[must_use]
                    pub const #abi fn at(&self, #(#parameters: &#lattice::#types),*) -> &'static #parameter {
                        __OLT_CELLS.at(self.values, [#(#parameters.kind() as ::core::primitive::u32),*])
                    }
                }
            });
            let (constants, body) = look_up(olt, lookup, &columns, &parameters);
            let methods = quote! {
                /// The value of the row that all values of these kinds fall to, if there is such a row.
                #about_lists
                #[inline]
                #[must_use]
                pub const #abi fn get(&self, #(#parameters: #types),*) -> #option<&'static #parameter> {
                    #body
                }
                #at
            };
            (constants, methods)
        }
        // These methods take anything, and report the errors in a type.
        Err(errors) => {
            let errors = failure(query, errors);
            let typed = quote!(#(#parameters: impl ::core::marker::Copy),*);
            let methods = quote! {
                pub const #abi fn get(&self, #typed) -> #option<&'static #parameter> {
                    let _: #errors;
                    #option::None
                }
                pub const #abi fn at(&self, #typed) -> &'static #parameter {
                    self.get(#(#parameters),*).unwrap()
                }
            };
            (TokenStream::new(), methods)
        }
    };
    let constant = quote!(#name: #ty<#value> = #ty { values: &[#(#values),*] });
    let constant = quote_spanned!(item_span(table)=> #visibility const #constant;);
    // The functions hide any constant or unit struct that would make a parameter a pattern. The
    // methods are `pub` whatever the table is, and reach no further than its type.
    quote! {
        #(#attributes)*
        #listing
        #constant

        #[doc = #summary]
        #(#hidden)*
        #listing
        #visibility struct #ty<#parameter: 'static> {
            values: &'static [#parameter],
        }

        const _: () = {
            #(fn #parameters() {})*
            #constants
            impl<#parameter> #ty<#parameter> { #methods }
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

/// The constants that hold a table's data, and the body of its `get`.
fn look_up(
    olt: &TokenTree,
    lookup: &Compiled,
    columns: &[Column],
    parameters: &[Ident],
) -> (TokenStream, TokenStream) {
    let (kinds, width) = (quote!(#olt::__private::kinds), columns.len());
    let (mut constants, mut body) = (TokenStream::new(), TokenStream::new());
    let mut define = |name: TokenStream, reader: TokenStream, data: &[u8]| {
        let (reader, data) = (quote!(#kinds::#reader), Literal::byte_string(data));
        constants.extend([quote!(const #name: &#reader = &<#reader>::new(#data);)]);
    };
    if let Some(circuit) = &lookup.circuit {
        define(
            quote!(__OLT_CIRCUIT),
            quote!(Circuit<'static>),
            &circuit.data,
        );
        let (words, positions) = (circuit.words, 0..width as u32);
        let list = |(column, given): (&Column, &Ident)| {
            column.multi.map_or(quote!([#given]), |_| quote!(#given))
        };
        let lists = columns.iter().zip(parameters).map(list);
        body = quote! {
            let mut __olt_state = [0; #words];
            #(let (__olt_list, mut __olt_next) = (#lists, 0);
            while __olt_next < __olt_list.len() {
                let __olt_kind = __olt_list[__olt_next] as ::core::primitive::u32;
                __OLT_CIRCUIT.insert(&mut __olt_state, #positions, __olt_kind);
                __olt_next += 1;
            })*
            __OLT_CIRCUIT.get(self.values, &mut __olt_state)
        };
    }
    if let Some(cells) = &lookup.cells {
        define(
            quote!(__OLT_CELLS),
            quote!(Cells<'static, #width>),
            &cells.data,
        );
        let found =
            quote!(__OLT_CELLS.get(self.values, [#(#parameters as ::core::primitive::u32),*]));
        body = match lookup.circuit {
            None => found,
            Some(_) => quote!(match #found {
                ::core::option::Option::None => { #body }
                __olt_found => __olt_found,
            }),
        };
    }
    (constants, body)
}
