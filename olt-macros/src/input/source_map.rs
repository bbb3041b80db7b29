//! From places in a lattice's sources back to the user's tokens, and from diagnostics to errors.

use std::env;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use olt_core::lattice::{self, Diagnostic, SourceId, Sources, Span};
use olt_core::phrases::code;
use proc_macro2::TokenStream;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, parse_quote};

use super::text::Text;
use crate::tokens::{Cfg, Error, Reader, Result, is_named};

/// Leads from the sources of a lattice to the input of a macro, which is the source with this `id`.
#[derive(Clone, Copy)]
pub(crate) struct SourceMap<'a> {
    pub(super) text: &'a Text,
    pub(super) id: SourceId,
    /// The verdicts for a `cfg_attr` in an included file. A query includes none.
    pub(super) cfg: Option<&'a Cfg>,
    pub(crate) sources: &'a Sources,
}

impl<'a> SourceMap<'a> {
    /// The input of the latest query.
    pub(crate) fn query(text: &'a Text, sources: &'a Sources) -> Self {
        Self {
            text,
            id: SourceId::QUERY,
            cfg: None,
            sources,
        }
    }

    /// One error at the user's tokens. A macro cannot point into a file, so a mistake in one is
    /// shown at its `include`, and the message gives the place.
    pub(crate) fn error(self, diagnostic: &Diagnostic) -> Error {
        let mut message = diagnostic.message.clone();
        if let Some(place) = self.place_in_file(diagnostic.span) {
            let written = self.sources.text(diagnostic.span).lines().next();
            let place = format!("\n--> {place}: {}", code(written.unwrap_or("")));
            message.insert_str(message.find("\n= ").unwrap_or(message.len()), &place);
        }
        for note in &diagnostic.notes {
            let _ = write!(message, "\n= {}: {}", note.level, note.message);
            if let Some(place) = note.span.and_then(|span| self.place_in_file(span)) {
                let _ = write!(message, " ({place})");
            }
        }
        // What an extension does to a name of its base shows at the first of its items to blame.
        let quoted = diagnostic.notes.iter().filter_map(|note| note.span);
        let mut places = std::iter::once(diagnostic.span).chain(quoted);
        match places.find_map(|span| self.own(span)) {
            Some(span) => self.text.error(span.range(), message),
            None => Error::new(self.text.fallback, message),
        }
    }

    /// The Rust tokens that are written at a place.
    pub(crate) fn tokens(self, span: Span) -> Result<TokenStream> {
        if span.source == self.id {
            return Ok(self.text.tokens(span.range()));
        }
        let error = |_| self.error(&Diagnostic::new(span, "this is not valid Rust"));
        self.sources.text(span).parse().map_err(error)
    }

    /// Parses the Rust that is written at a place.
    pub(crate) fn parse<T: Parse>(self, span: Span) -> Result<T> {
        self.parse_with(span, T::parse)
    }

    /// Parses the attributes of an item. No `cfg_attr` is left among them.
    pub(crate) fn attributes(self, written: &[lattice::Attribute]) -> Result<Vec<Attribute>> {
        let mut attributes = Vec::new();
        for attribute in written {
            if let Some(comment) = attribute.doc {
                let comment = self.sources.text(comment);
                attributes.push(parse_quote!(#[doc = #comment]));
                continue;
            }
            let mut parsed = self.parse_with(attribute.span, Attribute::parse_outer)?;
            self.configure(&mut parsed);
            attributes.append(&mut parsed);
        }
        Ok(attributes)
    }

    /// Expands each `cfg_attr` among attributes from an included file. Rust source has none left.
    pub(crate) fn configure(self, attributes: &mut Vec<Attribute>) {
        if let Some(cfg) = self.cfg
            && attributes.iter().any(|it| is_named(it, "cfg_attr"))
        {
            cfg.clone().configure(attributes);
        }
    }

    /// [`Self::parse`] with a function.
    pub(crate) fn parse_with<T>(
        self,
        span: Span,
        parser: fn(ParseStream<'_>) -> Result<T>,
    ) -> Result<T> {
        let parsed = parser.parse2(self.tokens(span)?);
        parsed.map_err(|error| self.locate(span, error))
    }

    /// An error about the tokens at a place. Those from a file have no spans, so it gets that place.
    pub(crate) fn locate(self, span: Span, error: Error) -> Error {
        match span.source == self.id {
            true => error,
            false => self.error(&Diagnostic::new(span, error.to_string())),
        }
    }

    /// The span of the token at the start of a place, or of the `include` that leads there.
    pub(crate) fn span(self, span: Span) -> proc_macro2::Span {
        match self.own(span) {
            Some(span) => self.text.span_at(span.start as usize),
            None => self.text.fallback,
        }
    }

    /// The span for the identifier of an item that stands for the name at a place.
    pub(crate) fn name_span(self, name: Span) -> proc_macro2::Span {
        let place = match Reader::current() {
            // rust-analyzer renames only tokens with the user's own span, and all that share it.
            Reader::Editor if name.source == self.id => return self.span(name),
            Reader::Editor if self.own(name).is_none() => self.text.span_at(0),
            _ => self.span(name),
        };
        proc_macro2::Span::call_site().located_at(place)
    }

    fn own(self, span: Span) -> Option<Span> {
        let span = self.sources.outermost(span);
        (span.source.0 == self.id.0).then_some(span)
    }

    fn place_in_file(self, span: Span) -> Option<String> {
        let source = self.sources.get(span.source);
        source.included_at()?;
        let path = Path::new(source.name());
        let path = path.strip_prefix(package_directory()).unwrap_or(path);
        let at = source.position(span.start);
        Some(format!("{}:{}:{}", path.display(), at.line, at.column))
    }
}

/// The directory that `include` is relative to. Without Cargo, it is rustc's working directory.
pub(crate) fn package_directory() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR").map_or_else(PathBuf::new, PathBuf::from)
}
