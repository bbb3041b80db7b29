//! What the traits of generic class libraries cost in `cargo check`.

use std::collections::BTreeSet;
use std::path::Path;

use crate::inputs::lattice;
use crate::random::Random;
use crate::report::Report;
use crate::scratch::Scratch;

/// Declarations, each with upper bounds.
#[derive(Default)]
struct Library {
    text: String,
    /// For each declaration, itself and those above it. Each pair takes an impl.
    ancestors: Vec<BTreeSet<usize>>,
}

impl Library {
    /// The name of the next declaration is `D` and this number.
    fn next(&self) -> usize {
        self.ancestors.len()
    }

    /// Declares `D7<params>` below earlier declarations with their arguments. Gives its number.
    fn declare(&mut self, params: &str, bounds: &[(usize, String)]) -> usize {
        let own = self.next();
        let applied = |number, list: &str| format!("D{number}<{list}>").replace("<>", "");
        self.text += &format!("type {} <: Any", applied(own, params));
        let mut ancestors = BTreeSet::from([own]);
        for (parent, arguments) in bounds {
            self.text += &format!(" & {}", applied(*parent, arguments));
            ancestors.extend(&self.ancestors[*parent]);
        }
        self.text += ";\n";
        self.ancestors.push(ancestors);
        own
    }

    fn impls(&self) -> usize {
        self.ancestors.iter().map(BTreeSet::len).sum()
    }

    fn program(&self, name: &str) -> Scratch {
        Scratch::using_olt(name, &lattice("", &self.text))
    }
}

/// Sequences, sets and maps with up to `most_parents` parents. As in Scala's library, each has a twin
/// that takes the collection's own type, and that inherits from the twins of the parents.
fn collections(count: usize, most_parents: usize) -> Library {
    const FAMILIES: [(&str, &str); 3] = [("+A", "A"), ("A", "A"), ("A, +B", "(A, B)")];

    let (mut library, random) = (Library::default(), &mut Random(1));
    // By family, the number of each twin. Its collection has the next one.
    let mut twins = [Vec::new(), Vec::new(), Vec::new()];
    while library.next() < count {
        let family = if library.next() < 12 {
            0
        } else {
            random.below(3)
        };
        let (params, element) = FAMILIES[family];
        let own = params.replace('+', "");
        let (kin, given) = match twins[family].len() {
            0 => (&twins[0], element),
            _ => (&twins[family], own.as_str()),
        };
        let choices = kin.len().min(1 + random.below(most_parents));
        let parents = BTreeSet::from_iter((0..choices).map(|_| random.pick(kin)));
        let bounds = Vec::from_iter(parents.iter().map(|&it| (it, format!("{given}, Repr"))));
        let twin = library.declare(&format!("{params}, +Repr"), &bounds);
        let mut bounds = Vec::from_iter(parents.iter().map(|&it| (it + 1, given.to_owned())));
        bounds.push((twin, format!("{own}, D{}<{own}>", twin + 1)));
        library.declare(params, &bounds);
        twins[family].push(twin);
    }
    library
}

/// A tree of names, each comparable with itself.
fn ordered(count: usize) -> Library {
    let (mut library, random) = (Library::default(), &mut Random(1));
    let ord = library.declare("-T", &[]);
    for own in 1..=count {
        let mut bounds = vec![(ord, format!("D{own}"))];
        bounds.extend((own > 1).then(|| (1 + random.below(own - 1), String::new())));
        library.declare("", &bounds);
    }
    library
}

pub fn against_the_jdk(report: &mut Report, data: &Path) {
    let include = |set: &str| {
        let path = data.join(format!("corpus/{set}.olt"));
        Scratch::using_olt(set, &lattice("", &format!("include {path:?};")))
    };
    let mut irregular = collections(250, 3);
    irregular.text += "enum Color { Red, Green } type Colors = D1<Color>; type Opt<+T> >: T | Red;";
    let programs = [
        &include("jdk"),
        &include("jdk-generic"),
        &collections(250, 3).program("collections"),
        &irregular.program("irregular"),
        &ordered(1_000).program("ordered"),
        &collections(250, 8).program("dense"),
    ];
    let [jdk, others @ .., dense] = Scratch::check_each(programs, 3);
    report.note("the JDK's 3,732 names", jdk);
    let names = [
        "209 of them with their parameters",
        "250 collections",
        "the same with an enum, an alias and a lower bound",
        "1,000 ordered names",
    ];
    for (name, usage) in names.into_iter().zip(others) {
        report.note(name, usage);
        report.at_most(
            "  against the JDK",
            usage.seconds / jdk.seconds,
            1.0,
            "times",
        );
    }
    let impls = collections(250, 8).impls();
    report.note(
        &format!("250 collections of 8 parents, {impls} impls"),
        dense,
    );
}

pub fn scaling(report: &mut Report) {
    let shapes = [
        (
            "collections",
            [100, 1_000].map(|count| (count, collections(count, 3))),
        ),
        (
            "ordered names",
            [100, 4_000].map(|count| (count, ordered(count))),
        ),
    ];
    for (name, [fewer, more]) in shapes {
        let programs = [
            &Library::default().program("no-library"),
            &fewer.1.program("small-library"),
            &more.1.program("large-library"),
        ];
        let [none, small, large] = Scratch::check_each(programs, 2);
        let [small, large] = [(fewer, small), (more, large)].map(|((count, library), usage)| {
            report.note(&format!("{count} {name}, {} impls", library.impls()), usage);
            (usage.seconds - none.seconds) / library.impls() as f64
        });
        report.at_most(
            "  growth of the time for an impl",
            large / small,
            2.0,
            "times",
        );
    }
    let too_many = collections(4_000, 3).program("too-large-library");
    let refused = too_many.check(Some("the limit of 100000 impls"));
    report.note("4,000 collections, refused", refused);
}
