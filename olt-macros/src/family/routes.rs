//! Reads `#[olt(only(..))]` and `#[olt(views)]`, and notes which enums each attribute goes to.

use olt_core::suggest;
use olt_core::util::hash::FastMap;
use proc_macro2::Ident;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token, parenthesized};

use super::model::{Family, WHOLE};
use crate::tokens::{Error, Result, error, is_named, take_options, unknown_option, unraw};

type List<T> = Punctuated<T, Token![,]>;

/// Attributes, each with the members that it goes to, unless that is all.
#[derive(Default)]
pub(super) struct Routed(Vec<(Attribute, Option<Vec<usize>>)>);

impl Routed {
    /// The attributes for one member. `share` makes its copy of one that goes to all, if it gets one.
    pub(super) fn adapted(
        &self,
        member: usize,
        share: impl Fn(&Attribute) -> Option<Attribute>,
    ) -> Vec<Attribute> {
        let attributes = self.0.iter().filter_map(|(attribute, to)| match to {
            Some(to) => to.contains(&member).then(|| attribute.clone()),
            None if member == WHOLE => share(attribute),
            None => share(&as_allowed(attribute)),
        });
        attributes.collect()
    }

    pub(super) fn to(&self, member: usize) -> Vec<Attribute> {
        self.adapted(member, |it| Some(it.clone()))
    }

    pub(super) fn has(&self, is_wanted: impl Fn(&Attribute) -> bool) -> bool {
        self.0.iter().any(|it| is_wanted(&it.0))
    }

    pub(super) fn is_uniform(&self) -> bool {
        self.0.iter().all(|it| it.1.is_none())
    }

    /// Gives each attribute that goes to all members just to those that `to` names for it, if any.
    pub(super) fn restrict<'a>(&mut self, to: impl Fn(&Attribute) -> Option<&'a Vec<usize>>) {
        for (attribute, members) in self.0.iter_mut().filter(|it| it.1.is_none()) {
            *members = to(attribute).cloned();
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
    enums: FastMap<String, usize>,
    /// The names in `attributes(..)`, each with the members that it goes to.
    helpers: FastMap<String, Vec<usize>>,
    pub(super) has_views: bool,
    errors: &'a mut Vec<Error>,
}

impl<'a> Router<'a> {
    pub(super) fn new(family: &'a Family, errors: &'a mut Vec<Error>) -> Self {
        let named = |member: usize| (unraw(&family.members[member].name), member);
        Self {
            family,
            enums: family.enums().map(named).collect(),
            helpers: FastMap::default(),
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
            let read = take_options(&mut vec![attribute.clone()], |name, input| {
                match (unraw(name).as_str(), owner) {
                    ("views", Owner::Whole) => self.has_views = true,
                    ("only", Owner::Whole | Owner::Variant(_)) => {
                        let (metas, to) = self.only(name, input, owner)?;
                        let routes = metas
                            .into_iter()
                            .map(|meta| Attribute { meta, ..*attribute });
                        routed.0.extend(routes.map(|it| (it, Some(to.clone()))));
                    }
                    ("views" | "only", _) => return Err(self.misplaced(name)),
                    _ => return Err(unknown_option(name, "this", &["only(..)", "views"])),
                }
                Ok(())
            });
            self.errors.extend(read.err());
        }
        routed.restrict(|it| self.helpers.get(&unraw(it.path().get_ident()?)));
        if let Owner::Subset(member) = owner {
            let to = vec![member];
            routed.restrict(|_| Some(&to));
        }
        routed
    }

    fn misplaced(&self, option: &Ident) -> Error {
        let whole = &self.family.members[WHOLE].name;
        error!(
            option,
            "`{option}` has no effect here\n= help: write it on `{whole}`"
        )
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
        let enabled = names
            .iter()
            .filter(|it| !family.disabled.contains(&unraw(it)));
        let to: Vec<_> = enabled.map(|it| self.find(it)).collect::<Result<_>>()?;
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
            }
        }
        Ok((metas, to))
    }

    fn find(&self, name: &Ident) -> Result<usize> {
        let (text, whole) = (unraw(name), &self.family.members[WHOLE].name);
        self.enums.get(&text).copied().ok_or_else(|| {
            let help = match suggest::closest(&text, self.enums.keys().map(String::as_str)) {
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
    let (names, metas) = (
        List::parse_terminated(&names)?,
        List::parse_terminated(input)?,
    );
    match names.is_empty() || metas.is_empty() {
        true => Err(input.error("a list is empty")),
        false => Ok((names, metas.into_iter().collect())),
    }
}
