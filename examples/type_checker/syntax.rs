//! The toy language and its parser. Written types become `olt` types as they are read.

use olt::Lattice;
use olt::solver::{Label, Type};

use crate::Result;

/// `let name = value;`, or `def name<T <: Bound>(x: T) = body;`, whose value is a function.
pub struct Definition<'a> {
    pub name: &'a str,
    /// Each type variable, with its upper bound.
    pub generics: Vec<(Type, Type)>,
    pub value: Expr<'a>,
}

pub enum Expr<'a> {
    /// Only the type of a literal matters here.
    Literal(Type),
    Name(&'a str),
    List(Vec<Self>),
    Record(Vec<(Label, Self)>),
    Field(Box<Self>, &'a str),
    Function(Vec<(&'a str, Type)>, Box<Self>),
    Call(Box<Self>, Vec<Self>),
    /// `if condition then a else b`
    If(Box<[Self; 3]>),
    /// `name is Type`
    Is(&'a str, Type),
}

pub fn parse<'a>(text: &'a str, lattice: &Lattice) -> Result<Vec<Definition<'a>>> {
    let mut parser = Parser {
        lattice,
        rest: text,
        generics: Vec::new(),
    };
    parser.list("", "", Parser::definition).map_err(|error| {
        let line = text[..text.len() - parser.rest.len()].matches('\n').count() + 1;
        format!("line {line}: {error}").into()
    })
}

struct Parser<'a, 'l> {
    lattice: &'l Lattice,
    rest: &'a str,
    /// The type variables of the current definition.
    generics: Vec<&'a str>,
}

impl<'a> Parser<'a, '_> {
    fn definition(&mut self) -> Result<Definition<'a>> {
        self.generics.clear();
        let is_function = self.eat("def");
        if !is_function {
            self.expect("let")?;
        }
        let name = self.name()?;
        let generics = if is_function && self.eat("<") {
            self.list(",", ">", Self::generic)?
        } else {
            Vec::new()
        };
        let value = if is_function {
            self.function("=")?
        } else {
            self.expect("=")?;
            self.expr()?
        };
        self.expect(";")?;
        Ok(Definition {
            name,
            generics,
            value,
        })
    }

    fn generic(&mut self) -> Result<(Type, Type)> {
        let name = self.name()?;
        self.generics.push(name);
        let bound = if self.eat("<:") {
            self.ty()?
        } else {
            Type::ANY
        };
        Ok((self.lattice.variable(name)?, bound))
    }

    fn function(&mut self, arrow: &str) -> Result<Expr<'a>> {
        self.expect("(")?;
        let parameters = self.list(",", ")", |parser| {
            let name = parser.name()?;
            parser.expect(":")?;
            Ok((name, parser.ty()?))
        })?;
        self.expect(arrow)?;
        Ok(Expr::Function(parameters, Box::new(self.expr()?)))
    }

    fn expr(&mut self) -> Result<Expr<'a>> {
        let mut expr = self.operand()?;
        loop {
            if self.eat("(") {
                expr = Expr::Call(Box::new(expr), self.list(",", ")", Self::expr)?);
            } else if self.eat(".") {
                expr = Expr::Field(Box::new(expr), self.name()?);
            } else {
                return Ok(expr);
            }
        }
    }

    fn operand(&mut self) -> Result<Expr<'a>> {
        let literal = |name| Ok(Expr::Literal(self.lattice.named(name)?));
        match self.next() {
            "nil" => literal("Nil"),
            "true" | "false" => literal("Bool"),
            text if text.starts_with('"') => literal("Str"),
            digits if digits.starts_with(char::is_numeric) => {
                literal(if digits.contains('.') { "Float" } else { "Int" })
            }
            "[" => Ok(Expr::List(self.list(",", "]", Self::expr)?)),
            "{" => Ok(Expr::Record(self.fields(Self::expr)?)),
            "(" => self.before(")", Self::expr),
            "fn" => self.function("=>"),
            "if" => {
                let condition = self.before("then", Self::expr)?;
                Ok(Expr::If(Box::new([
                    condition,
                    self.before("else", Self::expr)?,
                    self.expr()?,
                ])))
            }
            name if is_name(name) && self.eat("is") => Ok(Expr::Is(name, self.ty()?)),
            name if is_name(name) => Ok(Expr::Name(name)),
            other => Err(format!("expected a value, found `{other}`").into()),
        }
    }

    fn ty(&mut self) -> Result<Type> {
        let mut ty = self.type_operand()?;
        while self.eat("&") {
            ty = self.lattice.intersection([ty, self.type_operand()?])?;
        }
        if self.eat("|") {
            ty = self.lattice.union([ty, self.ty()?])?;
        }
        Ok(ty)
    }

    fn type_operand(&mut self) -> Result<Type> {
        let lattice = self.lattice;
        Ok(match self.next() {
            "!" => !self.type_operand()?,
            "(" => self.before(")", Self::ty)?,
            "{" => lattice.record(self.fields(Self::ty)?)?,
            "fn" => {
                self.expect("(")?;
                let inputs = self.list(",", ")", Self::ty)?;
                self.expect("->")?;
                lattice.function(inputs, self.ty()?)?
            }
            name if self.generics.contains(&name) => lattice.variable(name)?,
            name if self.eat("<") => {
                lattice.apply(lattice.constructor(name)?, self.list(",", ">", Self::ty)?)?
            }
            name => lattice.named(name)?,
        })
    }

    fn fields<T>(&mut self, value: fn(&mut Self) -> Result<T>) -> Result<Vec<(Label, T)>> {
        self.list(",", "}", |parser| {
            let label = parser.lattice.label(parser.before(":", Self::name)?)?;
            Ok((label, value(parser)?))
        })
    }

    fn list<T>(
        &mut self,
        separator: &str,
        end: &str,
        item: impl Fn(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(end) {
            if !items.is_empty() && !separator.is_empty() {
                self.expect(separator)?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn before<T>(&mut self, end: &str, item: fn(&mut Self) -> Result<T>) -> Result<T> {
        let item = item(self)?;
        self.expect(end)?;
        Ok(item)
    }

    fn name(&mut self) -> Result<&'a str> {
        match self.next() {
            name if is_name(name) => Ok(name),
            other => Err(format!("expected a name, found `{other}`").into()),
        }
    }

    fn expect(&mut self, expected: &str) -> Result<()> {
        match self.next() {
            token if token == expected => Ok(()),
            other => Err(format!("expected `{expected}`, found `{other}`").into()),
        }
    }

    fn eat(&mut self, expected: &str) -> bool {
        let (token, rest) = split_token(self.rest);
        if token == expected {
            self.rest = rest;
        }
        token == expected
    }

    fn next(&mut self) -> &'a str {
        let token;
        (token, self.rest) = split_token(self.rest);
        token
    }
}

fn is_name(token: &str) -> bool {
    token.starts_with(char::is_alphabetic)
}

/// The first token, which is empty at the end, and the text after it.
fn split_token(mut text: &str) -> (&str, &str) {
    text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    while text.starts_with('#') {
        text = text.trim_start_matches(|c| c != '\n').trim_start();
    }
    let end = match text.chars().next() {
        None => None,
        Some('"') => text[1..].find('"').map(|quote| quote + 2),
        Some(c) if c.is_numeric() => text.find(|c: char| !c.is_numeric() && c != '.'),
        Some(c) if c.is_alphabetic() => text.find(|c: char| !c.is_alphanumeric() && c != '_'),
        Some(_) if ["<:", "->", "=>"].iter().any(|pair| text.starts_with(pair)) => Some(2),
        Some(c) => Some(c.len_utf8()),
    };
    text.split_at(end.unwrap_or(text.len()))
}
