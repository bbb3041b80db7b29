//! Parses the roots of a lattice and the files that they include.

use std::path::PathBuf;
use std::vec;

use crate::diagnostic::{Diagnostic, Errors, escaped_code};
use crate::disk::ReadError;
use crate::source::{Source, SourceId, Sources, Span};
use crate::syntax::{self, Item, ItemKind, OptionName};
use crate::util::hash::FxHashMap;

/// The items of a lattice, with every `include` followed and nothing checked.
#[derive(Debug)]
pub struct Parsed {
    pub(crate) sources: Sources,
    /// The items of each root.
    pub(crate) layers: Vec<Vec<Item>>,
    pub(crate) errors: Errors,
}

/// `extends path;`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extends {
    /// The whole item.
    pub span: Span,
    /// The path of the base.
    pub path: Span,
}

/// The files seen so far by canonical path, each with whether it is still being read.
type Seen = FxHashMap<PathBuf, bool>;

impl Parsed {
    /// Parses one root for each layer: a lattice, then what extends it, and so on. Root `i` is
    /// `SourceId(i)`. Errors wait for the lattice to be made.
    pub fn read(roots: Vec<Source>) -> Self {
        Self::after(Sources::default(), roots)
    }

    /// Parses more roots after some `sources`.
    pub(crate) fn after(mut sources: Sources, roots: Vec<Source>) -> Self {
        let roots = Vec::from_iter(roots.into_iter().map(|root| sources.add(root)));
        let (layers, errors, mut seen) = Default::default();
        let mut parsed = Self {
            sources,
            layers,
            errors,
        };
        for root in roots {
            let items = parsed.layer(root, &mut seen);
            parsed.layers.push(items);
        }
        parsed
    }

    /// The texts that were read.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// The `extends` of the last layer.
    pub fn extends(&self) -> Option<Extends> {
        self.layers.last()?.iter().find_map(|item| match item.kind {
            ItemKind::Extends(path) => Some(Extends {
                span: item.span,
                path,
            }),
            _ => None,
        })
    }

    /// Whether the last layer binds a Rust type, with an `impl` or with `for`.
    pub fn has_bindings(&self) -> bool {
        let mut items = self.layers.last().into_iter().flatten();
        items.any(|item| match &item.kind {
            ItemKind::Declaration(it) => syntax::option(&it.attributes, OptionName::For).is_some(),
            other => matches!(other, ItemKind::Impl(_)),
        })
    }

    /// The items of a root, with those of each included file in place of its `include`.
    fn layer(&mut self, root: SourceId, seen: &mut Seen) -> Vec<Item> {
        let mut open = vec![self.open(root, seen)];
        let mut items = Vec::with_capacity(open[0].1.len());
        while let Some((path, rest)) = open.last_mut() {
            let Some(item) = rest.next() else {
                seen.extend(path.take().map(|path| (path, false)));
                open.pop();
                continue;
            };
            match &item.kind {
                ItemKind::Include(literal, path) => match self.include(*literal, path, seen) {
                    Ok(file) => open.extend(file.map(|file| self.open(file, seen))),
                    Err(error) => self.errors.push(error),
                },
                _ => items.push(item),
            }
        }
        items
    }

    /// The path of a source and its items.
    fn open(&mut self, id: SourceId, seen: &mut Seen) -> (Option<PathBuf>, vec::IntoIter<Item>) {
        let source = self.sources.get(id);
        seen.extend(source.path.clone().map(|path| (path, true)));
        let items = syntax::parse_items(id, source.text(), &mut self.errors);
        (source.path.clone(), items.into_iter())
    }

    /// Reads a file, unless its items are there already.
    fn include(
        &mut self,
        literal: Span,
        relative: &str,
        seen: &Seen,
    ) -> Result<Option<SourceId>, Diagnostic> {
        let name = escaped_code(relative);
        let includer = self.sources.get(literal.source);
        let Some(directory) = &includer.directory else {
            let note = "this text is not in a file, so the path is relative to nothing";
            return Err(Diagnostic::new(literal, format!("cannot include {name} here")).note(note));
        };
        let path = directory.join(relative);
        match path.canonicalize().ok().and_then(|path| seen.get(&path)) {
            Some(false) => return Ok(None),
            Some(true) => {
                let error = Diagnostic::new(literal, format!("{name} includes itself"));
                return Err(error
                    .help("remove this `include`: all files of a lattice see each other's names"));
            }
            None => {}
        }
        let mut file = Source::read(&path).map_err(|reason| {
            let error = Diagnostic::new(literal, format!("cannot include {name}: {reason}"));
            let base = match (reason, includer.path()) {
                (ReadError::Io(_), Some(_)) => "the file that includes it",
                (ReadError::Io(_), None) => "the crate's `Cargo.toml`",
                _ => return error,
            };
            error.note(format!("the path is relative to {base}"))
        })?;
        file.included_at = Some(literal);
        Ok(Some(self.sources.add(file)))
    }
}
