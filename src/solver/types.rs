//! Building types.

use olt_core::diagnostic::{code, count};
use olt_core::display::display;
use olt_core::hash::FastMap;
use olt_core::lattice::Lattice as Core;
use olt_core::terms::{DeclId, Head, Node, Term};

use super::expr::identifier;
use super::questions::holds;
use super::{Constructor, Error, ErrorKind, Label, Lattice, Type};

/// How many bytes of a type an error shows.
const SHOWN_BYTES: usize = 120;

/// # Building types
impl Lattice {
    /// Reads a type, such as `List<Dog | Wolf>`.
    pub fn parse_type(&self, text: &str) -> Result<Type, Error> {
        self.on_text(|core| core.parse_type(text))
            .map(|term| self.owner.ty(term))
    }

    /// The type that a name without parameters stands for. Names are given without `r#`.
    pub fn named(&self, name: &str) -> Result<Type, Error> {
        let core = &mut *self.core();
        match name {
            "Any" => Ok(Type::ANY),
            "Never" => Ok(Type::NEVER),
            _ => find(core, name)
                .and_then(|decl| apply(core, decl, &[]))
                .map(|term| self.owner.ty(term)),
        }
    }

    /// A name with parameters, for [`Lattice::apply`]. It may be a generic alias.
    pub fn constructor(&self, name: &str) -> Result<Constructor, Error> {
        let core = &mut *self.core();
        let decl = find(core, name)?;
        if core.terms.params(decl).is_empty() {
            let message = format!("{} has no parameters, so it is no constructor", code(name));
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok(Constructor(self.owner.of(decl)))
    }

    /// The name of a field, for [`Lattice::record`]. It must be an identifier.
    pub fn label(&self, name: &str) -> Result<Label, Error> {
        identifier(name)?;
        Ok(Label(self.owner.of(self.core().terms.symbol(name))))
    }

    /// A type of which nothing is known but what is [assumed](Lattice::assume). One name always gives
    /// the same variable. It displays as `'T`, and differs from every name that a text can mention.
    pub fn variable(&self, name: &str) -> Result<Type, Error> {
        identifier(name)?;
        let terms = &mut self.core().terms;
        let symbol = terms.symbol(&format!("'{name}"));
        Ok(self.owner.ty(terms.var(symbol)))
    }

    /// `A | B | ..`, which is `Never` without members.
    pub fn union(&self, members: impl IntoIterator<Item = Type>) -> Result<Type, Error> {
        let members = self.owner.terms(members)?;
        Ok(self.owner.ty(self.core().terms.join(&members)))
    }

    /// `A & B & ..`, which is `Any` without operands.
    pub fn intersection(&self, operands: impl IntoIterator<Item = Type>) -> Result<Type, Error> {
        let operands = self.owner.terms(operands)?;
        Ok(self.owner.ty(self.core().terms.meet(&operands)))
    }

    /// `Constructor<A, B, ..>`.
    ///
    /// # Errors
    ///
    /// If the number of arguments is wrong, or they break a `where` constraint.
    pub fn apply(
        &self,
        constructor: Constructor,
        arguments: impl IntoIterator<Item = Type>,
    ) -> Result<Type, Error> {
        let decl = self.owner.open(constructor.0)?;
        let arguments = self.owner.terms(arguments)?;
        apply(&mut self.core(), decl, &arguments).map(|term| self.owner.ty(term))
    }

    /// `fn(A, B, ..) -> C`.
    pub fn function(
        &self,
        inputs: impl IntoIterator<Item = Type>,
        result: Type,
    ) -> Result<Type, Error> {
        let operands = self.owner.terms(inputs.into_iter().chain([result]))?;
        let head = Head::Function(operands.len() as u32 - 1);
        Ok(self.owner.ty(self.core().terms.apply(head, &operands)))
    }

    /// `(A, B, ..)`.
    pub fn tuple(&self, elements: impl IntoIterator<Item = Type>) -> Result<Type, Error> {
        let elements = self.owner.terms(elements)?;
        let head = Head::Tuple(elements.len() as u32);
        Ok(self.owner.ty(self.core().terms.apply(head, &elements)))
    }

    /// `{ a: A, b: B, .. }`: the intersection of a record for each field.
    pub fn record(&self, fields: impl IntoIterator<Item = (Label, Type)>) -> Result<Type, Error> {
        let field = |(label, ty): (Label, Type)| {
            let (label, term) = (self.owner.open(label.0)?, self.owner.term(ty)?);
            Ok(self
                .owner
                .ty(self.core().terms.apply(Head::Field(label), &[term])))
        };
        let fields: Result<Vec<_>, Error> = fields.into_iter().map(field).collect();
        self.intersection(fields?)
    }

    /// A type with variables replaced, all at once, each by the second type of its pair.
    ///
    /// # Errors
    ///
    /// If the first of a pair is no variable or comes twice, or the result breaks a `where` constraint.
    pub fn substitute(
        &self,
        ty: Type,
        replacements: impl IntoIterator<Item = (Type, Type)>,
    ) -> Result<Type, Error> {
        let (root, replacements) = (self.owner.term(ty)?, self.owner.pairs(replacements)?);
        let core = &mut *self.core();
        let mut images = FastMap::default();
        for (variable, image) in replacements {
            let is_variable = matches!(core.terms.node(variable), Node::Var(_));
            let problem = if !is_variable || variable.is_negated() {
                "is not a variable"
            } else if images.insert(variable, image).is_some() {
                "is replaced twice"
            } else {
                continue;
            };
            let message = format!("{} {problem}", show(core, variable));
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let image = |images: &FastMap<Term, Term>, term: Term| {
            let node = images.get(&term.positive());
            node.map_or(term, |node| node.negated_if(term.is_negated()))
        };
        for node in core.terms.reachable(&[root], |_| true) {
            let before = core.terms.operands(node);
            let after: Vec<_> = before.iter().map(|&term| image(&images, term)).collect();
            if after != before {
                let rebuilt = match core.terms.node(node) {
                    Node::Apply(Head::Declared(decl)) => apply(core, decl, &after)?,
                    _ => core.terms.rebuild(node, &after),
                };
                images.insert(node, rebuilt);
            }
        }
        Ok(self.owner.ty(image(&images, root)))
    }
}

fn find(core: &mut Core, name: &str) -> Result<DeclId, Error> {
    core.find(name).map_err(|error| Error::placeless(&error))
}

fn apply(core: &mut Core, decl: DeclId, arguments: &[Term]) -> Result<Term, Error> {
    let declaration = core.outline.declaration(decl);
    if arguments.len() != declaration.params.len() {
        let takes = count(declaration.params.len(), "argument");
        let name = code(core.outline.name(decl));
        let message = format!("{name} takes {takes}, not {}", arguments.len());
        return Err(Error::new(ErrorKind::Invalid, message));
    }
    let generic = declaration.term;
    for constraint in declaration.constraints.clone() {
        let [sub, sup] =
            [constraint.0, constraint.1].map(|side| core.terms.substitute(side, arguments));
        if !holds(core, sub, sup, core.outline.logic)? {
            let name = code(core.outline.name(decl));
            let [sub, sup] = [sub, sup].map(|side| show(core, side));
            let message =
                format!("{name} needs {sub} to be a subtype of {sup}, which does not follow");
            return Err(Error::new(ErrorKind::Invalid, message));
        }
    }
    Ok(core.terms.substitute(generic, arguments))
}

fn show(core: &Core, term: Term) -> String {
    code(&display(&core.terms, term, SHOWN_BYTES))
}
