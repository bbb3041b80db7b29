//! Turns what a builder holds into the core's syntax tree, with no parser in between.
//!
//! A name in that tree is a span of some text. So the writer spells each item on a line as it goes.

use olt_core::diagnostic::escaped_code;
use olt_core::limits::{NESTING, SOURCE_BYTES};
use olt_core::source::{SourceId, Span};
use olt_core::syntax::ast::{self, ClaimKind, Form, Item, ItemKind, Relation};
use olt_core::syntax::{check_name, spell};
use olt_core::terms;

use super::declaration::{Declaration, Statement, Variance};
use super::error::{Error, ErrorKind};
use super::expr::{Construct, Expr};

pub(super) struct Writer {
    source: SourceId,
    pub(super) text: String,
    /// One for each line of the text.
    pub(super) items: Vec<Item>,
}

impl Writer {
    /// The text will be the `source` of a lattice.
    pub(super) fn new(source: SourceId) -> Self {
        Self {
            source,
            text: String::new(),
            items: Vec::new(),
        }
    }

    pub(super) fn declaration(&mut self, declared: &Declaration) -> Result<(), Error> {
        declared.check_clauses()?;
        let start = self.text.len();
        self.text += if declared.variants.is_some() {
            "enum "
        } else {
            "type "
        };
        let mut written = ast::Declaration::bare(self.name(&declared.name)?, Vec::new());
        if !declared.parameters.is_empty() {
            written.params = self.list(["<", ", ", ">"], &declared.parameters, Self::parameter)?;
        }
        written.superclass = self.clause(" in ", declared.superclass.as_ref())?;
        written.lower = self.clause(" >: ", declared.lower.as_ref())?;
        written.upper = self.clause(" <: ", declared.upper.as_ref())?;
        if !declared.constraints.is_empty() {
            written.constraints =
                self.list([" where ", ", ", ""], &declared.constraints, Self::relation)?;
        }
        written.body = self.clause(" = ", declared.body.as_ref())?;
        if let Some(names) = &declared.variants {
            written.variants = Some(self.list([" { ", ", ", " }"], names, |writer, name| {
                Ok(ast::Declaration::bare(writer.name(name)?, Vec::new()))
            })?);
        } else {
            self.text += ";";
        }
        self.end_item(start, ItemKind::Declaration(written))
    }

    pub(super) fn statement(&mut self, statement: &Statement) -> Result<(), Error> {
        let start = self.text.len();
        let kind = match statement {
            Statement::Axiom(sides) => {
                self.text += "axiom ";
                ItemKind::Axiom(Box::new(self.relation(sides)?))
            }
            Statement::Disjoint(types) => {
                let types = self.list(["disjoint ", ", ", ""], types, Self::ty)?;
                if types.len() < 2 {
                    self.text.truncate(start);
                    return Ok(());
                }
                ItemKind::Disjoint(types)
            }
            Statement::ExpectEmpty(name) => {
                require_name(name)?;
                self.text += "assert_sub!(";
                let claim = self.relation(&(name.into(), "Never".into()))?;
                self.text += ")";
                ItemKind::Claim(Box::new(subtyping_claim(claim)))
            }
            Statement::Distributive => {
                self.text += "distributive";
                ItemKind::Distributive
            }
        };
        self.text += ";";
        self.end_item(start, kind)
    }

    fn end_item(&mut self, start: usize, kind: ItemKind) -> Result<(), Error> {
        let span = self.span_from(start);
        self.items.push(Item { span, kind });
        self.text += "\n";
        if self.text.len() > SOURCE_BYTES {
            let message = format!("the declarations pass the limit of {SOURCE_BYTES} bytes");
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok(())
    }

    fn parameter(
        &mut self,
        (name, variance): &(String, Variance),
    ) -> Result<(Span, terms::Variance), Error> {
        let (sign, variance) = match variance {
            Variance::Covariant => ("+", terms::Variance::Covariant),
            Variance::Contravariant => ("-", terms::Variance::Contravariant),
            Variance::Invariant => ("", terms::Variance::Invariant),
        };
        self.text += sign;
        Ok((self.name(name)?, variance))
    }

    fn clause(&mut self, lead: &str, ty: Option<&Expr>) -> Result<Option<Box<ast::Type>>, Error> {
        let Some(ty) = ty else { return Ok(None) };
        self.text += lead;
        Ok(Some(Box::new(self.ty(ty)?)))
    }

    fn relation(&mut self, (sub, sup): &(Expr, Expr)) -> Result<Relation, Error> {
        let start = self.text.len();
        let sub = self.ty(sub)?;
        self.text += " <: ";
        let sup = self.ty(sup)?;
        Ok(Relation {
            span: self.span_from(start),
            sub,
            sup,
            both_ways: false,
        })
    }

    fn ty(&mut self, expr: &Expr) -> Result<ast::Type, Error> {
        let start = self.text.len();
        let (form, punctuation) = self.open(expr)?;
        let mut operands = Vec::with_capacity(expr.operands.len());
        let [separator, close] = punctuation;
        for (position, operand) in expr.operands.iter().enumerate() {
            if form == Form::Function && position + 1 == expr.operands.len() {
                self.text += ") -> ";
            } else if position > 0 {
                self.text += separator;
            }
            let is_parenthesized = expr.construct.parenthesizes(&operand.construct);
            self.text += if is_parenthesized { "(" } else { "" };
            operands.push(self.ty(operand)?);
            self.text += if is_parenthesized { ")" } else { "" };
        }
        self.text += close;
        let span = self.span_from(start);
        Ok(ast::Type {
            span,
            form,
            operands,
        })
    }

    /// Writes what comes before the operands of a type, and gives what goes between and after them.
    fn open(&mut self, expr: &Expr) -> Result<(Form, [&'static str; 2]), Error> {
        let (form, [open, separator, close]) = match (&expr.construct, expr.operands.len()) {
            (Construct::Name(name), 0) if name == "Any" || name == "Never" => {
                (Form::Name(self.word(name)), ["", "", ""])
            }
            (Construct::Name(name), 0) => (Form::Name(self.name(name)?), ["", "", ""]),
            (Construct::Name(name), _) => (Form::Name(self.name(name)?), ["<", ", ", ">"]),
            (Construct::Union, _) => (Form::Union, ["", " | ", ""]),
            (Construct::Intersection, _) => (Form::Intersection, ["", " & ", ""]),
            (Construct::Not, _) => (Form::Not, ["!", "", ""]),
            (Construct::Function, _) => (Form::Function, ["fn(", ", ", ""]),
            (Construct::Tuple, 1) => (Form::Tuple, ["(", "", ",)"]),
            (Construct::Tuple, _) => (Form::Tuple, ["(", ", ", ")"]),
            (Construct::Field(label), _) => {
                self.text += "{ ";
                (Form::Field(self.name(label)?), [": ", "", " }"])
            }
            (Construct::TooDeep, _) => {
                let message = format!("a type is nested deeper than the limit of {NESTING} levels");
                return Err(Error::new(ErrorKind::Invalid, message));
            }
        };
        self.text += open;
        Ok((form, [separator, close]))
    }

    fn list<T, Written>(
        &mut self,
        [open, separator, close]: [&str; 3],
        elements: &[T],
        write: fn(&mut Self, &T) -> Result<Written, Error>,
    ) -> Result<Vec<Written>, Error> {
        self.text += open;
        let mut written = Vec::with_capacity(elements.len());
        for element in elements {
            self.text += if written.is_empty() { "" } else { separator };
            written.push(write(self, element)?);
        }
        self.text += close;
        Ok(written)
    }

    fn name(&mut self, name: &str) -> Result<Span, Error> {
        require_name(name)?;
        Ok(self.word(&spell(name)))
    }

    fn word(&mut self, word: &str) -> Span {
        let start = self.text.len();
        self.text += word;
        self.span_from(start)
    }

    fn span_from(&self, start: usize) -> Span {
        Span {
            source: self.source,
            start: start as u32,
            end: self.text.len() as u32,
        }
    }
}

fn subtyping_claim(relation: Relation) -> ast::Claim {
    ast::Claim {
        span: relation.span,
        statement: relation.span,
        kind: ClaimKind::Sub,
        fresh: Vec::new(),
        types: vec![relation.sub, relation.sup],
        partial: false,
        assumptions: Vec::new(),
        method: None,
        message: None,
    }
}

/// An error unless a text, taken as it is, can be a name.
pub(super) fn require_name(name: &str) -> Result<(), Error> {
    check_name(name).map_err(|reason| {
        let name = escaped_code(name);
        Error::new(
            ErrorKind::Invalid,
            format!("{name} is not a name: {reason}"),
        )
    })
}
