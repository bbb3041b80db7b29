//! Reads `#[olt(only(..))]` and `#[olt(views)]`, and notes which enums each attribute goes to.

use olt_core::suggest;
use olt_core::util::hash::FxHashMap;
use proc_macro2::{Ident, TokenStream};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token, parenthesized};

use super::model::{Family, WHOLE};
use crate::tokens::{Error, Result, error, is_named, list_entry, take_options, unraw};

pub(super) type List<T> = Punctuated<T, Token![,]>;

/// Attributes, each with the members that it goes to, unless that is all.
#[derive(Clone, Default)]
pub(super) struct Routed(pub(super) Vec<(Attribute, Option<Vec<usize>>)>);

impl Routed {
    /// The attributes for one member.
    pub(super) fn to(&self, member: usize) -> Vec<Attribute> {
        let attributes = self.0.iter().filter_map(|(attribute, to)| match to {
            Some(to) => to.contains(&member).then(|| attribute.clone()),
            None if member == WHOLE => Some(attribute.clone()),
            None => Some(as_allowed(attribute)),
        });
        attributes.collect()
    }

    /// Whether all members get the same attributes.
    pub(super) fn is_uniform(&self) -> bool {
        let mut routes = self.0.iter();
        routes.all(|(attribute, to)| to.is_none() && !is_named(attribute, "expect"))
    }

    /// Gives each attribute that goes to all members just to those that `to` names for it, if any.
    pub(super) fn restrict(&mut self, mut to: impl FnMut(&Attribute) -> Option<Vec<usize>>) {
        for (attribute, members) in self.0.iter_mut().filter(|it| it.1.is_none()) {
            *members = to(attribute);
        }
    }
}

/// An `expect` as an `allow`, and any other attribute as it is.
pub(crate) fn as_allowed(attribute: &Attribute) -> Attribute {
    let mut attribute = attribute.clone();
    if let Meta::List(list) = &mut attribute.meta
        && let Some(word) = list.path.get_ident().filter(|&word| word == "expect")
    {
        list.path = Ident::new("allow", word.span()).into();
    }
    attribute
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Owner {
    Whole,
    /// The member at this position.
    Subset(usize),
    /// The variant at this position, or one of its fields.
    Variant(usize),
}

/// It must see the attributes of the whole enum first.
pub(super) struct Router<'a> {
    family: &'a Family,
    enums: FxHashMap<String, usize>,
    /// The names in `attributes(..)`, each with the members that it goes to.
    helpers: FxHashMap<String, Vec<usize>>,
    /// Those of them that no attribute has had so far.
    unused: Vec<Ident>,
    has_views: bool,
    errors: &'a mut Vec<Error>,
}

impl<'a> Router<'a> {
    pub(super) fn new(family: &'a Family, errors: &'a mut Vec<Error>) -> Self {
        let named = |member: usize| (unraw(&family.members[member].name), member);
        Self {
            family,
            enums: family.enums().map(named).collect(),
            helpers: FxHashMap::default(),
            unused: Vec::new(),
            has_views: false,
            errors,
        }
    }

    pub(super) fn route(&mut self, written: &[Attribute], owner: Owner) -> Routed {
        let mut routed = Routed::default();
        for attribute in written {
            if !is_named(attribute, "olt") {
                routed.0.push((attribute.clone(), None));
                continue;
            }
            let read = take_options(&mut vec![attribute.clone()], &mut |name, input| {
                match (unraw(name).as_str(), owner) {
                    ("views", Owner::Whole) => self.has_views = true,
                    ("only", Owner::Whole | Owner::Variant(_)) => {
                        let (metas, to) = self.only(name, input, owner)?;
                        let route = |meta| (Attribute { meta, ..*attribute }, Some(to.clone()));
                        routed.0.extend(metas.into_iter().map(route));
                    }
                    ("views" | "only", _) => return Err(self.misplaced(name)),
                    // Any other option is the front's.
                    _ => drop(list_entry(input, |it| it.parse::<TokenStream>().map(drop))?),
                }
                Ok(())
            });
            self.errors.extend(read.err());
        }
        routed.restrict(|attribute| {
            let name = unraw(attribute.path().get_ident()?);
            self.unused.retain(|it| unraw(it) != name);
            self.helpers.get(&name).cloned()
        });
        routed.restrict(|attribute| match owner {
            Owner::Whole => is_named(attribute, "doc").then(|| vec![WHOLE]),
            Owner::Subset(member) => Some(vec![member]),
            Owner::Variant(_) => None,
        });
        routed
    }

    /// Reports the helpers that are written nowhere, and tells whether the family has views.
    pub(super) fn finish(self) -> bool {
        // A variant that `cfg` has removed may have had them.
        let is_complete = self.family.disabled.is_empty();
        for name in self.unused.iter().filter(|_| is_complete) {
            let problem = format!("no attribute `{name}` is written in this enum");
            let help = "remove it from `attributes(..)`";
            self.errors.push(error!(name, "{problem}\n= help: {help}"));
        }
        self.has_views
    }

    fn misplaced(&self, option: &Ident) -> Error {
        let whole = &self.family.members[WHOLE].name;
        let help = format!("write it on `{whole}`");
        error!(option, "`{option}` has no effect here\n= help: {help}")
    }

    /// Reads what follows the word `only`: the attributes, and the members that they go to.
    fn only(
        &mut self,
        word: &Ident,
        input: ParseStream<'_>,
        owner: Owner,
    ) -> Result<(Vec<Meta>, Vec<usize>)> {
        let Ok((names, mut metas)) = only_arguments(input) else {
            return Err(error!(
                word,
                "`only` takes enums, and then the attributes that they get\n\
                 = help: write `#[olt(only(A, B), derive(Clone))]`"
            ));
        };
        let family = self.family;
        let is_enabled = |it: &&Ident| !family.disabled.contains(&unraw(it));
        let to = names.iter().filter(is_enabled).map(|it| self.find(it));
        let to = to.collect::<Result<Vec<_>>>()?;
        if let Owner::Variant(variant) = owner
            && let Some(&first) = to.first()
            && !to.iter().any(|&it| family.members[it].variants[variant])
        {
            let (name, variant) = (&family.members[first].name, &family.variants[variant].ident);
            return Err(error!(
                names,
                "`{name}` has no variant `{variant}`, so these attributes have no effect\n\
                 = help: name an enum that has it"
            ));
        }
        for helpers in metas.extract_if(.., |it| it.path().is_ident("attributes")) {
            if owner != Owner::Whole {
                return Err(self.misplaced(helpers.path().require_ident()?));
            }
            let list = helpers.require_list()?;
            for name in list.parse_args_with(List::<Ident>::parse_terminated)? {
                self.helpers.entry(unraw(&name)).or_default().extend(&to);
                self.unused.push(name);
            }
        }
        Ok((metas, to))
    }

    fn find(&self, name: &Ident) -> Result<usize> {
        let (text, whole) = (unraw(name), &self.family.members[WHOLE].name);
        self.enums.get(&text).copied().ok_or_else(|| {
            let mut names = Vec::from_iter(self.enums.keys().cloned());
            names.sort_unstable();
            let help = match suggest::closest(&text, names.iter().map(String::as_str)) {
                Some(similar) => format!("did you mean `{similar}`?"),
                None => format!("`only` takes `{whole}` and the enums that are made from it"),
            };
            error!(name, "no enum `{name}` is generated here\n= help: {help}")
        })
    }
}

fn only_arguments(input: ParseStream<'_>) -> Result<(List<Ident>, Vec<Meta>)> {
    let names;
    parenthesized!(names in input);
    input.parse::<Token![,]>()?;
    let names = List::parse_terminated(&names)?;
    let metas = List::parse_terminated(input)?;
    match names.is_empty() || metas.is_empty() {
        true => Err(input.error("a list is empty")),
        false => Ok((names, metas.into_iter().collect())),
    }
}
