//! Parses the roots of a lattice and the files that they include.

use std::path::PathBuf;
use std::vec;

use crate::diagnostic::{Diagnostic, Errors, escaped_code};
use crate::disk::ReadError;
use crate::source::{Source, SourceId, Sources, Span};
use crate::syntax::{self, Item, ItemKind, OptionName};
use crate::util::hash::FastMap;

/// The items of a lattice, with every `include` followed and nothing checked.
#[derive(Debug, Default)]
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

/// The files seen so far, by canonical path.
type Seen = FastMap<PathBuf, Progress>;

#[derive(Clone, Copy)]
enum Progress {
    Open,
    Done,
}

impl Parsed {
    /// Parses one root for each layer: a lattice, then what extends it, and so on. Root `i` is
    /// `SourceId(i)`. Errors wait for the lattice to be made.
    pub fn read(roots: Vec<Source>) -> Self {
        let mut parsed = Self::default();
        let roots: Vec<_> = roots
            .into_iter()
            .map(|root| parsed.sources.add(root))
            .collect();
        let mut seen = Seen::default();
        for root in roots {
            let items = parsed.layer(root, &mut seen);
            parsed.layers.push(items);
        }
        parsed
    }

    /// One more text after `sources`.
    #[cfg(feature = "library")]
    pub(crate) fn after(sources: Sources, text: Source) -> Self {
        let mut parsed = Self {
            sources,
            ..Self::default()
        };
        let root = parsed.sources.add(text);
        let items = parsed.layer(root, &mut Seen::default());
        parsed.layers.push(items);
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
        while let Some((source, rest)) = open.last_mut() {
            match rest.next() {
                Some(Item {
                    kind: ItemKind::Include { literal, path },
                    ..
                }) => match self.include(literal, &path, seen) {
                    Ok(file) => open.extend(file.map(|file| self.open(file, seen))),
                    Err(error) => self.errors.push(error),
                },
                Some(item) => items.push(item),
                None => {
                    self.record(*source, Progress::Done, seen);
                    open.pop();
                }
            }
        }
        items
    }

    fn open(&mut self, source: SourceId, seen: &mut Seen) -> (SourceId, vec::IntoIter<Item>) {
        self.record(source, Progress::Open, seen);
        let items = syntax::parse_items(source, self.sources.get(source).text(), &mut self.errors);
        (source, items.into_iter())
    }

    fn record(&self, source: SourceId, progress: Progress, seen: &mut Seen) {
        if let Some(path) = self.sources.get(source).path() {
            seen.insert(path.to_owned(), progress);
        }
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
            let error = Diagnostic::new(literal, format!("cannot include {name} here"));
            return Err(
                error.note("this text is not in a file, so the path is relative to nothing")
            );
        };
        let path = directory.join(relative);
        match path.canonicalize().ok().and_then(|path| seen.get(&path)) {
            Some(Progress::Done) => return Ok(None),
            Some(Progress::Open) => {
                let error = Diagnostic::new(literal, format!("{name} includes itself"));
                return Err(error
                    .help("remove this `include`: all files of a lattice see each other's names"));
            }
            None => {}
        }
        let mut file = Source::read(&path).map_err(|reason| {
            let error = Diagnostic::new(literal, format!("cannot include {name}: {reason}"));
            match (reason, includer.path()) {
                (ReadError::Io(_), Some(_)) => {
                    error.note("the path is relative to the file that includes it")
                }
                (ReadError::Io(_), None) => {
                    error.note("the path is relative to the crate's `Cargo.toml`")
                }
                _ => error,
            }
        })?;
        file.included_at = Some(literal);
        Ok(Some(self.sources.add(file)))
    }
}
