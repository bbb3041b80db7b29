//! The toy language and its parser. Written types become `olt` types as they are read.

use olt::Lattice;
use olt::solver::{Builder, Label, Type};

use crate::Result;

pub enum Item<'a> {
    /// `class Name extends Parent implements Interface, ..;`, `interface Name;` or
    /// `enum Name { Variant, .. }`, with the name.
    Declaration(&'a str, Builder),
    Definition(Definition<'a>),
}

/// `let name = value;`, `extern name: Type;`, or `def name<T <: Bound>(x: T) = body;`, whose value is a
/// function.
pub struct Definition<'a> {
    pub name: &'a str,
    /// Each type variable, with its upper bound.
    pub generics: Vec<(Type, Type)>,
    pub value: Expr<'a>,
}

pub enum Expr<'a> {
    /// A literal, or `new Class`. Only its type matters here.
    Literal(Type),
    Name(&'a str),
    List(Vec<Self>),
    Tuple(Vec<Self>),
    Record(Vec<(Label, Self)>),
    Field(Box<Self>, &'a str),
    Function(Vec<(&'a str, Type)>, Box<Self>),
    Call(Box<Self>, Vec<Self>),
    /// `if condition then a else b`
    If(Box<[Self; 3]>),
    /// `match subject { Type => value, .. }`
    Match(Box<Self>, Vec<(Type, Self)>),
    /// `name is Type`
    Is(&'a str, Type),
}

/// The item that `text` starts with, and the text after it. It may use the types declared so far.
pub fn next_item<'a>(text: &'a str, lattice: &Lattice) -> (Result<Option<Item<'a>>>, &'a str) {
    let mut parser = Parser {
        lattice,
        rest: text,
        generics: Vec::new(),
    };
    (parser.item(), parser.rest)
}

struct Parser<'a, 'l> {
    lattice: &'l Lattice,
    rest: &'a str,
    /// The type variables of the current definition.
    generics: Vec<&'a str>,
}

impl<'a> Parser<'a, '_> {
    fn item(&mut self) -> Result<Option<Item<'a>>> {
        Ok(Some(match self.next() {
            "" => return Ok(None),
            "let" | "extern" => Item::Definition(self.definition(false)?),
            "def" => Item::Definition(self.definition(true)?),
            keyword @ ("class" | "interface" | "enum") => self.declaration(keyword)?,
            other => return Err(format!("expected an item, found `{other}`").into()),
        }))
    }

    fn declaration(&mut self, keyword: &str) -> Result<Item<'a>> {
        let (name, mut builder) = (self.name()?, Lattice::builder());
        let declared = builder.declare(name);
        // Classes and enums form one tree, so two of them overlap only if one inherits from the other.
        if keyword != "interface" {
            let parent = if self.eat("extends") {
                self.name()?
            } else {
                "Object"
            };
            declared.subclass_of(parent);
        }
        if keyword == "enum" {
            self.expect("{")?;
            declared.variants(self.list(",", "}", Self::name)?);
        } else if self.eat("implements") {
            for interface in self.list(",", ";", Self::name)? {
                declared.below(interface);
            }
        } else {
            self.expect(";")?;
        }
        Ok(Item::Declaration(name, builder))
    }

    fn definition(&mut self, is_function: bool) -> Result<Definition<'a>> {
        let name = self.name()?;
        let generics = if is_function && self.eat("<") {
            self.list(",", ">", Self::generic)?
        } else {
            Vec::new()
        };
        let value = if is_function {
            self.function("=")?
        } else if self.eat(":") {
            Expr::Literal(self.ty()?)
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
        let lattice = self.lattice;
        let literal = |name| Ok(Expr::Literal(lattice.named(name)?));
        match self.next() {
            "nil" => literal("Nil"),
            "true" => literal("True"),
            "false" => literal("False"),
            text if text.starts_with('"') => literal("Str"),
            digits if digits.starts_with(char::is_numeric) => {
                literal(if digits.contains('.') { "Float" } else { "Int" })
            }
            "new" => literal(self.name()?),
            "[" => Ok(Expr::List(self.list(",", "]", Self::expr)?)),
            "{" => Ok(Expr::Record(self.fields(Self::expr)?)),
            "(" => Ok(match self.list(",", ")", Self::expr)? {
                mut inner if inner.len() == 1 => inner.remove(0),
                elements => Expr::Tuple(elements),
            }),
            "match" => {
                let subject = self.before("{", Self::expr)?;
                let arm = |parser: &mut Self| Ok((parser.before("=>", Self::ty)?, parser.expr()?));
                Ok(Expr::Match(Box::new(subject), self.list(",", "}", arm)?))
            }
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
            "_" => Type::ANY,
            "Never" => Type::NEVER,
            "(" => match self.list(",", ")", Self::ty)?[..] {
                [inner] => inner,
                ref elements => lattice.tuple(elements.iter().copied())?,
            },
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
            if !items.is_empty() {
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
