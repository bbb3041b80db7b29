//! Reads the Rust in a lattice's `impl` items: `impl<T> Crate for Crate<T> { 0: Gear }`.

use olt_core::lattice::{self, Binding, DeclId, Diagnostic, Outline};
use olt_core::util::hash::FastMap;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Expr, GenericParam, Generics, Lifetime, Member, Type, TypeParamBound, WhereClause, parse_quote,
};

use super::attributes::Attributes;
use super::layer::Layer;
use super::source_map::SourceMap;
use crate::carrier::{Export, Parameters};
use crate::tokens::{Error, KeepGrouping, Result};

/// A Rust type that counts as a name.
pub(crate) struct BoundType {
    pub(crate) export: Export,
    /// The parameters of its `impl`, with their bounds and its `where`. Each elided lifetime is one.
    pub(crate) generics: Generics,
    pub(crate) tokens: TokenStream,
    /// `<'a, T> = Type`, if the export has `parameters`.
    pub(crate) alias: TokenStream,
    /// Whether it is a slice, a trait object, or named like an unsized type of the standard library.
    /// A macro cannot ask rustc.
    pub(crate) looks_unsized: bool,
    /// For each of the export's `fields`, the member of the struct and the place of the name after it.
    pub(crate) members: Vec<(Member, lattice::Span)>,
    /// Where the type starts.
    pub(crate) span: Span,
    pub(crate) attributes: Attributes,
}

/// The bound types of a module. One with a mistake is left out, and so is such a field.
pub(super) fn read(
    source_map: SourceMap<'_>,
    outline: &Outline,
    layer: Layer<'_>,
    errors: &mut Vec<Error>,
) -> Vec<BoundType> {
    let (mut types, mut bindings) = (Vec::new(), Vec::new());
    let mut earlier = FastMap::default();
    for binding in &outline.bindings {
        let written = outline.sources.text(binding.item.rust_type);
        let bound = match earlier.insert(written, binding.decl) {
            Some(first) => Err(source_map.error(&bound_twice(outline, first, binding))),
            None => BoundType::read(source_map, binding),
        };
        match bound {
            Ok(bound) => {
                types.push(bound);
                bindings.push(binding);
            }
            Err(error) => errors.push(error),
        }
    }
    let own = types.iter().map(|bound| &bound.export);
    let classes = Export::classes(layer.inherited_bindings().iter().chain(own));
    // A name may lack its class only because the `impl` had a mistake.
    let is_complete = types.len() == outline.bindings.len();
    for (bound, binding) in types.iter_mut().zip(bindings) {
        let fields = binding.item.fields.iter().flatten();
        for (&(member, name), decl) in fields.zip(&binding.field_types) {
            let Some(decl) = *decl else { continue };
            match (source_map.parse(member), classes.get(&decl)) {
                (Err(error), _) => errors.push(error),
                (Ok(member), Some(&Some(class))) => {
                    bound.members.push((member, name));
                    bound.export.fields.get_or_insert_default().push(class);
                }
                (_, class) if is_complete => {
                    let error = no_class(outline.name(decl), name, class.is_some());
                    errors.push(source_map.error(&error));
                }
                _ => {}
            }
        }
    }
    types
}

impl BoundType {
    fn read(source_map: SourceMap<'_>, binding: &Binding) -> Result<Self> {
        let item = &binding.item;
        let generics = item.generics.map(|span| source_map.parse(span));
        let mut generics: Generics = generics.transpose()?.unwrap_or_default();
        let mut ty;
        (ty, generics.where_clause) = source_map.parse_with(item.rust_type, type_and_clause)?;
        KeepGrouping.visit_type_mut(&mut ty);
        KeepGrouping.visit_generics_mut(&mut generics);
        let mut elided = ElidedLifetimes::default();
        elided.visit_type_mut(&mut ty);
        for lifetime in elided.0 {
            generics.params.insert(0, parse_quote!(#lifetime));
        }
        ReplaceSelf(&ty).visit_generics_mut(&mut generics);

        let lifetimes = Vec::from_iter(generics.lifetimes().map(|it| &it.lifetime));
        let types = Vec::from_iter(generics.type_params().map(|it| &it.ident));
        let is_portable = generics.where_clause.is_none() && generics.params.iter().all(is_bare);
        Ok(Self {
            export: Export {
                decl: binding.decl,
                parameters: is_portable.then_some(Parameters {
                    lifetimes: lifetimes.len(),
                    types: types.len(),
                }),
                fields: item.fields.as_ref().map(|_| Vec::new()),
            },
            alias: quote!(<#(#lifetimes,)* #(#types,)*> = #ty),
            looks_unsized: looks_unsized(&ty),
            generics,
            tokens: ty.to_token_stream(),
            members: Vec::new(),
            span: source_map.span(item.rust_type),
            attributes: Attributes::of_item(source_map, &item.attributes)?,
        })
    }
}

fn type_and_clause(input: ParseStream<'_>) -> Result<(Type, Option<WhereClause>)> {
    Ok((input.parse()?, input.parse()?))
}

/// Whether another crate can declare a parameter without naming anything. It leaves out `?Sized`.
fn is_bare(parameter: &GenericParam) -> bool {
    let relaxes = |bound: &_| matches!(bound, TypeParamBound::Trait(it) if it.maybe.is_some());
    match parameter {
        GenericParam::Lifetime(it) => it.bounds.is_empty(),
        GenericParam::Type(it) => it.bounds.iter().all(relaxes),
        GenericParam::Const(_) => false,
    }
}

fn looks_unsized(ty: &Type) -> bool {
    match ty {
        Type::Slice(_) | Type::TraitObject(_) => true,
        Type::Group(it) => looks_unsized(&it.elem),
        Type::Paren(it) => looks_unsized(&it.elem),
        Type::Path(it) => it.path.segments.last().is_some_and(|last| {
            let mut names = ["str", "CStr", "OsStr", "Path"].iter();
            last.arguments.is_none() && names.any(|name| last.ident == name)
        }),
        _ => false,
    }
}

/// Gives a name to each `'_` and each bare `&`, and lists those names. An alias may elide none, and
/// an impl may mention its type twice.
#[derive(Default)]
pub(super) struct ElidedLifetimes(pub(super) Vec<Lifetime>);

impl VisitMut for ElidedLifetimes {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = Lifetime::new(&format!("'elided{}", self.0.len()), Span::call_site());
            self.0.push(lifetime.clone());
        }
    }

    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        reference.lifetime.get_or_insert_with(|| parse_quote!('_));
        visit_mut::visit_type_reference_mut(self, reference);
    }

    // A function pointer and a closure trait bind their own lifetimes, and a constant has none.
    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}
    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }
    fn visit_expr_mut(&mut self, _: &mut Expr) {}
}

/// Writes the bound type for `Self`, since its bounds also go on a function, and on `From` for another type.
struct ReplaceSelf<'a>(&'a Type);

impl VisitMut for ReplaceSelf<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::Path(it) if it.path.is_ident("Self") => *ty = self.0.clone(),
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }
}

fn bound_twice(outline: &Outline, first: DeclId, binding: &Binding) -> Diagnostic {
    let written = outline.sources.text(binding.item.rust_type);
    let [first, second] = [first, binding.decl].map(|decl| outline.name(decl));
    let message = format!("`{written}` is already bound to `{first}`");
    let error = Diagnostic::new(binding.item.rust_type, message);
    if first == second {
        return error;
    }
    error.help(format!(
        "a Rust type has one name: declare one below `{first} & {second}`, and bind it to that"
    ))
}

fn no_class(name: &str, span: lattice::Span, has_braces: bool) -> Diagnostic {
    let error = Diagnostic::new(
        span,
        format!("`{name}` has no one Rust type for a field to hold"),
    );
    if has_braces {
        let note = "it has several `impl`s with braces, or one with parameters";
        return error
            .note(note)
            .help("keep braces on one `impl` without parameters, and end the others with `;`");
    }
    error.help(format!(
        "bind its struct with braces, as in `impl {name} for {name} {{}}`"
    ))
}
