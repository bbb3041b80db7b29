//! Gives every name its id, before any type is looked at: order never matters.

use std::borrow::Cow;

use super::Outline;
use crate::diagnostic::{Diagnostic, Errors, code};
use crate::limits::NAMES;
use crate::source::Span;
use crate::syntax::{Clause, DeclKind, Declaration, Item, ItemKind, OptionName};
use crate::syntax::{Shape, Written, nfc, option};
use crate::terms::{DeclId, Terms};
use crate::theory::Logic;

pub(super) struct Declarer<'a> {
    pub(super) outline: &'a mut Outline,
    pub(super) terms: &'a mut Terms,
    pub(super) errors: &'a mut Errors,
}

impl Declarer<'_> {
    /// Declares the names of the last layers in the order of the text, a variant after its enum. Gives
    /// the items that are left to lower, each with the number of names before it.
    pub(super) fn layers(&mut self, layers: Vec<Vec<Item>>) -> Vec<(usize, Item)> {
        let mut left = Vec::new();
        for (layer, items) in (self.outline.layers - layers.len()..).zip(layers) {
            self.outline.declarations.reserve(items.len());
            self.terms.reserve(items.len());
            let mut has_base = false;
            for Item { span, kind } in items {
                let carried = &mut self.outline.carried;
                match kind {
                    ItemKind::Declaration(declaration) => {
                        for attribute in &declaration.attributes {
                            if !attribute.options.is_empty() {
                                carried.push(attribute.span);
                            }
                        }
                        carried.push(span);
                        self.declare(declaration, layer);
                    }
                    ItemKind::Distributive => {
                        carried.push(span);
                        self.outline.logic = Logic::ByCases;
                    }
                    ItemKind::Extends(_) => {
                        self.extends(span, layer, std::mem::replace(&mut has_base, true));
                    }
                    kind => {
                        if let ItemKind::Disjoint(_) | ItemKind::Axiom(_) = kind {
                            carried.push(span);
                        }
                        left.push((self.outline.declarations.len(), Item { span, kind }));
                    }
                }
            }
        }
        left
    }

    fn extends(&mut self, span: Span, layer: usize, has_base: bool) {
        if has_base {
            let error = Diagnostic::new(span, "a lattice extends at most one base")
                .help("let one of the two bases extend the other");
            self.errors.push(error);
        } else if layer == 0 {
            let error = Diagnostic::new(span, "cannot follow `extends` here")
                .note("it names a Rust module, which only the `lattice!` macro can reach")
                .help("put the base's items in a file, and `include` that");
            self.errors.push(error);
        }
    }

    /// Moves a declaration and its variants into the outline.
    fn declare(&mut self, mut declaration: Declaration, layer: usize) -> DeclId {
        let (span, nested) = (declaration.name, declaration.nested.take());
        declaration.layer = layer;
        let name = self.outline.sources.name(span);
        let decl = match self.terms.declare(name, &declaration.variances) {
            Ok(decl) => {
                if let Cow::Owned(composed) = nfc(name) {
                    self.outline.not_composed.entry(composed).or_insert(decl);
                }
                self.add(decl, declaration);
                decl
            }
            Err(first) => {
                self.errors.push(self.duplicate(&declaration, first));
                first
            }
        };
        if let Some(nested) = nested {
            let variants = nested.into_iter().map(|mut variant| {
                variant.parent = Some(decl);
                let (span, name) = (variant.name, self.declare(variant, layer));
                Written {
                    span,
                    shape: Shape::Name(name),
                    operands: Vec::new(),
                    term: self.terms.named(name),
                }
            });
            // With a duplicate among them, the variants would be no tree.
            let variants = Some(variants.collect()).filter(|_| self.errors.is_empty());
            self.outline.declarations[decl.index()].variants = variants;
        }
        decl
    }

    fn add(&mut self, decl: DeclId, mut declaration: Declaration) {
        let is_alias = declaration.clause(Clause::Body).is_some();
        declaration.kind = DeclKind::new(is_alias, !declaration.params.is_empty());
        declaration.term = self.terms.named(decl);
        self.outline.has_constraints |= !declaration.constraints.is_empty();
        if let (None, attributes @ [_, ..]) = (declaration.parent, &declaration.attributes[..])
            && (option(attributes, OptionName::Values).or(option(attributes, OptionName::Set)))
                .is_some()
        {
            self.outline.logic = Logic::ByCases;
            self.outline.value_enums.push(decl);
        }
        if decl.index() == NAMES {
            let message = format!("the lattice has more than the limit of {NAMES} names");
            let help = "split it into independent lattices";
            (self.errors).push(Diagnostic::new(declaration.name, message).help(help));
        }
        self.outline.declarations.push(declaration);
    }

    fn duplicate(&self, second: &Declaration, first: DeclId) -> Diagnostic {
        let shown = code(self.outline.sources.text(second.name));
        let first = self.outline.declaration(first);
        let place = match first.parent {
            _ if first.layer != second.layer => "in the base lattice".to_owned(),
            Some(parent) => format!("as a variant of {}", self.outline.quote(parent)),
            None => "earlier in this lattice".to_owned(),
        };
        let help = match (second.parent, first.parent) {
            (Some(_), Some(_)) => {
                "a variant is a name of the whole lattice: rename one of the two, \
                 or share it through an alias, as in `type Pet = Dog | Cat;`"
            }
            (Some(_), None) => {
                "an enum declares its variants; \
                 for a union of types that exist, write an alias, as in `type Pet = Dog | Cat;`"
            }
            (None, _) => "to say more about a type that exists, write `axiom S <: T;`",
        };
        Diagnostic::new(second.name, format!("{shown} is declared twice"))
            .note_at(first.name, format!("it is first declared {place}"))
            .help(help)
    }
}
