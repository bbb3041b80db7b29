//! The grammar of types and of relations between them.

use super::lexer::Kind;
use super::parser::{Failed, Parse, Parser};
use super::slips::Place;
use super::{Form, Relation, Type};
use crate::source::Span;

impl Parser<'_> {
    pub(super) fn ty(&mut self) -> Parse<Type> {
        self.eat(b'|');
        let ty = self.chain(b'|', Form::Union, |parser| {
            parser.chain(b'&', Form::Intersection, Self::negation)
        });
        self.type_end = Some(self.previous);
        ty
    }

    /// `S <: T` or `S == T`.
    pub(super) fn relation(&mut self) -> Parse<Relation> {
        let start = self.token.span;
        let sub = self.ty()?;
        let both_ways = self.eat_pair(b'=', b'=');
        if !both_ways && !self.eat_pair(b'<', b':') {
            self.refuse_slips("`<:` or `==`", Place::Relation)?;
            return Err(self.expected("`<:` or `==`"));
        }
        let sup = self.ty()?;
        Ok(Relation {
            span: start.to(self.previous),
            sub,
            sup,
            both_ways,
        })
    }

    /// One or more of `element`, with commas between them and no bracket to end them.
    pub(super) fn open_list<T>(&mut self, element: fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut elements = vec![element(self)?];
        while self.at(b',') && self.next.kind != Kind::String {
            self.bump();
            let ends = matches!(
                self.token.kind,
                Kind::End | Kind::Punct(b';' | b'=' | b')' | b']' | b'}')
            );
            if ends || self.at_clause() {
                break;
            }
            elements.push(element(self)?);
        }
        Ok(elements)
    }

    /// The types of `disjoint` and `assert_disjoint!`.
    pub(super) fn disjoint_types(&mut self) -> Parse<Vec<Type>> {
        let types = self.open_list(Self::ty)?;
        if types.len() < 2 {
            let error = self.mismatch("`,` and a second type");
            let error = match types[0].form {
                Form::Tuple => error.help("list the types without parentheses around them"),
                _ => error.note("it takes two types to be disjoint"),
            };
            return Err(self.report(error));
        }
        Ok(types)
    }

    #[inline(always)]
    fn chain(
        &mut self,
        operator: u8,
        form: Form,
        operand: fn(&mut Self) -> Parse<Type>,
    ) -> Parse<Type> {
        let start = self.token.span;
        let first = operand(self);
        if !self.at(operator) {
            return first;
        }
        let mut operands = vec![first?];
        while self.eat(operator) {
            operands.push(operand(self)?);
        }
        Ok(self.finish(start, form, operands))
    }

    fn negation(&mut self) -> Parse<Type> {
        let start = self.token.span;
        let mut signs = 0_usize;
        while let Kind::Punct(b'!' | b'~') = self.token.kind {
            self.bump();
            signs += 1;
        }
        if signs == 0 {
            return self.primary();
        }
        // Any run of signs means one or two, so that it adds no depth to the tree.
        let mut negated = self.primary()?;
        for _ in 0..2 - signs % 2 {
            negated = self.finish(start, Form::Not, vec![negated]);
        }
        Ok(negated)
    }

    fn primary(&mut self) -> Parse<Type> {
        match self.token.kind {
            Kind::Punct(b'(') => self.nested(Self::parenthesized),
            Kind::Punct(b'{') => self.nested(Self::record),
            Kind::Word if self.next.is(b'(') && self.at_word("fn") => self.nested(Self::function),
            _ => self.named(),
        }
    }

    fn named(&mut self) -> Parse<Type> {
        if !matches!(self.token.kind, Kind::Word)
            || matches!(self.word(), b"for" | b"dyn" | b"impl")
        {
            self.refuse_slips("a type", Place::Type)?;
            return Err(self.not_a_type());
        }
        let name = self.identifier("a type")?;
        let mut arguments = Vec::new();
        if self.at(b'<') && !matches!(self.next.kind, Kind::Punct(b':' | b'=')) {
            arguments = self.nested(|parser| {
                parser.bump();
                parser.list(b'>', Self::ty)
            })?;
        } else if self.at_pair(b':', b':') {
            return Err(self.path());
        }
        self.note_mention(name, arguments.len());
        Ok(self.finish(name, Form::Name(name), arguments))
    }

    fn not_a_type(&mut self) -> Failed {
        let help = match (self.text(self.previous), self.text(self.token.span)) {
            ("|", "|") => "a union takes a single `|`",
            ("&", "&") => "an intersection takes a single `&`",
            ("!", _) => "the type with no values is written `Never`",
            (_, "&") => "a lattice has no references, and `&` stands between two types",
            _ => return self.expected("a type"),
        };
        self.report(self.mismatch("a type").help(help))
    }

    fn path(&mut self) -> Failed {
        let help = "write the name alone, as the lattice declares it";
        self.refuse("a type of a lattice has no path", help)
    }

    fn parenthesized(&mut self) -> Parse<Type> {
        let start = self.bump();
        let mut elements = Vec::new();
        if !self.at(b')') {
            let first = self.ty()?;
            if self.eat(b')') {
                return Ok(first);
            }
            self.separator(b')')?;
            elements.push(first);
        }
        elements.append(&mut self.list(b')', Self::ty)?);
        Ok(self.finish(start, Form::Tuple, elements))
    }

    fn record(&mut self) -> Parse<Type> {
        let start = self.bump();
        let fields = self.list(b'}', Self::field)?;
        Ok(self.finish(start, Form::Record, fields))
    }

    fn field(&mut self) -> Parse<Type> {
        let label = self.identifier("the name of a field")?;
        self.expect(b':')?;
        let ty = self.ty()?;
        Ok(self.finish(label, Form::Field(label), vec![ty]))
    }

    fn function(&mut self) -> Parse<Type> {
        let start = self.bump();
        self.bump();
        if self.token.kind == Kind::Word && self.next.is(b':') && !self.third().is(b':') {
            let help = "write its type alone, as in `fn(A) -> B`";
            return Err(self.refuse("the parameter of a function type has no name", help));
        }
        let mut operands = self.list(b')', Self::ty)?;
        operands.push(if self.eat_pair(b'-', b'>') {
            self.ty()?
        } else {
            self.finish(self.previous, Form::Tuple, Vec::new())
        });
        Ok(self.finish(start, Form::Function, operands))
    }

    #[inline(always)]
    fn finish(&self, start: Span, form: Form, operands: Vec<Type>) -> Type {
        Type {
            span: start.to(self.previous),
            form,
            operands,
        }
    }
}
