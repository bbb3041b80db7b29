//! What upcasts between structs cost in `cargo check`, and what traits cost in `cargo doc`.

use std::iter::successors;
use std::path::Path;

use crate::inputs::{Hierarchy, each, lattice};
use crate::report::Report;
use crate::scratch::Scratch;

/// A struct for each name, which holds that of its first parent.
struct Structs(Hierarchy);

impl Structs {
    /// A text for each name and its first parent.
    fn each(&self, text: impl Fn(usize, &str, Option<&str>) -> String) -> String {
        let Hierarchy { names, parents, .. } = &self.0;
        let parent = |own: usize| parents[own].first().map(|&it| names[it].as_str());
        each(names.len(), "\n", |own| text(own, &names[own], parent(own)))
    }

    fn definitions(&self) -> String {
        self.each(|_, name, parent| {
            format!("pub struct {name} {{ base: {} }}", parent.unwrap_or("u32"))
        })
    }

    fn with_olt(&self, name: &str, skip: &str) -> Scratch {
        let items = self.each(|_, name, parent| match parent {
            Some(it) => format!("type {name} in {it}; impl {name} for {name} {{ base: {it} }}"),
            None => format!("type {name}; impl {name} for {name} {{}}"),
        });
        Scratch::using_olt(name, &(self.definitions() + &lattice(skip, &items)))
    }

    /// The markers and `is::` traits alone, which the impls written out do not give.
    fn without_structs(&self) -> Scratch {
        let items = self.each(|_, name, parent| match parent {
            Some(it) => format!("type {name} in {it};"),
            None => format!("type {name};"),
        });
        Scratch::using_olt("upcasts-names", &lattice("kinds", &items))
    }

    fn by_hand(&self) -> Scratch {
        let impls = self.each(|own, name, parent| {
            let mut impls = String::from_iter(parent.map(|it| {
                format!(
                    "impl std::ops::Deref for {name} {{
                         type Target = {it}; #[inline] fn deref(&self) -> &{it} {{ &self.base }}
                     }}"
                )
            }));
            let chain = successors(Some(own), |&it| self.0.parents[it].first().copied());
            for (depth, target) in chain.map(|it| &self.0.names[it]).enumerate() {
                let place = ".base".repeat(depth);
                impls += &format!(
                    "impl AsRef<{target}> for {name} {{ #[inline] fn as_ref(&self) -> &{target} {{ &self{place} }} }}"
                );
            }
            impls
        });
        Scratch::new("upcasts-by-hand", "", &(self.definitions() + &impls))
    }
}

pub fn against_written_impls(report: &mut Report, data: &Path) {
    let structs = Structs(Hierarchy::read(data, "jdk"));
    let programs = [
        &structs.by_hand(),
        &structs.with_olt("upcasts", "kinds"),
        &structs.with_olt("upcasts-alone", "kinds, traits, markers"),
        &structs.without_structs(),
    ];
    let [by_hand, all, alone, names] = Scratch::check_each(programs, 2);
    report.note(
        "the JDK as structs, with `Deref` and `AsRef` written out",
        by_hand,
    );
    report.note("its names with `skip(kinds)`, and no struct", names);
    for (name, usage) in [
        ("with `skip(kinds)`", all),
        ("without markers and traits too", alone),
    ] {
        report.note(name, usage);
        report.at_most(
            "  against those",
            usage.seconds / by_hand.seconds,
            1.5,
            "times",
        );
    }
}

pub fn documentation(report: &mut Report) {
    let [small, large] = [300, 3_000].map(|count| {
        let items = Hierarchy::tree(count, 0).declarations();
        let source = format!("olt::lattice! {{ pub mod types {{ {items} }} }}");
        Scratch::using_olt(&format!("documented-{count}"), &source)
    });
    // The first run builds the dependencies too.
    small.document();
    let (small, large) = (small.document(), large.document());
    report.note("a tree of 300 names", small);
    report.note("a tree of 3,000 names", large);
    report.at_most(
        "growth of the time",
        large.seconds / small.seconds,
        12.0,
        "times",
    );
    report.at_most(
        "growth of the memory",
        large.megabytes / small.megabytes,
        12.0,
        "times",
    );
}
