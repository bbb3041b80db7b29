//! Reads the items in `#[olt::subsets(..)]`, and the enum with its options.

use olt_core::suggest;
use olt_core::util::hash::{FastMap, FastSet};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{
    AngleBracketedGenericArguments, Attribute, GenericParam, ItemEnum, Path, PathArguments, Token,
    Visibility, parenthesized, parse_quote_spanned,
};

use super::claims::Claim;
use crate::family::Expression;
use crate::tokens::{
    Cfg, Error, KeepGrouping, Result, error, is_named, misused, sign, take_options, unknown_option,
    unraw, without_fragments,
};

/// The attribute and its enum, without what `cfg` disables.
pub(super) struct Input {
    /// The path of the crate `olt`.
    pub(super) olt: TokenStream,
    /// Of olt's options, it has just those that the engine reads.
    pub(super) whole: ItemEnum,
    /// That of the attribute.
    pub(super) span: Span,
    /// Each variant with a name that it is `in`.
    pub(super) marks: Vec<(Ident, Ident)>,
    /// The word `merge`, by the name of its variant.
    pub(super) merges: FastMap<String, Ident>,
    /// The attributes that included variants lose.
    pub(super) without: Vec<Ident>,
    pub(super) subsets: FastMap<String, Subset>,
    pub(super) includes: Vec<Include>,
    pub(super) claims: Vec<Claim>,
    /// The names that `cfg` has removed.
    pub(super) disabled: Vec<String>,
    pub(super) has_disabled_include: bool,
    /// The names of the enum, its subsets and what it includes, in their order.
    pub(super) declared: FastSet<String>,
}

/// An `enum` or a `type`.
pub(super) struct Subset {
    pub(super) name: Ident,
    pub(super) is_enum: bool,
    pub(super) attributes: Vec<Attribute>,
    pub(super) visibility: Option<Visibility>,
    pub(super) definition: Option<Expression>,
    /// False with `skip(from)`.
    pub(super) converts: bool,
}

/// One enum after `include`.
pub(super) struct Include {
    /// What definitions call it.
    pub(super) name: Ident,
    pub(super) keyword: Span,
    /// Without the `arguments`.
    pub(super) path: Path,
    pub(super) arguments: Option<AngleBracketedGenericArguments>,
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
        let mut input = Self {
            olt: quote!(::olt),
            declared: FastSet::default(),
            whole,
            span: arguments.span(),
            marks: Vec::new(),
            merges: FastMap::default(),
            without: Vec::new(),
            subsets: FastMap::default(),
            includes: Vec::new(),
            claims: Vec::new(),
            disabled: Vec::new(),
            has_disabled_include: false,
        };
        input.declared.insert(unraw(&input.whole.ident));
        input.configure_enum(cfg);
        input.read_options(errors);
        let arguments = Vec::from_iter(without_fragments(arguments.stream()));
        for item in arguments.split_inclusive(|it| sign(it) == ';') {
            let read = |tokens: ParseStream<'_>| input.read_item(tokens, cfg);
            errors.extend(read.parse2(item.iter().cloned().collect()).err());
        }
        let variants = input.whole.variants.iter().map(|it| unraw(&it.ident));
        let enabled = FastSet::from_iter(variants.chain(input.declared.iter().cloned()));
        input.disabled.retain(|name| !enabled.contains(name));
        Ok(input)
    }

    fn configure_enum(&mut self, cfg: &mut Cfg) {
        let whole = &mut self.whole;
        self.disabled = whole.variants.iter().map(|it| unraw(&it.ident)).collect();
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
        KeepGrouping.visit_item_enum_mut(whole);
    }

    fn read_options(&mut self, errors: &mut Vec<Error>) {
        own_options(&mut self.whole.attrs, errors, |name, input| {
            if name != "without" {
                let known = ["views", "only(..)", "without(..)"];
                return Err(unknown_option(name, "the enum", &known));
            }
            words(input).map(|names| self.without.extend(names))
        });
        for variant in &mut self.whole.variants {
            // `in A, B` reads as the option `in A`, and then the option `B`.
            let mut is_in_list = false;
            own_options(&mut variant.attrs, errors, |name, input| {
                let (variant, known) = (variant.ident.clone(), ["in Subset", "only(..)", "merge"]);
                match unraw(name).as_str() {
                    "in" => self.marks.push((variant, input.parse()?)),
                    "merge" => drop(self.merges.insert(unraw(&variant), name.clone())),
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

    /// Reads an item with its `;`, which the last may lack.
    fn read_item(&mut self, input: ParseStream<'_>, cfg: &mut Cfg) -> Result<()> {
        let mut attributes = input.call(Attribute::parse_outer)?;
        let is_enabled = cfg.configure(&mut attributes);
        let visibility = Some(input.parse()?).filter(|it| !matches!(it, Visibility::Inherited));
        let (word, _) = input.cursor().ident().ok_or_else(|| not_an_item(input))?;
        let extras = attributes.iter().filter(|it| !is_named(it, "doc"));
        let extras = quote!(#(#extras)* #visibility);
        if word != "enum" && is_enabled && !extras.is_empty() {
            let help = "only an `enum` becomes a Rust item";
            return Err(error!(
                extras,
                "this has no effect on `{word}`\n= help: {help}"
            ));
        }
        match word.to_string().as_str() {
            "enum" | "type" => {
                Ident::parse_any(input)?;
                let (name, is_enum) = (input.parse()?, word == "enum");
                if !self.declare(&name, is_enabled, "rename one of them")? {
                    return input.parse::<TokenStream>().map(drop);
                }
                let subset = self.subsets.entry(unraw(&name)).or_insert(Subset {
                    name,
                    is_enum,
                    attributes,
                    visibility,
                    definition: None,
                    converts: true,
                });
                subset.read_rest(input)?;
            }
            "include" => self.read_includes(input, is_enabled)?,
            _ if !is_enabled => return input.parse::<TokenStream>().map(drop),
            "crate" if input.peek2(Token![=]) => {
                input.parse::<Token![crate]>()?;
                input.parse::<Token![=]>()?;
                self.olt = input.call(Path::parse_mod_style)?.into_token_stream();
            }
            _ if input.peek2(Token![!]) => self.claims.push(input.parse()?),
            _ => return Err(not_an_item(input)),
        }
        if !input.is_empty() {
            input.parse::<Token![;]>()?;
        }
        Ok(())
    }

    fn read_includes(&mut self, input: ParseStream<'_>, is_enabled: bool) -> Result<()> {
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
            let help = "give the included enum another name, with `as`";
            if self.declare(&name, is_enabled, help)? {
                self.includes.push(Include {
                    name,
                    keyword,
                    path,
                    arguments,
                });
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
            self.disabled.push(unraw(name));
        } else if !self.declared.insert(unraw(name)) {
            return Err(error!(
                name,
                "`{name}` names two enums or types here\n= help: {help}"
            ));
        }
        Ok(is_enabled)
    }
}

impl Subset {
    /// Reads its options, and what follows its name.
    fn read_rest(&mut self, input: ParseStream<'_>) -> Result<()> {
        let options = take_options(&mut self.attributes, |name, input| {
            if name != "skip" {
                return Err(unknown_option(name, "a subset", &["skip(from)"]));
            }
            if !matches!(&words(input)?[..], [word] if word == "from") {
                return Err(Error::new(name.span(), "expected `skip(from)`"));
            }
            self.converts = false;
            Ok(())
        });
        let name = &self.name;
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
        if input.parse::<Option<Token![=]>>()?.is_some() {
            self.definition = Some(input.parse()?);
        }
        options
    }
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
