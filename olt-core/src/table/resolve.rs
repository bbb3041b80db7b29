//! Reads the text of a table, and resolves the types in it.

use super::model::{Column, Table};
use crate::diagnostic::Diagnostic;
use crate::limits::{ERRORS, TABLE_ROWS};
use crate::rows::{Mode, Rows};
use crate::source::{SourceId, Span};
use crate::syntax;
use crate::terms::Term;
use crate::util::hash::FastMap;

/// Resolves the text of one type. The spans of an error are offsets in that text.
type ParseType<'a> = &'a mut dyn FnMut(&str) -> Result<Term, Diagnostic>;

impl<'a> Table<'a> {
    /// Reads the columns and rows without values, as in `[Role, Document] (Admin, _) => _ =>`.
    pub(crate) fn resolve(
        text: &'a str,
        mode: Mode,
        parse_type: ParseType<'_>,
    ) -> Result<Self, Vec<Diagnostic>> {
        let written = syntax::parse_table(SourceId::QUERY, text).map_err(|error| vec![error])?;
        let (mut rows, mut alternatives) = (Rows::new(mode, written.columns.len()), Vec::new());
        for row in written.rows {
            rows.push(row.alternatives.len(), row.is_rest, false);
            alternatives.extend(row.alternatives);
        }
        if let Some(excess) = alternatives.get(TABLE_ROWS) {
            let message = format!("this table has more than the limit of {TABLE_ROWS} rows");
            let error = Diagnostic::new(excess.span, message)
                .note("each alternative of a row counts")
                .help("join rows of one value with `|` inside a column, or split the table");
            return Err(vec![error]);
        }
        let multi = written.columns.iter().find_map(|column| column.multi);
        if let (Some(multi), true) = (multi, mode.exact) {
            let error = Diagnostic::new(multi, "`multi` does not combine with `#[olt(exact)]`")
                .note("the list of a `multi` column is exact already")
                .help("remove `exact`; the other columns then fail closed");
            return Err(vec![error]);
        }

        // Each spelling is resolved once, and each mistake is reported once.
        let (mut known, mut errors) = (FastMap::default(), Vec::new());
        let mut resolve = |span: Span, errors: &mut Vec<Diagnostic>| {
            let text = &text[span.range()];
            *known.entry(text).or_insert_with(|| {
                parse_type(text).unwrap_or_else(|error| {
                    let is_new = errors.iter().all(|old| old.message != error.message);
                    if is_new && errors.len() < ERRORS {
                        errors.push(moved(error, span.start));
                    }
                    Term::ANY
                })
            })
        };
        let columns = written.columns.iter().map(|column| Column {
            span: column.ty,
            ty: resolve(column.ty, &mut errors),
            name: column.name,
            is_multi: column.multi.is_some(),
            patterns: Vec::new(),
        });
        let mut columns: Vec<_> = columns.collect();
        let is_pair = |[a, b]: &[Column; 2]| (a.ty, a.is_multi) == (b.ty, b.is_multi);
        if mode.symmetric && !columns[..].try_into().is_ok_and(is_pair) {
            let error = Diagnostic::new(written.span, "`symmetric` needs two columns of one type")
                .help("remove it, and write out the mirrored rows");
            return Err(if errors.is_empty() {
                vec![error]
            } else {
                errors
            });
        }
        for alternative in &rows.alternatives {
            for (position, column) in columns.iter_mut().enumerate() {
                let cell = alternatives[alternative.written].patterns[alternative.source(position)];
                column
                    .patterns
                    .push(cell.map_or(Term::ANY, |span| resolve(span, &mut errors)));
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        Ok(Self {
            text,
            span: written.span,
            columns,
            rows,
            written: alternatives,
        })
    }
}

/// An error in a part of the text, moved to its place in the whole.
fn moved(mut error: Diagnostic, offset: u32) -> Diagnostic {
    let notes = error.notes.iter_mut().filter_map(|note| note.span.as_mut());
    for span in notes.chain([&mut error.span]) {
        if span.source == SourceId::QUERY {
            span.start += offset;
            span.end += offset;
        }
    }
    error
}
