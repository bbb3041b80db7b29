//! A lattice that keeps running: how it grows, its memory, and threads.

use std::collections::HashMap;
use std::hint::black_box;
use std::time::Instant;
use std::{env, thread};

use olt::Lattice;

use crate::inputs::Hierarchy;
use crate::random::Random;
use crate::report::{Report, time};
use crate::usage::{self, timed};

/// The argument that makes this program ask many questions and end, so that its peak is theirs.
pub const MODE: &str = "--ask-many";

const GROWN_NAMES: usize = 100_000;
const ASKED_NAMES: usize = 2_000;

/// The declaration of a name after the first, over earlier ones.
type Shape = fn(usize, &mut Random) -> String;

pub fn growth(report: &mut Report) {
    let shapes: [(&str, Shape); 5] = [
        ("a tree", |name, random| {
            format!("type N{name} <: N{};", random.below(name))
        }),
        ("a tree of `in`", |name, random| {
            format!("type N{name} in N{};", random.below(name))
        }),
        ("all `in` one name", |name, _| {
            format!("type N{name} in N0;")
        }),
        ("`in` and interfaces", |name, random| match name {
            ..100 => format!("type N{name};"),
            100 => format!("type N{name} in N0;"),
            _ => {
                let (class, interface) = (100 + random.below(name - 100), 1 + random.below(99));
                format!("type N{name} in N{class} <: N{interface};")
            }
        }),
        ("generic bounds", |name, random| {
            format!("type N{name} <: N{} & Ord<N{name}>;", random.below(name))
        }),
    ];
    for (what, shape) in shapes {
        let (first, mut random) = ("type Ord<-T>; type N0;", Random(1));
        let steps = Vec::from_iter((1..GROWN_NAMES).map(|name| {
            let (sign, other) = (random.pick(&["", "!"]), random.below(name));
            let question = format!("N{name} <: {sign}N{other}");
            (shape(name, &mut random), question)
        }));
        let mut text = first.to_owned();
        text.extend(steps.iter().map(|step| step.0.as_str()));

        let (at_once, expected) = timed(|| {
            let lattice = Lattice::parse(&text).unwrap();
            Vec::from_iter(steps.iter().map(|step| lattice.decide(&step.1).unwrap()))
        });
        let (one_by_one, answers) = timed(|| {
            let mut lattice = Lattice::parse(first).unwrap();
            Vec::from_iter(steps.iter().map(|(declaration, question)| {
                lattice.extend(declaration).unwrap();
                lattice.decide(question).unwrap()
            }))
        });
        assert_eq!(answers, expected);
        report.note(
            &format!("{what}: 100,000 names and questions"),
            time(at_once),
        );
        report.at_most("  one at a time", one_by_one / at_once, 5.0, "times");
    }
}

pub fn memory(report: &mut Report) {
    for way in ["decide", "normalize"] {
        let [few, many] = ["100000", "1000000"].map(|questions| {
            let mut command = usage::command(env::current_exe().unwrap());
            usage::measure(command.args([MODE, way, questions]), None)
        });
        report.note(&format!("{way}: 100,000 distinct questions"), few);
        report.note("  1,000,000", many);
        let growth = many.megabytes / few.megabytes;
        report.at_most("  growth of memory", growth, 1.1, "times");
    }
}

/// What this program does in [`MODE`].
pub fn ask_many(way: &str, questions: usize) {
    let (mut lattice, mut random) = (asked_lattice(), Random(1));
    for _ in 0..questions {
        if way == "decide" {
            lattice.decide(&claim(&mut random)).unwrap();
        } else {
            let scope = lattice.temporary();
            let ty = scope.parse_type(&compound_type(&mut random)).unwrap();
            scope.display(scope.normalize(ty).unwrap()).unwrap();
        }
    }
}

pub fn threads(report: &mut Report) {
    let (lattice, mut random) = (asked_lattice(), Random(1));
    let claims = Vec::from_iter((0..50_000).map(|_| claim(&mut random)));
    let answer_all = |lattice: &Lattice| {
        for claim in &claims {
            lattice.decide(claim).unwrap();
        }
    };
    // Two cores of a shared machine seldom give twice as much, even to work that shares nothing.
    let count_words = || {
        let mut counts = HashMap::<String, usize>::new();
        for claim in claims.iter().cycle().take(3 * claims.len()) {
            for word in claim.split(' ') {
                *counts.entry(word.to_owned()).or_default() += 1;
            }
        }
        black_box(counts);
    };
    let [first, second, shared] = [(); 3].map(|()| lattice.clone());
    let setups: [&[Job<'_>]; 5] = [
        &[&|| answer_all(&lattice)],
        &[&|| answer_all(&shared), &|| answer_all(&shared)],
        &[&|| answer_all(&first), &|| answer_all(&second)],
        &[&count_words],
        &[&count_words, &count_words],
    ];
    // Many short turns, so that each meets a moment when the machine has two free cores.
    let mut best = [0.0_f64; 5];
    for _ in 0..30 {
        for (best, jobs) in best.iter_mut().zip(setups) {
            *best = best.max(jobs_per_second(jobs));
        }
    }
    let [one, shared, cloned, one_counting, two_counting] = best;
    let questions = one * claims.len() as f64;
    report.note("one thread", format!("{questions:.0} questions a second"));
    let shared = format!("{:.2} times", shared / one);
    report.note("two that share a lattice", shared);
    report.at_least("two with a clone each", cloned / one, 1.8, "times");
    let counting = format!("{:.2} times", two_counting / one_counting);
    report.note("two against one that count words, without olt", counting);
}

type Job<'a> = &'a (dyn Fn() + Sync);

/// Runs each job on a thread of its own.
fn jobs_per_second(jobs: &[Job<'_>]) -> f64 {
    let clock = Instant::now();
    thread::scope(|threads| {
        for job in jobs {
            threads.spawn(job);
        }
    });
    jobs.len() as f64 / clock.elapsed().as_secs_f64()
}

fn asked_lattice() -> Lattice {
    let names = Hierarchy::tree(ASKED_NAMES, 0).declarations();
    Lattice::parse(&format!("{names} type List<+T>;")).unwrap()
}

fn claim(random: &mut Random) -> String {
    format!("{} <: {}", compound_type(random), compound_type(random))
}

fn compound_type(random: &mut Random) -> String {
    let [a, b, c, d] = [(); 4].map(|()| random.below(ASKED_NAMES));
    format!("List<N{a} | N{b}> & !N{c} | N{d}")
}
