//! `table!`: sends each table to its lattice, and generates a type with a `get` from the answer.

mod parse;

use olt_core::table::compile;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::{ParseStream, Parser};

use crate::carrier::{self, Query};
use crate::memo::Carried;
use crate::queries::{misused, stand_in};
use crate::report::{Input, error_type};
use crate::spell;
use crate::text::Text;
use parse::{Rows, Table};

/// Expands `$crate` and any number of tables.
pub(crate) fn ask(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let Some(olt) = input.next() else {
        return misused();
    };
    let request = Ident::new("table", Span::call_site());
    let mut output = TokenStream::new();
    let tables = |input: ParseStream<'_>| {
        while !input.is_empty() {
            let table: Table = input.parse()?;
            let attrs = table.attrs.iter();
            let conditions = attrs.filter(|attr| attr.path().is_ident("cfg"));
            let path = table.lattice.to_token_stream();
            let query = carrier::ask(&olt, &request, &path, &table.to_token_stream());
            output.extend(quote!(#(#conditions)* #query));
        }
        Ok(())
    };
    if let Err(error) = tables.parse2(input.collect()) {
        output.extend(error.into_compile_error());
    }
    output
}

/// Generates one table. One with errors is generated too, so that its uses add none.
pub(crate) fn answer(query: &Query, carried: &mut Carried) -> syn::Result<TokenStream> {
    let mut table: Table = syn::parse2(query.payload())?;
    let mode = table.take_mode();
    let (patterns, values) = match Rows::split(&table.rows) {
        Ok(rows) => (Ok(rows.patterns), rows.values),
        Err(error) => (Err(error), Vec::new()),
    };
    let path = &table.lattice;
    let kind = spell::token(&carried.manifest.kind, Span::call_site());
    let mut kind = quote!(#path::#kind);
    let cells = match (mode, patterns, &mut carried.lattice) {
        _ if !carried.manifest.parts.kinds => {
            let message = "a table needs the kinds that this lattice skips\n\
                           = help: remove `kinds` from its `#[olt(skip(..))]`";
            kind = error_type([syn::Error::new_spanned(path, message)]);
            Err(kind.clone())
        }
        (Err(error), ..) | (_, Err(error), _) => Err(error_type([error])),
        (_, _, None) => Err(stand_in(query)),
        (Ok(mode), Ok(patterns), Some(lattice)) => {
            let columns = &table.columns;
            let text = Text::render(quote!(#columns #(#patterns)*));
            compile(lattice, text.as_str(), mode).map_err(|errors| {
                let input = Input::query(&text, &lattice.outline.sources);
                error_type(errors.iter().map(|error| input.error(error)))
            })
        }
    };
    Ok(generate(&query.olt, &table, &kind, &values, cells))
}

/// In place of its `cells`, a table may have a type that stands for errors.
///
/// The type of the values is a parameter, and is written only on the constant: there, as users
/// expect, an elided lifetime is `'static`. Their number is in the type, so that one which turns out
/// to be two expressions is an error, and does not shift the others.
fn generate(
    olt: &TokenTree,
    table: &Table,
    kind: &TokenStream,
    values: &[TokenStream],
    cells: Result<Vec<u8>, TokenStream>,
) -> TokenStream {
    let Table {
        attrs,
        visibility,
        name,
        value,
        ..
    } = table;
    // Lints leave the type alone if its name comes from a macro.
    let mut ty = name.clone();
    ty.set_span(Span::call_site());
    let doc = format!("The type of the table [`{name}`](const@{name}).");
    let (columns, rows) = (table.column_count(), values.len());
    let kinds: Vec<_> = (1..=columns).map(|n| format_ident!("__kind_{n}")).collect();
    // Clippy allows seven parameters. An `allow` that is not needed could clash with a `forbid`.
    let wide = (columns >= 7).then(|| quote!(#[allow(clippy::too_many_arguments)]));
    let lookup = match cells.map(|data| Literal::byte_string(&data)) {
        Ok(data) => quote! {
            const __OLT_CELLS: &#olt::__private::kinds::Cells<'static, #columns> =
                &#olt::__private::kinds::Cells::new(#data);
            __OLT_CELLS.get(self.values, [#(#kinds as ::core::primitive::u32),*])
        },
        Err(error) => quote! {
            let _: #error;
            ::core::option::Option::None
        },
    };
    quote! {
        #(#attrs)*
        #visibility const #name: #ty<#value> = #ty { values: &[#(#values),*] };

        #[doc = #doc]
        #visibility struct #ty<__Value: 'static> {
            values: &'static [__Value; #rows],
        }

        impl<__Value> #ty<__Value> {
            /// The value of the row that all values of these kinds fall to, if there is such a row.
            #[inline]
            #[must_use]
            #wide
            #visibility const fn get(
                &self,
                #(#kinds: #kind),*
            ) -> ::core::option::Option<&'static __Value> {
                #lookup
            }
        }
    }
}
