//! Uses the names in a macro's input as paths, so that an editor can follow and complete them.
//!
//! To complete a name, rust-analyzer expands the input a second time with a word at the cursor, and
//! takes the place of that word for the same in both expansions. So the links come first, and they
//! end in one more, which is there also if nothing has been typed.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::mentions::{List, Mention, mentions};
use crate::carrier::Query;
use crate::family;
use crate::input::Header;
use crate::input::table::Table;
use crate::tokens::{Cfg, sign};

/// The `output` of `lattice!`, with links for its `input`.
pub(crate) fn in_lattices(input: TokenStream, output: TokenStream) -> TokenStream {
    // A later round, which starts with verdicts on `cfg` predicates, has the links of the first.
    let mut input = input.into_iter();
    let Some(olt) = input.next() else {
        return output;
    };
    let mut items = TokenStream::new();
    for tokens in Header::split(input.collect()) {
        if let Ok(mut header) = Header::parse(&olt, Cfg::default(), tokens) {
            header.name.set_span(Span::call_site());
            let names = mentions(header.body.stream(), List::Items);
            items.extend([item(&header.name.to_token_stream(), &names)]);
        }
    }
    quote!(#items #output)
}

/// The `output` of `table!`, with links for its `input`.
pub(crate) fn in_tables(input: TokenStream, output: TokenStream) -> TokenStream {
    let (cfg, input) = Cfg::split(input);
    let mut items = TokenStream::new();
    let (tables, _) = Table::parse_all(input.into_iter().skip(1).collect(), &mut cfg.clone());
    for table in tables {
        let mut names = mentions(table.columns.stream(), List::Types);
        names.append(&mut match table.split_rows(&mut cfg.clone()) {
            (rows, None) => {
                let patterns = rows.iter().map(|row| &row.pattern);
                mentions(quote!(#(#(#patterns)* ;)*), List::Types)
            }
            // This takes any comma for the end of a value, also one in `f::<A, B>()`.
            _ => mentions(table.rows.stream(), List::Rows),
        });
        items.extend([item(&table.lattice.to_token_stream(), &names)]);
    }
    quote!(#items #output)
}

/// The `output` of `answer!`, with links for its `input` in a form that fits where it stands.
/// `ty!` gets none: in a signature, rust-analyzer does not follow a macro that calls another.
pub(crate) fn in_answer(input: TokenStream, output: TokenStream) -> TokenStream {
    let Some(query) = Query::receive(input) else {
        return output;
    };
    let (lattice, request) = (&query.path(), query.request.to_string());
    // An error starts with `::`. An editor would add an error of its own to it.
    let start = output.clone().into_iter().next().map(|it| sign(&it));
    let names = |payload| mentions(payload, List::Types);
    match request.as_str() {
        "normal" | "prove" => {
            let links = tuple(lattice, &names(query.payload()));
            let value = (start == Some(':')).then(|| quote!(loop {}));
            quote!({ let _: #links; #output #value })
        }
        _ if request.starts_with("assert_") => {
            TokenStream::from_iter([item(lattice, &names(query.payload())), output])
        }
        _ => output,
    }
}

/// The `output` of `pattern!`, with links for the `input` that a lattice's carrier has passed on.
pub(crate) fn in_pattern(input: TokenStream, output: TokenStream) -> TokenStream {
    let Ok(mut received) = family::carrier::receive(input) else {
        return output;
    };
    let carried = received.enums.pop().filter(|it| it.is_in_lattice());
    let Some(mut path) = carried.map(|it| it.path).filter(|it| it.segments.len() > 1) else {
        return output;
    };
    path.segments.pop();
    path.segments.pop_punct();
    let lattice = &path.into_token_stream();
    let links = tuple(lattice, &mentions(received.payload, List::Types));
    let pattern = quote!(#lattice::__olt_editor::Pattern);
    // An error starts with `::`, and the pattern for a broken lattice with `<`.
    match output.clone().into_iter().next().map(|it| sign(&it)) {
        Some(':') => quote!(#pattern::<(#links, [(); { #output 0 }]), _>::VALUE),
        Some('<') => quote!(#pattern::<#links, _>::VALUE),
        _ => quote!((#pattern::<#links, _>::VALUE | #output)),
    }
}

fn item(lattice: &TokenStream, names: &[Mention]) -> TokenStream {
    let links = tuple(lattice, names);
    quote!(const _: () = { let _: #links; };)
}

/// A type that has the links. An editor says nothing of a type that it cannot resolve, so an unknown
/// name gets no second error.
fn tuple(lattice: &TokenStream, names: &[Mention]) -> TokenTree {
    let path = Vec::from_iter(quote!(#lattice::__olt_editor::names::));
    let mut links = Vec::new();
    for Mention { name, arguments } in names {
        links.extend_from_slice(&path);
        let arguments = vec![quote!(()); *arguments];
        let arguments = (!arguments.is_empty()).then(|| quote!(<#(#arguments),*>));
        links.extend(quote!(#name #arguments,));
    }
    Group::new(Delimiter::Parenthesis, quote!(#(#links)* #(#path)* Any,)).into()
}
