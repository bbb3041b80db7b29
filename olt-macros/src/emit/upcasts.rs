//! Writes the upcasts between the user's structs, which stand beside the module, and the module `has`.

use olt_core::util::hash::FastMap;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Member;
use syn::spanned::Spanned;

use super::extension;
use super::subject::{Subject, alias};
use super::trait_writer::TraitWriter;
use crate::carrier::Export;
use crate::input::{BoundType, Module, Name};
use crate::plan::Plan;
use crate::plan::upcasts::Upcast;
use crate::tokens::identifier;

pub(super) struct Upcasts<'a> {
    module: &'a Module<'a>,
    plan: &'a Plan,
    /// It leads into the module.
    path: &'a str,
    exports: Vec<&'a Export>,
    /// The number of the base's bound types.
    inherited: usize,
    /// The module's own types that get a trait in `has`, by their positions, with their names.
    classes: FastMap<usize, &'a Name>,
}

impl<'a> Upcasts<'a> {
    pub(super) fn new(module: &'a Module<'a>, plan: &'a Plan, path: &'a str) -> Self {
        let inherited = module.layer.inherited_bindings().len();
        let classes = Export::classes(module.exports()).into_iter();
        let classes = classes.filter_map(|(name, class)| Some((class?, module.find(name)?)));
        let classes = classes.filter(|it| it.0 >= inherited && module.layer.parts.traits);
        Self {
            module,
            plan,
            path,
            exports: module.exports().collect(),
            inherited,
            classes: classes.collect(),
        }
    }

    /// Those of one of the module's types. A lattice with errors may have none.
    fn of(&self, position: usize) -> &'a [Upcast] {
        let upcasts = self.plan.upcasts.get(position - self.inherited);
        upcasts.map_or(&[], Vec::as_slice)
    }

    /// `Deref` and `DerefMut`, if a type has fields. `checks` are further statements for rustc to check.
    ///
    /// Only these have the user's tokens, so they check each field. They use a pattern, since
    /// `self.field` would go on through `Deref`, and find the field of another struct.
    pub(super) fn deref(&self, bound: &BoundType, checks: &TokenStream) -> Option<TokenStream> {
        let types = bound.export.fields.iter().flatten();
        let types = Vec::from_iter(types.map(|&held| identifier(&alias(held), bound.span)));
        let (target, later_types) = types.split_first()?;
        let mut later = bound.members.iter().map(|it| &it.0);
        let first = later.next()?;
        let value = identifier("__olt_0", first.span());
        let later_value = |(n, it): (usize, &Member)| identifier(&format!("__olt_v{n}"), it.span());
        let values = Vec::from_iter(later.clone().enumerate().map(later_value));
        let ((parameters, _, clause), ty) = (bound.generics.split_for_impl(), &bound.tokens);
        let mutable = self.module.layer.parts.upcast_mut.then(|| {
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

    /// Writes `AsRef` to a type itself and to all that it holds, and `AsMut` and `From` if asked for.
    pub(super) fn write(&self, subject: &mut Subject, bound: &BoundType, position: usize) {
        let (Some(fields), parts) = (&bound.export.fields, self.module.layer.parts) else {
            return;
        };
        let member = |field: usize| bound.members[field].0.to_token_stream().to_string();
        let members = Vec::from_iter((0..fields.len()).map(member));
        let (ty, upcasts) = (subject.ty.clone(), self.of(position));
        let borrows = [("AsRef", "as_ref", "&"), ("AsMut", "as_mut", "&mut ")];
        for (name, method, borrow) in &borrows[..1 + usize::from(parts.upcast_mut)] {
            let mut lend = |target: &str, value: &dyn Fn(&str) -> String| {
                let name = format!(" ::core::convert::{name}<{target}>");
                let signature = format!("#[inline] fn {method}({borrow}self) -> {borrow}{target}");
                subject.implement(&name, &format!("{signature}{{{}}}", value(&name)));
            };
            lend(&ty, &|_| "self".to_owned());
            for &Upcast { field, target } in upcasts {
                // `Deref` leads to the first field, so that a mistake in its name is one error.
                let place = match field {
                    0 => "self".to_owned(),
                    _ => format!("{borrow}self.{}", members[field]),
                };
                let held = fields[field];
                lend(&alias(target), &|name| match target == held {
                    true => place.clone(),
                    false => format!("<{} as{name}>::{method}({place})", alias(held)),
                });
            }
        }
        for &Upcast { field, target } in upcasts.iter().filter(|_| parts.upcast_move) {
            let (from, held) = (" ::core::convert::From", alias(fields[field]));
            let (member, target) = (&members[field], alias(target));
            let value = format!("<Self as{from}<{held}>>::from(__olt_value.{member})");
            let body = format!("#[inline] fn from(__olt_value: {ty}) -> Self {{{value}}}");
            subject.write("", &format!("{from}<{ty}> for {target}"), "", &body);
        }
        let targets = upcasts.iter().map(|it| self.exports[it.target].decl);
        let own = self.classes.get(&position).copied();
        for name in targets.filter_map(|it| self.module.find(it)).chain(own) {
            if self.plan.listed.contains(&name.decl) {
                subject.implement(&format!("{}has::{}", self.path, name.identifier), "");
            }
        }
    }

    /// The module `has`, if there is one. It adds the impls that it needs to the text `beside` the lattice.
    ///
    /// The traits cannot name the user's structs, which may be private to a function. So the marker of
    /// a class has its struct as an associated type.
    pub(super) fn has(&self, beside: &mut String) -> Option<TokenStream> {
        let (module, path) = (self.module, self.path);
        if !module.layer.parts.has {
            return None;
        }
        let document = |_: &Module<'_>, _: &_, name: &Name| {
            format!("subtypes of `{}` with `AsRef` to its struct", name.text())
        };
        let mut has = TraitWriter::new(module, self.plan, "`{Self}` cannot be upcast to", document);
        let exports = &self.exports;
        let as_ref = |class: usize| {
            let marker = &self.classes.get(&class)?.marker;
            let ty =
                format!("<super::{marker} as __olt::Class<super::__olt_class<{class}>>>::Struct");
            Some(format!("+ ::core::convert::AsRef<{ty}>"))
        };
        for (&class, name) in &self.classes {
            let mut bounds = format!("super::is::{}", name.identifier);
            bounds.extend(as_ref(class));
            // In a lattice with errors the fields may form a cycle, and supertraits may not.
            let upcasts = self.of(class).iter();
            for &held in exports[class].fields.iter().flatten() {
                let is_class = self.classes.contains_key(&held) && upcasts.len() > 0;
                if held < self.inherited
                    || is_class
                        && held != class
                        && self.of(held).iter().all(|it| it.target != class)
                {
                    bounds += &format!("+{}", module.name(exports[held].decl).identifier);
                } else {
                    bounds.extend(upcasts.clone().filter_map(|it| as_ref(it.target)));
                }
            }
            has.add(name, &bounds, &bounds);
            let (marker, ty) = (&name.marker, alias(class));
            let key = format!("__olt::Class<{path}__olt_class<{class}>>");
            *beside += &format!("impl {key} for {path}{marker}{{type Struct={ty};}}");
        }
        let mut inherited = exports[..self.inherited].iter();
        if inherited.any(|it| it.fields.is_some()) {
            let base = extension::base_name(module);
            write!(has.code, "pub use super::{base}::has::*;");
        }
        let has = has.finish("has", "trait bounds that can be upcast to their structs");
        Some(quote! {
            // It is as private as any struct beside the module, so that such a one can be in its impls.
            pub(super) struct __olt_class<const POSITION: __olt::usize>;
            #has
        })
    }
}
