//! Writes a trait for each name without parameters, with the one blanket impl that it has.
//!
//! ```text
//! pub trait Dog: Below<super::Dog> + Animal + Pet {}
//! impl<T: ?Sized + Below<super::Dog> + Animal + Pet> Dog for T {}
//! ```
//!
//! The supertraits give generic code its transitivity. They also seal the trait: an impl by hand
//! needs `Below` first, and a type that has that has the trait already.

use proc_macro2::TokenStream;
use quote::quote;

use crate::input::{Module, Name};
use crate::plan::impls::Relation;
use crate::plan::traits::Bound;
use crate::tokens::{Code, identifier};

/// Writes the doc attribute of a name's trait.
type Document = fn(&mut Code, &Module<'_>, &Name);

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
        (self.document)(code, self.module, name);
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
        write!(
            code,
            ": {supertraits}{{}}\
             {quiet}impl<{parameter}:?__olt::Sized+{premises}>{text} for {parameter}{{}}"
        );
    }

    /// The bounds, each with a `+`.
    pub(super) fn spell(&self, bounds: &[Bound]) -> String {
        let mut text = String::new();
        for bound in bounds {
            let (start, name, end) = match *bound {
                Bound::Point(Relation::Proper, ref it) => ("__olt::Proper<", it, ">+"),
                Bound::Point(_, ref it) => ("__olt::Below<", it, ">+"),
                Bound::Below(it) => ("__olt::Below<super::", &self.module.name(it).marker, ">+"),
                Bound::Proper(it) => ("__olt::Proper<super::", &self.module.name(it).marker, ">+"),
                Bound::Is(it) => ("", &self.module.name(it).identifier, "+"),
            };
            text.push_str(start);
            text.push_str(name);
            text.push_str(end);
        }
        text
    }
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
