//! Writes the upcasts between the user's structs, which stand beside the module, and the module `has`.

use std::fmt::Write;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::extension;
use super::subject::{Subject, alias};
use super::trait_writer::{TraitWriter, diagnostics};
use crate::carrier::Export;
use crate::input::{BoundType, Module, Name};
use crate::naming::Parts;
use crate::plan::upcasts::Upcast;
use crate::tokens::{Code, identifier, unraw};

/// `Deref` and `DerefMut`, if a type has fields. `checks` are further statements for rustc to check.
///
/// Only these have the user's tokens, so they check each field. They use a pattern, since `self.field`
/// would go on through `Deref`, and find the field of another struct.
pub(super) fn deref(parts: Parts, bound: &BoundType, checks: &TokenStream) -> Option<TokenStream> {
    let types = bound.export.fields.iter().flatten();
    let types = Vec::from_iter(types.map(|&held| identifier(&alias(held), bound.span)));
    let (target, later_types) = types.split_first()?;
    let (first, later) = (
        &bound.members[0].0,
        bound.members[1..].iter().map(|it| &it.0),
    );
    let values = Vec::from_iter((1..types.len()).map(|it| format_ident!("__olt_{it}")));
    let ((parameters, _, clause), ty) = (bound.generics.split_for_impl(), &bound.tokens);
    let value = identifier("__olt_0", syn::spanned::Spanned::span(first));
    let mutable = parts.upcast_mut.then(|| {
        quote! {
            impl #parameters ::core::ops::DerefMut for #ty #clause {
                #[inline]
                fn deref_mut(&mut self) -> &mut #target {
                    let Self { #first: #value, .. } = self;
                    #value
                }
            }
        }
    });
    Some(quote! {
        impl #parameters ::core::ops::Deref for #ty #clause {
            type Target = #target;
            #[inline]
            fn deref(&self) -> &#target {
                #checks
                let Self { #first: #value, #(#later: #values,)* .. } = self;
                #(let _: &#later_types = #values;)*
                #value
            }
        }
        #mutable
    })
}

/// Writes `AsRef` to a type itself and to all that it holds, and `AsMut` and `From` if they are asked for.
pub(super) fn write(
    text: &mut String,
    parts: Parts,
    bound: &BoundType,
    subject: &Subject,
    upcasts: &[Upcast],
) {
    let (
        Some(fields),
        Subject {
            parameters,
            ty,
            predicates,
        },
    ) = (&bound.export.fields, subject)
    else {
        return;
    };
    let members = bound.members.iter();
    let members = Vec::from_iter(members.map(|it| it.0.to_token_stream().to_string()));
    let borrows = [("AsRef", "as_ref", "&"), ("AsMut", "as_mut", "&mut ")];
    for (name, method, borrow) in &borrows[..1 + usize::from(parts.upcast_mut)] {
        let mut write_impl = |target: &str, body: &str| {
            let _ = write!(
                text,
                "impl<{parameters}> ::core::convert::{name}<{target}> for {ty} where {predicates}{{\
                     #[inline] fn {method}({borrow}self) -> {borrow}{target} {{{body}}}\
                 }}"
            );
        };
        write_impl(ty, "self");
        for &Upcast { field, target } in upcasts {
            let (held, name_of_target) = (alias(fields[field]), alias(target));
            let mut body = format!("{borrow}self.{}", members[field]);
            if target != fields[field] {
                body = format!(
                    "<{held} as ::core::convert::{name}<{name_of_target}>>::{method}({body})"
                );
            }
            write_impl(&name_of_target, &body);
        }
    }
    for &Upcast { field, target } in upcasts.iter().filter(|_| parts.upcast_move) {
        let (held, target, member) = (alias(fields[field]), alias(target), &members[field]);
        let _ = write!(
            text,
            "impl<{parameters}> ::core::convert::From<{ty}> for {target} where {predicates}{{\
                 #[inline] fn from(__olt_value: {ty}) -> Self {{\
                     <Self as ::core::convert::From<{held}>>::from(__olt_value.{member})\
                 }}\
             }}"
        );
    }
}

/// The module `has` with a trait for each class, and the impls beside the lattice that it needs.
///
/// The traits cannot name the user's structs, which may be private to a function. So the marker of a
/// class has its struct as an associated type. `path` leads into the module.
pub(super) fn has(
    module: &Module<'_>,
    path: &str,
    upcasts: &[Vec<Upcast>],
    is_stand_in: bool,
) -> Option<(TokenStream, String)> {
    if !module.has_upcast_traits() || module.has_item("has") {
        return None;
    }
    let (exports, inherited) = (
        Vec::from_iter(module.exports()),
        module.layer.inherited_bindings(),
    );
    let mut writer = TraitWriter::new(module, "`{Self}` cannot be upcast to", document);
    let mut impls = String::new();
    let as_ref = |class: usize| {
        let marker = &module.find(exports[class].decl)?.marker;
        Some(format!(
            "::core::convert::AsRef<<super::{marker} as __olt::Class<super::__olt_class<{class}>>>::Struct>+"
        ))
    };
    for (decl, class) in Export::classes(module.exports()) {
        let (Some(name), Some(class)) =
            (module.find(decl), class.filter(|&it| it >= inherited.len()))
        else {
            continue;
        };
        let mut bounds = as_ref(class)?;
        if is_stand_in {
            // Its fields may form a cycle, and supertraits may not.
            let own = upcasts.get(class - inherited.len()).into_iter().flatten();
            bounds.extend(
                own.filter(|it| it.target >= inherited.len())
                    .filter_map(|it| as_ref(it.target)),
            );
        }
        for &held in exports[class].fields.iter().flatten() {
            if !is_stand_in || held < inherited.len() {
                bounds += &format!("{}+", module.name(exports[held].decl).identifier);
            }
        }
        bounds += &format!("super::is::{}", name.identifier);
        writer.add(name, &bounds, &bounds);
        let _ = write!(
            impls,
            "impl __olt::Class<{path}__olt_class<{class}>> for {path}{}{{type Struct={};}}",
            name.marker,
            alias(class)
        );
    }
    if inherited.iter().any(|export| export.fields.is_some()) {
        write!(
            writer.code,
            "pub use super::{}::has::*;",
            extension::base_name(module)
        );
    }
    let doc = format!(
        " The structs of `{}` as trait bounds that can be upcast to them.",
        unraw(&module.header.name)
    );
    let (diagnostics, items) = (diagnostics(module), writer.code.finish());
    let inside = quote! {
        // It is as private as any struct beside the module, so that such a one can be in its impls.
        pub(super) struct __olt_class<const POSITION: __olt::usize>;
        #[doc = #doc]
        pub mod has {
            #diagnostics
            use super::__olt;
            #items
        }
    };
    Some((inside, impls))
}

fn document(code: &mut Code, _: &Module<'_>, name: &Name) {
    let name = &name.identifier;
    write!(
        code,
        "#[doc=\" Implemented by the subtypes of `{name}` that have `AsRef` to its struct.\"]"
    );
}
