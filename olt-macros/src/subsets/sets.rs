//! Gives each name its set of variants, from marks, definitions and included enums.

use olt_core::suggest;

use super::input::{Input, Subset};
use super::variants::Variants;
use crate::family::{Name, Summary};
use crate::tokens::{Error, error, unraw};

/// The sets of all names. One that is in error gets a guess, which is never empty.
pub(super) fn resolve(input: &Input, variants: &Variants) -> (Summary, Vec<Error>) {
    let (mut summary, mut errors) = (Summary::default(), Vec::new());
    for name in variants.all.iter().map(|it| &it.ident) {
        summary.variants.insert(unraw(name), name.to_string());
    }
    summary.disabled.extend(input.disabled.iter().cloned());
    let all = summary.set(0..variants.all.len());
    summary.sets.insert(unraw(&input.whole.ident), all.clone());
    for name in input.subsets.keys() {
        summary.sets.insert(name.clone(), summary.set([]));
    }
    for (include, (positions, _)) in input.includes.iter().zip(&variants.included) {
        let set = summary.set(positions.iter().copied());
        summary.sets.insert(unraw(&include.name), set);
    }
    read_marks(input, &mut summary, &mut errors);
    read_definitions(input, &mut summary, &mut errors);
    let is_empty = |name: &str| input.subsets.contains_key(name) && summary.sets[name].is_clear();
    let empties = Vec::from_iter(input.subsets.iter().filter(|it| is_empty(it.0)));
    if errors.is_empty() {
        // A subset that uses an empty one may be empty for that reason alone.
        let is_first = |subset: &&Subset| {
            let mut names = subset.definition.iter().flat_map(|it| it.names());
            !names.any(|it| !it.is_qualified && is_empty(&unraw(&it.word)))
        };
        errors.extend(empties.iter().map(|it| it.1).filter(is_first).map(empty));
    }
    for (name, _) in empties {
        summary.sets[name] = all.clone();
    }
    (summary, errors)
}

fn read_marks(input: &Input, summary: &mut Summary, errors: &mut Vec<Error>) {
    let open = input.subsets.iter().filter(|it| it.1.definition.is_none());
    for (variant, mark) in &input.marks {
        let (text, position) = (unraw(mark), summary.variants.get_index_of(&unraw(variant)));
        let (problem, help) = match input.subsets.get(&text).map(|it| &it.definition) {
            Some(None) => {
                summary.sets[&text].extend(position);
                continue;
            }
            Some(Some(_)) => (
                format!("`{mark}` has a definition, so no variant can be marked `in` it"),
                format!("add `{variant}` to the definition"),
            ),
            None if summary.disabled.contains(&text) => continue,
            None if summary.sets.contains_key(&text) => (
                format!("`{mark}` is not a subset"),
                "`in` takes a name that is declared as `enum Name;`".to_owned(),
            ),
            None => {
                let mut help = format!("add `enum {mark};` to `#[olt::subsets(..)]`");
                if let Some(similar) = suggest::closest(&text, open.clone().map(|it| it.0.as_str()))
                {
                    summary.sets[similar].extend(position);
                    help = format!("did you mean `{similar}`?");
                }
                (format!("no subset `{mark}` is declared"), help)
            }
        };
        errors.push(error!(mark, "{problem}\n= help: {help}"));
    }
}

/// Evaluates each definition after those that it uses, without recursion along a chain of them.
fn read_definitions(input: &Input, summary: &mut Summary, errors: &mut Vec<Error>) {
    let count = input.subsets.len();
    let (mut is_entered, mut is_done) = (vec![false; count], vec![false; count]);
    let subset_of = |name: &Name| {
        (input.subsets.get_index_of(&unraw(&name.word))).filter(|_| !name.is_qualified)
    };
    let mut pending = Vec::from_iter((0..count).rev().map(|it| (it, false)));
    while let Some((subset, is_ready)) = pending.pop() {
        let (name, definition) = (
            &input.subsets[subset].name,
            &input.subsets[subset].definition,
        );
        if !is_ready {
            if !std::mem::replace(&mut is_entered[subset], true) {
                pending.push((subset, true));
                let used = definition
                    .iter()
                    .flat_map(|it| it.names())
                    .flat_map(subset_of);
                pending.extend(used.map(|it| (it, false)));
            }
            continue;
        }
        let mut guess = |name: &Name| {
            if subset_of(name).is_some_and(|it| !is_done[it]) {
                errors.push(cycle(name, summary));
            }
            let set = summary.set_of(name).map_err(|error| errors.push(error));
            Ok(set.unwrap_or_else(|()| summary.guess(name)))
        };
        let variants = summary.variants.len();
        if let Some(Ok(set)) = definition
            .as_ref()
            .map(|it| it.evaluate(variants, &mut guess))
        {
            summary.sets.insert(unraw(name), set);
        }
        is_done[subset] = true;
    }
}

fn cycle(Name { word, .. }: &Name, summary: &Summary) -> Error {
    let help = match summary.variants.contains_key(&unraw(word)) {
        true => format!("the variant is `Self::{word}`"),
        false => "list its variants, or define it by other subsets".to_owned(),
    };
    error!(
        word,
        "`{word}` is defined in terms of itself\n= help: {help}"
    )
}

fn empty(
    Subset {
        name, definition, ..
    }: &Subset,
) -> Error {
    let help = match definition {
        Some(_) => "no variant fits its definition; change that, or remove it".to_owned(),
        None => format!("mark variants `#[olt(in {name})]`, or define it, as in `{name} = A | B`"),
    };
    error!(name, "`{name}` is empty\n= help: {help}")
}
