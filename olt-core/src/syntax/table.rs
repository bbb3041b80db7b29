//! The grammar of a table without its values: `[multi Role, Document] (Admin, _) => _ =>`.

use super::ast::Form;
use super::lexer::Kind;
use super::parser::{Parse, Parser};
use crate::diagnostic::{Diagnostic, count};
use crate::source::{SourceId, Span};

/// Where the parts of a table are written.
#[derive(Clone, Debug)]
pub struct Table {
    /// The list of columns, with its brackets.
    pub span: Span,
    /// The columns.
    pub columns: Vec<Column>,
    /// The rows.
    pub rows: Vec<Row>,
}

/// `Role` or `multi Role`.
#[derive(Clone, Copy, Debug)]
pub struct Column {
    /// The word `multi`, if it is there.
    pub multi: Option<Span>,
    /// The type.
    pub ty: Span,
    /// The name, if the type is just one.
    pub name: Option<Span>,
}

/// What stands before one `=>`.
#[derive(Clone, Debug)]
pub struct Row {
    /// All of it.
    pub span: Span,
    /// Whether it is `_` alone, which takes what is left.
    pub is_rest: bool,
    /// What stands between its `|`s. There is at least one, and with one column no more.
    pub alternatives: Vec<Alternative>,
}

/// `(Admin, _)`.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// All of it.
    pub span: Span,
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
        let columns = self.list(b']', Self::column)?;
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

    /// `multi` is a keyword only before the start of a type, so a type may have that name.
    fn column(&mut self) -> Parse<Column> {
        let is_before_type = matches!(
            self.next.kind,
            Kind::Word | Kind::Punct(b'!' | b'~' | b'(' | b'{')
        );
        let multi = (is_before_type && self.at_word("multi")).then(|| self.bump());
        let start = self.token.span;
        let written = self.ty()?;
        let name = match written.form {
            Form::Name(name) if written.operands.is_empty() => Some(name),
            _ => None,
        };
        let ty = start.to(self.previous);
        Ok(Column { multi, ty, name })
    }

    fn row(&mut self, columns: usize) -> Parse<Row> {
        let start = self.token.span;
        let is_rest = self.eat_word("_");
        let alternatives = if is_rest {
            let (span, patterns) = (start, vec![None; columns]);
            vec![Alternative { span, patterns }]
        } else if columns == 1 {
            let span = self.type_span()?;
            let patterns = vec![Some(span)];
            vec![Alternative { span, patterns }]
        } else {
            self.alternatives(columns)?
        };
        let span = start.to(self.previous);
        if !self.eat_pair(b'=', b'>') {
            let mut error = self.mismatch("`=>`");
            if self.at(b'|') {
                error = error.help(REST_STANDS_ALONE);
            } else if self.at_word("if") {
                error = error.note("a row has no guard: it is chosen by kinds alone");
            }
            return Err(self.report(error));
        }
        Ok(Row {
            span,
            is_rest,
            alternatives,
        })
    }

    fn alternatives(&mut self, columns: usize) -> Parse<Vec<Alternative>> {
        let mut after_bar = self.eat(b'|');
        let mut alternatives = Vec::new();
        loop {
            if !self.at(b'(') {
                let error = self.mismatch(if after_bar { "`(`" } else { "`(` or `_`" });
                return Err(self.report(match self.at_word("_") {
                    true => error.help(REST_STANDS_ALONE),
                    false => error.help(shape_of_a_row(columns)),
                }));
            }
            alternatives.push(self.alternative(columns)?);
            after_bar = self.eat(b'|');
            if !after_bar {
                return Ok(alternatives);
            }
        }
    }

    fn alternative(&mut self, columns: usize) -> Parse<Alternative> {
        let start = self.bump();
        let patterns = self.list(b')', Self::pattern)?;
        let span = start.to(self.previous);
        if patterns.len() != columns {
            let (found, wanted) = (count(patterns.len(), "type"), count(columns, "column"));
            let message = format!("this row has {found}, but the table has {wanted}");
            return Err(self.report(Diagnostic::new(span, message).help(shape_of_a_row(columns))));
        }
        Ok(Alternative { span, patterns })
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

const REST_STANDS_ALONE: &str = "`_` takes all that is left, so it is a row by itself";

fn shape_of_a_row(columns: usize) -> String {
    let blanks = vec!["_"; columns].join(", ");
    format!("a row has a type or `_` for each column, as in `({blanks})`")
}
