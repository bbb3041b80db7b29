//! A leaf of an enum with values: its attributes, its fields and its discriminant.

use olt_core::lattice::Declaration;
use olt_core::syntax::identifier;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::attributes::split;
use super::scope::Scope;
use crate::input::attributes::Attributes;
use crate::input::options::new_identifier;
use crate::input::source_map::SourceMap;
use crate::tokens::{AngleBrackets, Cursor, Error, Result, keep_grouping, sign, unraw};

#[derive(Default)]
pub(crate) struct Leaf {
    /// Those for its variants alone, less `#[default]`.
    pub(crate) attributes: TokenStream,
    /// Its `#[default]`, if it has one.
    pub(crate) default: TokenStream,
    /// The brackets around its fields, and their place.
    pub(crate) brackets: Option<(Delimiter, Span)>,
    pub(crate) fields: Vec<Field>,
    pub(crate) discriminant: Option<TokenStream>,
}

pub(crate) struct Field {
    pub(crate) attributes: Attributes,
    pub(crate) name: Option<Ident>,
    /// Its name or its position, as generated text.
    pub(crate) member: String,
    /// `None` after an error.
    pub(crate) ty: Option<TokenStream>,
    /// Whether its type would mean something else among the enums.
    pub(crate) is_shadowed: bool,
}

impl Leaf {
    /// Reads as much as it can, for stand-ins.
    pub(super) fn read(
        source_map: SourceMap<'_>,
        declaration: &Declaration,
        scope: &Scope,
        errors: &mut Vec<Error>,
    ) -> Self {
        let mut leaf = Self::default();
        let data = declaration.data.as_deref().copied().unwrap_or_default();
        // The errors in its attributes are among those of all names.
        if !declaration.attributes.is_empty()
            && let Ok(own) = Attributes::of_item(source_map, &declaration.attributes)
        {
            leaf.attributes = own.derives;
            for attribute in split(scope.moved(&own.others)) {
                if attribute.meta.to_string() == "default" {
                    leaf.default.extend([attribute.whole]);
                } else {
                    leaf.attributes.extend([attribute.whole]);
                }
            }
        }
        if let Some(fields) = data.fields {
            match source_map.tokens(fields).map(|it| it.into_iter().next()) {
                Ok(Some(TokenTree::Group(group))) => leaf.add_fields(&group, scope, errors),
                other => errors.extend(other.err()),
            }
        }
        if let Some(discriminant) = data.discriminant {
            match source_map.tokens(discriminant) {
                Ok(tokens) => leaf.discriminant = Some(scope.moved(&whole(tokens))),
                Err(error) => errors.push(error),
            }
        }
        leaf
    }

    fn add_fields(&mut self, group: &Group, scope: &Scope, errors: &mut Vec<Error>) {
        let is_named = group.delimiter() == Delimiter::Brace;
        let delimiter = if is_named {
            Delimiter::Brace
        } else {
            Delimiter::Parenthesis
        };
        self.brackets = Some((delimiter, group.span()));
        let mut rest = Cursor::inside(group);
        loop {
            let mut angles = AngleBrackets::default();
            let tokens = rest.take_until(|token| {
                angles.pass(token);
                sign(token) == ',' && angles.are_closed()
            });
            let comma = rest.operator(",").and_then(|it| it.into_iter().next());
            if tokens.is_empty() && comma.is_none() {
                return;
            }
            let end = comma.map_or(group.span_close(), |comma| comma.span());
            let mut field = Field {
                attributes: Attributes::default(),
                name: None,
                member: self.fields.len().to_string(),
                ty: None,
                is_shadowed: false,
            };
            errors.extend(field.read(tokens, end, is_named, scope).err());
            if self.fields.iter().any(|it| it.member == field.member) {
                let message = format!("field `{}` is already declared", field.member);
                errors.push(Error::new_spanned(field.name, message));
            } else if field.name.is_some() == is_named {
                self.fields.push(field);
            }
        }
    }
}

impl Field {
    fn read(
        &mut self,
        tokens: TokenStream,
        end: Span,
        is_named: bool,
        scope: &Scope,
    ) -> Result<()> {
        // A cursor would open a fragment, and a type that is one must stay whole.
        let mut rest = Vec::from_iter(tokens);
        let mut start = 0;
        while let [pound, TokenTree::Group(brackets), ..] = &rest[start..]
            && sign(pound) == '#'
        {
            let attribute = quote::quote!(#pound #brackets);
            self.attributes.extend(&syn::parse::Parser::parse2(
                syn::Attribute::parse_outer,
                attribute,
            )?);
            start += 2;
        }
        self.attributes.others = scope.moved(&self.attributes.others);
        start += visibility_length(&rest[start..]);
        if is_named {
            let head = rest.iter().skip(start).take(2).cloned().collect();
            let mut head = Cursor::new(head, end);
            let name = new_identifier(&mut head)?;
            self.member = identifier(&unraw(&name));
            self.name = Some(name);
            head.operator(":")
                .ok_or_else(|| head.error("expected `:`"))?;
            start += 2;
        }
        if start >= rest.len() {
            return Err(Error::new(end, "expected the type of a field"));
        }
        let ty = scope.moved_type(whole(rest.drain(start..).collect()));
        if let Some(span) = ty.self_type {
            let message = "a field cannot have `Self` in its type\n\
                = note: its leaf is a variant of several enums, and a struct too\n\
                = help: name one of them with the lattice's module, as in `Box<ast::Expr>`";
            return Err(Error::new(span, message));
        }
        (self.ty, self.is_shadowed) = (Some(ty.tokens), ty.is_shadowed);
        Ok(())
    }
}

/// The number of tokens in a visibility at the start of a field. All fields are public anyway.
fn visibility_length(tokens: &[TokenTree]) -> usize {
    match tokens {
        [TokenTree::Ident(word), TokenTree::Group(group), _, ..]
            if word == "pub" && group.delimiter() == Delimiter::Parenthesis =>
        {
            2
        }
        [TokenTree::Ident(word), ..] if word == "pub" => 1,
        _ => 0,
    }
}

/// A type or an expression that is safe to emit. A fragment that is all of it needs no parentheses.
fn whole(tokens: TokenStream) -> TokenStream {
    if tokens.clone().into_iter().count() == 1 {
        tokens
    } else {
        keep_grouping(tokens)
    }
}
