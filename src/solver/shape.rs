//! Taking types apart, and showing them.

use olt_core::lattice::{Head, Node, display_whole};

use super::{Constructor, Error, ErrorKind, Label, Lattice, Type};

/// The outermost part of a [`Type`], with negation pushed inwards and aliases expanded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The top type.
    Any,
    /// The bottom type.
    Never,
    /// A declared name without parameters.
    Name,
    /// A [variable](Lattice::variable).
    Variable,
    /// A declared constructor and its arguments.
    Apply(Constructor, Vec<Type>),
    /// A function's inputs and its result.
    Function(Vec<Type>, Type),
    /// A tuple's elements.
    Tuple(Vec<Type>),
    /// A record with one field. A wider record is an intersection of these.
    Field(Label, Type),
    /// The negation of a name, a variable or an application of any constructor.
    Not(Type),
    /// The intersection of two or more types.
    Intersection(Vec<Type>),
    /// The union of two or more types.
    Union(Vec<Type>),
}

/// # Inspecting types
impl Lattice {
    /// The outermost part of a type.
    pub fn shape(&self, ty: Type) -> Result<Shape, Error> {
        self.with(ty, |core, handles, term| {
            let mut operands = handles.types(core.terms().operands(term).iter().copied());
            Ok(match (core.terms().node(term), term.is_negated()) {
                _ if ty == Type::ANY => Shape::Any,
                _ if ty == Type::NEVER => Shape::Never,
                (Node::Meet, false) => Shape::Intersection(operands),
                (Node::Meet, true) => {
                    Shape::Union(operands.iter().map(|&operand| !operand).collect())
                }
                (_, true) => Shape::Not(!ty),
                (Node::Name(_), _) => Shape::Name,
                (Node::Var(_) | Node::Param(_), _) => Shape::Variable,
                (Node::Apply(Head::Declared(decl)), _) => {
                    Shape::Apply(handles.constructor(decl), operands)
                }
                (Node::Apply(Head::Tuple(_)), _) => Shape::Tuple(operands),
                (Node::Apply(Head::Field(label)), _) => {
                    Shape::Field(handles.label(label), operands[0])
                }
                (Node::Apply(Head::Function(inputs)), _) => {
                    let result = operands.remove(inputs as usize);
                    Shape::Function(operands, result)
                }
            })
        })
    }

    /// A type as [`Ty`](crate::Ty) displays it. Without variables, the text parses back.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`] past 16 MiB. Types share their parts, so a text can be exponentially long.
    pub fn display(&self, ty: Type) -> Result<String, Error> {
        let text = self.with(ty, |core, _, term| Ok(display_whole(core.terms(), term)))?;
        text.map_err(|long| Error::new(ErrorKind::Limit, long.to_string()))
    }

    /// The number of names that a type spells, as [`Ty::size`](crate::Ty::size) counts them.
    pub fn size(&self, ty: Type) -> Result<u64, Error> {
        self.with(ty, |core, _, term| Ok(core.terms().size(term)))
    }

    /// The name that a type is, if it is a nominal one, as it was declared and without backticks.
    pub fn name(&self, ty: Type) -> Result<Option<String>, Error> {
        self.with(ty, |core, _, term| match core.terms().node(term) {
            Node::Name(decl) if !term.is_negated() => Ok(Some(core.terms().name(decl).into())),
            _ => Ok(None),
        })
    }

    /// The name of a constructor.
    pub fn constructor_name(&self, constructor: Constructor) -> Result<String, Error> {
        self.with(constructor, |core, _, it| Ok(core.terms().name(it).into()))
    }

    /// The name of a field.
    pub fn label_name(&self, label: Label) -> Result<String, Error> {
        self.with(label, |core, _, it| Ok(core.terms().text(it).into()))
    }

    /// Every declared name, in the order of declaration.
    pub fn names(&self) -> Vec<String> {
        let core = &self.state().core;
        Vec::from_iter(core.outline().ids().map(|it| core.terms().name(it).into()))
    }
}
