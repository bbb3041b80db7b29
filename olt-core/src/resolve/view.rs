//! A written type with a pending substitution and negation, and its printing in the user's spelling.

use std::fmt::{self, Write};
use std::rc::Rc;

use olt_runtime::Form;
use olt_runtime::ty::print::{Tree, write_name};

use super::Outline;
use crate::print::canonical::form;
use crate::print::display::display_tree;
use crate::syntax::{Relation, Shape, Written, spell};
use crate::terms::{Term, Terms};

/// How many bytes of one type an error shows.
pub(crate) const TYPE_BYTES: usize = 80;

/// A part of what the user wrote, as an explanation reaches it: perhaps inside a generic
/// declaration, perhaps under a negation. Nothing is copied, so aliases may nest to any size.
#[derive(Clone)]
pub(crate) struct View<'a> {
    pub(crate) written: &'a Written,
    pub(crate) negated: bool,
    scope: Option<Rc<Scope<'a>>>,
}

/// What the parameters of a declaration stand for.
struct Scope<'a> {
    terms: Vec<Term>,
    /// Empty if the parameters stand for themselves.
    spellings: Vec<View<'a>>,
}

impl<'a> View<'a> {
    /// A type with no parameters in it, or one that is only printed.
    pub(crate) fn new(written: &'a Written) -> Self {
        Self {
            written,
            negated: false,
            scope: None,
        }
    }

    /// A type inside a declaration, with a fresh name for each parameter.
    pub(crate) fn generic(written: &'a Written, fresh: &[Term]) -> Self {
        let (terms, spellings) = (fresh.to_vec(), Vec::new());
        Self::within(written, Some(Rc::new(Scope { terms, spellings })))
    }

    fn within(written: &'a Written, scope: Option<Rc<Scope<'a>>>) -> Self {
        if let (Shape::Param(position), Some(scope)) = (written.shape, &scope)
            && let Some(argument) = scope.spellings.get(position as usize)
        {
            return argument.clone();
        }
        Self {
            written,
            negated: false,
            scope,
        }
    }

    /// The operands, which do not take over the sign.
    pub(crate) fn operands(&self) -> impl Iterator<Item = Self> + use<'a> {
        let scope = self.scope.clone();
        self.written
            .operands
            .iter()
            .map(move |operand| Self::within(operand, scope.clone()))
    }

    /// Whether, sign included, it is a union of its [`View::parts`].
    pub(crate) fn is_union(&self) -> bool {
        match self.written.shape {
            Shape::Union => !self.negated,
            Shape::Intersection | Shape::Record => self.negated,
            _ => false,
        }
    }

    /// Whether, sign included, it is an intersection of its [`View::parts`].
    pub(crate) fn is_intersection(&self) -> bool {
        self.clone().negated_if(true).is_union()
    }

    /// The operands of a union or an intersection, which take over its sign.
    pub(crate) fn parts(&self) -> impl Iterator<Item = Self> + use<'a> {
        let negated = self.negated;
        self.operands()
            .map(move |operand| operand.negated_if(negated).unwrapped())
    }

    /// A type in the declaration that this one applies, with this one's arguments and sign.
    pub(crate) fn instantiate(&self, inner: &'a Written, terms: &mut Terms) -> Self {
        let spellings: Vec<_> = self.operands().collect();
        let terms = spellings
            .iter()
            .map(|argument| argument.term(terms))
            .collect();
        Self::within(inner, Some(Rc::new(Scope { terms, spellings }))).negated_if(self.negated)
    }

    pub(crate) fn negated_if(mut self, negate: bool) -> Self {
        self.negated ^= negate;
        self
    }

    /// The same type, with any `!` in front of it taken into the sign.
    pub(crate) fn unwrapped(mut self) -> Self {
        while self.written.shape == Shape::Not {
            self = Self::within(&self.written.operands[0], self.scope).negated_if(!self.negated);
        }
        self
    }

    /// The negation, with no `!` in front of it but its sign.
    pub(crate) fn complement(&self) -> Self {
        self.clone().negated_if(true).unwrapped()
    }

    pub(crate) fn term(&self, terms: &mut Terms) -> Term {
        let term = match &self.scope {
            Some(scope) => terms.substitute(self.written.term, &scope.terms),
            None => self.written.term,
        };
        term.negated_if(self.negated)
    }

    /// The type in the user's spelling, cut short if it is long.
    pub(crate) fn print(&self, outline: &Outline, terms: &Terms) -> String {
        let (names, view) = ((outline, terms), self.clone());
        display_tree(&Printed { names, view }, TYPE_BYTES)
    }
}

impl Relation {
    /// The relation in the user's spelling.
    pub(crate) fn print(&self, outline: &Outline, terms: &Terms) -> String {
        let [sub, sup] = [&self.sub, &self.sup].map(|side| View::new(side).print(outline, terms));
        let operator = if self.both_ways { "==" } else { "<:" };
        format!("{sub} {operator} {sup}")
    }
}

/// A view, with the tables that hold the text of its names. Its sign is printed as a `!` around it.
#[derive(Clone)]
struct Printed<'a> {
    names: (&'a Outline, &'a Terms),
    view: View<'a>,
}

impl Tree for Printed<'_> {
    fn form(&self) -> Form<'_> {
        let ((outline, terms), written) = (self.names, self.view.written);
        let name = |decl| outline.sources.text(outline.declaration(decl).name);
        match (written.shape, written.operands.len()) {
            _ if self.view.negated => Form::Not,
            (Shape::Param(_) | Shape::Word(_), _) => Form::Name(outline.sources.text(written.span)),
            (Shape::Name(decl), 0) => Form::Name(name(decl)),
            (Shape::Name(decl), _) => Form::Apply(name(decl)),
            (Shape::Union, _) => Form::Union,
            (Shape::Record, 0) => Form::Name("{}"),
            (Shape::Intersection | Shape::Record, _) => Form::Intersection,
            (Shape::Not, _) => Form::Not,
            (Shape::Atom | Shape::Function | Shape::Tuple | Shape::Field(_), _) => {
                form(terms, written.term)
            }
        }
    }

    fn count(&self) -> usize {
        let operands = &self.view.written.operands;
        if self.view.negated { 1 } else { operands.len() }
    }

    fn operand(&self, position: usize) -> Self {
        let view = match &self.view {
            negation if negation.negated => negation.clone().negated_if(true),
            view => View::within(&view.written.operands[position], view.scope.clone()),
        };
        Self { view, ..*self }
    }

    fn write_name(&self, out: &mut dyn Write) -> fmt::Result {
        match (self.form(), self.view.written.shape) {
            (Form::Field(label), _) => out.write_str(&spell(label)),
            (Form::Name(fresh), Shape::Atom) => write_name(fresh, false, out),
            (as_declared, _) => out.write_str(as_declared.text()),
        }
    }

    fn is_flat(&self) -> bool {
        self.view.written.shape == Shape::Record
    }
}
