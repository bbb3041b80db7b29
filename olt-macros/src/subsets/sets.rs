//! Gives each subset its variants, from marks and definitions.

use fixedbitset::FixedBitSet;
use olt_core::suggest;
use olt_core::util::hash::FxHashMap;
use proc_macro2::Ident;

use super::input::{Input, Subset};
use crate::family::{Name, Summary};
use crate::tokens::{Error, error, unraw};

/// Adds the subsets to a summary. One that is in error gets a guess, which is never empty.
pub(super) fn resolve(input: &Input, summary: &mut Summary) -> Vec<Error> {
    let names = Vec::from_iter(input.subsets.iter().map(|it| unraw(&it.name)));
    for name in &names {
        summary.sets.insert(name.clone(), summary.empty());
    }
    let mut resolver = Resolver {
        subsets: &input.subsets,
        positions: names.iter().cloned().zip(0..).collect(),
        summary,
        errors: Vec::new(),
    };
    for (variant, mark) in &input.marks {
        resolver.mark(variant, mark);
    }
    resolver.evaluate_definitions();
    let is_empty = Vec::from_iter(names.iter().map(|it| resolver.summary.sets[it].is_clear()));
    let has_errors = !resolver.errors.is_empty();
    for position in (0..names.len()).filter(|&it| is_empty[it]) {
        // A subset that uses an empty one may be empty for that reason alone.
        if !has_errors && !resolver.used(position).any(|it| is_empty[it.0]) {
            resolver.errors.push(empty(&input.subsets[position]));
        }
        resolver.set(&names[position]).insert_range(..);
    }
    resolver.errors
}

struct Resolver<'a> {
    subsets: &'a [Subset],
    /// By name.
    positions: FxHashMap<String, usize>,
    summary: &'a mut Summary,
    errors: Vec<Error>,
}

impl<'a> Resolver<'a> {
    fn set(&mut self, name: &str) -> &mut FixedBitSet {
        self.summary.sets.entry(name.to_owned()).or_default()
    }

    /// The subsets in the definition of one, each with the name that stands for it.
    fn used(&self, subset: usize) -> impl Iterator<Item = (usize, &'a Name)> {
        let names = self.subsets[subset]
            .definition
            .iter()
            .flat_map(|it| it.names());
        let names = names.filter(|it| !it.is_qualified);
        names.filter_map(|it| Some((*self.positions.get(&it.text)?, it)))
    }

    fn mark(&mut self, variant: &Ident, mark: &Ident) {
        let (text, position) = (unraw(mark), self.summary.positions[&unraw(variant)]);
        let (problem, help) = match self
            .positions
            .get(&text)
            .map(|&it| &self.subsets[it].definition)
        {
            Some(None) => return self.set(&text).insert(position),
            Some(Some(_)) => (
                format!("`{mark}` has a definition, so no variant can be marked `in` it"),
                format!("add `{variant}` to the definition"),
            ),
            None if self.summary.disabled.contains(&text) => return,
            None if self.summary.sets.contains_key(&text) => (
                format!("`{mark}` is not a subset"),
                "`in` takes a name that is declared as `enum Name;`".to_owned(),
            ),
            None => {
                let mut help = format!("add `enum {mark};` to `#[olt::subsets(..)]`");
                let open = self.subsets.iter().filter(|it| it.definition.is_none());
                let open = Vec::from_iter(open.map(|it| unraw(&it.name)));
                if let Some(similar) = suggest::closest(&text, open.iter().map(String::as_str)) {
                    self.set(similar).insert(position);
                    help = format!("did you mean `{similar}`?");
                }
                (format!("no subset `{mark}` is declared"), help)
            }
        };
        self.errors.push(error!(mark, "{problem}\n= help: {help}"));
    }

    /// Evaluates each definition after those that it uses, without recursion along a chain of them.
    fn evaluate_definitions(&mut self) {
        let count = self.subsets.len();
        let (mut is_entered, mut is_done) = (vec![false; count], vec![false; count]);
        let mut pending = Vec::from_iter((0..count).rev().map(|it| (it, false)));
        while let Some((subset, is_ready)) = pending.pop() {
            if is_ready {
                let circles = self.used(subset).filter(|it| !is_done[it.0]);
                let circles = Vec::from_iter(circles.map(|it| circle(it.1, self.summary)));
                self.errors.extend(circles);
                if let Subset {
                    name,
                    definition: Some(ty),
                    ..
                } = &self.subsets[subset]
                {
                    *self.set(&unraw(name)) = self.summary.evaluate(ty, &mut self.errors);
                }
                is_done[subset] = true;
            } else if !std::mem::replace(&mut is_entered[subset], true) {
                pending.push((subset, true));
                pending.extend(self.used(subset).map(|it| (it.0, false)));
            }
        }
    }
}

fn circle(Name { word, text, .. }: &Name, summary: &Summary) -> Error {
    let help = match summary.positions.contains_key(text) {
        true => format!("the variant is `Self::{word}`"),
        false => "list its variants, or define it by other subsets".to_owned(),
    };
    error!(
        word,
        "`{word}` is defined in terms of itself\n= help: {help}"
    )
}

fn empty(subset: &Subset) -> Error {
    let name = &subset.name;
    let help = match subset.definition {
        Some(_) => "no variant fits its definition; change that, or remove it".to_owned(),
        None => format!("mark variants `#[olt(in {name})]`, or define it, as in `{name} = A | B`"),
    };
    error!(name, "`{name}` is empty\n= help: {help}")
}
