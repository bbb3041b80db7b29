//! Gives every name its id, before any type is looked at: order never matters.

use std::borrow::Cow;

use super::{DeclKind, Declaration, Outline};
use crate::diagnostic::{Diagnostic, Errors, code};
use crate::limits::NAMES;
use crate::source::Span;
use crate::syntax::{self, Item, ItemKind, OptionName, nfc};
use crate::terms::{DeclId, Terms, Variance};
use crate::theory::Logic;

/// Declares the names of one layer in the order of the text, a variant after its enum.
pub(super) fn declare(
    outline: &mut Outline,
    terms: &mut Terms,
    layer: usize,
    items: &[Item],
    errors: &mut Errors,
) {
    outline.declarations.reserve(items.len());
    terms.reserve(items.len());
    let mut declarer = Declarer {
        outline,
        terms,
        errors,
        layer,
    };
    declarer.items(items);
}

struct Declarer<'a> {
    outline: &'a mut Outline,
    terms: &'a mut Terms,
    errors: &'a mut Errors,
    layer: usize,
}

impl Declarer<'_> {
    fn items(&mut self, items: &[Item]) {
        let mut has_base = false;
        for item in items {
            match &item.kind {
                ItemKind::Declaration(declaration) => self.declaration(declaration, None),
                ItemKind::Distributive => self.outline.logic = Logic::ByCases,
                ItemKind::Extends(_) => {
                    self.extends(item.span, has_base);
                    has_base = true;
                }
                _ => {}
            }
        }
    }

    fn extends(&mut self, span: Span, has_base: bool) {
        if has_base {
            let error = Diagnostic::new(span, "a lattice extends at most one base");
            self.errors
                .push(error.help("let one of the two bases extend the other"));
        } else if self.layer == 0 {
            let error = Diagnostic::new(span, "cannot follow `extends` here")
                .note("it names a Rust module, which only the `lattice!` macro can reach")
                .help("put the base's items in a file, and `include` that");
            self.errors.push(error);
        }
    }

    fn declaration(&mut self, written: &syntax::Declaration, parent: Option<DeclId>) {
        let mut params = Vec::new();
        let mut variances: Vec<Variance> = Vec::new();
        if !written.params.is_empty() {
            (params, variances) = written.params.iter().copied().unzip();
            self.outline.has_constraints |= !written.constraints.is_empty();
        }
        let name = self.outline.sources.name(written.name);
        let decl = match self.terms.declare(name, &variances) {
            Ok(decl) => {
                if let Cow::Owned(composed) = nfc(name)
                    && self.outline.lookup(self.terms, &composed).is_none()
                {
                    self.outline.not_composed.insert(composed, decl);
                }
                self.outline.declarations.push(Declaration {
                    name: written.name,
                    kind: DeclKind::new(written.body.is_some(), !params.is_empty()),
                    recursive: false,
                    params,
                    attributes: written.attributes.clone(),
                    data: written.data.clone(),
                    layer: self.layer,
                    term: self.terms.named(decl),
                    constraints: Vec::new(),
                    written_constraints: Vec::new(),
                    body: None,
                    exposed_params: Vec::new(),
                    superclass: None,
                    lower: None,
                    upper: None,
                    parent,
                    variants: None,
                });
                let has = |name| syntax::option(&written.attributes, name).is_some();
                if parent.is_none() && (has(OptionName::Values) || has(OptionName::Set)) {
                    self.outline.logic = Logic::ByCases;
                    self.outline.value_enums.push(decl);
                }
                if decl.index() == NAMES {
                    let message = format!("the lattice has more than the limit of {NAMES} names");
                    let error = Diagnostic::new(written.name, message);
                    self.errors
                        .push(error.help("split it into independent lattices"));
                }
                decl
            }
            Err(first) => {
                self.errors
                    .push(self.duplicate(written.name, first, parent.is_some()));
                first
            }
        };
        if let Some(variants) = &written.variants {
            for variant in variants {
                self.declaration(variant, Some(decl));
            }
        }
    }

    fn duplicate(&self, name: Span, first: DeclId, is_variant: bool) -> Diagnostic {
        let shown = code(self.outline.sources.text(name));
        let first = self.outline.declaration(first);
        let place = match first.parent {
            _ if first.layer != self.layer => "in the base lattice".to_owned(),
            Some(parent) => format!("as a variant of {}", self.outline.quote(parent)),
            None => "earlier in this lattice".to_owned(),
        };
        let help = match (is_variant, first.parent) {
            (true, Some(_)) => {
                "a variant is a name of the whole lattice: rename one of the two, \
                 or share it through an alias, as in `type Pet = Dog | Cat;`"
            }
            (true, None) => {
                "an enum declares its variants; \
                 for a union of types that exist, write an alias, as in `type Pet = Dog | Cat;`"
            }
            (false, _) => "to say more about a type that exists, write `axiom S <: T;`",
        };
        Diagnostic::new(name, format!("{shown} is declared twice"))
            .note_at(first.name, format!("it is first declared {place}"))
            .help(help)
    }
}
