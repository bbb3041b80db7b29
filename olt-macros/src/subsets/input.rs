//! Reads the items in `#[olt::subsets(..)]`, and the enum with its options.

use olt_core::suggest;
use olt_core::util::hash::FxHashSet;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{
    Attribute, GenericParam, ItemEnum, Path, PathArguments, Token, Visibility, parenthesized,
    parse_quote_spanned,
};

use super::claims::Claim;
use crate::family::{Expression, Family, Form, Included, Member, WHOLE};
use crate::tokens::{
    Cfg, Error, KeepGrouping, Reader, Result, error, is_named, misused, sign, take_options,
    unknown_option, unraw, without_fragments,
};

/// The attribute and its enum, without what `cfg` disables.
#[derive(Default)]
pub(super) struct Input {
    /// It has the enum's own variants, and its members in the order of declaration, all empty.
    pub(super) family: Family,
    /// Each variant with a name that it is `in`.
    pub(super) marks: Vec<(Ident, Ident)>,
    /// The name of each variant that says `merge`, with that word.
    pub(super) merges: Vec<(String, Ident)>,
    /// The attributes that included variants lose, and whether one has had them.
    pub(super) without: Vec<(Ident, bool)>,
    pub(super) subsets: Vec<Subset>,
    pub(super) claims: Vec<Claim>,
    pub(super) has_disabled_include: bool,
    /// The names of the enum, its subsets and what it includes.
    pub(super) declared: FxHashSet<String>,
}

/// An `enum` or a `type`.
pub(super) struct Subset {
    pub(super) name: Ident,
    pub(super) is_enum: bool,
    pub(super) definition: Option<Expression>,
}

impl Input {
    /// Reads `(arguments) item`. If the item is no enum, the error is the macro's whole output.
    pub(super) fn parse(
        tokens: TokenStream,
        cfg: &mut Cfg,
        errors: &mut Vec<Error>,
    ) -> Result<Self, TokenStream> {
        let mut tokens = tokens.into_iter();
        let Some(TokenTree::Group(arguments)) = tokens.next() else {
            return Err(misused().into_compile_error());
        };
        let item: TokenStream = tokens.collect();
        let whole = syn::parse2(item.clone()).map_err(|error| {
            let is_enum = item.clone().into_iter().any(|it| it.to_string() == "enum");
            let other = Error::new(error.span(), "`#[olt::subsets]` goes on an enum");
            let error = if is_enum { error } else { other };
            TokenStream::from_iter([error.into_compile_error(), item])
        })?;
        let mut input = Self::default();
        input.read_enum(whole, cfg, errors);
        let items = Vec::from_iter(without_fragments(arguments.stream()));
        for item in items.split_inclusive(|it| sign(it) == ';') {
            let read = |tokens: ParseStream<'_>| input.read_item(tokens, cfg, arguments.span());
            errors.extend(read.parse2(item.iter().cloned().collect()).err());
        }
        let enabled = FxHashSet::from_iter(input.family.variants.iter().map(|it| unraw(&it.ident)));
        (input.family.disabled).retain(|it| !enabled.contains(it) && !input.declared.contains(it));
        Ok(input)
    }

    fn read_enum(&mut self, mut whole: ItemEnum, cfg: &mut Cfg, errors: &mut Vec<Error>) {
        let written = whole.variants.iter().map(|it| unraw(&it.ident)).collect();
        cfg.configure(&mut whole.attrs);
        cfg.retain(&mut whole.generics.params, |parameter| match parameter {
            GenericParam::Lifetime(it) => &mut it.attrs,
            GenericParam::Type(it) => &mut it.attrs,
            GenericParam::Const(it) => &mut it.attrs,
        });
        cfg.retain(&mut whole.variants, |variant| &mut variant.attrs);
        for variant in &mut whole.variants {
            match &mut variant.fields {
                syn::Fields::Named(it) => cfg.retain(&mut it.named, |field| &mut field.attrs),
                syn::Fields::Unnamed(it) => cfg.retain(&mut it.unnamed, |field| &mut field.attrs),
                syn::Fields::Unit => {}
            }
        }
        KeepGrouping.visit_item_enum_mut(&mut whole);
        self.read_options(&mut whole, errors);
        self.declared.insert(unraw(&whole.ident));
        self.family = Family {
            olt: quote!(::olt),
            generics: whole.generics,
            variants: whole.variants.into_iter().collect(),
            members: vec![Member::new(whole.ident, whole.vis, whole.attrs)],
            disabled: written,
            ..Family::default()
        };
    }

    fn read_options(&mut self, whole: &mut ItemEnum, errors: &mut Vec<Error>) {
        own_options(&mut whole.attrs, errors, |name, input| {
            if name != "without" {
                let known = ["views", "only(..)", "without(..)"];
                return Err(unknown_option(name, "the enum", &known));
            }
            words(input).map(|names| self.without.extend(names.into_iter().map(|it| (it, false))))
        });
        for variant in &mut whole.variants {
            // `in A, B` reads as the option `in A`, and then the option `B`.
            let mut is_in_list = false;
            own_options(&mut variant.attrs, errors, |name, input| {
                let (variant, known) = (variant.ident.clone(), ["in Subset", "only(..)", "merge"]);
                match unraw(name).as_str() {
                    "in" => self.marks.push((variant, input.parse()?)),
                    "merge" => self.merges.push((unraw(&variant), name.clone())),
                    _ if is_in_list => self.marks.push((variant, name.clone())),
                    _ => return Err(unknown_option(name, "a variant", &known)),
                }
                is_in_list = name != "merge" && !input.is_empty();
                Ok(())
            });
            for field in &mut variant.fields {
                own_options(&mut field.attrs, errors, |name, _| {
                    Err(unknown_option(name, "a field", &["only(..)"]))
                });
            }
        }
    }

    /// Reads an item with its `;`, which the last may lack. `span` is that of the attribute.
    fn read_item(&mut self, input: ParseStream<'_>, cfg: &mut Cfg, span: Span) -> Result<()> {
        let mut attributes = input.call(Attribute::parse_outer)?;
        let is_enabled = cfg.configure(&mut attributes);
        let visibility = Some(input.parse()?).filter(|it| !matches!(it, Visibility::Inherited));
        let (word, _) = input.cursor().ident().ok_or_else(|| not_an_item(input))?;
        let extras = attributes.iter().filter(|it| !is_named(it, "doc"));
        let extras = quote!(#(#extras)* #visibility);
        if word != "enum" && is_enabled && !extras.is_empty() {
            let help = "only an `enum` becomes a Rust item";
            let message = format!("this has no effect on `{word}`\n= help: {help}");
            return Err(Error::new_spanned(extras, message));
        }
        match word.to_string().as_str() {
            "enum" | "type" => {
                Ident::parse_any(input)?;
                let (name, is_enum) = (input.parse()?, word == "enum");
                if !self.declare(&name, is_enabled, "rename one of them")? {
                    return input.parse::<TokenStream>().map(drop);
                }
                let visibility =
                    visibility.unwrap_or(self.family.members[WHOLE].visibility.clone());
                self.read_subset(input, Member::new(name, visibility, attributes), is_enum)?;
            }
            "include" => self.read_includes(input, is_enabled, span)?,
            _ if !is_enabled => return input.parse::<TokenStream>().map(drop),
            "crate" if input.peek2(Token![=]) => {
                input.parse::<Token![crate]>()?;
                input.parse::<Token![=]>()?;
                self.family.olt = input.call(Path::parse_mod_style)?.into_token_stream();
            }
            _ if input.peek2(Token![!]) => self.claims.push(input.parse()?),
            _ => return Err(not_an_item(input)),
        }
        if !input.is_empty() {
            input.parse::<Token![;]>()?;
        }
        Ok(())
    }

    fn read_includes(
        &mut self,
        input: ParseStream<'_>,
        is_enabled: bool,
        span: Span,
    ) -> Result<()> {
        let keyword = input.parse::<Ident>()?.span();
        self.has_disabled_include |= !is_enabled;
        loop {
            let mut path: Path = input.parse()?;
            let last = path.segments.last_mut().ok_or_else(misused)?;
            let arguments = match std::mem::take(&mut last.arguments) {
                PathArguments::AngleBracketed(arguments) => Some(arguments),
                _ => None,
            };
            let name = match input.parse::<Option<Token![as]>>()? {
                Some(_) => input.parse()?,
                None => last.ident.clone(),
            };
            // With the attribute's span, a format string finds its fields, and most lints are left to the origin.
            let span = span.located_at(match Reader::current() {
                // rust-analyzer would take each token at the path for a use of the included enum.
                Reader::Editor => keyword,
                _ => last.ident.span(),
            });
            let help = "give the included enum another name, with `as`";
            if self.declare(&name, is_enabled, help)? {
                let mut member = Member::new(name, Visibility::Inherited, Vec::new());
                member.form = Form::Included(Included {
                    path,
                    arguments,
                    span,
                    merged: Vec::new(),
                });
                self.family.members.push(member);
            }
            let comma = input.parse::<Option<Token![,]>>()?;
            if comma.is_none() || input.is_empty() || input.peek(Token![;]) {
                return Ok(());
            }
        }
    }

    /// Takes in a new name, and tells whether it is enabled.
    fn declare(&mut self, name: &Ident, is_enabled: bool, help: &str) -> Result<bool> {
        if !is_enabled {
            self.family.disabled.push(unraw(name));
        } else if !self.declared.insert(unraw(name)) {
            let problem = format!("`{name}` names two enums or types here");
            return Err(error!(name, "{problem}\n= help: {help}"));
        }
        Ok(is_enabled)
    }

    /// Reads the options of a subset, and what follows its name. It exists even after an error.
    fn read_subset(
        &mut self,
        input: ParseStream<'_>,
        mut member: Member,
        is_enum: bool,
    ) -> Result<()> {
        let mut outcome = take_options(&mut member.attributes, |name, input| {
            if name != "skip" {
                return Err(unknown_option(name, "a subset", &["skip(from)"]));
            }
            if !matches!(&words(input)?[..], [word] if word == "from") {
                return Err(error!(name, "expected `skip(from)`"));
            }
            member.converts = false;
            Ok(())
        });
        let name = member.name.clone();
        let definition = definition(input, &name).map_err(|it| outcome = Err(it));
        let definition = definition.unwrap_or_default();
        self.subsets.push(Subset {
            name,
            is_enum,
            definition,
        });
        self.family.members.extend(is_enum.then_some(member));
        outcome
    }
}

fn definition(input: ParseStream<'_>, name: &Ident) -> Result<Option<Expression>> {
    if input.peek(Token![<]) {
        return Err(input.error(format!(
            "a subset takes the parameters that its fields need\n= help: write `{name}` alone"
        )));
    }
    if input.peek(syn::token::Brace) {
        return Err(input.error(format!(
            "a subset has no body\n= help: write `enum {name} = A | B;`, \
             or `enum {name};` and mark variants `#[olt(in {name})]`"
        )));
    }
    let equals: Option<Token![=]> = input.parse()?;
    equals.map(|_| input.parse()).transpose()
}

fn not_an_item(input: ParseStream<'_>) -> Error {
    let word = input.cursor().ident().map(|it| it.0.to_string());
    let similar =
        word.and_then(|it| suggest::closest(&it, ["enum", "type", "include"].into_iter()));
    let help = match similar {
        Some(similar) => format!("did you mean `{similar}`?"),
        None => "declare a subset as `enum Name;` or `enum Name = A | B;`".to_owned(),
    };
    input.error(format!(
        "expected `enum`, `type`, `include` or a claim\n= help: {help}"
    ))
}

/// Reads `(a, b)`.
fn words(input: ParseStream<'_>) -> Result<Vec<Ident>> {
    let list;
    parenthesized!(list in input);
    let words = Punctuated::<_, Token![,]>::parse_terminated_with(&list, Ident::parse_any)?;
    Ok(words.into_iter().collect())
}

/// Takes this front's options out of some attributes. Those of the engine stay in their places.
fn own_options(
    attributes: &mut Vec<Attribute>,
    errors: &mut Vec<Error>,
    mut read: impl FnMut(&Ident, ParseStream<'_>) -> Result<()>,
) {
    for attribute in std::mem::take(attributes) {
        if !is_named(&attribute, "olt") {
            attributes.push(attribute);
            continue;
        }
        let span = attribute.pound_token.span;
        let outcome = take_options(&mut vec![attribute], |name, input| {
            match unraw(name).as_str() {
                "views" => attributes.push(parse_quote_spanned!(span=> #[olt(#name)])),
                "only" => {
                    let rest: TokenStream = input.parse()?;
                    attributes.push(parse_quote_spanned!(span=> #[olt(#name #rest)]));
                }
                _ => return read(name, input),
            }
            Ok(())
        });
        errors.extend(outcome.err());
    }
}
