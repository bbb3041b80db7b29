//! The names that have no marker: generic aliases, and all names if markers are skipped.

use olt_core::lattice::{DeclKind, Outline};
use olt_core::syntax::{identifier, is_identifier};
use proc_macro2::Span;

use super::layer::Layer;
use super::source_map::SourceMap;

/// What an editor needs of such a name, to lead to its declaration.
pub(crate) struct Unmarked {
    pub(crate) identifier: String,
    pub(crate) params: Vec<String>,
    pub(crate) span: Span,
}

impl Unmarked {
    /// Those that a layer declares itself, and that Rust can spell.
    pub(super) fn all(outline: &Outline, source_map: SourceMap<'_>, layer: Layer<'_>) -> Vec<Self> {
        let mut all = Vec::new();
        for decl in outline.ids() {
            let (name, declaration) = (outline.name(decl), outline.declaration(decl));
            let has_marker = layer.parts.markers && declaration.kind != DeclKind::GenericAlias;
            if has_marker || !layer.owns(decl) || !is_identifier(name) {
                continue;
            }
            let mut params = Vec::new();
            for &param in &declaration.params {
                let param = Some(outline.sources.name(param)).filter(|it| is_identifier(it));
                params.push(identifier(param.unwrap_or("T")));
            }
            all.push(Self {
                identifier: identifier(name),
                params,
                span: source_map.name_span(declaration.name),
            });
        }
        all
    }
}
