//! The grammar of items, and recovery from errors in them.

use super::lexer::Kind;
use super::options::Owner;
use super::parser::{Failed, Parse, Parser};
use super::rust::Rust;
use super::slips::{self, Place};
use super::{Attribute, ClaimKind, Declaration, Impl, Item, ItemKind, Relation};
use crate::source::Span;
use crate::suggest::closest;

const ITEM_WORDS: [&str; 8] = [
    "type",
    "enum",
    "disjoint",
    "axiom",
    "include",
    "extends",
    "impl",
    "distributive",
];

impl Parser<'_> {
    pub(super) fn items(&mut self) -> Vec<Item> {
        let mut items = Vec::new();
        while !self.at_end() {
            let (start, count) = (self.token.span, items.len());
            if !self.eat(b';') && self.item(&mut items).is_err() {
                self.skip_item(start);
            }
            let name = match items.get(count).map(|item| &item.kind) {
                Some(ItemKind::Declaration(declaration)) => Some(declaration.name),
                _ => None,
            };
            self.end_part(start, name);
        }
        items
    }

    fn item(&mut self, items: &mut Vec<Item>) -> Parse<()> {
        if self.at_pair(b'#', b'!') {
            return self.inner_attribute();
        }
        let attributes = self.attributes()?;
        // The item still gets its attributes, or errors would follow from their absence.
        if self.at_word("pub") && matches!(self.text(self.next.span), "type" | "enum" | "(") {
            self.not_an_item();
            self.rust(Rust::Type, "a visibility", Self::at_item)?;
        }
        let start = self.token.span;
        let (kind, parsed) = match self.word() {
            keyword @ (b"type" | b"enum") => {
                self.bump();
                let mut declaration = Declaration::bare(self.new_name()?, attributes);
                // What an error cuts short is kept, so that its names still exist.
                let parsed = match keyword {
                    b"type" => self.type_item(&mut declaration),
                    _ => self.enum_item(&mut declaration),
                };
                (ItemKind::Declaration(declaration), parsed)
            }
            b"impl" => (ItemKind::Impl(self.impl_item(attributes)?), Ok(())),
            _ => {
                let statement = self.statement()?;
                self.refuse_attributes(&attributes, self.text(start));
                (statement, Ok(()))
            }
        };
        let span = start.to(self.previous);
        items.push(Item { span, kind });
        parsed
    }

    /// An item that generates nothing of its own.
    fn statement(&mut self) -> Parse<ItemKind> {
        let kind = if let Some(kind) = self.at_claim() {
            let claim = ItemKind::Claim(Box::new(self.claim_macro(kind)?));
            if self.text(self.previous) == "}" {
                return Ok(claim);
            }
            claim
        } else if self.eat_word("disjoint") {
            ItemKind::Disjoint(self.disjoint_types()?)
        } else if self.eat_word("axiom") {
            ItemKind::Axiom(Box::new(self.axiom()?))
        } else if self.eat_word("include") {
            ItemKind::Include(self.token.span, self.string("a path in quotes")?)
        } else if self.eat_word("extends") {
            ItemKind::Extends(self.rust(Rust::Type, "the path of a lattice", Self::at_item)?)
        } else if self.eat_word("distributive") {
            ItemKind::Distributive
        } else {
            return Err(self.not_an_item());
        };
        self.semicolon()?;
        Ok(kind)
    }

    fn axiom(&mut self) -> Parse<Relation> {
        if self.at_word("for") || self.at(b'<') && !self.next.is(b':') {
            let help = "what holds for every `T` is a bound of a constructor, \
                        as in `type List<+T> <: Seq<T>;`";
            return Err(self.refuse("an axiom takes no parameters", help));
        }
        let relation = self.relation()?;
        if self.at_word("where") {
            let help = "to assume something for one claim, put the `where` on that claim";
            return Err(self.refuse("an axiom takes no conditions", help));
        }
        Ok(relation)
    }

    fn impl_item(&mut self, attributes: Vec<Attribute>) -> Parse<Impl> {
        self.bump();
        self.check_options(&attributes, Owner::Impl);
        let mut generics = None;
        if self.at(b'<') {
            let is_closed = |parser: &Self| parser.text(parser.previous) == ">";
            generics = Some(self.rust(Rust::Type, "parameters", is_closed)?);
        }
        let name = self.bound_name()?;
        if !self.eat_word("for") {
            let help = "bind a Rust type to one name without parameters, as in \
                        `impl Int32 for i32;`; Rust's own `impl` blocks go beside the `lattice!`";
            return Err(self.instead_of("`for`", help));
        }
        // Braces after `!` are the input of a macro.
        let is_end = |parser: &Self| {
            parser.at(b'{') && parser.text(parser.previous) != "!" || parser.at_item()
        };
        let rust_type = self.rust(Rust::Type, "a Rust type", is_end)?;
        let fields = self.eat(b'{').then(|| self.list(b'}', Self::impl_field));
        if fields.is_none() {
            self.semicolon()?;
        }
        Ok(Impl {
            generics,
            name,
            rust_type,
            fields: fields.transpose()?,
            attributes,
        })
    }

    fn bound_name(&mut self) -> Parse<Span> {
        let name = self.identifier("a name of the lattice")?;
        self.note_mention(name, 0);
        Ok(name)
    }

    /// `base: Name` or `0: Name`.
    fn impl_field(&mut self) -> Parse<(Span, Span)> {
        if !matches!(self.token.kind, Kind::Word | Kind::Other) || !self.next.is(b':') {
            let help = "list the fields that hold its supertypes, as in `{ base: Part, 1: Spin }`; \
                        Rust's own `impl` blocks go beside the `lattice!`";
            return Err(self.instead_of("a field", help));
        }
        let field = self.bump();
        self.bump();
        Ok((field, self.bound_name()?))
    }

    pub(super) fn semicolon(&mut self) -> Parse<()> {
        if self.eat(b';') {
            return Ok(());
        }
        let mut error = self.mismatch("`;`");
        if self.at_item() || matches!(self.token.kind, Kind::Doc | Kind::Punct(b'#')) {
            // The mistake is at the end of this item, and the next one is sound.
            error.span = self.previous;
            self.report(error);
            return Ok(());
        }
        Err(self.report(error))
    }

    /// Whether the next tokens can only be the start of an item.
    pub(super) fn at_item(&self) -> bool {
        match self.word() {
            b"type" | b"enum" | b"axiom" | b"disjoint" | b"extends" => self.next.kind == Kind::Word,
            b"impl" => self.next.kind == Kind::Word || self.next.is(b'<'),
            b"include" => self.next.kind == Kind::String,
            _ => self.at_claim().is_some(),
        }
    }

    fn not_an_item(&mut self) -> Failed {
        let word = self.text(self.token.span);
        let claims = ClaimKind::MACROS.iter().map(|entry| entry.0);
        let help = if let Some(help) = slips::help(Place::Item, word) {
            help.to_owned()
        } else if ClaimKind::of_macro(word).is_some() {
            format!("a claim is written like a macro: `{word}!(..);`")
        } else if word == "olt" && self.next.is(b':') {
            "inside a lattice, a claim has no path: `assert_sub!(S <: T);`".to_owned()
        } else if self.next.is(b'<') && self.third().is(b':') {
            "state a fact with `axiom S <: T;`, or check one with `assert_sub!(S <: T);`".to_owned()
        } else if let Some(meant) = closest(word, ITEM_WORDS.into_iter().chain(claims)) {
            format!("did you mean `{meant}`?")
        } else {
            format!(
                "an item starts with `{}` or a claim such as `assert_sub!`",
                ITEM_WORDS.join("`, `")
            )
        };
        self.instead_of("an item", &help)
    }

    /// Skips the rest of an item that started at `start`.
    fn skip_item(&mut self, start: Span) {
        if self.token.span == start {
            self.bump();
        }
        while !(self.at_end() || self.at_item() || (self.brackets == 0 && self.eat(b';'))) {
            self.bump();
        }
        self.brackets = 0;
    }
}
