//! A written type with a pending substitution and negation, and its printing in the user's spelling.

use std::rc::Rc;

use super::{Outline, Shape, Written};
use crate::print::display::display;
use crate::syntax::{Relation, spell};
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
        let mut printer = Printer {
            outline,
            terms,
            text: String::new(),
        };
        printer.ty(self, Place::Free);
        let mut text = printer.text;
        if text.len() > TYPE_BYTES {
            let end = (0..=TYPE_BYTES).rfind(|&end| text.is_char_boundary(end));
            text.truncate(end.unwrap_or_default());
            text.push('…');
        }
        text
    }
}

impl Relation<Written> {
    /// The relation in the user's spelling.
    pub(crate) fn print(&self, outline: &Outline, terms: &Terms) -> String {
        let [sub, sup] = [&self.sub, &self.sup].map(|side| View::new(side).print(outline, terms));
        let operator = if self.both_ways { "==" } else { "<:" };
        format!("{sub} {operator} {sup}")
    }
}

/// Where a type stands, from the place that takes anything without parentheses to the strictest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Free,
    InUnion,
    InIntersection,
    Negated,
}

struct Printer<'a> {
    outline: &'a Outline,
    terms: &'a Terms,
    text: String,
}

impl Printer<'_> {
    /// Every few levels write something, so the limit on bytes also bounds the recursion.
    fn ty(&mut self, view: &View<'_>, mut place: Place) {
        if view.negated {
            self.text.push('!');
            place = Place::Negated;
        }
        let parenthesized = match view.written.shape {
            Shape::Union | Shape::Function => place > Place::Free,
            Shape::Intersection => place > Place::InUnion,
            _ => false,
        };
        if self.text.len() > TYPE_BYTES {
            self.text.push('…');
        } else if parenthesized {
            self.text.push('(');
            self.bare(view);
            self.text.push(')');
        } else {
            self.bare(view);
        }
    }

    fn bare(&mut self, view: &View<'_>) {
        let Written {
            term,
            span,
            shape,
            operands,
        } = view.written;
        match *shape {
            Shape::Atom => self.text += &display(self.terms, *term, TYPE_BYTES),
            Shape::Param(_) => self.text += self.outline.sources.text(*span),
            Shape::Name(decl) => {
                self.text += self
                    .outline
                    .sources
                    .text(self.outline.declaration(decl).name);
                if !operands.is_empty() {
                    self.list(["<", ", ", ">"], view.operands(), Place::Free);
                }
            }
            Shape::Union => self.list(["", " | ", ""], view.operands(), Place::InUnion),
            Shape::Intersection => {
                self.list(["", " & ", ""], view.operands(), Place::InIntersection)
            }
            Shape::Not => self.list(["!", "", ""], view.operands(), Place::Negated),
            Shape::Function => {
                let inputs = operands.len() - 1;
                self.list(
                    ["fn(", ", ", ")"],
                    view.operands().take(inputs),
                    Place::Free,
                );
                self.list([" -> ", "", ""], view.operands().skip(inputs), Place::Free);
            }
            Shape::Tuple => {
                let close = if operands.len() == 1 { ",)" } else { ")" };
                self.list(["(", ", ", close], view.operands(), Place::Free);
            }
            Shape::Record if operands.is_empty() => self.text += "{}",
            Shape::Record => self.fields(view.operands()),
            Shape::Field(_) => self.fields([view.clone()]),
        }
    }

    fn list<'v>(
        &mut self,
        [open, separator, close]: [&str; 3],
        operands: impl Iterator<Item = View<'v>>,
        place: Place,
    ) {
        self.text += open;
        for (position, operand) in operands.take(TYPE_BYTES).enumerate() {
            self.text += if position > 0 { separator } else { "" };
            self.ty(&operand, place);
        }
        self.text += close;
    }

    fn fields<'v>(&mut self, fields: impl IntoIterator<Item = View<'v>>) {
        let mut open = "{ ";
        for field in fields.into_iter().take(TYPE_BYTES) {
            if let Shape::Field(label) = field.written.shape {
                self.text += open;
                self.text += &spell(self.terms.text(label));
                self.list([": ", "", ""], field.operands(), Place::Free);
                open = ", ";
            }
        }
        self.text += " }";
    }
}
