//! The cursor that the grammar moves over the tokens.

use super::lexer::{Kind, Lexer, Token};
use super::names::NotAName;
use super::slips::{self, Place};
use super::{names, strings};
use crate::diagnostic::{Diagnostic, Errors, code, escaped_code};
use crate::limits::{NESTING, SOURCE_BYTES};
use crate::source::{SourceId, Span};

/// An error has been recorded, and the construct is given up.
pub(super) struct Failed;

pub(super) type Parse<T> = Result<T, Failed>;

/// An item, a variant or a field, as `#[cfg]` sees it.
pub struct Part {
    /// All of it, with its attributes and the `;` or `,` after it.
    pub span: Span,
    /// The name that it declares.
    pub name: Option<Span>,
    /// Its `cfg` and `cfg_attr` attributes.
    pub conditions: Vec<Span>,
    /// Its variants, or its fields.
    pub parts: Vec<Part>,
    /// Whether it has a syntax error.
    pub is_malformed: bool,
}

/// A use of a name that is no parameter.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    /// Its identifier.
    pub name: Span,
    /// The number of arguments that it is given.
    pub arguments: usize,
}

/// What a [`Parser::survey`] notes, in the order of the text.
#[derive(Default)]
pub(super) struct Found {
    /// The parts and the `cfg` attributes that lie in no finished part.
    pub(super) parts: Vec<Part>,
    pub(super) conditions: Vec<Span>,
    pub(super) mentions: Vec<Mention>,
    /// The parameters of the current item.
    pub(super) parameters: Vec<Span>,
}

pub(super) struct Parser<'a> {
    lexer: Lexer<'a>,
    text: &'a str,
    pub(super) token: Token,
    pub(super) next: Token,
    /// The last token that was taken.
    pub(super) previous: Span,
    /// The last token of the last type.
    pub(super) type_end: Option<Span>,
    /// Round, square and curly brackets that are open.
    pub(super) brackets: usize,
    nesting: usize,
    pub(super) errors: Errors,
    pub(super) last_error: Option<Span>,
    /// Set during a [`Parser::survey`].
    pub(super) found: Option<Box<Found>>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(source: SourceId, text: &'a str) -> Self {
        let fits = text.len() <= SOURCE_BYTES;
        let mut lexer = Lexer::new(source, if fits { text } else { "" });
        let (token, next) = (lexer.token(), lexer.token());
        let (start, end) = (0, 0);
        let mut parser = Self {
            lexer,
            text,
            token,
            next,
            previous: Span { source, start, end },
            type_end: None,
            brackets: 0,
            nesting: 0,
            errors: Errors::default(),
            last_error: None,
            found: None,
        };
        if !fits {
            let message = format!("the text is longer than the limit of {SOURCE_BYTES} bytes");
            parser.refuse(&message, "split it into files, and `include` them");
        }
        parser
    }

    /// Runs a rule for what it passes on the way, before `#[cfg]` is evaluated. Errors are dropped.
    pub(super) fn survey(text: &'a str, rule: fn(&mut Self)) -> Found {
        let mut parser = Self::new(SourceId(0), text);
        parser.found = Some(Box::default());
        rule(&mut parser);
        *parser.found.unwrap_or_default()
    }

    /// Parses the whole text by one rule, and gives its first error if there is any.
    pub(super) fn whole<T>(
        mut self,
        what: &str,
        rule: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Result<T, Diagnostic> {
        let parsed = rule(&mut self);
        if !self.at_end() {
            self.expected(&format!("the end of the {what}"));
        }
        match (self.errors.into_first(), parsed) {
            (Some(error), _) => Err(error),
            (None, Ok(parsed)) => Ok(parsed),
            (None, Err(Failed)) => unreachable!("a rule fails only after it has reported why"),
        }
    }

    pub(super) fn bump(&mut self) -> Span {
        match self.token.kind {
            Kind::Punct(b'(' | b'[' | b'{') => self.brackets += 1,
            Kind::Punct(b')' | b']' | b'}') if self.brackets > 0 => self.brackets -= 1,
            _ => {}
        }
        self.previous = self.token.span;
        self.token = self.next;
        self.next = self.lexer.token();
        self.previous
    }

    /// The token after the next.
    pub(super) fn third(&self) -> Token {
        self.lexer.clone().token()
    }

    pub(super) fn text(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// The text of the current token, for matching against keywords.
    #[inline(always)]
    pub(super) fn word(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.token.span.range()]
    }

    /// The current token without any `r#`.
    pub(super) fn bare_word(&self) -> &'a [u8] {
        unraw(self.word())
    }

    #[inline(always)]
    pub(super) fn at(&self, punct: u8) -> bool {
        self.token.is(punct)
    }

    #[inline(always)]
    pub(super) fn at_pair(&self, first: u8, second: u8) -> bool {
        self.token.is(first) && self.next.is(second)
    }

    #[inline(always)]
    pub(super) fn at_word(&self, word: &str) -> bool {
        matches!(self.token.kind, Kind::Word) && self.word() == word.as_bytes()
    }

    pub(super) fn at_end(&self) -> bool {
        matches!(self.token.kind, Kind::End)
    }

    pub(super) fn eat(&mut self, punct: u8) -> bool {
        let found = self.at(punct);
        if found {
            self.bump();
        }
        found
    }

    pub(super) fn eat_pair(&mut self, first: u8, second: u8) -> bool {
        self.at_pair(first, second) && self.eat(first) && self.eat(second)
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let found = self.at_word(word);
        if found {
            self.bump();
        }
        found
    }

    pub(super) fn expect(&mut self, punct: u8) -> Parse<()> {
        if self.eat(punct) {
            return Ok(());
        }
        Err(self.expected(&format!("`{}`", punct as char)))
    }

    /// Takes an identifier or a name in backticks, which may be `Any` or `Never`.
    pub(super) fn identifier(&mut self, what: &str) -> Parse<Span> {
        let word = self.word();
        if !matches!(self.token.kind, Kind::Word) || names::is_keyword(word) {
            return Err(self.not_an_identifier(what));
        }
        if names::is_forbidden(unraw(word)) || matches!(word, b"`_`") {
            return Err(self.reserved());
        }
        if matches!(word, b"``") {
            let help = "write the name between the backticks, and double any backtick in it";
            return Err(self.refuse(&NotAName::Empty.to_string(), help));
        }
        Ok(self.bump())
    }

    /// Takes a name that is being declared.
    pub(super) fn new_name(&mut self) -> Parse<Span> {
        if names::is_built_in(bare(self.word())) {
            return Err(self.reserved());
        }
        self.identifier("a name")
    }

    pub(super) fn string(&mut self, what: &str) -> Parse<String> {
        if self.token.kind != Kind::String {
            return Err(self.expected(what));
        }
        let Some(value) = strings::string_value(self.text(self.token.span)) else {
            let help = "write `\\\\` for a backslash";
            return Err(self.refuse("this string has an invalid escape", help));
        };
        self.bump();
        Ok(value)
    }

    /// Parses `element, element, ..` up to and including `close`. A trailing comma is allowed.
    pub(super) fn list<T>(
        &mut self,
        close: u8,
        element: fn(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let mut elements = Vec::new();
        while !self.eat(close) {
            elements.push(element(self)?);
            self.separator(close)?;
        }
        Ok(elements)
    }

    /// Takes the comma after an element of a list, unless `close` comes first.
    pub(super) fn separator(&mut self, close: u8) -> Parse<()> {
        if self.at(close) || self.eat(b',') {
            return Ok(());
        }
        Err(self.expected(&format!("`,` or `{}`", close as char)))
    }

    /// Runs a rule one level of nesting down.
    pub(super) fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        if self.nesting == NESTING {
            let help = "declare an inner part on its own, and use its name here";
            return Err(self.too_deep(self.token.span, help));
        }
        self.nesting += 1;
        let parsed = rule(self);
        self.nesting -= 1;
        parsed
    }

    pub(super) fn too_deep(&mut self, span: Span, help: &str) -> Failed {
        let message = format!("this is nested deeper than the limit of {NESTING} levels");
        self.report(Diagnostic::new(span, message).help(help))
    }

    fn reserved(&mut self) -> Failed {
        let word = code(self.text(self.token.span).trim_matches('`'));
        let help = match bare(self.word()) {
            b"_" => "write `Any` for the type of all values",
            _ => "choose another name",
        };
        self.refuse(&format!("{word} is reserved, and cannot be a name"), help)
    }

    fn not_an_identifier(&mut self, what: &str) -> Failed {
        let mut error = self.mismatch(what);
        // Before a word, a keyword more likely starts the next item than stands for a name.
        if self.token.kind == Kind::Word && self.next.kind != Kind::Word {
            let keyword = self.text(self.token.span);
            error = error.help(format!("to use a keyword as a name, write `r#{keyword}`"));
            self.bump();
        }
        self.report(error)
    }

    pub(super) fn report(&mut self, error: Diagnostic) -> Failed {
        self.last_error = Some(error.span);
        self.errors.push(error);
        Failed
    }

    /// Reports a mistake that is none in a part which `#[cfg]` disables.
    pub(super) fn report_once_enabled(&mut self, error: Diagnostic) {
        if self.found.is_none() {
            self.report(error);
        }
    }

    /// Reports the current token.
    pub(super) fn refuse(&mut self, message: &str, help: &str) -> Failed {
        self.report(Diagnostic::new(self.token.span, message).help(help))
    }

    pub(super) fn expected(&mut self, what: &str) -> Failed {
        self.report(self.mismatch(what))
    }

    /// Reports the current token in place of `what`, with advice.
    pub(super) fn instead_of(&mut self, what: &str, help: &str) -> Failed {
        self.report(self.mismatch(what).help(help))
    }

    /// Fails in place of `what` if the current token is a known slip there.
    pub(super) fn refuse_slips(&mut self, what: &str, place: Place) -> Parse<()> {
        slips::help(place, &self.found()).map_or(Ok(()), |help| Err(self.instead_of(what, help)))
    }

    /// The error for finding the current token in place of `what`.
    pub(super) fn mismatch(&self, what: &str) -> Diagnostic {
        let mut span = self.token.span;
        let found = match self.token.kind {
            Kind::UnclosedString | Kind::UnclosedComment => {
                let is_string = self.token.kind == Kind::UnclosedString;
                let unclosed = if is_string { "string" } else { "comment" };
                span.end = span.start + 1;
                return Diagnostic::new(span, format!("this {unclosed} is never closed"));
            }
            Kind::UnclosedName => {
                let help = "a name in backticks ends on its line, and a backtick in it is doubled";
                return Diagnostic::new(span, "this backtick is never closed").help(help);
            }
            Kind::End => {
                span = self.previous;
                "the end of the input".to_owned()
            }
            Kind::String => "a string".to_owned(),
            Kind::Doc => "a doc comment".to_owned(),
            Kind::Word if names::is_keyword(self.word()) => {
                format!("the keyword `{}`", self.text(span))
            }
            Kind::Punct(_) if self.at_operator() => {
                span = span.to(self.next.span);
                code(&self.found())
            }
            Kind::Word | Kind::Punct(_) | Kind::Blank => code(self.text(span)),
            Kind::Other if self.word().iter().all(u8::is_ascii_graphic) => code(self.text(span)),
            Kind::Other => escaped_code(self.text(span)),
        };
        let error = Diagnostic::new(span, format!("expected {what}, found {found}"));
        match slips::help(Place::AfterType, &self.found()) {
            Some(help) if self.type_end == Some(self.previous) => error.help(help),
            _ => error,
        }
    }

    /// The current token, or the operator that starts with it.
    fn found(&self) -> String {
        let second = self.at_operator().then(|| self.text(self.next.span));
        [self.text(self.token.span), second.unwrap_or("")].concat()
    }

    fn at_operator(&self) -> bool {
        let operators = [
            b"<:", b">:", b":>", b"==", b"->", b"=>", b"::", b"<=", b"!=",
        ];
        operators.iter().any(|pair| self.at_pair(pair[0], pair[1]))
    }
}

#[inline(always)]
fn unraw(word: &[u8]) -> &[u8] {
    match word {
        [b'r', b'#', name @ ..] => name,
        _ => word,
    }
}

/// A word without its `r#` or the backticks around it.
#[inline(always)]
fn bare(word: &[u8]) -> &[u8] {
    match word {
        [b'`', name @ .., b'`'] => name,
        _ => unraw(word),
    }
}
