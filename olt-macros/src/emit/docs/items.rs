//! The docs of the items that stand for a name.

use olt_core::hierarchy::{Class, Poset};
use olt_core::terms::Variance;
use olt_core::theory::Side;

use super::markdown::{link, linked_type, quoted};
use crate::input::{Module, Name};
use crate::plan::docs::{LISTED, Pages};
use crate::tokens::{Code, Reader};

/// What a marker's page says after the user's comment.
pub(crate) fn of_marker(module: &Module<'_>, name: &Name, pages: &Pages) -> String {
    let mut doc = String::new();
    if let Some(&position) = pages.positions.get(&name.identifier) {
        let mut writer = PageWriter { module, pages, doc };
        writer.write(position);
        doc = writer.doc;
    }
    // Enough for `missing_docs`, and for a crate that inlines the item.
    if doc.is_empty() && !name.has_docs() {
        doc.push_str(" A type of the lattice.");
    }
    doc
}

struct PageWriter<'a> {
    module: &'a Module<'a>,
    pages: &'a Pages,
    doc: String,
}

impl PageWriter<'_> {
    /// Writes a paragraph for each fact. If the user says nothing, the first is the summary.
    fn write(&mut self, position: usize) {
        let (module, pages) = (self.module, self.pages);
        let (name, page) = (&module.names[position], &pages.list[position]);
        let find = |word: &str| {
            let position = *pages.positions.get(word)?;
            (!name.params.iter().any(|param| param == word)).then(|| &module.names[position])
        };
        if let Some(form) = &page.normal_form {
            self.list("Normal form", &[linked_type(form, &find)]);
        }
        let is_definition = matches!(&page.bounds[..], [first, second] if first.1 == second.1);
        for (side, bound) in &page.bounds[usize::from(is_definition)..] {
            let title = match side {
                _ if is_definition => "Equal to",
                Side::Upper => "Upper bound",
                Side::Lower => "Lower bound",
            };
            self.list(title, &[linked_type(bound, &find)]);
        }
        // The Rust variants of an enum with values are its leaves, and not the names directly in it.
        let is_flat = |decl| module.values.attributes.contains_key(&decl);
        if let Some(parent) = page.variant_of {
            let title = if is_flat(name.decl) {
                "Part of"
            } else {
                "Variant of"
            };
            self.list(title, &[marker(module.name(parent))]);
        }
        let mut entries = Vec::new();
        for &variant in page.variants.iter().take(LISTED + 1) {
            entries.push(marker(module.name(variant)));
        }
        self.list(
            if is_flat(name.decl) {
                "Parts"
            } else {
                "Variants"
            },
            &entries,
        );
        if let Some(order) = &pages.order {
            self.neighbours(order, position);
        }
        entries.clear();
        for other in &page.disjoint {
            entries.push(linked_type(other, &find));
        }
        self.list("Declared disjoint from", &entries);
        for (param, variance) in name.params.iter().zip(&page.variances) {
            let argument = match variance {
                Variance::Covariant => "a subtype",
                Variance::Contravariant => "a supertype",
                Variance::Invariant => "only an equivalent type",
            };
            self.doc +=
                &format!("\n\n `{param}` is {variance}: {argument} in its place gives a subtype.");
        }
    }

    fn neighbours(&mut self, order: &Poset, position: usize) {
        let class = order.class_of(position as u32);
        if order.empty_class() == Some(class) {
            return self.list("Equivalent to", &["`Never`".to_owned()]);
        }
        for (title, classes) in [
            ("Equivalent to", &[class][..]),
            ("Direct supertypes", order.parents(class)),
            ("Direct subtypes", order.children(class)),
        ] {
            let entries = self.members(order, classes, position);
            self.list(title, &entries);
        }
    }

    /// Links to the names in some classes, but for empty ones and the one at `position`.
    fn members(&self, order: &Poset, classes: &[Class], position: usize) -> Vec<String> {
        let mut members = Vec::new();
        for &class in classes {
            for &member in order.members(class) {
                if members.len() > LISTED {
                    break;
                }
                if member as usize != position && order.empty_class() != Some(class) {
                    members.insert(members.partition_point(|&it| it < member), member);
                }
            }
        }
        let names = members.iter().map(|&it| &self.module.names[it as usize]);
        names.map(marker).collect()
    }

    fn list(&mut self, title: &str, entries: &[String]) {
        let (shown, rest) = entries.split_at(entries.len().min(LISTED));
        let end = if rest.is_empty() { "" } else { " and more" };
        if !shown.is_empty() {
            self.doc += &format!("\n\n {title}: {}{end}.", shown.join(", "));
        }
    }
}

fn marker(name: &Name) -> String {
    link(&quoted(name), "", name)
}

/// Writes the doc attribute of a trait.
pub(crate) fn of_trait(code: &mut Code, module: &Module<'_>, name: &Name) {
    code.text("#[doc=\" Implemented by the subtypes of ");
    // rustc would resolve a link too.
    if module.layer.parts.markers && module.header.reader != Reader::Compiler {
        code.text(&link(&quoted(name), "super::", name));
    } else {
        code.text("`").text(&name.identifier).text("`");
    }
    code.text(".\"]");
}

/// What the page of a variant says if the user says nothing.
pub(crate) fn of_variant(name: &Name) -> String {
    String::from(" The kind of `") + &name.identifier + "`."
}
