//! The grammar of a table without its values: `[Role, Document] (Admin, _) => _ =>`.

use super::parser::{Parse, Parser};
use crate::diagnostic::{Diagnostic, count};
use crate::source::{SourceId, Span};

/// Where the parts of a table are written.
#[derive(Clone, Debug)]
pub struct Table {
    /// The list of columns, with its brackets.
    pub span: Span,
    /// The type of each column.
    pub columns: Vec<Span>,
    /// The rows.
    pub rows: Vec<Row>,
}

/// What stands before one `=>`.
#[derive(Clone, Debug)]
pub struct Row {
    /// All of it.
    pub span: Span,
    /// Whether it is `_` alone, which takes what is left.
    pub is_rest: bool,
    /// For each column a type, or `None` for `_`.
    pub patterns: Vec<Option<Span>>,
}

/// Parses a text that is the columns and rows of a table.
pub fn parse_table(source: SourceId, text: &str) -> Result<Table, Diagnostic> {
    Parser::new(source, text).whole("table", Parser::table)
}

impl Parser<'_> {
    fn table(&mut self) -> Parse<Table> {
        let start = self.token.span;
        self.expect(b'[')?;
        if self.at(b']') {
            return Err(self.expected("the type of a column"));
        }
        let columns = self.list(b']', Self::type_span)?;
        let span = start.to(self.previous);
        let mut rows = Vec::new();
        while !self.at_end() {
            rows.push(self.row(columns.len())?);
        }
        Ok(Table {
            span,
            columns,
            rows,
        })
    }

    fn row(&mut self, columns: usize) -> Parse<Row> {
        let start = self.token.span;
        let is_rest = self.eat_word("_");
        let patterns = if is_rest {
            vec![None; columns]
        } else if columns == 1 {
            vec![Some(self.type_span()?)]
        } else if self.eat(b'(') {
            self.list(b')', Self::pattern)?
        } else {
            let error = self.mismatch("`(` or `_`");
            return Err(self.report(error.help(shape_of_a_row(columns))));
        };
        let span = start.to(self.previous);
        if patterns.len() != columns {
            let (found, wanted) = (count(patterns.len(), "type"), count(columns, "column"));
            let message = format!("this row has {found}, but the table has {wanted}");
            return Err(self.report(Diagnostic::new(span, message).help(shape_of_a_row(columns))));
        }
        if !self.eat_pair(b'=', b'>') {
            let mut error = self.mismatch("`=>`");
            if self.at(b'|') {
                error = error.help("use `|` within a column, or write two rows");
            } else if self.at_word("if") {
                error = error.note("a row has no guard: it is chosen by kinds alone");
            }
            return Err(self.report(error));
        }
        Ok(Row {
            span,
            is_rest,
            patterns,
        })
    }

    fn pattern(&mut self) -> Parse<Option<Span>> {
        if self.eat_word("_") {
            return Ok(None);
        }
        self.type_span().map(Some)
    }

    fn type_span(&mut self) -> Parse<Span> {
        let start = self.token.span;
        self.ty()?;
        Ok(start.to(self.previous))
    }
}

fn shape_of_a_row(columns: usize) -> String {
    let blanks = vec!["_"; columns].join(", ");
    format!("a row has a type or `_` for each column, as in `({blanks})`")
}
