//! The grammar of `type` and `enum`, from just after the name.

use super::lexer::Kind;
use super::options::Owner;
use super::parser::{Failed, Parse, Parser};
use super::slips::Place;
use super::values::Root;
use super::{Attribute, Clause, Declaration, OptionName, option};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::terms::Variance;

impl Parser<'_> {
    pub(super) fn type_item(&mut self, declaration: &mut Declaration) -> Parse<()> {
        let owner = if self.at_params() {
            Owner::Generic
        } else {
            Owner::Type
        };
        self.check_options(&declaration.attributes, owner);
        if owner == Owner::Generic {
            self.bump();
            let params = self.list(b'>', Self::param)?;
            (declaration.params, declaration.variances) = params.into_iter().unzip();
        }
        loop {
            match (self.token.kind, self.next.kind) {
                (Kind::Punct(b';'), _) => return self.semicolon(),
                (Kind::Punct(b'<'), Kind::Punct(b':')) => {
                    self.clause(declaration, Clause::Upper)?
                }
                (Kind::Punct(b'>'), Kind::Punct(b':')) => {
                    self.clause(declaration, Clause::Lower)?
                }
                (Kind::Punct(b'='), next) if !matches!(next, Kind::Punct(b'=' | b'>')) => {
                    self.clause(declaration, Clause::Body)?;
                }
                _ if self.at_word("in") => self.clause(declaration, Clause::In)?,
                _ if self.at_word("where") => self.constraints(declaration)?,
                _ => return self.end_of_type(declaration),
            }
        }
    }

    /// The operator of a clause, and its type.
    fn clause(&mut self, declaration: &mut Declaration, clause: Clause) -> Parse<()> {
        const TWICE: &str = "this is given twice";
        let mut span = self.bump();
        if let Clause::Lower | Clause::Upper = clause {
            span = span.to(self.bump());
        }
        let written = self.ty()?;
        if let Clause::In = clause {
            span = span.to(self.previous);
        }
        let (message, help) = match (clause, &declaration.clauses) {
            (Clause::In, [superclass, ..]) if superclass.is_some() || self.at(b',') => {
                let help = "keep one, and put the others after `<:`, as in `type Button in Widget <: Focusable;`";
                ("a type is `in` at most one other", help)
            }
            (Clause::Lower, [_, Some(_), ..]) => (TWICE, "join the lower bounds with `|`"),
            (Clause::Upper, [.., Some(_), _]) => (TWICE, "join the upper bounds with `&`"),
            (Clause::Body, [.., Some(_)]) => (TWICE, "keep one body"),
            (Clause::Body, [None, None, None, None])
            | (Clause::In | Clause::Lower | Clause::Upper, [.., None]) => {
                declaration.clauses[clause as usize] = Some(Box::new(written));
                return Ok(());
            }
            _ => (
                "a type has bounds or a body, not both",
                "an alias stands for its body: to check a bound of it, use `assert_sub!`",
            ),
        };
        Err(self.report(Diagnostic::new(span, message).help(help)))
    }

    /// Reports what stands in place of the `;`, with the usual slips from other languages.
    fn end_of_type(&mut self, declaration: &Declaration) -> Parse<()> {
        let bound = declaration.clause(Clause::Lower);
        if bound.or(declaration.clause(Clause::Upper)).is_some() && self.at(b',') {
            let help = "join supertypes with `&`, as in `type Dog <: Animal & Pet;`";
            return Err(self.instead_of("`;`", help));
        }
        // After a type, a bracket is a slip in that type.
        if self.type_end != Some(self.previous) || !(self.at(b'(') || self.at(b'[')) {
            // `extends` must not be left to start an item.
            self.refuse_slips("`;`", Place::Declaration)
                .inspect_err(|_| _ = self.eat_word("extends"))?;
        }
        self.semicolon()
    }

    fn at_params(&self) -> bool {
        self.at(b'<') && !self.next.is(b':') && !self.next.is(b'=')
    }

    fn param(&mut self) -> Parse<(Span, Variance)> {
        let variance = if self.eat(b'+') {
            Variance::Covariant
        } else if self.eat(b'-') {
            Variance::Contravariant
        } else {
            Variance::Invariant
        };
        if matches!(self.word(), b"in" | b"out") && self.next.kind == Kind::Word {
            let help = "write `+T` for `out T`, and `-T` for `in T`";
            return Err(self.refuse("variance is written as a sign", help));
        }
        let name = self.new_name()?;
        self.note_parameter(name);
        self.refuse_slips("`,` or `>`", Place::AfterParameter)?;
        Ok((name, variance))
    }

    fn constraints(&mut self, declaration: &mut Declaration) -> Parse<()> {
        if declaration.params.is_empty() {
            let help = "state a fact with `axiom`, or check one with `assert_sub!`";
            return Err(self.refuse("`where` needs a type with parameters", help));
        }
        self.bump();
        let mut constraints = self.open_list(Self::relation)?;
        declaration.constraints.append(&mut constraints);
        Ok(())
    }

    pub(super) fn enum_item(&mut self, declaration: &mut Declaration) -> Parse<()> {
        self.check_options(&declaration.attributes, Owner::Enum);
        // An invalid option may have been meant for `values`.
        let has = |name| option(&declaration.attributes, name).is_some();
        let root = &mut Root {
            name: declaration.name,
            has_values: has(OptionName::Values) || has(OptionName::Invalid),
        };
        let parsed = self.variant_rest(declaration, root);
        self.check_leaf_data(declaration, root);
        parsed?;
        if declaration.nested.is_none() {
            let help = "list the variants in braces, as in `enum Light { Red, Green }`";
            return Err(self.instead_of("`{`", help));
        }
        Ok(())
    }

    /// What may follow the name of an enum or of a variant: fields, an upper bound, then variants
    /// or a discriminant.
    fn variant_rest(&mut self, declaration: &mut Declaration, root: &mut Root) -> Parse<()> {
        let is_variant = declaration.name != root.name;
        if self.at_params() {
            let help = match root.has_values {
                true => "put `#[olt::subsets]` on a plain enum, which may have parameters",
                false => "declare the constructors with `type`, and their union as an alias",
            };
            return Err(self.refuse("an enum and its variants take no parameters", help));
        }
        if self.at_word("in") {
            if is_variant {
                let help = "a variant is in its enum already; give it another supertype with `<:`";
                return Err(self.refuse("a variant takes no `in`", help));
            }
            self.clause(declaration, Clause::In)?;
        }
        self.contents(declaration, root)?;
        if declaration.nested.is_none() && self.at_pair(b'<', b':') {
            self.clause(declaration, Clause::Upper)?;
        }
        if self.at_pair(b'>', b':') {
            let help = "state it on its own, as `axiom L <: Name;`";
            return Err(self.refuse("an enum and its variants take no lower bound", help));
        }
        // After a bound, a parenthesis is more likely a slip in that bound than a list of fields.
        if declaration.nested.is_none() && self.at(b'{') {
            self.contents(declaration, root)?;
        }
        if is_variant && !self.next.is(b'=') && self.eat(b'=') {
            self.discriminant(declaration)?;
        }
        Ok(())
    }

    /// The fields or the variants in brackets, if any start here.
    fn contents(&mut self, declaration: &mut Declaration, root: &mut Root) -> Parse<()> {
        if self.at(b'(') {
            let open = self.bump();
            return self.fields(declaration, open, Vec::new());
        }
        if !self.at(b'{') {
            return Ok(());
        }
        self.nested(|parser| {
            let open = parser.bump();
            let (mut start, level) = (parser.token.span, parser.brackets);
            // Only what follows the first attributes tells fields from variants.
            let mut attributes = parser.attributes();
            if declaration.name != root.name && parser.at_named_field(root) {
                return parser.fields(declaration, open, attributes?);
            }
            let variants = declaration.nested.insert(Vec::new());
            while !parser.eat(b'}') {
                let (name, count) = (parser.token.span, variants.len());
                let parsed =
                    attributes.and_then(|attributes| parser.variant(variants, attributes, root));
                if parsed.is_err() {
                    parser.skip_variant(level)?;
                }
                if name != parser.token.span {
                    parser.end_part(start, variants.get(count).map(|variant| variant.name));
                }
                start = parser.token.span;
                attributes = parser.attributes();
            }
            Ok(())
        })
    }

    fn variant(
        &mut self,
        variants: &mut Vec<Declaration>,
        attributes: Vec<Attribute>,
        root: &mut Root,
    ) -> Parse<()> {
        self.check_options(&attributes, Owner::Variant);
        let mut variant = Declaration::bare(self.new_name()?, attributes);
        let parsed = self.variant_rest(&mut variant, root);
        self.check_leaf_data(&variant, root);
        let is_bare = variant.clause(Clause::Upper).is_none();
        variants.push(variant);
        parsed?;
        if self.at_variant() {
            // The next variant is kept, so that its uses add no errors.
            self.expected("`,` or `}`");
            return Ok(());
        }
        if is_bare && !self.at(b',') {
            self.refuse_slips("`,` or `}`", Place::AfterVariant)?;
        }
        self.separator(b'}')
    }

    /// Skips to the next variant in the braces at `level`, or fails if they do not go on.
    fn skip_variant(&mut self, level: usize) -> Parse<()> {
        let mut angles = 0_usize;
        while self.brackets != level || !(self.at(b'}') || (angles == 0 && self.eat(b','))) {
            if self.brackets < level || self.at_end() || self.at_item() {
                return Err(Failed);
            }
            if self.at_params() {
                angles += 1;
            } else if self.at(b'>') {
                angles = angles.saturating_sub(1);
            }
            self.bump();
        }
        Ok(())
    }
}
