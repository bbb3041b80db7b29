//! `view_as` and `infer` on random lattices, against trying every argument from a small universe.

use olt::Lattice;
use olt::solver::{Error, Type};

use crate::random::{Random, seeds};
use crate::typing::{allow_open, open};

const BASE: &str = "
    type A; type B; type Nil; type Co<+T>; type Contra<-T>; type Inv<T>; type Cons<+H, +R>;
    type Chain<+T> = Nil | Cons<T, Chain<T>>; type Loop<T> = Nil | Inv<T> & Co<Loop<T>>;
    type Down<+T> <: Co<T> & Contra<!T>; type Exact<T> <: Inv<T> & Down<T>; type M; type N;
";

const CONSTRUCTORS: [&str; 7] = ["Co", "Contra", "Inv", "Chain", "Loop", "Down", "Exact"];
const ARGUMENTS: [&str; 7] = ["A", "B", "A | B", "A & B", "!A", "Any", "Never"];

pub fn random_type(random: &mut Random, arguments: &[&str], depth: usize) -> String {
    let inner = |random: &mut Random| random_type(random, arguments, depth - 1);
    match random.below(if depth == 0 { 6 } else { 14 }) {
        0 => random.pick(&["M", "N", "Nil"]).to_owned(),
        1..6 => format!("{}<{}>", random.pick(&CONSTRUCTORS), random.pick(arguments)),
        6..9 => format!("({} | {})", inner(random), inner(random)),
        9..12 => format!("({} & {})", inner(random), inner(random)),
        12 => format!("({} & !{})", inner(random), inner(random)),
        _ => format!("Cons<{}, {}>", random.pick(arguments), inner(random)),
    }
}

/// A lattice with an axiom about `M`, and an assumption about `N` to make in it.
pub fn random_lattice(random: &mut Random) -> Option<(Lattice, (Type, Type))> {
    let [axiom, assumed] = [(); 2].map(|()| random_type(random, &ARGUMENTS, 1));
    let relation = random.pick(&["", "axiom A <: B;", "disjoint A, B;"]);
    let lattice = Lattice::parse(&format!("{BASE} {relation} axiom M <: {axiom};")).ok()?;
    let assumption = (lattice.named("N").ok()?, lattice.parse_type(&assumed).ok()?);
    Some((lattice, assumption))
}

/// Every set that `A` and `B` can describe.
fn universe(lattice: &Lattice) -> Vec<Type> {
    let regions = ["A & B", "A & !B", "!A & B", "!A & !B"];
    let regions = regions.map(|text| lattice.parse_type(text).unwrap());
    let union =
        |set: u32| lattice.union((0..4).filter(|at| set >> at & 1 == 1).map(|at| regions[at]));
    (0..16).map(|set| union(set).unwrap()).collect()
}

#[test]
fn views_are_least_supertypes_and_miss_nothing() -> Result<(), Error> {
    let mut found = 0;
    for seed in seeds(120) {
        let random = &mut Random(seed);
        let Some((mut lattice, assumption)) = random_lattice(random) else {
            continue;
        };
        let lattice = lattice.assume([assumption])?;
        let is_sub = |sub, sup| lattice.is_sub_by_cases(sub, sup).unwrap();
        let text = random_type(random, &ARGUMENTS, 2);
        let (ty, universe) = (lattice.parse_type(&text)?, universe(&lattice));
        for name in CONSTRUCTORS {
            let context = format!("seed {seed}: {text} as {name}");
            let constructor = lattice.constructor(name)?;
            let views = lattice.view_as(ty, constructor);
            assert_eq!(views.is_err(), is_sub(ty, Type::NEVER), "{context}");
            let Ok(views) = views else { continue };
            found += views.len() as u64;
            for &view in &views {
                assert!(is_sub(ty, view), "{context}");
                let below = views.iter().filter(|&&other| is_sub(other, view));
                assert_eq!(below.count(), 1, "{context}");
            }
            // `Nil` is a `Loop` of every argument, and no list could name them all.
            if name == "Loop" && !views.is_empty() {
                continue;
            }
            for &argument in &universe {
                let applied = lattice.apply(constructor, [argument])?;
                let is_above_a_view = views.iter().any(|&view| is_sub(view, applied));
                assert_eq!(is_sub(ty, applied), is_above_a_view, "{context}");
            }
        }
    }
    assert!(found > seeds(120).end / 2, "{found}");
    Ok(())
}

#[test]
fn infer_gives_only_solutions_and_seldom_misses_one() -> Result<(), Error> {
    let (mut solvable, mut missed) = (0, Vec::new());
    for seed in seeds(300) {
        let random = &mut Random(seed);
        let Some((mut lattice, assumption)) = random_lattice(random) else {
            continue;
        };
        let mut sides = Vec::new();
        for _ in 0..1 + random.below(2) {
            // One shape on both sides, mostly, as a function's parameter and its argument have.
            let pattern = random_type(random, &["X", "X", "X | A", "X & B", "!X", "A"], 1);
            let known = match random.one_in(4) {
                true => random_type(random, &ARGUMENTS, 1),
                false => pattern.replace('X', &format!("({})", random.pick(&ARGUMENTS))),
            };
            let mut pair = [known, pattern];
            random.shuffle(&mut pair);
            sides.push(pair);
        }
        allow_open(&mut lattice, sides.iter().flatten().map(String::as_str));
        let lattice = lattice.assume([assumption])?;
        let pair = |[sub, sup]: &[String; 2]| (open(&lattice, sub), open(&lattice, sup));
        let (x, constraints) = (
            lattice.variable("X")?,
            Vec::from_iter(sides.iter().map(pair)),
        );
        let is_solution = |ty| {
            let instance = |side| lattice.substitute(side, [(x, ty)]).unwrap();
            let holds = |&(a, b): &_| lattice.is_sub_by_cases(instance(a), instance(b)).unwrap();
            constraints.iter().all(holds)
        };
        let exists = universe(&lattice).into_iter().any(is_solution);
        solvable += usize::from(exists);
        match lattice.infer([x], constraints.clone())? {
            Some(solution) => assert!(is_solution(solution[0]), "seed {seed}: {sides:?}"),
            None if exists => missed.push((seed, sides)),
            None => {}
        }
    }
    println!("missed {} of {solvable}", missed.len());
    assert!(
        solvable > 100 && missed.len() <= solvable / 100,
        "{missed:?}"
    );
    Ok(())
}
