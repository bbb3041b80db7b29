//! Joins the variants of the enum itself and those of the enums that it includes.

use olt_core::phrases::count;
use quote::ToTokens;
use syn::{Fields, Variant};

use super::export::Origins;
use super::import::{import, text};
use super::input::Input;
use crate::family::carrier::Carried;
use crate::family::{Family, Form, Summary, WHOLE, integer_repr};
use crate::tokens::{Error, Result, error, unraw};

/// One declaration or inclusion of a variant, by one member.
struct Arrival {
    member: usize,
    variant: Variant,
    origins: Origins,
}

/// Gives the family and its summary all variants, and each included enum its own. One that is in
/// error keeps them only in the summary, and so has no conversions.
pub(super) fn gather(
    input: &mut Input,
    summary: &mut Summary,
    carried: &[Carried],
) -> (Vec<Origins>, Vec<Error>) {
    let (mut errors, mut refused, mut own) = (Vec::new(), Vec::new(), Vec::new());
    let numbered = refuse_numbers(&input.family);
    for (position, variant) in input.family.variants.drain(..).enumerate() {
        own.push((variant, vec![format!("{}.{position}", summary.identity)]));
    }
    let includes = Vec::from_iter(input.family.includes().map(|it| it.0));
    let mut lists = vec![(WHOLE, own)];
    for (&member, carried) in includes.iter().zip(carried) {
        let imported = import(input, member, carried, summary);
        let (variants, refusal) = imported.unwrap_or_else(|it| (Vec::new(), Some(it)));
        refused.extend(refusal.is_some().then_some(member));
        errors.extend(refusal);
        lists.push((member, variants));
    }
    let mut groups = Vec::<Vec<_>>::new();
    for (member, variants) in lists {
        for (variant, origins) in variants {
            let position = summary.add_variant(&variant.ident.to_string());
            input.family.members[member]
                .variants
                .grow_and_insert(position);
            groups.resize_with(summary.variants.len(), Vec::new);
            groups[position].push(Arrival {
                member,
                variant,
                origins,
            });
        }
    }
    if errors.is_empty() && !summary.is_broken && !input.has_disabled_include {
        let merges = input.merges.iter();
        for (name, word) in merges.filter(|it| groups[summary.positions[&it.0]].len() == 1) {
            let problem = format!("no included enum has a variant `{name}` to merge");
            errors.push(error!(word, "{problem}\n= help: remove `merge`"));
        }
        for (name, _) in input.without.iter().filter(|it| !it.1) {
            let problem = format!("no included variant or field has an attribute `{name}`");
            errors.push(error!(
                name,
                "{problem}\n= help: remove it from `without(..)`"
            ));
        }
    }
    errors.extend(numbered);

    let mut origins = Vec::new();
    for (position, mut arrivals) in groups.into_iter().enumerate() {
        // The enum's own variant stands for the others, or else one that others were merged into.
        arrivals.sort_by_key(|it| (it.member != WHOLE, usize::MAX - it.origins.len()));
        let (mut chosen, mut first_error) = (arrivals.remove(0), None);
        for other in arrivals {
            let error = join(input, &mut chosen, &other).err();
            let fields = |it: &Arrival| it.variant.fields.to_token_stream().to_string();
            match &mut input.family.members[other.member].form {
                _ if fields(&other) == fields(&chosen) => {}
                Form::Included(it) if error.is_none() => {
                    it.merged.push((position, other.variant.fields))
                }
                _ => refused.push(other.member),
            }
            first_error = first_error.or(error);
        }
        errors.extend(first_error);
        input.family.variants.push(chosen.variant);
        origins.push(chosen.origins);
    }
    summary
        .sets
        .insert(summary.whole.clone(), (0..origins.len()).collect());
    for position in includes {
        let member = &mut input.family.members[position];
        member.variants.grow(origins.len());
        summary
            .sets
            .insert(unraw(&member.name), member.variants.clone());
        if refused.contains(&position) {
            member.variants.clear();
        }
    }
    (origins, errors)
}

/// Lets one variant stand for another of its name too.
fn join(input: &Input, chosen: &mut Arrival, other: &Arrival) -> Result<()> {
    let (name, members) = (&chosen.variant.ident, &input.family.members);
    let Some(second) = members[other.member].included() else {
        let name = &other.variant.ident;
        return Err(error!(name, "the variant `{name}` is declared twice"));
    };
    let (whole, from) = (&members[WHOLE].name, text(&second.path));
    let fields = shape(&other.variant.fields);
    match members[chosen.member].included() {
        Some(_) if chosen.origins.contains(&other.origins[0]) => Ok(()),
        Some(first) => Err(error!(
            second.path,
            "`{}` and `{from}` each declare a variant `{name}`\n\
             = help: rename one, or declare `{name}` in `{whole}` with the same fields, and mark it `#[olt(merge)]`",
            text(&first.path)
        )),
        None if !input.merges.iter().any(|it| it.0 == unraw(name)) => Err(error!(
            name,
            "`{from}` also declares a variant `{name}`\n\
             = help: rename one, or mark this one `#[olt(merge)]` to let it stand for both"
        )),
        None if shape(&chosen.variant.fields) != fields => Err(error!(
            name,
            "`{name}` cannot be merged with `{from}::{name}`, which has {fields}\n\
             = help: give both the same fields"
        )),
        None => {
            chosen.origins.retain(|it| !other.origins.contains(it));
            chosen.origins.extend_from_slice(&other.origins);
            Ok(())
        }
    }
}

/// The error for an enum that includes others, and numbers its variants.
fn refuse_numbers(family: &Family) -> Option<Error> {
    family.includes().next()?;
    let (tokens, what) = match family
        .variants
        .iter()
        .find_map(|it| it.discriminant.as_ref())
    {
        Some((_, value)) => (value.to_token_stream(), "discriminants"),
        None => (
            integer_repr(&family.members[WHOLE].attributes)?.to_token_stream(),
            "primitive `repr`",
        ),
    };
    Some(error!(
        tokens,
        "an enum that includes others has no {what}\n\
         = note: the numbers of included variants do not travel with them\n= help: remove this"
    ))
}

/// Describes fields, but for their types, which only rustc can compare.
fn shape(fields: &Fields) -> String {
    let mut names = Vec::from_iter(fields.iter().flat_map(|it| &it.ident).map(unraw));
    names.sort();
    match fields {
        Fields::Unit => "no fields".to_owned(),
        Fields::Unnamed(_) => format!("{} in parentheses", count(fields.len(), "field")),
        Fields::Named(_) => format!("the fields `{{ {} }}`", names.join(", ")),
    }
}
