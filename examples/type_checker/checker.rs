//! The typing rules.

use std::collections::HashMap;

use olt::Lattice;
use olt::solver::Type;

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
            Expr::Tuple(elements) => lattice.tuple(self.infer_all(elements)?)?,
            Expr::Field(record, name) => {
                let record = self.infer(record)?;
                match lattice.field(record, lattice.label(name)?)? {
                    Some(field) => field,
                    None => return Err(format!("`{}` has no `{name}`", self.show(record)?).into()),
                }
            }
            Expr::Function(parameters, body) => {
                let result = self.with(parameters).infer(body)?;
                lattice.function(parameters.iter().map(|(_, ty)| *ty), result)?
            }
            Expr::Call(callee, arguments) => self.call(callee, &self.infer_all(arguments)?)?,
            Expr::Match(subject, arms) => {
                let patterns = arms.iter().map(|(pattern, _)| *pattern);
                if let Some(missing) = lattice.uncovered(self.infer(subject)?, patterns)? {
                    return Err(format!("no arm takes `{}`", lattice.display(missing)?).into());
                }
                lattice.union(self.infer_all(arms.iter().map(|(_, value)| value))?)?
            }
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
        let (function, instance) = match callee {
            Expr::Name(name) => {
                let signature = self.signature(name)?;
                (signature.ty, self.instantiate(signature, arguments)?)
            }
            _ => self.infer(callee).map(|ty| (ty, Some(ty)))?,
        };
        if let Some(instance) = instance
            && let Some(result) = lattice.call(instance, arguments.iter().copied())?
        {
            return Ok(result);
        }
        let arguments = lattice.tuple(arguments.iter().copied())?;
        let (function, arguments) = (self.show(function)?, self.show(arguments)?);
        Err(format!("`{function}` does not take `{arguments}`").into())
    }

    /// The type of a function, with type arguments under which it takes `arguments`.
    fn instantiate(&self, signature: &Signature, arguments: &[Type]) -> Result<Option<Type>> {
        let lattice = self.lattice;
        // The caller may have a `T` of its own, so the variables to solve for get new names.
        let unknowns = (0..signature.generics.len()).map(|at| lattice.variable(&at.to_string()));
        let unknowns = unknowns.collect::<std::result::Result<Vec<_>, _>>()?;
        let with = |ty, types: &[Type]| {
            let variables = signature.generics.iter().map(|(variable, _)| *variable);
            lattice.substitute(ty, variables.zip(types.iter().copied()))
        };
        let wanted = lattice.function(arguments.iter().copied(), Type::ANY)?;
        let mut constraints = vec![(with(signature.ty, &unknowns)?, wanted)];
        for (&unknown, &(_, bound)) in unknowns.iter().zip(&signature.generics) {
            constraints.push((unknown, with(bound, &unknowns)?));
        }
        let solution = lattice.infer(unknowns, constraints)?;
        Ok(solution
            .map(|types| with(signature.ty, &types))
            .transpose()?)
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
