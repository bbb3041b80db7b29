//! `lattice!`: from declarations to a module.
//!
//! [`contents`] shows the pipeline. The declarations are checked, a [`Model`] settles all that takes
//! the solver, and only then is code written. If either fails, the names get stand-ins.

mod attributes;
mod bindings;
mod docs;
mod exactness;
mod exports;
mod extension;
mod header;
mod hierarchy;
mod impls;
mod kind;
mod markers;
mod model;
mod nominals;
mod rules;
mod scope;
mod stand_in;
mod traits;

use olt_core::lattice::{Lattice, Parsed};
use olt_core::source::{Source, SourceId, Sources};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::carrier::{self, Query};
use crate::manifest::Manifest;
use crate::memo::Carried;
use crate::queries::misused;
use crate::report::{Input, package_directory};
use crate::text::Text;
use header::Header;
use model::Model;
use scope::{Layer, Scope};

/// What a lattice expands to.
#[derive(Default)]
struct Expansion {
    /// The items of its module.
    inside: TokenStream,
    /// The items for bound Rust types, whose paths are resolved beside the module.
    outside: Vec<TokenStream>,
}

/// Expands `$crate` and any number of modules.
pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let Some(olt) = input.next() else {
        return misused();
    };
    let modules = header::split(input.collect()).into_iter();
    let expand = |tokens| Header::parse(&olt, tokens).map(module);
    modules
        .map(|tokens| expand(tokens).unwrap_or_else(syn::Error::into_compile_error))
        .collect()
}

fn module(mut header: Header) -> TokenStream {
    let (text, parsed) = read(&mut header, Vec::new());
    let input = Input {
        text: &text,
        id: SourceId(0),
        sources: parsed.sources(),
    };
    match parsed
        .extends()
        .map(|it| extension::base_path(input, it.path))
    {
        Some(Ok(base)) => return ask_base(&header, &base, &parsed),
        Some(Err(error)) => header.errors.push(error),
        None => {}
    }
    let Expansion { inside, outside } = contents(&header, &text, parsed, None);
    header.wrap(&inside, &outside)
}

/// A module with `extends`. Only the base's carrier knows the base's text. It is called from inside
/// the module, where its path is resolved, and [`extend`] leaves a macro for what stands outside.
fn ask_base(header: &Header, base: &TokenStream, parsed: &Parsed) -> TokenStream {
    let inside = carrier::ask(&header.olt, &format_ident!("extend"), base, &header.tokens);
    let name = &header.name;
    let outside = parsed.has_bindings().then(|| quote!(#name::__olt_bind! {}));
    header.wrap(&inside, outside.as_slice())
}

/// The contents of a module that extends the lattice of a carrier.
pub(crate) fn extend(query: &Query, base: &mut Carried) -> TokenStream {
    let mut header = match Header::parse(&query.olt, query.payload()) {
        Ok(header) => header,
        Err(error) => return error.into_compile_error(),
    };
    let (text, parsed) = read(&mut header, base.manifest.roots());
    let Expansion { inside, outside } = contents(&header, &text, parsed, Some(base));
    let path = query.path();
    quote! {
        use #path as __olt_base;
        #inside
        macro_rules! __olt_bindings { () => { #(#outside)* }; }
        pub(crate) use __olt_bindings as __olt_bind;
    }
}

/// Parses a module's body as the layer after `roots`.
fn read(header: &mut Header, mut roots: Vec<Source>) -> (Text, Parsed) {
    let text = Text::render(header.body.stream()).or_at(header.name.span());
    roots.push(Source::new("lattice", text.as_str()).including_from(package_directory()));
    let parsed = Parsed::read(roots);
    header.complete(&text, &parsed);
    (text, parsed)
}

fn contents(header: &Header, text: &Text, parsed: Parsed, base: Option<&mut Carried>) -> Expansion {
    let (base, base_lattice) = match base {
        Some(base) => (Some(&base.manifest), base.lattice.as_mut()),
        None => (None, None),
    };
    let unfollowed = parsed.extends().filter(|_| base.is_none());
    let mut lattice = match Lattice::new(parsed) {
        Ok(lattice) => lattice,
        Err(mut broken) => {
            // Why an `extends` was not followed is among the header's errors.
            broken
                .errors
                .retain(|error| unfollowed.is_none_or(|it| it.span != error.span));
            let layer = Layer::new(header, &broken.outline, base);
            let scope = Scope::new(header, text, &broken.outline, layer);
            return stand_in::expand(scope, &broken.errors);
        }
    };
    let layer = Layer::new(header, &lattice.outline, base);
    if base.is_some_and(|base| base.broken) {
        return stand_in::expand(Scope::new(header, text, &lattice.outline, layer), &[]);
    }
    let model = Model::new(&mut lattice, layer, base_lattice);
    let mut errors = lattice.check_claims();
    let scope = Scope::new(header, text, &lattice.outline, layer);
    match model {
        Ok(mut model) if scope.is_valid() => {
            let mut expansion = items(&scope, &lattice, &mut model);
            let errors = errors.iter().map(|error| scope.input.error(error));
            expansion
                .inside
                .extend(errors.map(syn::Error::into_compile_error));
            expansion
        }
        model => {
            errors.extend(model.err());
            stand_in::expand(scope, &errors)
        }
    }
}

fn items(scope: &Scope<'_>, lattice: &Lattice, model: &mut Model) -> Expansion {
    let Layer { parts, base, .. } = scope.layer;
    let mut inside = TokenStream::new();
    if parts.has_marker_types() {
        inside.extend([markers::expand(scope, &lattice.terms, model)]);
    }
    let mut traits = String::new();
    if let (true, Some(hierarchy)) = (parts.traits, &model.hierarchy) {
        traits = traits::expand(scope, &lattice.terms, model, hierarchy);
        inside.extend([impls::expand(scope, &lattice.terms, model)]);
    }
    if let Some(order) = &model.kinds {
        inside.extend([kind::expand(scope, model, order, &mut traits)]);
    }
    let bindings = bindings::expand(scope, &lattice.terms, model);
    let mut layers = base.map_or_else(Vec::new, |base| base.layers.clone());
    layers.push(scope.outline.carried_text(layers.len()));
    let manifest = Manifest {
        parts,
        broken: false,
        kind: scope.layer.kind.to_string(),
        struct_aliases: model.struct_aliases(scope.outline),
        bound: exports::list(scope),
        layers,
    };
    inside.extend([bindings.inside, frame(scope, &traits, manifest)]);
    Expansion {
        inside,
        outside: bindings.outside,
    }
}

/// What a module has whether its lattice is broken or not, with `traits` in its module `is`.
fn frame(scope: &Scope<'_>, traits: &str, manifest: Manifest) -> TokenStream {
    let Header { olt, name, .. } = scope.header;
    let is = traits::module(scope, traits);
    let nominals = nominals::expand(scope);
    let inherited = extension::inherited_markers(scope);
    let tracked = track_files(&scope.outline.sources);
    let carrier = carrier::define(name, manifest, scope.header.is_public());
    quote! {
        use #olt::__private as __olt;
        #is #nominals #inherited #tracked #carrier
    }
}

/// Lists the included files among the crate's inputs, so that Cargo rebuilds it when one changes.
fn track_files(sources: &Sources) -> TokenStream {
    let paths = sources.iter().filter_map(|source| source.path()?.to_str());
    quote!(#(const _: &[__olt::u8] = ::core::include_bytes!(#paths);)*)
}
