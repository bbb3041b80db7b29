//! Joins the variants of the enum itself and those of the enums that it includes.

use std::cmp::Reverse;

use olt_core::phrases::count;
use quote::ToTokens;
use syn::Fields;

use super::import::{Arrival, text};
use super::input::Draft;
use crate::family::carrier::Carried;
use crate::family::{WHOLE, integer_repr};
use crate::tokens::{Error, Result, error, unraw};

impl Draft {
    /// Gives the family and the summary all variants, and each included enum its set. The result has
    /// the origins of each variant.
    pub(super) fn join_variants(&mut self, carried: &[Carried]) -> Vec<Vec<String>> {
        let (numbered, mut arrivals) = (self.refuse_numbers(), Vec::new());
        for (position, variant) in self.family.variants.drain(..).enumerate() {
            let origins = vec![format!("{}.{position}", self.summary.identity)];
            arrivals.push((WHOLE, Arrival { variant, origins }));
        }
        let includes = Vec::from_iter(self.family.includes().map(|it| it.0));
        for (member, carried) in includes.into_iter().zip(carried) {
            let mut arrive = |it| arrivals.push((member, it));
            if let Err(error) = self.import(member, carried, &mut arrive) {
                self.errors.push(error);
                self.refused.push(member);
            }
        }
        let (summary, mut groups) = (&mut self.summary, Vec::<Vec<_>>::new());
        for (member, arrival) in arrivals {
            let position = summary.add_variant(&arrival.variant.ident.to_string());
            let name = unraw(&self.family.members[member].name);
            (summary.sets.entry(name).or_default()).grow_and_insert(position);
            groups.resize_with(summary.variants.len(), Vec::new);
            groups[position].push((member, arrival));
        }
        (summary.sets).insert(summary.whole.clone(), (0..groups.len()).collect());
        (summary.sets.values_mut()).for_each(|it| it.grow(groups.len()));
        if self.errors.is_empty() && !summary.is_broken && !self.has_disabled_include {
            let merges = self.merges.iter();
            for (name, word) in merges.filter(|it| groups[summary.positions[&it.0]].len() == 1) {
                let problem = format!("no included enum has a variant `{name}` to merge");
                (self.errors).push(error!(word, "{problem}\n= help: remove `merge`"));
            }
            for (name, _) in self.without.iter().filter(|it| !it.1) {
                let problem = format!("no included variant or field has an attribute `{name}`");
                let help = "remove it from `without(..)`";
                self.errors.push(error!(name, "{problem}\n= help: {help}"));
            }
        }
        self.errors.extend(numbered);
        groups.into_iter().map(|it| self.add_variant(it)).collect()
    }

    /// Lets one of the arrivals of a name, each with its member, stand for all. Gives its origins.
    fn add_variant(&mut self, mut arrivals: Vec<(usize, Arrival)>) -> Vec<String> {
        // That is the enum's own variant, or else one that others were merged into.
        let rank = |it: &(usize, Arrival)| (it.0 != WHOLE, Reverse(it.1.origins.len()));
        let best = (0..arrivals.len()).min_by_key(|&at| rank(&arrivals[at]));
        let ((first, mut chosen), mut first_error) = (arrivals.remove(best.unwrap_or(0)), None);
        let fields = |it: &Arrival| it.variant.fields.to_token_stream().to_string();
        for (member, other) in arrivals {
            let error = self.merge([first, member], &mut chosen, &other).err();
            let place = [member, self.family.variants.len()];
            match error {
                _ if fields(&other) == fields(&chosen) => {}
                None => self.family.merged.push((place, other.variant.fields)),
                Some(_) => self.refused.extend((member != WHOLE).then_some(member)),
            }
            first_error = first_error.or(error);
        }
        self.errors.extend(first_error);
        self.family.variants.push(chosen.variant);
        chosen.origins
    }

    /// Lets the variant that one of two `members` brings stand for that of the other too.
    fn merge(&self, members: [usize; 2], chosen: &mut Arrival, other: &Arrival) -> Result<()> {
        let [first, Some(second)] = members.map(|it| self.family.members[it].included()) else {
            let name = &other.variant.ident;
            return Err(error!(name, "the variant `{name}` is declared twice"));
        };
        let (name, whole) = (&chosen.variant.ident, &self.summary.whole);
        let (from, fields) = (text(&second.path), shape(&other.variant.fields));
        match first {
            Some(_) if chosen.origins.contains(&other.origins[0]) => Ok(()),
            Some(first) => Err(error!(
                second.path,
                "`{}` and `{from}` each declare a variant `{name}`\n\
                 = help: rename one, or declare `{name}` in `{whole}` with the same fields, and mark it `#[olt(merge)]`",
                text(&first.path)
            )),
            None if !self.merges.iter().any(|it| it.0 == unraw(name)) => Err(error!(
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
    fn refuse_numbers(&self) -> Option<Error> {
        self.family.includes().next()?;
        let mut numbers = self.family.variants.iter().flat_map(|it| &it.discriminant);
        let repr = integer_repr(&self.family.members[WHOLE].attributes);
        let (tokens, what) = match numbers.next() {
            Some((_, value)) => (value.to_token_stream(), "discriminants"),
            None => (repr?.to_token_stream(), "primitive `repr`"),
        };
        Some(error!(
            tokens,
            "an enum that includes others has no {what}\n\
             = note: the numbers of included variants do not travel with them\n= help: remove this"
        ))
    }
}

/// Describes fields, but for their types, which only rustc can compare.
fn shape(fields: &Fields) -> String {
    let mut names = Vec::from_iter(fields.iter().flat_map(|it| &it.ident).map(unraw));
    names.sort_unstable();
    match fields {
        Fields::Unit => "no fields".to_owned(),
        Fields::Unnamed(_) => format!("{} in parentheses", count(fields.len(), "field")),
        Fields::Named(_) => format!("the fields `{{ {} }}`", names.join(", ")),
    }
}
