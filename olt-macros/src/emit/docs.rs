//! Words the documentation that olt adds to the user's own. Lines start with a space, as those do.

use crate::input::{Module, Name};
use crate::plan::docs::{Pages, Supertypes, TYPE_SIZE};
use crate::tokens::{Code, Reader};

/// What a marker's page says after the user's comment.
pub(super) fn of_marker(module: &Module<'_>, name: &Name, pages: &Pages) -> String {
    let Some(page) = pages.get(name.decl) else {
        // Enough for `missing_docs`, and for a crate that inlines the item. rustc resolves links.
        let doc = if name.has_docs() {
            ""
        } else {
            " A type of the lattice."
        };
        return doc.to_owned();
    };
    let mut doc = String::with_capacity(200);
    if name.attributes.is_some() {
        doc.push('\n');
    }
    match &page.supertypes {
        Supertypes::Bound(bound) => doc += &format!(" Supertypes: `{bound}`.\n\n"),
        Supertypes::Names { listed, .. } if listed.is_empty() => {}
        Supertypes::Names { listed, has_more } => {
            for (position, &above) in listed.iter().enumerate() {
                doc.push_str(if position == 0 { " Supertypes: " } else { ", " });
                link(module.name(above), "", &mut doc);
            }
            doc.push_str(if *has_more { " and more.\n\n" } else { ".\n\n" });
        }
    }
    match &page.normal_form {
        Some(form) => doc + " Normal form: `" + form + "`.",
        None => doc + &format!(" Normal form: more than {TYPE_SIZE} names long."),
    }
}

/// Writes the doc attribute of a trait.
pub(super) fn of_trait(code: &mut Code, module: &Module<'_>, name: &Name) {
    let mut marker = String::new();
    if module.layer.parts.markers && Reader::current() != Reader::Compiler {
        link(name, "super::", &mut marker);
    } else {
        quoted(name, &mut marker);
    }
    code.text("#[doc=\" Implemented by the subtypes of ");
    code.text(&marker).text(".\"]");
}

/// What the page of a variant says if the user says nothing.
pub(super) fn of_variant(name: &Name) -> String {
    let mut doc = String::from(" The kind of ");
    quoted(name, &mut doc);
    doc + "."
}

/// A link to a marker. It asks for a type, since a name such as `Debug` is also a macro's.
fn link(name: &Name, path: &str, doc: &mut String) {
    // rustdoc reads `#` as the start of an anchor.
    if let [b'r', b'#', ..] = name.identifier.as_bytes() {
        return quoted(name, doc);
    }
    doc.push('[');
    quoted(name, doc);
    doc.push_str("](type@");
    doc.push_str(path);
    doc.push_str(&name.identifier);
    doc.push(')');
}

fn quoted(name: &Name, doc: &mut String) {
    doc.push('`');
    doc.push_str(&name.identifier);
    doc.push('`');
}
