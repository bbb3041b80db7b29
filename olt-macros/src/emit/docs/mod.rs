//! The doc attributes of the items that stand for a name.

mod links;

pub(super) use links::relinked;

use crate::input::{Module, Name};
use crate::plan::docs::{Pages, link, quoted};
use crate::tokens::{Code, Reader};

/// What a marker's page says after the user's comment. The default is enough for `missing_docs`.
pub(super) fn of_marker(name: &Name, pages: &Pages) -> String {
    let default = if name.has_docs() {
        ""
    } else {
        " A type of the lattice."
    };
    let text = pages.texts.get(&name.decl);
    text.map_or(default, String::as_str).to_owned()
}

/// Writes the doc attribute of a trait.
pub(super) fn of_trait(code: &mut Code, module: &Module<'_>, name: &Name) {
    let mut subject = quoted(name);
    // rustc resolves links in docs too, which a build should not pay for.
    if module.layer.parts.markers && module.header.reader != Reader::Compiler {
        subject = link(&subject, "super::", name);
    }
    write!(
        code,
        "#[doc=\" Implemented by the subtypes of {subject}.\"]"
    );
}
