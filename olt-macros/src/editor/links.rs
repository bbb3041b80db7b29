//! Uses the names in a macro's input as paths, so that an editor can follow and complete them.
//!
//! To complete a name, rust-analyzer expands the input a second time with a word at the cursor, and
//! looks at that word's offset in the first expansion. So the links come before all other output,
//! and end in a spare one, which stands at that offset if nothing has been typed yet.

use olt_core::lattice::{Mention, mentions_in_items, mentions_in_types};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};

use crate::carrier::Query;
use crate::family;
use crate::input::table::Table;
use crate::input::{Header, Text};
use crate::tokens::{Cfg, identifier, sign};

/// The `output` of `lattice!`, with links for its `input`.
pub(crate) fn in_lattices(input: TokenStream, output: TokenStream) -> TokenStream {
    let mut items = TokenStream::new();
    for mut header in Header::parse_all(input).into_iter().flatten() {
        header.name.set_span(Span::call_site());
        let links = links(&header.name, header.body.stream(), mentions_in_items);
        items.extend([item(&links)]);
    }
    quote!(#items #output)
}

/// The `output` of `table!`, with links for its `input`.
pub(crate) fn in_tables(input: TokenStream, output: TokenStream) -> TokenStream {
    let (mut cfg, input) = Cfg::split(input);
    let mut items = TokenStream::new();
    let (tables, _) = Table::parse_all(input.into_iter().skip(1).collect(), &mut cfg);
    for table in tables {
        let (columns, rows) = (table.columns.stream(), table.body.stream());
        let links = links(&table.lattice, quote!(#columns; #rows), mentions_in_types);
        items.extend([item(&links)]);
    }
    quote!(#items #output)
}

/// The `output` of `answer!`, with links for its `input` in a form that fits where it stands.
/// `ty!` gets none: in a signature, rust-analyzer does not follow a macro that calls another.
pub(crate) fn in_answer(input: TokenStream, output: TokenStream) -> TokenStream {
    let Some(query) = Query::receive(input) else {
        return output;
    };
    let (lattice, request) = (&query.path, query.request.to_string());
    // An error starts with `::`, and has no value, for which rust-analyzer would add an error.
    let start = output.clone().into_iter().next().map(|it| sign(&it));
    let links = || links(lattice, query.payload.clone(), mentions_in_types);
    match request.as_str() {
        "normal" | "prove" => {
            let (links, value) = (links(), (start == Some(':')).then(|| quote!(loop {})));
            quote!({ let _: #links; #output #value })
        }
        _ if request.starts_with("assert_") => TokenStream::from_iter([item(&links()), output]),
        _ => output,
    }
}

/// The `output` of `pattern!`, with links for the `input` that a lattice's carrier has passed on.
pub(crate) fn in_pattern(input: TokenStream, output: TokenStream) -> TokenStream {
    let Ok((ty, mut enums)) = family::carrier::receive(input) else {
        return output;
    };
    let carried = enums.pop().filter(|it| it.summary().is_none());
    let Some(mut path) = carried.map(|it| it.path).filter(|it| it.segments.len() > 1) else {
        return output;
    };
    path.segments.pop();
    path.segments.pop_punct();
    let lattice = &path.into_token_stream();
    let links = links(lattice, ty, mentions_in_types);
    let pattern = quote!(#lattice::__olt_editor::Pattern);
    // An error starts with `::`, and the pattern for a broken lattice with `<`.
    match output.clone().into_iter().next().map(|it| sign(&it)) {
        Some(':') => quote!(#pattern::<(#links, [(); { #output 0 }]), _>::VALUE),
        Some('<') => quote!(#pattern::<#links, _>::VALUE),
        _ => quote!((#pattern::<#links, _>::VALUE | #output)),
    }
}

fn item(links: &TokenStream) -> TokenStream {
    quote!(const _: () = { let _: #links; };)
}

/// A tuple type with a link for each name that `find` finds. rust-analyzer says nothing of a type
/// that it cannot resolve, so an unknown name gets no second error.
fn links(
    lattice: impl ToTokens,
    input: TokenStream,
    find: fn(&str) -> Vec<Mention>,
) -> TokenStream {
    let (text, path) = (Text::render(input), quote!(#lattice::__olt_editor::names));
    let links = find(text.as_str()).into_iter().map(|mention| {
        let place = mention.name.range();
        let name = identifier(&text.as_str()[place.clone()], text.span_at(place.start));
        let arguments = vec![quote!(()); mention.arguments];
        let arguments = (!arguments.is_empty()).then(|| quote!(<#(#arguments),*>));
        quote!(#path::#name #arguments)
    });
    quote!((#(#links,)* #path::Any,))
}
