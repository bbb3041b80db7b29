//! Writes a trait for each name without parameters, with the one blanket impl that it has.
//!
//! ```text
//! pub trait Dog: Below<super::Dog> + Animal + Pet {}
//! impl<T: ?Sized + Below<super::Dog> + Animal + Pet> Dog for T {}
//! ```
//!
//! The supertraits give generic code its transitivity. They also seal the trait: an impl by hand
//! needs `Below` first, and a type that has that has the trait already.
//!
//! rustdoc tries every blanket impl on every struct, which takes quadratic time and memory. So in a
//! large lattice it gets an impl for each type instead: see [`lists_implementors`].

use olt_core::lattice::DeclId;
use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::input::{Module, Name};
use crate::plan::impls::Relation;
use crate::plan::traits::Bound;
use crate::tokens::{Code, Reader, identifier, unraw};

/// The most names whose traits keep their blanket impls under rustdoc.
const BLANKET_TRAITS: usize = 100;

/// The first name whose traits have no blanket impls. It is one of the base only if that is in the
/// crate that rustdoc reads.
pub(super) fn first_listed(module: &Module<'_>) -> Option<DeclId> {
    if module.header.reader != Reader::Rustdoc || module.names.len() <= BLANKET_TRAITS {
        return None;
    }
    let inherited = module.layer.base.and_then(|base| base.first_listed);
    inherited.or_else(|| Some(module.own_names().first()?.decl))
}

/// Whether the traits of a name have no blanket impls, so that whoever writes an impl of `Below`,
/// `Proper` or `AsRef` towards it must write one of `is::`, `below::` or `has::` too.
pub(super) fn lists_implementors(module: &Module<'_>, name: &Name) -> bool {
    first_listed(module).is_some_and(|first| first <= name.decl) && name.is_nominal()
}

/// The module of traits that a hidden relation is behind.
pub(super) fn module_of(relation: Relation) -> &'static str {
    match relation {
        Relation::Proper => "below",
        _ => "is",
    }
}

/// Says which types have the trait of a name, as in "subtypes of `Dog`".
type Document = fn(&Module<'_>, &Name) -> String;

/// Collects the items of a module of traits, such as `is`.
pub(super) struct TraitWriter<'a> {
    pub(super) module: &'a Module<'a>,
    /// The error for a type that lacks one of the traits, up to its name.
    unmet: &'static str,
    document: Document,
    /// Whether `diagnostic::` can be used, which a trait of that name would hide.
    pub(super) has_diagnostics: bool,
    /// The parameter of the blanket impls.
    parameter: String,
    pub(super) code: Code,
}

impl<'a> TraitWriter<'a> {
    pub(super) fn new(module: &'a Module<'a>, unmet: &'static str, document: Document) -> Self {
        Self {
            module,
            unmet,
            document,
            has_diagnostics: !module.has_item("diagnostic"),
            parameter: module.fresh("T"),
            code: Code::default(),
        }
    }

    /// The attribute that keeps a blanket impl, and the hidden traits that it asks for, out of errors.
    pub(super) fn do_not_recommend(&self) -> &'static str {
        if self.has_diagnostics {
            "#[diagnostic::do_not_recommend]"
        } else {
            ""
        }
    }

    /// Writes a trait with `supertraits`, for all types that meet the `premises`.
    pub(super) fn add(&mut self, name: &Name, supertraits: &str, premises: &str) {
        let (quiet, parameter, code) = (self.do_not_recommend(), &self.parameter, &mut self.code);
        let (text, unmet) = (&name.identifier, self.unmet);
        let implementors = (self.document)(self.module, name);
        write!(code, "#[doc=\" Implemented by the {implementors}.\"]");
        if let Some(attributes) = &name.attributes {
            code.tokens(&attributes.deprecated);
        }
        if self.has_diagnostics {
            write!(
                code,
                "#[diagnostic::on_unimplemented(message=\"{unmet} `{text}`\")]"
            );
        }
        code.text("pub trait").tokens(identifier(text, name.span));
        write!(code, ": {supertraits}{{}}");
        let mut text = text.clone();
        if lists_implementors(self.module, name) {
            // rustdoc passes over a private trait. This one tells which types may have the public one.
            text = format!("__olt_{}", name.text());
            write!(
                code,
                "#[doc(hidden)] pub(crate) trait {text}: {supertraits}{{}}"
            );
        }
        write!(
            code,
            "{quiet}impl<{parameter}:?__olt::Sized+{premises}>{text} for {parameter}{{}}"
        );
    }

    /// The module, whose docs say what its traits are for.
    pub(super) fn finish(self, name: &str, purpose: &str) -> TokenStream {
        let header = self.module.header;
        let doc = format!(" The types of `{}` as {purpose}.", unraw(&header.name));
        let name = identifier(name, Span::call_site().located_at(header.keyword.span()));
        let (diagnostics, items) = (diagnostics(self.module), self.code.finish());
        quote! {
            #[doc = #doc]
            pub mod #name {
                #diagnostics
                use super::__olt;
                #items
            }
        }
    }
}

/// The bounds, each with a `+`, for a module in the lattice's.
pub(super) fn spell(module: &Module<'_>, bounds: &[Bound]) -> String {
    let spell = |bound: &Bound| match *bound {
        Bound::Point(relation, ref point) => format!("__olt::{relation:?}<{point}>+"),
        Bound::Marker(relation, it) => {
            format!("__olt::{relation:?}<super::{}>+", module.name(it).marker)
        }
        Bound::Is(it) => format!("{}+", module.name(it).identifier),
    };
    bounds.iter().map(spell).collect()
}

/// The items that let a module use the `diagnostic::` attributes.
///
/// Under `no_implicit_prelude` there is no `diagnostic::`, and using it is an error. There `Option`
/// is only the function below, so `tools` stays the module of stand-ins from the glob. Anywhere else
/// it is the prelude's enum, and the glob import from it brings in no `diagnostic`.
pub(super) fn diagnostics(module: &Module<'_>) -> TokenStream {
    let olt = &module.header.olt;
    quote! {
        mod __olt_probe {
            pub use #olt::__private::without_prelude::*;
            pub fn Option() {}
            pub use Option as tools;
        }
        use self::__olt_probe::tools::*;
    }
}
