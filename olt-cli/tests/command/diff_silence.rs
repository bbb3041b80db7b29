//! `olt diff` is silent only if no claim changes its answer, on seeded random edits of all sorts.

use std::collections::BTreeSet;

use olt_core::lattice::{Lattice, Parsed, Source};

use crate::diff::diff;
use crate::random::{Random, seeds};

const NAMES: [&str; 9] = ["A", "B", "C", "D", "E", "X", "Y", "Alias", "Rec"];

/// The ways to write each item. `@` is a random type, `$` one that may use the parameter, `#` a name.
const ITEMS: [&[&str]; 13] = [
    &["type A;", "type A <: @;"],
    &["type B;", "type B in A;", "type B <: @;", "type B >: @;"],
    &[
        "type C;",
        "type C in A;",
        "type C in A <: @;",
        "type C = @;",
    ],
    &["type D;", "type D <: #;", "type D in A;", ""],
    &[
        "enum E { X, Y }",
        "enum E { Y <: #, X }",
        "enum E { X { Y } }",
        "type E; type X in E; type Y in E;",
        "type E = X | Y; type X; type Y <: !X;",
    ],
    &["type Alias = @;", "type Alias = #;", "type Alias;"],
    &["type Rec = # | F<Rec>;", "type Rec = { a: Rec, b: @ };"],
    &[
        "type F<+T>;",
        "type F<-T>;",
        "type F<T>;",
        "type F<+T> <: #;",
        "type F<T> in A;",
    ],
    &[
        "type G<T>;",
        "type G<T> <: $;",
        "type G<T> >: $;",
        "type G<T> = $;",
        "type G<T> in F<T>;",
        "type G<T> where T <: @;",
        "type G<T> where T <: # <: $;",
    ],
    &["", "axiom @ <: @;", "axiom # & # <: #;", "axiom @ == @;"],
    &[
        "",
        "axiom # <: # | #;",
        "axiom F<#> <: @;",
        "axiom (A | B) & !B <: #;",
    ],
    &[
        "",
        "disjoint @, @;",
        "disjoint #, #, F<#>;",
        "disjoint #, #;",
    ],
    &["", "", "distributive;"],
];

/// A template with its holes filled. Each filling is added to `types`.
fn fill(template: &str, random: &mut Random, types: &mut BTreeSet<String>) -> String {
    const FORMS: [&str; 11] = [
        "#",
        "#",
        "!#",
        "(# | #)",
        "(# & #)",
        "(# & !# | #)",
        "F<#>",
        "G<#>",
        "(#, #)",
        "{ a: # }",
        "(fn(#) -> #)",
    ];
    let filled = template.chars().map(|hole| {
        let ty = match hole {
            '#' => random.pick(&NAMES).to_owned(),
            '@' => fill(random.pick(&FORMS), random, types),
            '$' => fill(
                random.pick(&["F<T>", "(T, #)", "(T | #)", "@"]),
                random,
                types,
            ),
            _ => return hole.to_string(),
        };
        types.insert(ty.clone());
        ty
    });
    filled.collect()
}

fn load(text: &str) -> Option<Lattice> {
    Lattice::new(Parsed::read(vec![Source::new("test", text)])).ok()
}

/// The first claim about some types whose answer differs, or that is an error in one lattice alone.
fn changed_claim(lattices: &mut [Lattice; 2], types: &BTreeSet<String>) -> Option<String> {
    let pairs = types.iter().flat_map(|a| types.iter().map(move |b| (a, b)));
    let mut claims = pairs.flat_map(|(a, b)| {
        [
            format!("for<T> {a} <: {b}"),
            format!("for<T> {a} <: !{b}"),
            format!("for<T> {a} <: {b} by cases"),
            format!("for<T> ({a}, A | B) <: ({b}, A) | ({b}, B) by parts"),
            format!("assert_not_sub!(for<T> {a} <: {b} in orthologic)"),
        ]
    });
    claims.find(|text| {
        let [before, after] = lattices.each_mut().map(|lattice| {
            let claim = lattice.parse_claim(text, None).ok()?;
            lattice.decide(&claim).ok()
        });
        before != after
    })
}

#[test]
fn silence_means_that_no_claim_changes() {
    let (mut silent, mut spoken) = (0, 0);
    for seed in seeds(300) {
        let random = &mut Random(seed);
        let (texts, mut lattices, mut types) = loop {
            let mut types = BTreeSet::new();
            let mut items = ITEMS.map(|ways| fill(random.pick(ways), random, &mut types));
            let old = items.join(" ");
            // Half of the edits are to axioms and lists, which are the likeliest to pass unseen.
            let (any, fact) = (random.below(ITEMS.len()), 9 + random.below(3));
            let edited = random.pick(&[any, fact]);
            // The claims are about the types in both forms of the edited item.
            types.retain(|ty| items[edited].contains(ty));
            items[edited] = fill(random.pick(ITEMS[edited]), random, &mut types);
            let new = items.join(" ");
            if let (true, Some(before), Some(after)) = (old != new, load(&old), load(&new)) {
                break ([old, new], [before, after], types);
            }
        };
        if !diff(&texts[0], &texts[1]).is_empty() {
            spoken += 1;
            continue;
        }
        silent += 1;
        types.extend(NAMES.map(str::to_owned));
        types.extend(["F<A>", "F<A & B>", "G<T>", "X | Y"].map(|ty| format!("({ty})")));
        for text in &texts {
            let axioms = text
                .split(';')
                .filter_map(|it| it.trim().strip_prefix("axiom "));
            let sides = axioms.flat_map(|it| it.split(" <: ").flat_map(|it| it.split(" == ")));
            types.extend(sides.map(|side| format!("({side})")));
        }
        assert_eq!(changed_claim(&mut lattices, &types), None, "{texts:#?}");
    }
    assert!(silent >= 10 && spoken >= 100, "{silent} and {spoken}");
}
