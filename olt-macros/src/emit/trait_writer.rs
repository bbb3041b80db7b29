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
//! Under rustdoc, the [`Plan::listed`] traits get an impl for each type instead.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::input::{Module, Name};
use crate::plan::Plan;
use crate::plan::docs::Pages;
use crate::plan::impls::Relation;
use crate::tokens::{Code, identifier, unraw};

/// The module of traits that a hidden relation is behind.
pub(super) fn module_of(relation: Relation) -> &'static str {
    match relation {
        Relation::Proper => "below",
        _ => "is",
    }
}

/// Says which types have the trait of a name, as in "subtypes of `Dog`".
type Document = fn(&Module<'_>, &Pages, &Name) -> String;

/// Collects the items of a module of traits, such as `is`.
pub(super) struct TraitWriter<'a> {
    pub(super) module: &'a Module<'a>,
    plan: &'a Plan,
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
    pub(super) fn new(
        module: &'a Module<'a>,
        plan: &'a Plan,
        unmet: &'static str,
        document: Document,
    ) -> Self {
        Self {
            module,
            plan,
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
        let implementors = (self.document)(self.module, &self.plan.pages, name);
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
        if self.plan.listed.contains(&name.decl) {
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
        let (diagnostics, items) = (diagnostics(&header.olt, name), self.code.finish());
        let name = identifier(name, Span::call_site().located_at(header.keyword.span()));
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

/// The items that let a scope use the `diagnostic::` attributes. `name` is unique in that scope.
///
/// Under `no_implicit_prelude` there is no `diagnostic::`, and using it is an error. There `Option`
/// is only the function below, so `tools` stays the module of stand-ins from the glob. Anywhere else
/// it is the prelude's enum, which has no `diagnostic`, and whose variants the structs keep out of the scope.
pub(super) fn diagnostics(olt: &TokenTree, name: &str) -> TokenStream {
    let probe = format_ident!("__olt_probe_{name}");
    quote! {
        mod #probe {
            pub use #olt::__private::without_prelude::*;
            pub fn Option() {}
            pub use Option as tools;
            pub mod names { pub use super::tools::*; struct Some; struct None; }
        }
        use #probe::names::*;
    }
}
