//! Makes the links in the user's comments on value enums lead where they do in the lattice's module.
//!
//! Those enums are defined one module further in, which sees few of the lattice's names.

use std::collections::BTreeSet;

use syn::{Attribute, parse_quote};

use crate::input::Module;
use crate::input::table::doc_comment;
use crate::plan::docs::Pages;

/// Adapts the comments on an item in the private module of value enums.
pub(crate) fn relink(module: &Module<'_>, pages: &Pages, attributes: &mut Vec<Attribute>) {
    let mut mover = Mover {
        module,
        pages,
        definitions: BTreeSet::new(),
    };
    for attribute in attributes.iter_mut() {
        if let Some(text) = doc_comment(attribute).and_then(|text| mover.comment(&text)) {
            *attribute = parse_quote!(#[doc = #text]);
        }
    }
    if !mover.definitions.is_empty() {
        let texts = [String::new(), String::from_iter(mover.definitions)];
        attributes.extend(texts.map(|text| parse_quote!(#[doc = #text])));
    }
}

struct Mover<'a> {
    module: &'a Module<'a>,
    pages: &'a Pages,
    /// One for each `[Name]`. It may be code and no link, so the text itself must stay as it is.
    definitions: BTreeSet<String>,
}

impl Mover<'_> {
    /// The comment with the targets of `[text](Name)` and `[text]: Name` moved, if it has any.
    fn comment(&mut self, text: &str) -> Option<String> {
        let (mut moved, mut rest) = (String::new(), text);
        while let Some((before, after)) = rest.split_once(']') {
            moved += &rest[..=before.len()];
            rest = after;
            if let Some(target) = after.strip_prefix('(').or(after.strip_prefix(": ")) {
                let end = target.find([')', ' ', '\n']).unwrap_or(target.len());
                if let Some(path) = self.path(&target[..end]) {
                    moved.extend([&after[..after.len() - target.len()], &path]);
                    rest = &target[end..];
                    continue;
                }
            }
            if let Some((_, label)) = before.rsplit_once('[')
                && let Some(path) = self.path(label)
            {
                self.definitions.insert(format!(" [{label}]: {path}\n"));
            }
        }
        moved += rest;
        (moved != text).then_some(moved)
    }

    /// The new target of a link, if it starts at the lattice's module or at one of its items.
    fn path(&self, target: &str) -> Option<String> {
        let target = target.trim_matches('`');
        let (namespace, path) = target.split_at(target.find('@').map_or(0, |at| at + 1));
        let is_path = |it: char| it.is_alphanumeric() || "_:@()<>".contains(it);
        let first = path.split([':', '<']).next()?;
        let mut sets = self.module.values.enums.iter().flat_map(|it| &it.set);
        let is_local = self.pages.names.contains_key(first)
            || matches!(first, "self" | "super" | "is" | "below") && first != path
            || self.module.kind() == first
            || sets.any(|set| set == first);
        (is_local && target.chars().all(is_path))
            .then(|| format!("{namespace}super::{}", path.trim_start_matches("self::")))
    }
}
