//! Writes the module `is`, with a trait for each name without parameters.
//!
//! ```text
//! pub trait Dog: Below<super::Dog> + Animal + Pet {}
//! impl<T: ?Sized + Below<super::Dog> + Animal + Pet> Dog for T {}
//! ```
//!
//! The supertraits give generic code its transitivity. They also seal the trait: an impl by hand
//! needs `Below` first, and a type that has that has the trait already.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::{docs, extension};
use crate::input::{Module, Name};
use crate::plan::traits::{Bound, Trait};
use crate::tokens::{Code, identifier, unraw};

/// Collects the items of the module `is`.
pub(super) struct IsModule<'a> {
    module: &'a Module<'a>,
    /// Whether `diagnostic::` can be used, which a trait of that name would hide.
    has_diagnostics: bool,
    /// The parameter of the blanket impls.
    parameter: &'static str,
    pub(super) code: Code,
}

impl<'a> IsModule<'a> {
    pub(super) fn new(module: &'a Module<'a>) -> Self {
        Self {
            module,
            has_diagnostics: !module.declares("diagnostic"),
            parameter: if module.declares("T") { "__olt_t" } else { "T" },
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

    pub(super) fn add_all(&mut self, traits: &[Trait]) {
        for planned in traits {
            let supertraits = self.spell(&planned.supertraits);
            let premises = planned.premises.as_deref().map(|it| self.spell(it));
            let name = self.module.name(planned.decl);
            self.add(
                name,
                &supertraits,
                premises.as_ref().unwrap_or(&supertraits),
            );
        }
    }

    /// Writes a trait with `supertraits`, for all types that meet the `premises`.
    pub(super) fn add(&mut self, name: &Name, supertraits: &str, premises: &str) {
        let (quiet, parameter, code) = (self.do_not_recommend(), self.parameter, &mut self.code);
        let text = &name.identifier;
        docs::of_trait(code, self.module, name);
        if let Some(attributes) = &name.attributes {
            code.tokens(&attributes.deprecated);
        }
        if self.has_diagnostics {
            write!(
                code,
                "#[diagnostic::on_unimplemented(message=\"`{{Self}}` is not a subtype of `{text}`\")]"
            );
        }
        code.text("pub trait").tokens(identifier(text, name.span));
        write!(
            code,
            ":{supertraits}{{}}\
             {quiet}impl<{parameter}:?__olt::Sized+{premises}>{text} for {parameter}{{}}"
        );
    }

    /// The module, unless both traits and kinds are skipped.
    pub(super) fn finish(self) -> Option<TokenStream> {
        let (header, parts) = (self.module.header, self.module.layer.parts);
        let olt = &header.olt;
        let doc = format!(" The types of `{}` as trait bounds.", unraw(&header.name));
        let kind_trait = parts.kinds.then(|| self.kind_trait());
        let inherited = extension::inherited_traits(self.module);
        let items = self.code.finish();
        let is = identifier("is", Span::call_site().located_at(header.keyword.span()));
        // Under `no_implicit_prelude` there is no `diagnostic::`, and using it is an error. There
        // `Option` is only the function below, so `tools` stays the module of stand-ins from the glob.
        // Anywhere else it is the prelude's enum, and the glob import from it brings in no `diagnostic`.
        parts.has_is().then(|| {
            quote! {
                #[doc = #doc]
                pub mod #is {
                    mod __olt_probe {
                        pub use #olt::__private::without_prelude::*;
                        pub fn Option() {}
                        pub use Option as tools;
                    }
                    use self::__olt_probe::tools::*;
                    use super::__olt;
                    #kind_trait #inherited #items
                }
            }
        })
    }

    fn kind_trait(&self) -> TokenStream {
        let kind = self.module.kind();
        let doc = format!(" Implemented by the markers and bound Rust types that have a `{kind}`.");
        let lattice = &self.module.header.name;
        let message = format!("`{{Self}}` has no `{lattice}::{kind}`");
        let note = "a nominal name of the lattice has one, and so has a Rust type that is bound to it with `impl`";
        let generic = format!(
            "generic code needs the bound `{lattice}::is::{kind}`: \
             no other `is::` trait implies it, since `Never` and unions have those and no kind"
        );
        let diagnostic = quote! {
            #[diagnostic::on_unimplemented(message = #message, note = #note, note = #generic)]
        };
        let diagnostic = self.has_diagnostics.then_some(diagnostic);
        quote! {
            #[doc = #doc]
            #diagnostic
            pub trait #kind {
                #[doc(hidden)]
                const __OLT_KIND: __olt::usize;
            }
        }
    }

    /// The bounds, each with a `+`.
    fn spell(&self, bounds: &[Bound]) -> String {
        let mut text = String::new();
        for bound in bounds {
            match *bound {
                Bound::Below(decl) => {
                    text.push_str("__olt::Below<super::");
                    text.push_str(&self.module.name(decl).marker);
                    text.push('>');
                }
                Bound::Is(decl) => text.push_str(&self.module.name(decl).identifier),
            }
            text.push('+');
        }
        text
    }
}
