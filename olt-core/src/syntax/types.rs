//! The grammar of types and of relations between them.

use super::lexer::Kind;
use super::parser::{Failed, Parse, Parser};
use super::slips::Place;
use super::{Relation, Shape, Written};
use crate::source::Span;
use crate::terms::Term;

impl Parser<'_> {
    pub(super) fn ty(&mut self) -> Parse<Written> {
        self.eat(b'|');
        let ty = self.chain(b'|', Shape::Union, |parser| {
            parser.chain(b'&', Shape::Intersection, Self::negation)
        });
        self.type_end = Some(self.previous);
        ty
    }

    /// `S <: T` or `S == T`.
    pub(super) fn relation(&mut self) -> Parse<Relation> {
        self.relation_with(None)
    }

    /// A relation, which must be `==` or must be `<:` if `is_equality` is given.
    pub(super) fn relation_with(&mut self, is_equality: Option<bool>) -> Parse<Relation> {
        let start = self.token.span;
        let sub = self.ty()?;
        let both_ways = self.at_pair(b'=', b'=');
        let what = match is_equality {
            None => "`<:` or `==`",
            Some(true) => "`==`",
            Some(false) => "`<:`",
        };
        if !both_ways && !self.at_pair(b'<', b':') {
            self.refuse_slips(what, Place::Relation)?;
            return Err(self.expected(what));
        } else if is_equality == Some(!both_ways) {
            let help = "`assert_equiv!` takes `==`, and the others take `<:`";
            return Err(self.instead_of(what, help));
        }
        self.bump();
        self.bump();
        let sup = self.ty()?;
        Ok(Relation {
            span: start.to(self.previous),
            sub,
            sup,
            both_ways,
        })
    }

    /// Takes a word that is a keyword only before a type, so that a type may have it for a name.
    pub(super) fn eat_prefix(&mut self, word: &str) -> bool {
        let is_before_type = match self.next.kind {
            Kind::Word => !self.is_clause(self.next, self.third()),
            kind => matches!(kind, Kind::Punct(b'(' | b'{' | b'!' | b'~')),
        };
        is_before_type && self.eat_word(word)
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
    pub(super) fn disjoint_types(&mut self) -> Parse<Vec<Written>> {
        let types = self.open_list(Self::ty)?;
        if types.len() < 2 {
            let error = self.mismatch("`,` and a second type");
            let error = match types[0].shape {
                Shape::Tuple => error.help("list the types without parentheses around them"),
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
        shape: Shape,
        operand: fn(&mut Self) -> Parse<Written>,
    ) -> Parse<Written> {
        let start = self.token.span;
        let first = operand(self);
        if !self.at(operator) {
            return first;
        }
        let mut operands = vec![first?];
        while self.eat(operator) {
            operands.push(operand(self)?);
        }
        Ok(self.finish(start, shape, operands))
    }

    fn negation(&mut self) -> Parse<Written> {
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
            negated = self.finish(start, Shape::Not, vec![negated]);
        }
        Ok(negated)
    }

    fn primary(&mut self) -> Parse<Written> {
        match self.token.kind {
            Kind::Punct(b'(') => self.nested(Self::parenthesized),
            Kind::Punct(b'{') => self.nested(Self::record),
            Kind::Word if self.next.is(b'(') && self.at_word("fn") => self.nested(Self::function),
            _ => self.named(),
        }
    }

    fn named(&mut self) -> Parse<Written> {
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
            let help = "write the name alone, as the lattice declares it";
            return Err(self.refuse("a type of a lattice has no path", help));
        }
        self.note_mention(name, arguments.len());
        Ok(self.finish(name, Shape::Word(name), arguments))
    }

    fn not_a_type(&mut self) -> Failed {
        let help = match (self.text(self.previous), self.text(self.token.span)) {
            ("|", "|") => "a union takes a single `|`",
            ("&", "&") => "an intersection takes a single `&`",
            ("!", _) => "the type with no values is written `Never`",
            (_, "&") => "a lattice has no references, and `&` stands between two types",
            _ => return self.expected("a type"),
        };
        self.instead_of("a type", help)
    }

    fn parenthesized(&mut self) -> Parse<Written> {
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
        Ok(self.finish(start, Shape::Tuple, elements))
    }

    fn record(&mut self) -> Parse<Written> {
        let start = self.bump();
        let mut fields = self.list(b'}', Self::field)?;
        Ok(match fields.len() {
            1 => fields.remove(0),
            _ => self.finish(start, Shape::Record, fields),
        })
    }

    fn field(&mut self) -> Parse<Written> {
        let label = self.identifier("the name of a field")?;
        self.expect(b':')?;
        let ty = self.ty()?;
        Ok(self.finish(label, Shape::Field(label), vec![ty]))
    }

    fn function(&mut self) -> Parse<Written> {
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
            self.finish(self.previous, Shape::Tuple, Vec::new())
        });
        Ok(self.finish(start, Shape::Function, operands))
    }

    #[inline(always)]
    pub(super) fn finish(&self, start: Span, shape: Shape, operands: Vec<Written>) -> Written {
        Written {
            span: start.to(self.previous),
            shape,
            operands,
            term: Term::ANY,
        }
    }
}
