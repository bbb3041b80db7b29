//! The doc attributes of the items that stand for a name.

mod links;

pub(super) use links::relink;

use crate::input::{Module, Name};
use crate::plan::docs::{Pages, link, quoted};

/// What a marker's page says after the user's comment. The default is enough for `missing_docs`.
pub(super) fn of_marker(name: &Name, pages: &Pages) -> String {
    match pages.texts.get(&name.decl) {
        Some(text) => text.clone(),
        None if name.has_docs() => String::new(),
        None => " A type of the lattice.".to_owned(),
    }
}

/// Which types have the `is::` trait of a name.
pub(super) fn of_trait(module: &Module<'_>, pages: &Pages, name: &Name) -> String {
    let mut subject = quoted(name);
    // rustc resolves links in docs too, which a build should not pay for.
    if module.layer.parts.markers && !pages.names.is_empty() {
        subject = link(&subject, "super::", name);
    }
    format!("subtypes of {subject}")
}
