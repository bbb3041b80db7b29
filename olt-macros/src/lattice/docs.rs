//! The documentation that olt adds to the user's own.

use olt_core::display::{display, display_with};
use olt_core::hash::FastMap;
use olt_core::lattice::{DeclKind, Lattice};
use olt_core::pack::Packer;
use olt_core::poset::Class;
use olt_core::terms::{DeclId, Terms};
use olt_core::theory::Side;

use super::hierarchy::Hierarchy;
use super::model::Model;
use super::scope::{Name, Scope};

/// The most supertypes that a marker's page lists.
const SUPERTYPES: usize = 24;

/// The most bytes of a type that a page shows.
const TYPE_BYTES: usize = 1000;

/// The most names in a normal form of which a page shows the start.
const TYPE_SIZE: u64 = 10_000;

/// The upper bound of each constructor that has one, over the user's names for its parameters.
pub(super) fn upper_bounds(lattice: &mut Lattice) -> FastMap<DeclId, String> {
    let (outline, terms) = (&lattice.outline, &mut lattice.terms);
    let mut shown = FastMap::default();
    for bound in &lattice.solver.theory().bounds {
        if bound.side == Side::Upper {
            let params = outline.declaration(bound.constructor).params.iter();
            let names: Vec<_> = params
                .map(|&it| terms.symbol(outline.sources.name(it)))
                .collect();
            let arguments: Vec<_> = names.into_iter().map(|name| terms.var(name)).collect();
            let body = terms.substitute(bound.body, &arguments);
            shown.insert(bound.constructor, display(terms, body, TYPE_BYTES));
        }
    }
    shown
}

/// The normal form of a name, as its page shows it. The packer keeps what aliases share.
pub(super) fn normal_form(
    scope: &Scope<'_>,
    terms: &Terms,
    model: &mut Model,
    packer: &mut Packer,
    name: &Name,
) -> String {
    let normal = model.speller.normal_form(name.decl);
    match name.kind {
        DeclKind::Alias if model.speller.size(terms, normal) > TYPE_SIZE => {
            format!("more than {TYPE_SIZE} names long")
        }
        DeclKind::Alias => format!("`{}`", display_with(packer, terms, normal, TYPE_BYTES)),
        DeclKind::Constructor => {
            let params = scope.outline.declaration(name.decl).params.iter();
            let params: Vec<_> = params
                .map(|&param| scope.outline.sources.text(param))
                .collect();
            format!("`{}<{}>`", name.identifier, params.join(", "))
        }
        _ => format!("`{}`", name.identifier),
    }
}

/// What a marker's page says after the user's comment. Lines start with a space, as those do.
pub(super) fn of_marker(
    scope: &Scope<'_>,
    model: &Model,
    name: &Name,
    normal_form: &str,
) -> String {
    let mut doc = String::with_capacity(200);
    if name.has_docs() {
        doc.push('\n');
    }
    let start = doc.len();
    if let Some(bound) = model
        .upper_bounds
        .get(&name.decl)
        .filter(|_| name.has_params())
    {
        doc.push_str(&format!(" Supertypes: `{bound}`."));
    } else if let Some(hierarchy) = &model.hierarchy {
        supertypes(scope, hierarchy, name.decl, &mut doc);
    }
    if doc.len() > start {
        doc.push_str("\n\n");
    }
    doc + " Normal form: " + normal_form + "."
}

/// Lists the other names above one, nearest first. A walk over all of them could be long.
fn supertypes(scope: &Scope<'_>, hierarchy: &Hierarchy, decl: DeclId, doc: &mut String) {
    let Some(class) = hierarchy.class_of(decl) else {
        return;
    };
    let mut queue = [Class(0); SUPERTYPES + 2];
    queue[0] = class;
    let (mut next, mut length, mut listed) = (0, 1, 0);
    while next < length {
        for &member in hierarchy.poset.members(queue[next]) {
            let above = hierarchy.name(member);
            if above.0 == decl.0 {
                continue;
            }
            if listed == SUPERTYPES {
                return doc.push_str(" and more.");
            }
            doc.push_str(if listed == 0 { " Supertypes: " } else { ", " });
            link(scope.name(above), "", doc);
            listed += 1;
        }
        for &parent in hierarchy.poset.parents(queue[next]) {
            if length < queue.len() && !queue[..length].contains(&parent) {
                queue[length] = parent;
                length += 1;
            }
        }
        next += 1;
    }
    if listed > 0 {
        doc.push('.');
    }
}

/// Writes the doc attribute of a trait.
pub(super) fn of_trait(scope: &Scope<'_>, name: &Name, code: &mut String) {
    code.push_str("#[doc=\" Implemented by the subtypes of ");
    if scope.layer.parts.markers {
        link(name, "super::", code);
    } else {
        quoted(name, code);
    }
    code.push_str(".\"]");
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
