//! Joins the variants of the enum itself and those of the enums that it includes.

use olt_core::phrases::count;
use olt_core::util::hash::FastMap;
use quote::ToTokens;
use syn::{Fields, Variant, Visibility};

use super::import::import;
use super::input::{Include, Input};
use crate::family::carrier::Carried;
use crate::family::integer_repr;
use crate::tokens::{Error, Result, error, unraw};

/// The variants of the whole enum. No two have one name.
#[derive(Default)]
pub(super) struct Variants {
    pub(super) all: Vec<Variant>,
    /// For each variant, the declarations that it stands for: its own, then those merged into it.
    pub(super) origins: Vec<Vec<String>>,
    /// The positions of the variants that are declared or included more than once.
    pub(super) merged: Vec<usize>,
    /// For each `include`, the positions of its variants, and its visibility unless an error
    /// leaves it without conversions.
    pub(super) included: Vec<(Vec<usize>, Option<Visibility>)>,
    /// Whether an included enum has errors of its own, so that its variants are a guess.
    pub(super) is_partial: bool,
}

/// One declaration or inclusion of a variant.
struct Arrival {
    /// The position of its `include`.
    include: Option<usize>,
    origins: Vec<String>,
    variant: Variant,
}

pub(super) fn gather(input: &Input, identity: &str, carried: &[Carried]) -> (Variants, Vec<Error>) {
    let (mut variants, mut errors) = (Variants::default(), Vec::new());
    let mut by_name = FastMap::<String, Vec<Arrival>>::default();
    let mut arrive = |include, (variant, origins): (Variant, _)| {
        let arrivals = by_name.entry(unraw(&variant.ident)).or_default();
        arrivals.push(Arrival {
            include,
            origins,
            variant,
        });
    };
    for (position, variant) in input.whole.variants.iter().enumerate() {
        arrive(
            None,
            (variant.clone(), vec![format!("{identity}.{position}")]),
        );
    }
    for (position, (include, carried)) in input.includes.iter().zip(carried).enumerate() {
        let mut visibility = None;
        match import(input, include, carried) {
            Ok(imported) => {
                visibility = imported.refusal.is_none().then_some(imported.visibility);
                variants.is_partial |= imported.is_broken;
                errors.extend(imported.refusal);
                (imported.variants.into_iter()).for_each(|it| arrive(Some(position), it));
            }
            Err(error) => errors.push(error),
        }
        variants.included.push((Vec::new(), visibility));
    }
    if errors.is_empty() {
        errors.extend(check_options(input, &by_name).err());
    }
    for (position, mut arrivals) in by_name.into_values().enumerate() {
        // The enum's own variant stands for the others, or else one that others were merged into.
        arrivals.sort_by_key(|it| it.include.map(|_| usize::MAX - it.origins.len()));
        let mut chosen = arrivals.remove(0);
        let mut brought = Vec::from_iter(chosen.include);
        variants.merged.extend(arrivals.first().map(|_| position));
        let mut first_error = None;
        for other in arrivals {
            let fields = |it: &Arrival| it.variant.fields.to_token_stream().to_string();
            if let Err(error) = join(input, &mut chosen, &other) {
                first_error.get_or_insert(error);
                if let Some(include) = other.include.filter(|_| fields(&other) != fields(&chosen)) {
                    variants.included[include].1 = None;
                }
            }
            brought.extend(other.include);
        }
        errors.extend(first_error);
        (brought.into_iter()).for_each(|it| variants.included[it].0.push(position));
        variants.all.push(chosen.variant);
        variants.origins.push(chosen.origins);
    }
    (variants, errors)
}

/// Lets one variant stand for another of its name too.
fn join(input: &Input, chosen: &mut Arrival, other: &Arrival) -> Result<()> {
    let (name, whole) = (&chosen.variant.ident, &input.whole.ident);
    let [first, second] =
        [chosen.include, other.include].map(|it| it.map(|it| &input.includes[it]));
    let from = second.map(Include::text).unwrap_or_default();
    let fields = shape(&other.variant.fields);
    match (first, second) {
        (_, None) => Err(error!(
            other.variant.ident,
            "the variant `{name}` is declared twice"
        )),
        (Some(_), _) if chosen.origins.contains(&other.origins[0]) => Ok(()),
        (Some(first), Some(second)) => Err(error!(
            second.path,
            "`{}` and `{from}` each declare a variant `{name}`\n\
             = help: rename one, or declare `{name}` in `{whole}` with the same fields, and mark it `#[olt(merge)]`",
            first.text()
        )),
        (None, _) if !input.merges.contains_key(&unraw(name)) => Err(error!(
            name,
            "`{from}` also declares a variant `{name}`\n\
             = help: rename one, or mark this one `#[olt(merge)]` to let it stand for both"
        )),
        (None, _) if shape(&chosen.variant.fields) != fields => Err(error!(
            name,
            "`{name}` cannot be merged with `{from}::{name}`, which has {fields}\n\
             = help: give both the same fields"
        )),
        (None, _) => {
            let new = other
                .origins
                .iter()
                .filter(|it| !chosen.origins.contains(it));
            chosen.origins.extend(Vec::from_iter(new.cloned()));
            Ok(())
        }
    }
}

/// Refuses options that have no effect, and what an enum that includes cannot have.
fn check_options(input: &Input, arrivals: &FastMap<String, Vec<Arrival>>) -> Result<()> {
    let mut merges = input.merges.iter();
    if !input.has_disabled_include {
        if let Some((name, word)) = merges.find(|it| arrivals[it.0].len() == 1) {
            let help = "remove `merge`";
            return Err(error!(
                word,
                "no included enum has a variant `{name}` to merge\n= help: {help}"
            ));
        }
        if let ([name, ..], []) = (&input.without[..], &input.includes[..]) {
            return Err(error!(
                name,
                "`without` has no effect, as no enum is included\n= help: remove it"
            ));
        }
    }
    let mut discriminants = input.whole.variants.iter().flat_map(|it| &it.discriminant);
    let (tokens, what) = match (discriminants.next(), integer_repr(&input.whole.attrs)) {
        _ if input.includes.is_empty() => return Ok(()),
        (Some((_, value)), _) => (value.to_token_stream(), "discriminants"),
        (_, Some(repr)) => (repr.to_token_stream(), "primitive `repr`"),
        _ => return Ok(()),
    };
    Err(error!(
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
