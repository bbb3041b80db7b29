//! The grammar of a table without its values: `[multi Role, Document] (Admin, _) => _ =>`.

use super::parser::{Parse, Parser};
use super::{Shape, Written};
use crate::diagnostic::{Diagnostic, count};
use crate::rows::{Mode, Place, Rows};
use crate::source::{SourceId, Span, unspell};

/// A table as it is written.
#[derive(Debug)]
pub struct Table {
    /// The columns, apart from their types.
    pub columns: Vec<Column>,
    /// The types of the columns, in their brackets.
    pub(crate) header: Product,
    pub(crate) rows: Rows,
    /// The written alternatives of all rows.
    pub(crate) alternatives: Vec<Product>,
}

/// `Role` or `multi Role`.
#[derive(Clone, Debug, Default)]
pub struct Column {
    /// The word `multi`, if it is there.
    pub multi: Option<Span>,
    /// The name, if the type is just one.
    pub name: Option<String>,
}

/// `(Admin, _)`: a type for each column, where `_` counts as a name. Their spans include any parentheses.
#[derive(Debug)]
pub(crate) struct Product {
    pub(crate) span: Span,
    pub(crate) cells: Vec<Written>,
}

impl Table {
    pub(crate) fn span(&self, place: Place) -> Span {
        match place {
            Place::Columns => self.header.span,
            Place::Column(column) => self.header.cells[column].span,
            Place::Alternative(written) => self.alternatives[written].span,
            Place::Cell(written, column) => self.alternatives[written].cells[column].span,
        }
    }
}

/// Parses a query that is the columns and rows of a table.
pub fn parse_table(text: &str, mode: Mode) -> Result<Table, Diagnostic> {
    Parser::new(SourceId::QUERY, text).whole("table", |parser| parser.table(mode))
}

impl Parser<'_> {
    fn table(&mut self, mode: Mode) -> Parse<Table> {
        let start = self.token.span;
        self.expect(b'[')?;
        if self.at(b']') {
            return Err(self.expected("the type of a column"));
        }
        let (columns, cells): (Vec<_>, _) = self.list(b']', Self::column)?.into_iter().unzip();
        let span = start.to(self.previous);
        let mut table = Table {
            header: Product { span, cells },
            rows: Rows::new(mode, columns.len()),
            alternatives: Vec::new(),
            columns,
        };
        while !self.at_end() {
            self.row(&mut table)?;
        }
        Ok(table)
    }

    fn column(&mut self) -> Parse<(Column, Written)> {
        let multi = self.eat_prefix("multi").then_some(self.previous);
        let ty = self.enclosed_type()?;
        let name = match ty.shape {
            Shape::Word(name) if ty.operands.is_empty() => Some(unspell(self.text(name)).into()),
            _ => None,
        };
        Ok((Column { multi, name }, ty))
    }

    fn row(&mut self, table: &mut Table) -> Parse<()> {
        let (is_rest, width) = (self.at_word("_"), table.columns.len());
        let mut alternatives = if is_rest || width == 1 {
            let cells = vec![self.cell()?; width];
            let span = cells[0].span;
            vec![Product { span, cells }]
        } else {
            self.alternatives(width)?
        };
        table.rows.push(alternatives.len(), is_rest, false);
        table.alternatives.append(&mut alternatives);
        if !self.eat_pair(b'=', b'>') {
            let mut error = self.mismatch("`=>`");
            if self.at(b'|') {
                error = error.help(REST_STANDS_ALONE);
            } else if self.at_word("if") {
                error = error.note("a row has no guard: it is chosen by kinds alone");
            }
            return Err(self.report(error));
        }
        Ok(())
    }

    fn alternatives(&mut self, columns: usize) -> Parse<Vec<Product>> {
        let mut alternatives = Vec::new();
        while self.eat(b'|') || alternatives.is_empty() {
            if !self.at(b'(') {
                let is_after_bar = self.text(self.previous) == "|";
                let what = if is_after_bar { "`(`" } else { "`(` or `_`" };
                return Err(match self.at_word("_") {
                    true => self.instead_of(what, REST_STANDS_ALONE),
                    false => self.instead_of(what, &shape_of_a_row(columns)),
                });
            }
            alternatives.push(self.alternative(columns)?);
        }
        Ok(alternatives)
    }

    fn alternative(&mut self, columns: usize) -> Parse<Product> {
        let start = self.bump();
        let cells = self.list(b')', Self::cell)?;
        let span = start.to(self.previous);
        if cells.len() != columns {
            let (found, wanted) = (count(cells.len(), "type"), count(columns, "column"));
            let message = format!("this row has {found}, but the table has {wanted}");
            return Err(self.report(Diagnostic::new(span, message).help(shape_of_a_row(columns))));
        }
        Ok(Product { span, cells })
    }

    fn cell(&mut self) -> Parse<Written> {
        if !self.at_word("_") {
            return self.enclosed_type();
        }
        let span = self.bump();
        Ok(self.finish(span, Shape::Word(span), Vec::new()))
    }

    /// A type, whose span takes in any parentheses around it.
    fn enclosed_type(&mut self) -> Parse<Written> {
        let (start, ty) = (self.token.span, self.ty()?);
        let span = start.to(self.previous);
        Ok(Written { span, ..ty })
    }
}

const REST_STANDS_ALONE: &str = "`_` takes all that is left, so it is a row by itself";

fn shape_of_a_row(columns: usize) -> String {
    let blanks = vec!["_"; columns].join(", ");
    format!("a row has a type or `_` for each column, as in `({blanks})`")
}
