//! Writes the module `is`, with a trait for each name without parameters.
//!
//! ```text
//! pub trait Dog: Below<super::Dog> + Animal + Pet {}
//! impl<T: ?Sized + Below<super::Dog> + Animal + Pet> Dog for T {}
//! ```
//!
//! The supertraits give generic code its transitivity. They also seal the trait: an impl by hand
//! needs `Below` first, and a type that has that has the trait already.

use std::fmt::Write;

use olt_core::poset::{Class, Walker};
use olt_core::terms::{DeclId, Terms};
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::hierarchy::Hierarchy;
use super::model::Model;
use super::scope::{Name, Scope};
use super::{docs, extension};
use crate::spell;

/// To prove a trait, rustc proves its parents, and stops at a depth of 128. So below this height
/// an impl asks for all of its band of the hierarchy directly, and a proof takes a step per band.
const BAND: u32 = 32;

/// The module `is`, if there is one, around the text of the module's own traits.
pub(super) fn module(scope: &Scope<'_>, traits: &str) -> Option<TokenStream> {
    let parts = scope.layer.parts;
    let (olt, kind) = (&scope.header.olt, scope.layer.kind);
    let doc = format!(
        " The types of `{}` as trait bounds.",
        scope.header.name.unraw()
    );
    let kind_trait = parts.kinds.then(|| {
        let doc = format!(" Implemented by the markers and bound Rust types that have a `{kind}`.");
        let message = format!("`{{Self}}` has no `{}::{kind}`", scope.header.name);
        let note = "a nominal name of the lattice has one, and so has a Rust type that is bound to it with `impl`";
        let diagnostic = quote!(#[diagnostic::on_unimplemented(message = #message, note = #note)]);
        let diagnostic = has_diagnostics(scope).then_some(diagnostic);
        quote! {
            #[doc = #doc]
            #diagnostic
            pub trait #kind {
                #[doc(hidden)]
                const __OLT_KIND: __olt::usize;
            }
        }
    });
    let inherited = extension::inherited_traits(scope);
    let traits = spell::parse(traits);
    // Under `no_implicit_prelude` there is no `diagnostic::`, and using it is an error. There
    // `Option` is only the function below, so `tools` stays the module of stand-ins from the glob.
    // Anywhere else it is the prelude's enum, and the glob import from it brings in no `diagnostic`.
    parts.has_is().then(|| {
        quote! {
            #[doc = #doc]
            pub mod is {
                mod __olt_probe {
                    pub use #olt::__private::without_prelude::*;
                    pub fn Option() {}
                    pub use Option as tools;
                }
                use self::__olt_probe::tools::*;
                use super::__olt;
                #kind_trait #inherited #traits
            }
        }
    })
}

/// Whether `diagnostic::` can be used, which a trait of that name would hide.
pub(super) fn has_diagnostics(scope: &Scope<'_>) -> bool {
    !scope.declares("diagnostic")
}

/// The attribute that keeps a blanket impl, and the hidden traits that it asks for, out of errors.
pub(super) fn do_not_recommend(has_diagnostics: bool) -> &'static str {
    if has_diagnostics {
        "#[diagnostic::do_not_recommend]"
    } else {
        ""
    }
}

/// The text of the traits.
pub(super) fn expand(
    scope: &Scope<'_>,
    terms: &Terms,
    model: &Model,
    hierarchy: &Hierarchy,
) -> String {
    let mut writer = Writer::new(scope);
    let mut walker = hierarchy.poset.walker();
    let mut classes = Vec::<Supertraits>::with_capacity(hierarchy.poset.class_count());
    for class in hierarchy.poset.classes() {
        let mut supertraits = Supertraits::default();
        let mut followers = Vec::new();
        for &member in hierarchy.poset.members(class) {
            let decl = hierarchy.name(member);
            if !scope.layer.owns(decl) {
                supertraits.require(&[&scope.name(decl).identifier]);
                continue;
            }
            if model.is_struct(decl) || model.is_first_of_type(terms, decl) {
                supertraits.require(&["__olt::Below<super::", &scope.name(decl).marker, ">"]);
            }
            match supertraits.leader {
                None => supertraits.leader = Some(decl),
                Some(_) => followers.push(decl),
            }
        }
        if let Some(leader) = supertraits.leader {
            supertraits.add_parents(hierarchy.poset.parents(class), &classes, &mut walker);
            let bounds = supertraits.declared(scope, &classes);
            let premises = supertraits.premises(scope, &classes);
            let leader = scope.name(leader);
            writer.add(leader, &bounds, premises.as_ref().unwrap_or(&bounds));
            for follower in followers {
                writer.add(scope.name(follower), &leader.identifier, &leader.identifier);
            }
        }
        classes.push(supertraits);
    }
    writer.code
}

/// What the traits of a class of equivalent names require.
#[derive(Default)]
struct Supertraits {
    /// Its first name that is not the base's. The traits of the later ones just require this one.
    leader: Option<DeclId>,
    /// The bounds that lead to no other trait of this module, each with a `+`.
    direct: String,
    /// The classes whose leaders are supertraits.
    parents: Vec<Class>,
    /// The length of the longest chain of `parents`.
    height: u32,
}

impl Supertraits {
    fn require(&mut self, bound: &[&str]) {
        for piece in bound {
            self.direct.push_str(piece);
        }
        self.direct.push('+');
    }

    fn add_parents(&mut self, parents: &[Class], classes: &[Self], walker: &mut Walker<'_>) {
        for &parent in parents {
            if classes[parent.index()].leader.is_some() {
                self.parents.push(parent);
                continue;
            }
            // A trait of the base does not know what this module puts above it.
            self.direct += &classes[parent.index()].direct;
            for &above in walker.above(&[parent]) {
                if classes[above.index()].leader.is_some() && !self.parents.contains(&above) {
                    self.parents.push(above);
                }
            }
        }
        for parent in &self.parents {
            self.height = self.height.max(classes[parent.index()].height + 1);
        }
    }

    fn declared(&self, scope: &Scope<'_>, classes: &[Self]) -> String {
        let mut bounds = self.direct.clone();
        for parent in &self.parents {
            classes[parent.index()].name_leader(scope, &mut bounds);
        }
        bounds
    }

    /// The bounds of the impl, if they are not those of the trait: see [`BAND`].
    fn premises(&self, scope: &Scope<'_>, classes: &[Self]) -> Option<String> {
        if self.height < BAND {
            return None;
        }
        let mut bounds = self.direct.clone();
        let mut reached = self.parents.clone();
        let mut next = 0;
        while let Some(class) = reached.get(next).map(|class| &classes[class.index()]) {
            next += 1;
            if class.height / BAND < self.height / BAND {
                class.name_leader(scope, &mut bounds);
                continue;
            }
            bounds += &class.direct;
            for parent in &class.parents {
                if !reached.contains(parent) {
                    reached.push(*parent);
                }
            }
        }
        Some(bounds)
    }

    fn name_leader(&self, scope: &Scope<'_>, bounds: &mut String) {
        if let Some(leader) = self.leader {
            bounds.push_str(&scope.name(leader).identifier);
            bounds.push('+');
        }
    }
}

/// Writes traits with their blanket impls.
pub(super) struct Writer<'a> {
    scope: &'a Scope<'a>,
    has_diagnostics: bool,
    /// The parameter of the impls.
    parameter: &'static str,
    pub(super) code: String,
}

impl<'a> Writer<'a> {
    pub(super) fn new(scope: &'a Scope<'a>) -> Self {
        Self {
            scope,
            has_diagnostics: has_diagnostics(scope),
            parameter: if scope.declares("T") { "__olt_t" } else { "T" },
            code: String::new(),
        }
    }

    /// Writes a trait with `supertraits`, for all types that meet the `premises`.
    pub(super) fn add(&mut self, name: &Name, supertraits: &str, premises: &str) {
        let Self {
            code, parameter, ..
        } = self;
        let quiet = do_not_recommend(self.has_diagnostics);
        let identifier = &name.identifier;
        docs::of_trait(self.scope, name, code);
        if let Some(attributes) = &name.attributes {
            let _ = write!(code, "{}", attributes.deprecated);
        }
        if self.has_diagnostics {
            let _ = write!(
                code,
                "#[diagnostic::on_unimplemented(message=\"`{{Self}}` is not a subtype of `{identifier}`\")]"
            );
        }
        let _ = write!(
            code,
            "pub trait {identifier}:{supertraits}{{}}\
             {quiet}impl<{parameter}:?__olt::Sized+{premises}>{identifier} for {parameter}{{}}"
        );
    }
}
