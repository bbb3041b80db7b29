//! `olt diff` against truth tables, on seeded random edits: its relations between shared names are true, complete and minimal.

use std::collections::BTreeSet;

use crate::diff::diff;
use crate::random::{Random, seeds};

/// A value is the set of names that it lies in, one bit for each.
type Value = usize;

/// A statement about names, by their numbers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fact {
    Subtype(usize, usize),
    Disjoint(Vec<usize>),
    /// `A <: B | C`
    Covered(usize, usize, usize),
    /// `A & B <: C`
    Overlap(usize, usize, usize),
}

impl Fact {
    fn random(random: &mut Random, names: usize, distributive: bool) -> Self {
        let [a, b, c] = [(); 3].map(|()| random.below(names));
        match random.below(if distributive { 10 } else { 8 }) {
            0 if a != b => Self::Disjoint(vec![a, b]),
            1 => Self::Disjoint(
                (0..names)
                    .filter(|&name| name == a || name == (a + 1) % names || random.below(3) == 0)
                    .collect(),
            ),
            8 => Self::Covered(a, b, c),
            9 => Self::Overlap(a, b, c),
            _ => Self::Subtype(a, b),
        }
    }

    fn parse(line: &str) -> Self {
        let number = |name: &str| name.strip_prefix('N').unwrap().parse().unwrap();
        if let Some((sub, sup)) = line.split_once(" <: ") {
            return Self::Subtype(number(sub), number(sup));
        }
        let names = line.strip_prefix("disjoint ").unwrap().split(", ");
        Self::Disjoint(names.map(number).collect())
    }

    fn text(&self) -> String {
        match self {
            Self::Subtype(a, b) => format!("axiom N{a} <: N{b};"),
            Self::Covered(a, b, c) => format!("axiom N{a} <: N{b} | N{c};"),
            Self::Overlap(a, b, c) => format!("axiom N{a} & N{b} <: N{c};"),
            Self::Disjoint(names) => {
                let names: String = names.iter().map(|name| format!("N{name},")).collect();
                format!("disjoint {names};")
            }
        }
    }

    fn allows(&self, value: Value) -> bool {
        let lies_in = |name: &usize| value >> name & 1 == 1;
        match self {
            Self::Subtype(a, b) => !lies_in(a) || lies_in(b),
            Self::Covered(a, b, c) => !lies_in(a) || lies_in(b) || lies_in(c),
            Self::Overlap(a, b, c) => !lies_in(a) || !lies_in(b) || lies_in(c),
            Self::Disjoint(names) => names.iter().filter(|name| lies_in(name)).count() < 2,
        }
    }
}

/// The subtypings and disjoint pairs among the first `shown` names that some facts imply.
fn relations<'a>(
    facts: impl Iterator<Item = &'a Fact>,
    names: usize,
    shown: usize,
) -> BTreeSet<Fact> {
    let mut values: Vec<Value> = (0..1 << names).collect();
    facts.for_each(|fact| values.retain(|&value| fact.allows(value)));
    let pairs = (0..shown).flat_map(|a| (0..shown).map(move |b| (a, b)));
    let all = pairs.flat_map(|(a, b)| [Fact::Subtype(a, b), Fact::Disjoint(vec![a, b])]);
    all.filter(|relation| values.iter().all(|&value| relation.allows(value)))
        .collect()
}

/// Facts about the shared names and a last one, which has a different name in each file.
fn file(facts: &[Fact], shared: usize, last: &str, distributive: bool) -> String {
    let mut text = String::from(if distributive { "distributive;" } else { "" });
    let relations = relations(facts.iter(), shared + 1, shared + 1);
    for name in 0..=shared {
        text += &format!("type N{name};");
        if relations.contains(&Fact::Disjoint(vec![name, name])) {
            text += &format!("assert_sub!(N{name} <: Never);");
        }
    }
    text.extend(facts.iter().map(Fact::text));
    text.replace(&format!("N{shared}"), last)
}

/// Checks both signs of an edit, and gives the number of relations that it prints.
fn check(old: &[Fact], new: &[Fact], shared: usize, distributive: bool) -> usize {
    let files =
        [(old, "Old"), (new, "New")].map(|(facts, last)| file(facts, shared, last, distributive));
    let printed = diff(&files[0], &files[1]);
    let case = format!("{files:#?}\n{printed}");
    let mut lines: Vec<_> = printed.split("; ").collect();
    assert_eq!(lines[..2], ["- type Old", "+ type New"], "{case}");
    lines.retain(|line| !["Old", "New", "axiom"].iter().any(|it| line.contains(it)));

    let [old, new] = [old, new].map(|facts| relations(facts.iter(), shared + 1, shared));
    let mut unread = lines.len();
    for (sign, wanted) in [("- ", &old), ("+ ", &new)] {
        let signed = lines.iter().filter_map(|line| line.strip_prefix(sign));
        let signed: Vec<_> = signed.map(Fact::parse).collect();
        unread -= signed.len();
        let implied_without = |dropped: Option<usize>| {
            let kept = (0..signed.len()).filter(|&line| Some(line) != dropped);
            relations(
                old.intersection(&new).chain(kept.map(|line| &signed[line])),
                shared,
                shared,
            )
        };
        assert!(
            implied_without(None) == *wanted,
            "the `{sign}` lines are wrong: {case}"
        );
        for (line, relation) in signed.iter().enumerate() {
            assert!(
                implied_without(Some(line)) != *wanted,
                "{relation:?} is not needed: {case}"
            );
        }
    }
    assert_eq!(unread, 0, "{case}");
    lines.len()
}

#[test]
fn random_edits_give_complete_and_minimal_relations() {
    let mut printed = 0;
    for seed in seeds(400) {
        let random = &mut Random(seed);
        let (shared, distributive) = (1 + random.below(7), seed % 2 == 0);
        let (mut old, mut new) = (Vec::new(), Vec::new());
        for _ in 0..random.below(3 * shared) {
            let fact = Fact::random(random, shared + 1, distributive);
            match random.below(4) {
                0 => old.push(fact),
                1 => new.push(fact),
                _ => [&mut old, &mut new]
                    .into_iter()
                    .for_each(|facts| facts.push(fact.clone())),
            }
        }
        printed += check(&old, &new, shared, distributive);
    }
    assert!(printed > 400);
}

#[test]
fn any_order_that_collapses_gets_no_spare_subtyping() {
    const SHARED: usize = 8;
    let ring: Vec<_> = (0..SHARED)
        .map(|name| Fact::Subtype(name, (name + 1) % SHARED))
        .collect();
    for seed in seeds(60) {
        let random = &mut Random(seed);
        let count = random.below(9);
        let edge = |_| Fact::Subtype(random.below(5), 3 + random.below(5));
        assert!(check(&Vec::from_iter((0..count).map(edge)), &ring, SHARED, false) > 0);
    }
}

#[test]
fn long_disjoint_lists_are_compared_exactly() {
    const SHARED: usize = 11;
    for seed in seeds(30) {
        let random = &mut Random(seed);
        let mut lists = |count: usize| -> Vec<_> {
            let list = |_| Fact::Disjoint((0..=SHARED).filter(|_| random.below(8) > 0).collect());
            (0..count).map(list).collect()
        };
        let (mut old, mut new) = (lists(2), lists(1));
        // The last name, which the files do not share, takes the place of some others in the lists.
        for facts in [&mut old, &mut new] {
            let below = (0..SHARED).filter(|_| seed % 2 == 0 && random.below(2) == 0);
            let below: Vec<_> = below.collect();
            if let Fact::Disjoint(names) = &mut facts[0] {
                names.retain(|name| !below.contains(name));
            }
            facts.extend(below.iter().map(|&name| Fact::Subtype(name, SHARED)));
        }
        check(&old, &new, SHARED, false);
    }
}
