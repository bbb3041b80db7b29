//! Gives each subset its variants, from marks and definitions.

use fixedbitset::FixedBitSet;
use olt_core::suggest;
use proc_macro2::Ident;

use super::input::Draft;
use crate::family::Name;
use crate::tokens::{error, unraw};

impl Draft {
    /// A subset that is in error gets a guess, which is never empty.
    pub(super) fn resolve_sets(&mut self) {
        for (variant, mark) in std::mem::take(&mut self.marks) {
            self.mark(&variant, &mark);
        }
        // Each definition is evaluated after those that it uses, without recursion along a chain.
        let count = self.subsets.len();
        let (mut is_entered, mut is_done) = (vec![false; count], vec![false; count]);
        let mut pending = Vec::from_iter((0..count).rev().map(|it| (it, false)));
        while let Some((subset, is_ready)) = pending.pop() {
            if is_ready {
                self.evaluate(subset, &is_done);
                is_done[subset] = true;
            } else if !std::mem::replace(&mut is_entered[subset], true) {
                pending.push((subset, true));
                pending.extend(self.used(subset).iter().map(|it| (it.0, false)));
            }
        }
        let has_errors = !self.errors.is_empty();
        let is_empty = Vec::from_iter((0..count).map(|it| self.set(it).is_clear()));
        for subset in (0..count).filter(|&it| is_empty[it]) {
            self.set(subset).insert_range(..);
            let (name, definition) = &self.subsets[subset];
            let help = match definition {
                // A subset that uses an empty one may be empty for that reason alone.
                _ if has_errors || self.used(subset).iter().any(|it| is_empty[it.0]) => continue,
                Some(_) => "no variant fits its definition; change that, or remove it",
                None => &format!(
                    "mark variants `#[olt(in {name})]`, or define it, as in `{name} = A | B`"
                ),
            };
            (self.errors).push(error!(name, "`{name}` is empty\n= help: {help}"));
        }
    }

    fn set(&mut self, subset: usize) -> &mut FixedBitSet {
        let name = unraw(&self.subsets[subset].0);
        self.summary.sets.entry(name).or_default()
    }

    /// The subsets in the definition of one, each with the name that stands for it.
    fn used(&self, subset: usize) -> Vec<(usize, &Name)> {
        let Some(ty) = &self.subsets[subset].1 else {
            return Vec::new();
        };
        let names = ty.names().filter(|it| !it.is_qualified);
        Vec::from_iter(names.filter_map(|it| Some((*self.positions.get(&it.text)?, it))))
    }

    fn mark(&mut self, variant: &Ident, mark: &Ident) {
        let (text, position) = (unraw(mark), self.summary.positions[&unraw(variant)]);
        let (problem, help) = match self.positions.get(&text) {
            Some(&it) if self.subsets[it].1.is_none() => return self.set(it).insert(position),
            Some(_) => (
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
                let open = self.subsets.iter().filter(|it| it.1.is_none());
                let open = Vec::from_iter(open.map(|it| unraw(&it.0)));
                if let Some(similar) = suggest::closest(&text, open.iter().map(String::as_str)) {
                    self.set(self.positions[similar]).insert(position);
                    help = format!("did you mean `{similar}`?");
                }
                (format!("no subset `{mark}` is declared"), help)
            }
        };
        self.errors.push(error!(mark, "{problem}\n= help: {help}"));
    }

    /// A subset in its definition that is not done yet closes a circle.
    fn evaluate(&mut self, subset: usize, is_done: &[bool]) {
        let mut errors = Vec::new();
        for (_, Name { word, text, .. }) in self.used(subset).iter().filter(|it| !is_done[it.0]) {
            let help = match self.summary.positions.contains_key(text) {
                true => &format!("the variant is `Self::{word}`"),
                false => "list its variants, or define it by other subsets",
            };
            let problem = format!("`{word}` is defined in terms of itself");
            errors.push(error!(word, "{problem}\n= help: {help}"));
        }
        if let Some(ty) = &self.subsets[subset].1 {
            *self.set(subset) = self.summary.evaluate(ty, &mut errors);
        }
        self.errors.extend(errors);
    }
}
