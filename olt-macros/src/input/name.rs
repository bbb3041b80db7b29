//! A declared name, as Rust will see it.

use olt_core::lattice::{
    self, DeclId, DeclKind, Declaration, Diagnostic, OptionName, Sources, identifier, is_identifier,
};
use olt_core::phrases::code;
use proc_macro2::{Ident, Span};

use super::attributes::Attributes;
use super::source_map::SourceMap;
use crate::naming::Parts;

/// A declared name that has generated items.
pub(crate) struct Name {
    pub(crate) decl: DeclId,
    pub(crate) kind: DeclKind,
    /// The identifier of its trait and its variant.
    pub(crate) identifier: String,
    /// The identifier of its marker.
    pub(crate) marker: String,
    /// The identifiers of its parameters.
    pub(crate) params: Vec<String>,
    /// Where the user wrote it.
    pub(crate) written: Span,
    /// The same place for generated items, so that errors lead there. Outside an editor it counts as
    /// generated, so that lints about unused or lower-case names keep quiet.
    pub(crate) span: Span,
    /// `None` for most names, and for all that are inherited: the base's attributes mean something
    /// only in its own crate.
    pub(crate) attributes: Option<Box<Attributes>>,
    /// The trait for the joins below it, from `join = Name`.
    pub(crate) join: Option<Ident>,
}

impl Name {
    /// A name without its attributes. One from an included file need not be a Rust identifier.
    pub(super) fn new(
        decl: DeclId,
        declaration: &Declaration,
        source_map: SourceMap<'_>,
        parts: Parts,
    ) -> Result<Self, Diagnostic> {
        let (sources, mut params) = (source_map.sources, Vec::new());
        let identifier = spelled(sources, declaration.name)?;
        for &param in &declaration.params {
            params.push(spelled(sources, param)?);
        }
        if let Some(clash) = sources.normalization_clashes(&declaration.params).pop() {
            return Err(clash);
        }
        Ok(Self {
            decl,
            kind: declaration.kind,
            identifier,
            marker: parts.marker(sources.name(declaration.name)),
            params,
            written: source_map.span(declaration.name),
            span: source_map.name_span(declaration.name),
            attributes: None,
            join: None,
        })
    }

    pub(super) fn read_attributes(
        &mut self,
        source_map: SourceMap<'_>,
        written: &[lattice::Attribute],
    ) -> syn::Result<()> {
        if let Some(join) = lattice::option(written, OptionName::Join) {
            self.join = Some(source_map.parse(join.value)?);
        }
        self.attributes = Some(Box::new(Attributes::of_item(source_map, written)?));
        Ok(())
    }

    /// The name without any `r#`.
    pub(crate) fn text(&self) -> &str {
        self.identifier.trim_start_matches("r#")
    }

    pub(crate) fn is_nominal(&self) -> bool {
        matches!(self.kind, DeclKind::Nominal)
    }

    pub(crate) fn has_params(&self) -> bool {
        matches!(self.kind, DeclKind::Constructor)
    }

    pub(crate) fn has_docs(&self) -> bool {
        matches!(&self.attributes, Some(attributes) if attributes.has_comment)
    }
}

/// The Rust identifier for the name at a place.
fn spelled(sources: &Sources, span: lattice::Span) -> Result<String, Diagnostic> {
    let reason = match sources.name(span) {
        name if !is_identifier(name) => "is not a Rust identifier",
        name if is_too_new(name) => "has a character that is newer than this compiler's Unicode",
        name => return Ok(identifier(name)),
    };
    let name = code(sources.text(span));
    let message = format!("no item can be generated for {name}: it {reason}");
    let help = "rename it, or keep only the claims with `#[olt(skip(markers, traits, kinds))]`";
    Err(Diagnostic::new(span, message).help(help))
}

/// olt's lexer may know a later Unicode than the compiler, and `Ident::new` would then panic. The
/// standard library has the compiler's version, and escapes what that leaves unassigned. Of the
/// other characters in identifiers, it escapes only the two joiners.
fn is_too_new(name: &str) -> bool {
    !name.is_ascii() && {
        let name = format!("_{}", name.replace(['\u{200c}', '\u{200d}'], ""));
        name.escape_debug().ne(name.chars())
    }
}
