//! Reads the items in `#[olt::subsets(..)]`, and the enum with its options.

use olt_core::suggest;
use olt_core::util::hash::FxHashMap;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{Attribute, Fields, GenericParam, ItemEnum, Path, Token, Visibility, parenthesized};

use super::claims::Claim;
use crate::family::{Expression, Family, Form, Included, Member, Summary, WHOLE};
use crate::tokens::{
    Cfg, Error, KeepGrouping, Result, error, is_group, is_named, misused, sign, take_options,
    unique_name, unknown_option, unraw,
};

/// The attribute and its enum, without what `cfg` disables.
#[derive(Default)]
pub(super) struct Draft {
    /// At first it has the enum's own variants, and its members have none.
    pub(super) family: Family,
    /// At first it has an empty set for each declared name.
    pub(super) summary: Summary,
    /// That of the attribute, at the place of an `include`.
    pub(super) span: Option<Span>,
    pub(super) cfg: Cfg,
    /// Each variant with a name that it is `in`.
    pub(super) marks: Vec<(Ident, Ident)>,
    /// The name of each variant that says `merge`, with that word.
    pub(super) merges: Vec<(String, Ident)>,
    /// The attributes that included variants lose, and whether one has had them.
    pub(super) without: Vec<(Ident, bool)>,
    /// Each `enum` and `type`, with its definition.
    pub(super) subsets: Vec<(Ident, Option<Expression>)>,
    /// Positions among the `subsets`, by name.
    pub(super) positions: FxHashMap<String, usize>,
    pub(super) claims: Vec<Claim>,
    pub(super) has_disabled_include: bool,
    /// The included members that an error leaves without conversions.
    pub(super) refused: Vec<usize>,
    pub(super) errors: Vec<Error>,
}

impl Draft {
    /// Reads `(arguments) item`. If the item is no enum, the error is the macro's whole output.
    pub(super) fn read(tokens: TokenStream, cfg: Cfg) -> Result<Self, TokenStream> {
        let (text, mut tokens) = (tokens.to_string(), tokens.into_iter());
        let Some(TokenTree::Group(arguments)) = tokens.next() else {
            return Err(misused().into_compile_error());
        };
        let item: TokenStream = tokens.collect();
        let whole: ItemEnum = syn::parse2(item.clone()).map_err(|error| {
            let is_enum = item.clone().into_iter().any(|it| it.to_string() == "enum");
            let other = Error::new(error.span(), "`#[olt::subsets]` goes on an enum");
            let error = if is_enum { error } else { other }.into_compile_error();
            quote!(#error #item)
        })?;
        let (mut draft, place) = (Self::default(), whole.ident.span());
        (draft.cfg, draft.span) = (cfg, Some(arguments.span()));
        // No other declaration has this name, in any crate.
        let file = proc_macro::is_available().then(|| place.unwrap().file());
        draft.summary.identity = unique_name(place, &format!("{file:?} {text}")).to_string();
        draft.summary.whole = unraw(&whole.ident);
        draft.summary.sets.entry(unraw(&whole.ident)).or_default();
        draft.read_enum(whole);
        // The `;` of a user's `$item:item` is inside that fragment.
        let is_item = |it: &_| is_group(it, Delimiter::None) && it.to_string().ends_with(';');
        let ends_item = |it: &_| sign(it) == ';' || is_item(it);
        for item in Vec::from_iter(arguments.stream()).split_inclusive(ends_item) {
            let read = |input: ParseStream<'_>| draft.read_item(input);
            let outcome = read.parse2(item.iter().cloned().collect());
            draft.errors.extend(outcome.err());
        }
        // Another declaration of a disabled name may be enabled.
        let (disabled, summary) = (&mut draft.family.disabled, &mut draft.summary);
        disabled.retain(|it| !summary.positions.contains_key(it) && !summary.sets.contains_key(it));
        summary.disabled = disabled.clone();
        Ok(draft)
    }

    fn read_enum(&mut self, mut whole: ItemEnum) {
        self.family.disabled = whole.variants.iter().map(|it| unraw(&it.ident)).collect();
        let cfg = &mut self.cfg;
        cfg.configure(&mut whole.attrs);
        cfg.retain(&mut whole.generics.params, |parameter| match parameter {
            GenericParam::Lifetime(it) => &mut it.attrs,
            GenericParam::Type(it) => &mut it.attrs,
            GenericParam::Const(it) => &mut it.attrs,
        });
        cfg.retain(&mut whole.variants, |variant| &mut variant.attrs);
        for variant in &mut whole.variants {
            match &mut variant.fields {
                Fields::Named(it) => cfg.retain(&mut it.named, |field| &mut field.attrs),
                Fields::Unnamed(it) => cfg.retain(&mut it.unnamed, |field| &mut field.attrs),
                Fields::Unit => {}
            }
            self.summary.add_variant(&variant.ident.to_string());
        }
        KeepGrouping.visit_item_enum_mut(&mut whole);
        self.read_options(&whole);
        self.family.olt = quote!(::olt);
        self.family.generics = whole.generics;
        self.family.variants.extend(whole.variants);
        self.family.members = vec![Member::new(whole.ident, whole.vis, whole.attrs)];
    }

    fn read_options(&mut self, whole: &ItemEnum) {
        own_options(&whole.attrs, &mut self.errors, &mut |name, input| {
            if name != "without" {
                let known = ["views", "only(..)", "without(..)"];
                return Err(unknown_option(name, "the enum", &known));
            }
            let names = words(input)?.into_iter();
            self.without.extend(names.map(|it| (it, false)));
            Ok(())
        });
        for variant in &whole.variants {
            // `in A, B` reads as the option `in A`, and then the option `B`.
            let mut is_in_list = false;
            own_options(&variant.attrs, &mut self.errors, &mut |name, input| {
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
            for field in &variant.fields {
                own_options(&field.attrs, &mut self.errors, &mut |name, _| {
                    Err(unknown_option(name, "a field", &["only(..)"]))
                });
            }
        }
    }

    /// Reads an item with its `;`, which the last may lack.
    fn read_item(&mut self, input: ParseStream<'_>) -> Result<()> {
        let mut attributes = input.call(Attribute::parse_outer)?;
        let is_enabled = self.cfg.configure(&mut attributes);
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
                let name = input.parse()?;
                if !self.declare(&name, is_enabled, "rename one of them")? {
                    return input.parse::<TokenStream>().map(drop);
                }
                let default = self.family.members[WHOLE].visibility.clone();
                let mut member = Member::new(name, visibility.unwrap_or(default), attributes);
                // It exists even after an error.
                let outcome = self.read_subset(input, &mut member);
                (self.family.members).extend((word == "enum").then_some(member));
                outcome?;
            }
            "include" => self.read_includes(input, is_enabled)?,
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

    /// Reads the options of a subset, and what follows its name.
    fn read_subset(&mut self, input: ParseStream<'_>, member: &mut Member) -> Result<()> {
        let options = take_options(&mut member.attributes, &mut |name, input| {
            if name != "skip" {
                return Err(unknown_option(name, "a subset", &["skip(from)"]));
            }
            if !matches!(&words(input)?[..], [word] if word == "from") {
                return Err(error!(name, "expected `skip(from)`"));
            }
            member.converts = false;
            Ok(())
        });
        let (name, position) = (&member.name, self.subsets.len());
        self.positions.insert(unraw(name), position);
        self.subsets.push((name.clone(), None));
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
            self.subsets[position].1 = Some(input.parse()?);
        }
        options
    }

    fn read_includes(&mut self, input: ParseStream<'_>, is_enabled: bool) -> Result<()> {
        self.has_disabled_include |= !is_enabled;
        let keyword = input.parse::<Ident>()?.span();
        self.span = self.span.map(|it| it.located_at(keyword));
        loop {
            let mut path: Path = input.parse()?;
            KeepGrouping.visit_path_mut(&mut path);
            let last = path.segments.last_mut().ok_or_else(misused)?;
            let arguments = match std::mem::take(&mut last.arguments) {
                syn::PathArguments::AngleBracketed(arguments) => Some(arguments),
                _ => None,
            };
            let name = match input.parse::<Option<Token![as]>>()? {
                Some(_) => input.parse()?,
                None => last.ident.clone(),
            };
            let help = "give the included enum another name, with `as`";
            if self.declare(&name, is_enabled, help)? {
                let mut member = Member::new(name, Visibility::Inherited, Vec::new());
                member.form = Form::Included(Included { path, arguments });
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
        let (text, empty) = (unraw(name), self.summary.empty());
        if !is_enabled {
            self.family.disabled.push(text);
        } else if self.summary.sets.insert(text, empty).is_some() {
            let problem = format!("`{name}` names two enums or types here");
            return Err(error!(name, "{problem}\n= help: {help}"));
        }
        Ok(is_enabled)
    }
}

fn not_an_item(input: ParseStream<'_>) -> Error {
    let word = input.cursor().ident().map(|it| it.0.to_string());
    let words = ["enum", "type", "include"].into_iter();
    let help = match suggest::closest(&word.unwrap_or_default(), words) {
        Some(similar) => format!("did you mean `{similar}`?"),
        None => "declare a subset as `enum Name;` or `enum Name = A | B;`".to_owned(),
    };
    let problem = "expected `enum`, `type`, `include` or a claim";
    input.error(format!("{problem}\n= help: {help}"))
}

/// Reads `(a, b)`.
fn words(input: ParseStream<'_>) -> Result<Vec<Ident>> {
    let list;
    parenthesized!(list in input);
    let words = Punctuated::<_, Token![,]>::parse_terminated_with(&list, Ident::parse_any)?;
    Ok(words.into_iter().collect())
}

/// Reads the options in some attributes, but for `views` and `only`, which the engine reads.
fn own_options(
    attributes: &[Attribute],
    errors: &mut Vec<Error>,
    read: &mut dyn FnMut(&Ident, ParseStream<'_>) -> Result<()>,
) {
    for attribute in attributes.iter().filter(|it| is_named(it, "olt")) {
        let outcome = take_options(
            &mut vec![attribute.clone()],
            &mut |name, input| match unraw(name).as_str() {
                "views" => Ok(()),
                "only" => input.parse::<TokenStream>().map(drop),
                _ => read(name, input),
            },
        );
        errors.extend(outcome.err());
    }
}
