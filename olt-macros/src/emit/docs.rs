//! The doc attributes of the items that stand for a name.

use olt_core::util::hash::FastSet;
use syn::{Attribute, parse_quote};

use crate::input::table::doc_comment;
use crate::input::{Module, Name};
use crate::plan::docs::{Pages, link, quoted};

/// What a marker's page says after the user's comment. The default is enough for `missing_docs`.
pub(super) fn of_marker(name: &Name, pages: &Pages) -> String {
    match pages.texts.as_ref().and_then(|it| it.get(&name.decl)) {
        Some(text) => text.clone(),
        None if name.has_docs() => String::new(),
        None => " A type of the lattice.".to_owned(),
    }
}

/// Which types have the `is::` trait of a name.
pub(super) fn of_trait(module: &Module<'_>, pages: &Pages, name: &Name) -> String {
    let mut subject = quoted(name);
    // rustc resolves links in docs too, which a build should not pay for.
    if module.layer.parts.markers && pages.texts.is_some() {
        subject = link(&subject, "super::", name);
    }
    format!("subtypes of {subject}")
}

/// Makes the links in the user's comments on a value enum lead where they do in the lattice's module.
/// The enum is defined one module further in, which sees few of the lattice's names.
pub(super) fn relink(module: &Module<'_>, _: &Pages, attributes: &mut Vec<Attribute>) {
    let mut definitions = FastSet::default();
    for attribute in attributes.iter_mut() {
        let Some(text) = doc_comment(attribute) else {
            continue;
        };
        let (mut moved, mut rest) = (String::new(), text.as_str());
        while let Some((before, after)) = rest.split_once(']') {
            let start = after.strip_prefix('(').or(after.strip_prefix(": "));
            let target = start.and_then(|it| it.split([')', ' ', '\n']).next());
            rest = after;
            moved.extend([before, "]"]);
            if let (Some(start), Some(target)) = (start, target)
                && let Some(path) = moved_target(module, target)
            {
                // `[text](Name)`, or `[text]: Name`.
                moved.extend([&after[..after.len() - start.len()], &path]);
                rest = &start[target.len()..];
            } else if let Some((_, label)) = before.rsplit_once('[') {
                // `[Name]` may be code and no link, so it stays, and gets a definition.
                definitions
                    .extend(moved_target(module, label).map(|it| format!(" [{label}]: {it}\n")));
            }
        }
        moved += rest;
        if moved != text {
            *attribute = parse_quote!(#[doc = #moved]);
        }
    }
    if !definitions.is_empty() {
        let texts = [String::new(), String::from_iter(definitions)];
        attributes.extend(texts.map(|text| parse_quote!(#[doc = #text])));
    }
}

/// The new target of a link, if it starts at the lattice's module or at one of its items.
fn moved_target(module: &Module<'_>, target: &str) -> Option<String> {
    let target = target.trim_matches('`');
    let (namespace, path) = target.split_at(target.find('@').map_or(0, |at| at + 1));
    let is_path = |it: char| it.is_alphanumeric() || "_:@()<>".contains(it);
    let first = path.split([':', '<']).next()?;
    let is_module = matches!(first, "self" | "super" | "is" | "below") && first != path;
    (target.chars().all(is_path) && (is_module || module.has_item(first)))
        .then(|| format!("{namespace}super::{}", path.trim_start_matches("self::")))
}
