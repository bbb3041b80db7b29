//! Writes the modules `is` and `below`, with a trait for each name without parameters.
//!
//! ```text
//! pub mod below { pub trait Pet: is::Pet + Proper<super::Pet> {} }
//! ```
//!
//! `is::Dog` has `Proper<Pet>` among its supertraits, so the blanket impl of that serves generic code too.

use proc_macro2::TokenStream;
use quote::quote;

use super::trait_writer::TraitWriter;
use super::{docs, extension, kind_impls};
use crate::input::{Module, Name};
use crate::plan::Plan;
use crate::plan::docs::quoted;
use crate::plan::impls::Relation;
use crate::plan::traits::{Bound, Trait};

/// The module `is`, unless both traits and kinds are skipped. It also has the trait of what has a kind.
pub(super) fn is(module: &Module<'_>, plan: &Plan) -> Option<TokenStream> {
    let mut is = TraitWriter::new(module, plan, "`{Self}` is not a subtype of", docs::of_trait);
    for planned in &plan.traits {
        let spell = |bounds| spell(module, plan, planned, bounds);
        let supertraits = spell(&planned.supertraits);
        let premises = planned.premises.as_deref().map(spell);
        let premises = premises.as_ref().unwrap_or(&supertraits);
        is.add(module.name(planned.decl), &supertraits, premises);
    }
    if let Some(kinds) = &plan.kinds {
        let definition = kind_trait(&is);
        is.code.tokens(definition);
        kind_impls::write(&mut is, module, kinds);
    }
    is.code
        .tokens(extension::inherited_traits(module, plan, "is"));
    (module.layer.parts.has_is()).then(|| is.finish("is", "trait bounds"))
}

/// The module `below`, if the lattice is strict.
pub(super) fn below(module: &Module<'_>, plan: &Plan) -> Option<TokenStream> {
    if !module.layer.parts.strict {
        return None;
    }
    let document =
        |_: &Module<'_>, _: &_, name: &Name| format!("proper subtypes of {}", quoted(name));
    let mut below = TraitWriter::new(
        module,
        plan,
        "`{Self}` is not a proper subtype of",
        document,
    );
    for planned in &plan.traits {
        let name = module.name(planned.decl);
        let bounds =
            spell(module, plan, planned, &planned.below) + "super::is::" + &name.identifier;
        below.add(name, &bounds, &bounds);
    }
    below
        .code
        .tokens(extension::inherited_traits(module, plan, "below"));
    Some(below.finish("below", "trait bounds that only their proper subtypes meet"))
}

/// Some bounds of the trait `own`, each with a `+`, for a module in the lattice's.
fn spell(module: &Module<'_>, plan: &Plan, own: &Trait, bounds: &[Bound]) -> String {
    let spell = |bound: &Bound| match *bound {
        Bound::Point(relation, ref point) => format!("__olt::{relation:?}<{point}>+"),
        // Without its blanket impl, generic code has a `below::` trait only as a supertrait.
        Bound::Marker(Relation::Proper, it) if it != own.decl && plan.listed.contains(&it) => {
            format!("super::below::{}+", module.name(it).identifier)
        }
        Bound::Marker(relation, it) => {
            format!("__olt::{relation:?}<super::{}>+", module.name(it).marker)
        }
        Bound::Is(it) => format!("{}+", module.name(it).identifier),
    };
    bounds.iter().map(spell).collect()
}

fn kind_trait(is: &TraitWriter<'_>) -> TokenStream {
    let (module, kind) = (is.module, is.module.kind());
    let doc = format!(" Implemented by the markers and bound Rust types that have a `{kind}`.");
    let lattice = &module.header.name;
    let message = format!("`{{Self}}` has no `{lattice}::{kind}`");
    let note = "a nominal name of the lattice has one, and so has a Rust type that is bound to it with `impl`";
    let generic = format!(
        "generic code needs the bound `{lattice}::is::{kind}`: \
         no other `is::` trait implies it, since `Never` and unions have those and no kind"
    );
    let diagnostic = quote! {
        #[diagnostic::on_unimplemented(message = #message, note = #note, note = #generic)]
    };
    let diagnostic = is.has_diagnostics.then_some(diagnostic);
    let marker_of = module.layer.parts.has_marker_types().then(|| {
        quote! {
            impl<__olt_t: ?__olt::Sized + #kind> __olt::Markers<__olt_t> for super::#kind {
                type Marker = __olt_t::__OltMarker;
            }
        }
    });
    quote! {
        #[doc = #doc]
        #diagnostic
        pub trait #kind {
            #[doc(hidden)]
            const __OLT_KIND: __olt::usize;
            #[doc(hidden)]
            type __OltMarker;
        }
        #marker_of
    }
}
