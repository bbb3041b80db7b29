//! Gives each name its set of variants, from marks, definitions and included enums.

use fixedbitset::FixedBitSet;
use olt_core::suggest;
use olt_core::util::hash::FastMap;
use proc_macro2::Ident;

use super::include::Variants;
use super::input::Input;
use crate::family::{Name, Summary};
use crate::tokens::{Error, unraw};

/// The sets of all names. One that is in error gets a guess, which is never empty.
pub(super) fn resolve(input: &Input, variants: &Variants) -> (Summary, Vec<Error>) {
    let none = FixedBitSet::with_capacity(variants.all.len());
    let mut all = none.clone();
    all.insert_range(..);
    let mut summary = Summary::default();
    let names = variants.all.iter().map(|it| &it.ident);
    summary
        .variants
        .extend(names.map(|name| (unraw(name), name.to_string())));
    summary.disabled.extend(input.disabled.iter().cloned());
    summary.sets.insert(unraw(&input.whole.ident), all.clone());
    let subsets = input.subsets.iter().enumerate();
    let subsets = FastMap::from_iter(subsets.map(|(position, it)| (unraw(&it.name), position)));
    summary
        .sets
        .extend(subsets.keys().map(|name| (name.clone(), none.clone())));
    for (include, included) in input.includes.iter().zip(&variants.included) {
        let mut set = none.clone();
        set.extend(included.variants.iter().copied());
        summary.sets.insert(unraw(&include.name), set);
    }
    let mut resolver = Resolver {
        input,
        subsets,
        summary,
        errors: Vec::new(),
    };
    resolver.read_marks();
    let is_marked_well = resolver.errors.is_empty();
    let mut is_sure = vec![is_marked_well; input.subsets.len()];
    for position in resolver.order(&mut is_sure) {
        let (subset, reported) = (&input.subsets[position], resolver.errors.len());
        let mut set = resolver.evaluate(position);
        is_sure[position] &= resolver.errors.len() == reported
            && resolver.uses(position).all(|(used, _)| is_sure[used]);
        if set.is_clear() {
            if std::mem::take(&mut is_sure[position]) {
                resolver
                    .errors
                    .push(empty(&subset.name, subset.definition.is_some()));
            }
            set = all.clone();
        }
        resolver.summary.sets.insert(unraw(&subset.name), set);
    }
    if variants.is_partial {
        resolver.errors.clear();
    }
    (resolver.summary, resolver.errors)
}

struct Resolver<'a> {
    input: &'a Input,
    /// The position of each `enum` and `type`.
    subsets: FastMap<String, usize>,
    summary: Summary,
    errors: Vec<Error>,
}

impl<'a> Resolver<'a> {
    fn read_marks(&mut self) {
        let input = self.input;
        let is_open = |name: &str| {
            self.subsets
                .get(name)
                .is_some_and(|&it| input.subsets[it].definition.is_none())
        };
        for (variant, marks) in input.whole.variants.iter().zip(&input.marks) {
            let position = self.summary.variants.get_index_of(&unraw(&variant.ident));
            for mark in &marks.subsets {
                let (text, sets) = (unraw(mark), &mut self.summary.sets);
                let open = self
                    .subsets
                    .keys()
                    .map(String::as_str)
                    .filter(|it| is_open(it));
                let message = if is_open(&text) {
                    sets[&text].extend(position);
                    continue;
                } else if self.summary.disabled.contains(&text) {
                    continue;
                } else if self.subsets.contains_key(&text) {
                    format!(
                        "`{mark}` has a definition, so no variant can be marked `in` it\n= help: add `{}` to the definition",
                        variant.ident
                    )
                } else if sets.contains_key(&text) {
                    format!(
                        "`{mark}` is not a subset\n= help: `in` takes a name that is declared as `enum Name;`"
                    )
                } else if let Some(similar) = suggest::closest(&text, open) {
                    sets[similar].extend(position);
                    format!("no subset `{mark}` is declared\n= help: did you mean `{similar}`?")
                } else {
                    format!(
                        "no subset `{mark}` is declared\n= help: add `enum {mark};` to `#[olt::subsets(..)]`"
                    )
                };
                self.errors.push(Error::new(mark.span(), message));
            }
        }
    }

    /// The subsets in a subset's definition.
    fn uses(&self, subset: usize) -> impl Iterator<Item = (usize, &'a Name)> {
        let names = self.input.subsets[subset]
            .definition
            .iter()
            .flat_map(|it| it.names());
        let names = names.filter(|name| !name.is_qualified);
        names.filter_map(|name| Some((*self.subsets.get(&unraw(&name.word))?, name)))
    }

    /// All subsets, each after those that it uses. One that closes a cycle is reported, and not sure.
    fn order(&mut self, is_sure: &mut [bool]) -> Vec<usize> {
        let (mut order, count) = (Vec::new(), self.input.subsets.len());
        let (mut is_seen, mut is_done) = (vec![false; count], vec![false; count]);
        let uses = |subset| Vec::from_iter(self.uses(subset)).into_iter();
        let mut errors = Vec::new();
        for start in 0..count {
            let is_new = !std::mem::replace(&mut is_seen[start], true);
            let mut path = Vec::from_iter(is_new.then(|| (start, uses(start))));
            while let Some((subset, rest)) = path.last_mut() {
                match rest.next() {
                    Some((used, _)) if !is_seen[used] => {
                        is_seen[used] = true;
                        path.push((used, uses(used)));
                    }
                    Some((used, name)) if !is_done[used] => {
                        is_sure[*subset] = false;
                        errors.push(self.cycle(&name.word));
                    }
                    Some(_) => {}
                    None => {
                        is_done[*subset] = true;
                        order.extend(path.pop().map(|it| it.0));
                    }
                }
            }
        }
        self.errors.extend(errors);
        order
    }

    fn cycle(&self, name: &Ident) -> Error {
        let help = match self.summary.variants.contains_key(&unraw(name)) {
            true => format!("the variant is `Self::{name}`"),
            false => "list its variants, or define it by other subsets".to_owned(),
        };
        Error::new(
            name.span(),
            format!("`{name}` is defined in terms of itself\n= help: {help}"),
        )
    }

    fn evaluate(&mut self, subset: usize) -> FixedBitSet {
        let (subset, summary) = (&self.input.subsets[subset], &self.summary);
        let marked = &summary.sets[&unraw(&subset.name)];
        let mut guess = |name: &Name| {
            summary.set_of(name).or_else(|error| {
                self.errors.push(error);
                Ok(summary.guess(name))
            })
        };
        let defined = subset
            .definition
            .as_ref()
            .map(|it| it.evaluate(marked.len(), &mut guess));
        defined
            .and_then(Result::ok)
            .unwrap_or_else(|| marked.clone())
    }
}

fn empty(name: &Ident, is_defined: bool) -> Error {
    let help = match is_defined {
        true => "no variant fits its definition; change that, or remove it".to_owned(),
        false => format!("mark variants `#[olt(in {name})]`, or define it, as in `{name} = A | B`"),
    };
    Error::new(name.span(), format!("`{name}` is empty\n= help: {help}"))
}
