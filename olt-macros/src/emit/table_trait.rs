//! Writes a table whose values are types: a trait, and its impls.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::table::{failure, item_span};
use super::table_parameters::type_parameters;
use super::trait_writer::diagnostics;
use crate::carrier::{Manifest, Query};
use crate::input::table::Table;
use crate::plan::table::{Impl, Outcome};
use crate::tokens::{is_named, unraw};

/// A table with errors gets one impl for everything, so that its uses add none.
pub(crate) fn table_trait(
    query: &Query,
    manifest: &Manifest,
    table: &Table,
    listing: Option<&TokenStream>,
    outcome: &Outcome<Vec<Impl>>,
) -> TokenStream {
    let (name, lattice) = (&table.name, &table.lattice);
    let (attributes, visibility) = (&table.attributes, &table.visibility);
    let parameters = type_parameters(&table.split_columns()[1..]);
    let case: String = parameters.iter().map(|it| format!(", {{{it}}}")).collect();
    let case = match case.is_empty() {
        true => "{Self}".to_owned(),
        false => format!("({{Self}}{case})"),
    };
    let message = format!("the table `{}` gives no type for `{case}`", unraw(name));
    let label = "its row is `!`, or no one row takes all of this case";
    let members = quote! {
        /// The type in the row for this case.
        type Output;
    };
    let definition = quote_spanned! {item_span(table)=>
        #visibility trait #name<#(#parameters),*> { #members }
    };

    let generic = Vec::from_iter((0..=parameters.len()).map(|it| format_ident!("__Olt{it}")));
    let blanket = |generic: &[Ident], last: Option<TokenStream>, output: TokenStream| {
        let (this, others) = (&generic[0], &generic[1..]);
        quote! {
            #[doc(hidden)]
            #[diagnostic::do_not_recommend]
            impl<#(#generic),*> #name<#(#others,)* #last> for #this { type Output = #output; }
        }
    };
    let mut impls = Vec::new();
    match outcome {
        Ok(planned) => {
            for Impl { types, row } in planned {
                let (this, others, output) = (&types[0], &types[1..], &table.rows[*row].value);
                impls.push(quote! {
                    impl #name<#(#lattice::#others),*> for #lattice::#this { type Output = #output; }
                });
            }
            // If a type had one impl, rustc would infer its argument and report a mismatch of types.
            // Two more, for arguments that have no values, bring the table's own message back.
            for length in [1_usize, 2].into_iter().filter(|_| !parameters.is_empty()) {
                let nothing = quote!([::core::convert::Infallible; #length]);
                impls.push(blanket(
                    &generic[..parameters.len()],
                    Some(nothing.clone()),
                    nothing,
                ));
            }
        }
        Err(errors) => impls.push(blanket(&generic, None, failure(query, errors))),
    }
    // The rows' types are in the impls, so the table's `allow`s must reach those.
    let lints = attributes.iter().filter(|it| is_named(it, "allow"));
    let is_deprecated = attributes.iter().any(|it| is_named(it, "deprecated"));
    let allow = (manifest.has_deprecated || is_deprecated).then(|| quote!(#[allow(deprecated)]));
    let diagnostics = diagnostics(&query.olt, &unraw(name));
    quote! {
        #diagnostics
        #(#attributes)*
        #listing
        #[diagnostic::on_unimplemented(message = #message, label = #label)]
        #definition

        #(#lints)*
        #allow
        const _: () = { #(#impls)* };
    }
}
