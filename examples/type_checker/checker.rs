//! The typing rules.

use std::collections::HashMap;

use olt::Lattice;
use olt::solver::{Label, Shape, Type};

use crate::Result;
use crate::syntax::{Definition, Expr};

/// The types of the definitions so far.
#[derive(Default)]
pub struct Checker<'a> {
    names: HashMap<&'a str, Signature>,
}

#[derive(Clone)]
struct Signature {
    /// Each type variable, with its upper bound.
    generics: Vec<(Type, Type)>,
    ty: Type,
}

/// What is known at one place in a definition.
#[derive(Clone)]
struct Context<'a> {
    lattice: &'a Lattice,
    generics: &'a [(Type, Type)],
    names: HashMap<&'a str, Signature>,
}

impl<'a> Checker<'a> {
    /// Infers the type of a definition, and gives it as text.
    pub fn define(&mut self, lattice: &mut Lattice, definition: &Definition<'a>) -> Result<String> {
        let generics = definition.generics.clone();
        // The bounds hold inside this definition, and are dropped with the scope.
        let scope = lattice.assume(generics.iter().copied())?;
        let context = Context {
            lattice: &scope,
            generics: &generics,
            names: self.names.clone(),
        };
        let ty = scope.simplify(context.infer(&definition.value)?)?;

        let mut text = scope.display(ty)?;
        let bounded = generics.iter().filter(|(_, bound)| *bound != Type::ANY);
        for (position, &(variable, bound)) in bounded.enumerate() {
            let separator = if position == 0 { " where" } else { "," };
            text += &format!(
                "{separator} {} <: {}",
                scope.display(variable)?,
                scope.display(bound)?
            );
        }
        self.names
            .insert(definition.name, Signature { generics, ty });
        Ok(text)
    }
}

impl<'a> Context<'a> {
    fn infer(&self, expr: &Expr<'a>) -> Result<Type> {
        let lattice = self.lattice;
        Ok(match expr {
            Expr::Literal(ty) => *ty,
            Expr::Name(name) => self.value(name)?,
            Expr::Is(name, _) => self.value(name).and(Ok(lattice.named("Bool")?))?,
            Expr::List(items) => {
                let item = lattice.union(self.infer_all(items)?)?;
                lattice.apply(lattice.constructor("List")?, [item])?
            }
            Expr::Record(fields) => {
                let types = self.infer_all(fields.iter().map(|(_, value)| value))?;
                lattice.record(fields.iter().map(|(label, _)| *label).zip(types))?
            }
            Expr::Field(record, name) => {
                let (record, label) = (self.infer(record)?, lattice.label(name)?);
                let field = self.field_of(record, label)?;
                self.expect(record, lattice.record([(label, field)])?)?;
                field
            }
            Expr::Function(parameters, body) => {
                let result = self.with(parameters).infer(body)?;
                lattice.function(parameters.iter().map(|(_, ty)| *ty), result)?
            }
            Expr::Call(callee, arguments) => self.call(callee, &self.infer_all(arguments)?)?,
            Expr::If(parts) => match &**parts {
                [Expr::Is(name, tested), yes, no] => {
                    let branch = |tested, branch| {
                        let narrowed = lattice.intersection([self.value(name)?, tested])?;
                        self.with(&[(name, lattice.simplify(narrowed)?)])
                            .infer(branch)
                    };
                    lattice.union([branch(*tested, yes)?, branch(!*tested, no)?])?
                }
                [condition, yes, no] => {
                    self.expect(self.infer(condition)?, lattice.named("Bool")?)?;
                    lattice.union([self.infer(yes)?, self.infer(no)?])?
                }
            },
        })
    }

    fn infer_all<'e>(&self, exprs: impl IntoIterator<Item = &'e Expr<'a>>) -> Result<Vec<Type>>
    where
        'a: 'e,
    {
        exprs.into_iter().map(|expr| self.infer(expr)).collect()
    }

    fn call(&self, callee: &Expr<'a>, arguments: &[Type]) -> Result<Type> {
        let lattice = self.lattice;
        let (generics, ty) = match callee {
            Expr::Name(name) => self
                .signature(name)
                .map(|found| (&found.generics[..], found.ty))?,
            _ => (&[][..], self.infer(callee)?),
        };
        let Shape::Function(inputs, result) = lattice.shape(lattice.normalize(ty)?)? else {
            return Err(format!("`{}` is not a function", self.show(ty)?).into());
        };
        if inputs.len() != arguments.len() {
            return Err(format!(
                "expected {} arguments, found {}",
                inputs.len(),
                arguments.len()
            )
            .into());
        }

        // A variable stands for the union of the arguments that are passed as it.
        let mut chosen = Vec::new();
        for &(variable, _) in generics {
            let passed = inputs
                .iter()
                .zip(arguments)
                .filter(|(input, _)| **input == variable);
            chosen.push((
                variable,
                lattice.union(passed.map(|(_, argument)| *argument))?,
            ));
        }
        let instance = |ty| lattice.substitute(ty, chosen.iter().copied());
        for &(variable, bound) in generics {
            self.expect(instance(variable)?, instance(bound)?)?;
        }
        for (&argument, input) in arguments.iter().zip(inputs) {
            self.expect(argument, instance(input)?)?;
        }
        Ok(lattice.simplify(instance(result)?)?)
    }

    /// A guess at the type of a field, for the solver to confirm.
    fn field_of(&self, record: Type, label: Label) -> Result<Type> {
        let of_each = |types: Vec<Type>| -> Result<Vec<Type>> {
            types
                .into_iter()
                .map(|ty| self.field_of(ty, label))
                .collect()
        };
        Ok(match self.lattice.shape(record)? {
            Shape::Field(found, ty) if found == label => ty,
            Shape::Union(members) => self.lattice.union(of_each(members)?)?,
            Shape::Intersection(operands) => self.lattice.intersection(of_each(operands)?)?,
            Shape::Never => Type::NEVER,
            // Without the variable itself, bounds that lead back to it come to an end.
            _ => match self
                .generics
                .iter()
                .position(|(variable, _)| *variable == record)
            {
                Some(at) => {
                    let earlier = Context {
                        generics: &self.generics[..at],
                        ..self.clone()
                    };
                    earlier.field_of(self.generics[at].1, label)?
                }
                None => Type::ANY,
            },
        })
    }

    fn expect(&self, found: Type, expected: Type) -> Result<()> {
        if self.lattice.is_sub_by_cases(found, expected)? {
            return Ok(());
        }
        Err(format!(
            "expected `{}`, found `{}`",
            self.show(expected)?,
            self.show(found)?
        )
        .into())
    }

    fn show(&self, ty: Type) -> Result<String> {
        Ok(self.lattice.display(self.lattice.simplify(ty)?)?)
    }

    fn signature(&self, name: &str) -> Result<&Signature> {
        Ok(self
            .names
            .get(name)
            .ok_or_else(|| format!("`{name}` is not defined"))?)
    }

    fn value(&self, name: &str) -> Result<Type> {
        match self.signature(name)? {
            Signature { generics, ty } if generics.is_empty() => Ok(*ty),
            _ => Err(format!("`{name}` is generic, so it can only be called").into()),
        }
    }

    fn with(&self, values: &[(&'a str, Type)]) -> Self {
        let mut inner = self.clone();
        for &(name, ty) in values {
            inner.names.insert(
                name,
                Signature {
                    generics: Vec::new(),
                    ty,
                },
            );
        }
        inner
    }
}
