//! Writes the upcasts between the user's structs, which stand beside the module, and the module `has`.

use olt_core::util::hash::FastMap;
use proc_macro2::TokenStream;
use quote::quote;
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

    /// The impls that reach a field itself, if a type has any. `checks` are statements for rustc to check.
    ///
    /// Only these name the fields, so a mistake in one is not repeated for each type above it. They use
    /// a pattern, since `self.field` would go on through `Deref`, and find the field of another struct.
    pub(super) fn of_fields(
        &self,
        bound: &BoundType,
        position: usize,
        mut checks: TokenStream,
    ) -> Option<TokenStream> {
        let ((parameters, _, clause), ty) = (bound.generics.split_for_impl(), &bound.tokens);
        let (parts, mut impls) = (self.module.layer.parts, Vec::new());
        let fields = bound.export.fields.as_ref()?.iter().zip(&bound.members);
        for (field, (&held, (member, _))) in fields.enumerate().rev() {
            let target = identifier(&alias(held), bound.span);
            let value = identifier("__olt_value", member.span());
            let take = quote!(let Self { #member: #value, .. } = self;);
            let is_used = self.of(position).iter().any(|it| it.field == field);
            if field == 0 {
                impls.push(quote!(::core::ops::Deref for #ty #clause {
                    type Target = #target;
                    #[inline] fn deref(&self) -> &#target { #checks #take #value }
                }));
                impls.extend(parts.upcast_mut.then(|| {
                    quote!(::core::ops::DerefMut for #ty #clause {
                        #[inline] fn deref_mut(&mut self) -> &mut #target { #take #value }
                    })
                }));
            } else if is_used {
                impls.push(quote!(::core::convert::AsRef<#target> for #ty #clause {
                    #[inline] fn as_ref(&self) -> &#target { #take #value }
                }));
                impls.extend(parts.upcast_mut.then(|| {
                    quote!(::core::convert::AsMut<#target> for #ty #clause {
                        #[inline] fn as_mut(&mut self) -> &mut #target { #take #value }
                    })
                }));
            } else {
                // An earlier field leads to this type too. `Deref`, which is written last, checks it.
                checks.extend(quote!(#take let _: &#target = #value;));
            }
            impls.extend((parts.upcast_move && is_used).then(|| {
                quote!(::core::convert::From<#ty> for #target #clause {
                    #[inline] fn from(#value: #ty) -> Self { #value.#member }
                })
            }));
        }
        (!impls.is_empty()).then(|| quote!(#(impl #parameters #impls)*))
    }

    /// Writes the other upcasts: `AsRef` to a type itself and to all that its fields lead to, and
    /// `AsMut` and `From` if asked for.
    pub(super) fn write(&self, subject: &mut Subject, bound: &BoundType, position: usize) {
        let (Some(fields), parts) = (&bound.export.fields, self.module.layer.parts) else {
            return;
        };
        let (ty, upcasts) = (subject.ty.clone(), self.of(position));
        let further = upcasts.iter().filter(|it| it.target != fields[it.field]);
        let borrows = [("AsRef", "as_ref", "&"), ("AsMut", "as_mut", "&mut ")];
        for (name, method, borrow) in &borrows[..1 + usize::from(parts.upcast_mut)] {
            let to = |target: &str| format!(" ::core::convert::{name}<{target}>");
            let mut lend = |target: &str, value: &str| {
                let signature = format!("#[inline] fn {method}({borrow}self) -> {borrow}{target}");
                subject.implement(&to(target), &format!("{signature}{{{value}}}"));
            };
            // `self` coerces to its first field, by `Deref`.
            lend(&ty, "self");
            if let Some(first) = upcasts.first().filter(|it| it.field == 0) {
                lend(&alias(first.target), "self");
            }
            for &Upcast { field, target } in further.clone() {
                let (held, target) = (alias(fields[field]), alias(target));
                let place = match field {
                    0 => "self".to_owned(),
                    _ => format!("<Self as{}>::{method}(self)", to(&held)),
                };
                lend(
                    &target,
                    &format!("<{held} as{}>::{method}({place})", to(&target)),
                );
            }
        }
        for &Upcast { field, target } in further.filter(|_| parts.upcast_move) {
            let (from, held) = (" ::core::convert::From", alias(fields[field]));
            let value = format!("<{held} as{from}<{ty}>>::from(__olt_value)");
            let value = format!("<Self as{from}<{held}>>::from({value})");
            let body = format!("#[inline] fn from(__olt_value: {ty}) -> Self {{{value}}}");
            subject.write(
                "",
                &format!("{from}<{ty}> for {}", alias(target)),
                "",
                &body,
            );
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
        // Aliases may share a marker, so their keys differ. rustc checks each constant as a body.
        let key = |class: usize, name: &Name, path: &str| match name.is_nominal() {
            true => format!("__olt::Class<{path}__olt_class>"),
            false => format!("__olt::Class<{path}__olt_class<[(); {class}]>>"),
        };
        let as_ref = |class: usize| {
            let name = self.classes.get(&class)?;
            let ty = format!(
                "<super::{} as {}>::Struct",
                name.marker,
                key(class, name, "super::")
            );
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
            let (marker, ty, key) = (&name.marker, alias(class), key(class, name, path));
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
            pub(super) struct __olt_class<__olt_t = ()>(__olt_t);
            #has
        })
    }
}
