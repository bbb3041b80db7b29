//! The names of one lattice's module, as Rust will see them.

use olt_core::diagnostic::Diagnostic;
use olt_core::hash::FastMap;
use olt_core::lattice::{Binding, DeclKind, Outline};
use olt_core::source::SourceId;
use olt_core::syntax::identifier;
use olt_core::terms::DeclId;
use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;

use super::attributes::Attributes;
use super::header::Header;
use crate::manifest::{Export, Manifest, Parts};
use crate::report::Input;
use crate::spell::{self, RESERVED};
use crate::text::Text;

/// What a module generates, and what it inherits.
#[derive(Clone, Copy)]
pub(super) struct Layer<'a> {
    /// What neither it nor its base skips.
    pub(super) parts: Parts,
    /// The name of `Kind`.
    pub(super) kind: &'a Ident,
    pub(super) base: Option<&'a Manifest>,
    /// The number of names that its base declares. They come first.
    inherited: u32,
}

impl<'a> Layer<'a> {
    pub(super) fn new(header: &'a Header, outline: &Outline, base: Option<&'a Manifest>) -> Self {
        let allowed = base.map_or(Parts::ALL, |base| base.parts);
        let layers = base.map_or(0, |base| base.layers.len());
        Self {
            parts: Parts {
                markers: header.parts.markers && allowed.markers,
                traits: header.parts.traits && allowed.traits,
                kinds: header.parts.kinds && allowed.kinds,
            },
            kind: &header.kind,
            base,
            inherited: outline.declarations.partition_point(|it| it.layer < layers) as u32,
        }
    }

    /// The Rust types that the base binds.
    pub(super) fn inherited_bindings(&self) -> &'a [Export] {
        self.base.map_or(&[], |base| &base.bound)
    }

    /// Whether this module declares a name, and not its base.
    #[inline(always)]
    pub(super) fn owns(&self, decl: DeclId) -> bool {
        decl.0 >= self.inherited
    }
}

/// A declared name that has generated items.
pub(super) struct Name {
    pub(super) decl: DeclId,
    pub(super) kind: DeclKind,
    /// The identifier of its trait and its variant.
    pub(super) identifier: String,
    /// The identifier of its marker.
    pub(super) marker: String,
    /// Where it is written, so that editors and errors lead there. It counts as generated, so that
    /// lints about unused or lower-case names keep quiet.
    pub(super) span: Span,
    pub(super) attributes: Option<Box<Attributes>>,
}

impl Name {
    pub(super) fn has_params(&self) -> bool {
        matches!(self.kind, DeclKind::Constructor)
    }

    pub(super) fn has_docs(&self) -> bool {
        matches!(&self.attributes, Some(attributes) if !attributes.docs.is_empty())
    }
}

/// A Rust type that counts as a name.
pub(super) struct BoundType<'a> {
    pub(super) binding: &'a Binding,
    pub(super) tokens: TokenStream,
    pub(super) attributes: Attributes,
}

/// All that the generators need of the user's input.
pub(super) struct Scope<'a> {
    pub(super) header: &'a Header,
    pub(super) outline: &'a Outline,
    pub(super) layer: Layer<'a>,
    pub(super) input: Input<'a>,
    /// In the order of declaration, without generic aliases and the names that collide.
    pub(super) names: Vec<Name>,
    /// The position of each declaration in `names`.
    positions: Vec<u32>,
    pub(super) bound_types: Vec<BoundType<'a>>,
    /// The mistakes that only Rust makes mistakes.
    pub(super) errors: Vec<syn::Error>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(
        header: &'a Header,
        text: &'a Text,
        outline: &'a Outline,
        layer: Layer<'a>,
    ) -> Self {
        let mut scope = Self {
            header,
            outline,
            layer,
            input: Input {
                text,
                id: SourceId(layer.base.map_or(0, |base| base.layers.len() as u32)),
                sources: &outline.sources,
            },
            names: Vec::new(),
            positions: Vec::new(),
            bound_types: Vec::new(),
            errors: header.errors.clone(),
        };
        if layer.parts.has_names() {
            scope.add_names();
            scope.add_bound_types();
        }
        scope
    }

    pub(super) fn is_valid(&self) -> bool {
        self.errors.is_empty()
    }

    /// A name that has generated items. In a valid scope, all but generic aliases do.
    #[inline(always)]
    pub(super) fn name(&self, decl: DeclId) -> &Name {
        &self.names[self.positions[decl.index()] as usize]
    }

    pub(super) fn declares(&self, identifier: &str) -> bool {
        self.names.iter().any(|name| name.identifier == identifier)
    }

    /// The names of the base, and the module's own.
    pub(super) fn inherited_and_own(&self) -> (&[Name], &[Name]) {
        let inherited = self
            .names
            .partition_point(|name| !self.layer.owns(name.decl));
        self.names.split_at(inherited)
    }

    pub(super) fn own_names(&self) -> &[Name] {
        self.inherited_and_own().1
    }

    fn add_names(&mut self) {
        let kind = self.layer.kind.unraw().to_string();
        let generated = Span::call_site();
        for decl in self.outline.ids() {
            let declaration = self.outline.declaration(decl);
            self.positions.push(self.names.len() as u32);
            if let DeclKind::GenericAlias = declaration.kind {
                continue;
            }
            let name = self.outline.name(decl);
            if let Some((item, way_out)) =
                collision(name, declaration.kind, &kind, self.layer.parts)
            {
                let message = format!("the name `{name}` would collide with {item}");
                self.report(&Diagnostic::new(declaration.name, message).help(way_out));
                continue;
            }
            let attributes = match declaration.attributes.as_slice() {
                [] => None,
                written => self.attributes(written).map(Box::new),
            };
            self.names.push(Name {
                decl,
                kind: declaration.kind,
                identifier: identifier(name),
                marker: spell::marker(name, self.layer.parts),
                span: generated.located_at(self.input.span(declaration.name)),
                attributes,
            });
        }
    }

    fn add_bound_types(&mut self) {
        let outline = self.outline;
        let mut earlier = FastMap::default();
        for binding in &outline.bindings {
            let tokens = match self.input.tokens(binding.rust_type) {
                Ok(tokens) => tokens,
                Err(error) => return self.errors.push(error),
            };
            let written = outline.sources.text(binding.rust_type);
            if let Some(first) = earlier.insert(written, binding.decl) {
                let [first, second] = [first, binding.decl].map(|decl| outline.name(decl));
                let message = format!("`{written}` is already bound to `{first}`");
                let mut error = Diagnostic::new(binding.rust_type, message);
                if first != second {
                    error = error.help(format!(
                        "a Rust type has one name: declare one below `{first} & {second}`, and bind it to that"
                    ));
                }
                self.report(&error);
            } else if let Some(attributes) = self.attributes(&binding.attributes) {
                self.bound_types.push(BoundType {
                    binding,
                    tokens,
                    attributes,
                });
            }
        }
    }

    fn attributes(&mut self, written: &[olt_core::syntax::Attribute]) -> Option<Attributes> {
        let sorted = Attributes::of_item(self.input, written);
        sorted.map_err(|error| self.errors.push(error)).ok()
    }

    fn report(&mut self, diagnostic: &Diagnostic) {
        self.errors.push(self.input.error(diagnostic));
    }
}

/// The generated item that a name would collide with, and what to do.
fn collision(
    name: &str,
    declared: DeclKind,
    kind: &str,
    parts: Parts,
) -> Option<(&'static str, &'static str)> {
    match name.as_bytes() {
        b"is" if parts.markers && parts.has_is() => {
            Some(("the generated module of traits", "rename the type"))
        }
        b"ALL" if parts.kinds && declared == DeclKind::Nominal => {
            Some(("the generated list of all kinds", "rename the type"))
        }
        b"of" if parts.kinds && declared == DeclKind::Nominal => {
            Some(("the generated function `Kind::of`", "rename the type"))
        }
        [b'_', ..] if name.starts_with(RESERVED) => Some((
            "generated items, whose names start with `__olt`",
            "rename the type",
        )),
        _ if name == kind && parts.kinds && parts.has_marker_types() => Some((
            "the generated enum of kinds",
            "rename the type, or the enum with `#[olt(kind = Tag)]` on the module",
        )),
        _ => None,
    }
}
