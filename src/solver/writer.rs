//! Writes what a builder holds as the text of a lattice, an item on each line.
//!
//! Every name is checked and then spelled, in backticks if need be, so none can be read as syntax.

use olt_core::syntax::spell;

use super::declaration::{Declaration, Statement, Variance};
use super::error::Error;
use super::expr::{Expr, require_name};

pub(super) fn declaration(declared: &Declaration) -> Result<String, Error> {
    declared.check_clauses()?;
    let mut text = name(&declared.name)?;
    if !declared.parameters.is_empty() {
        text += &format!("<{}>", list(&declared.parameters, parameter)?);
    }
    text += &clause(" in ", &declared.superclass)?;
    text += &clause(" >: ", &declared.lower)?;
    text += &clause(" <: ", &declared.upper)?;
    if !declared.constraints.is_empty() {
        text += &format!(" where {}", list(&declared.constraints, relation)?);
    }
    text += &clause(" = ", &declared.body)?;
    Ok(match &declared.variants {
        Some(variants) => format!("enum {text} {{ {} }}\n", list(variants, |it| name(it))?),
        None => format!("type {text};\n"),
    })
}

pub(super) fn statement(statement: &Statement) -> Result<String, Error> {
    Ok(match statement {
        Statement::Axiom(sides) => format!("axiom {};\n", relation(sides)?),
        Statement::Disjoint(types) => match list(types, Expr::text)? {
            _ if types.len() < 2 => String::new(),
            types => format!("disjoint {types};\n"),
        },
        Statement::ExpectEmpty(empty) => format!("assert_sub!({} <: Never);\n", name(empty)?),
        Statement::Distributive => "distributive;\n".to_owned(),
    })
}

fn parameter((parameter, variance): &(String, Variance)) -> Result<String, Error> {
    let sign = match variance {
        Variance::Covariant => "+",
        Variance::Contravariant => "-",
        Variance::Invariant => "",
    };
    Ok(format!("{sign}{}", name(parameter)?))
}

fn clause(lead: &str, ty: &Option<Expr>) -> Result<String, Error> {
    match ty {
        Some(ty) => Ok(format!("{lead}{}", ty.text()?)),
        None => Ok(String::new()),
    }
}

fn relation((sub, sup): &(Expr, Expr)) -> Result<String, Error> {
    Ok(format!("{} <: {}", sub.text()?, sup.text()?))
}

fn list<T>(elements: &[T], write: fn(&T) -> Result<String, Error>) -> Result<String, Error> {
    let written: Result<Vec<_>, _> = elements.iter().map(write).collect();
    Ok(written?.join(", "))
}

fn name(name: &str) -> Result<String, Error> {
    require_name(name).map(|()| spell(name))
}
