//! `is_sub_by_parts` and `uncovered`, against the sets of values of nested tuples and records of enums.

use olt::Lattice;
use olt::solver::{Error, ErrorKind, Shape, Type};

use crate::random::{Random, seeds};
use crate::types;
use crate::typing_properties::{random_lattice, random_type};

const ENUMS: &str = "enum Bool { True, False } enum Color { Warm { Red, Amber }, Blue }";

/// Each enum, with the names that a value of it lies in, for every value.
const LEAVES: [&[&[&str]]; 2] = [
    &[&["Bool", "True"], &["Bool", "False"]],
    &[
        &["Color", "Warm", "Red"],
        &["Color", "Warm", "Amber"],
        &["Color", "Blue"],
    ],
];

const LABELS: [&str; 3] = ["a", "b", "c"];

/// A type whose values can be listed.
enum Sort {
    Enum(usize),
    Tuple(Vec<Sort>),
    Record(Vec<Sort>),
}

#[derive(Clone)]
enum Value {
    Leaf(&'static [&'static str]),
    Product(Vec<Value>),
}

impl Sort {
    fn random(random: &mut Random, leaves: usize) -> Self {
        if leaves == 1 && !random.one_in(5) {
            return Self::Enum(random.below(2));
        }
        let width = leaves.min(2 + random.below(2));
        let part = |at| Self::random(random, (leaves + at) / width);
        let parts = (0..width).map(part).collect();
        let shapes: [fn(_) -> _; 2] = [Self::Tuple, Self::Record];
        random.pick(&shapes)(parts)
    }

    fn values(&self) -> Vec<Value> {
        let parts = match self {
            Self::Enum(at) => return LEAVES[*at].iter().map(|names| Value::Leaf(names)).collect(),
            Self::Tuple(parts) | Self::Record(parts) => parts,
        };
        let mut rows = vec![Vec::new()];
        for values in parts.iter().map(Self::values) {
            let longer = |row: &Vec<_>| {
                Vec::from_iter(
                    values
                        .iter()
                        .map(|last| [row, &[last.clone()][..]].concat()),
                )
            };
            rows = rows.iter().flat_map(longer).collect();
        }
        rows.into_iter().map(Value::Product).collect()
    }

    /// The outermost construct, with `part` for what is inside.
    fn text(&self, mut part: impl FnMut(&Self) -> String) -> String {
        match self {
            Self::Enum(at) => LEAVES[*at][0][0].to_owned(),
            Self::Tuple(parts) => {
                format!("({},)", Vec::from_iter(parts.iter().map(part)).join(","))
            }
            Self::Record(parts) => {
                let field = |(label, sort)| format!("{label}: {}", part(sort));
                let fields = Vec::from_iter(LABELS.iter().zip(parts).map(field));
                format!("{{ {} }}", fields.join(", "))
            }
        }
    }

    fn whole(&self) -> String {
        self.text(Self::whole)
    }

    fn pattern(&self, random: &mut Random) -> String {
        match (random.below(14), self) {
            (0..3, _) => "Any".to_owned(),
            (3, _) => format!("!{}", self.pattern(random)),
            (4, _) => format!("({} | {})", self.pattern(random), self.pattern(random)),
            (5, _) => format!("({} & {})", self.pattern(random), self.pattern(random)),
            (_, Self::Enum(at)) => {
                let names = random.pick(LEAVES[*at]);
                random.pick(&names[1..]).to_owned()
            }
            _ => self.text(|part| part.pattern(random)),
        }
    }
}

fn contains(lattice: &Lattice, ty: Type, value: &Value) -> bool {
    let inside = |ty: &Type| contains(lattice, *ty, value);
    match (lattice.shape(ty).unwrap(), value) {
        (Shape::Any, _) => true,
        (Shape::Not(inner), _) => !inside(&inner),
        (Shape::Union(members), _) => members.iter().any(inside),
        (Shape::Intersection(operands), _) => operands.iter().all(inside),
        (Shape::Name, Value::Leaf(names)) => names.contains(&&*lattice.name(ty).unwrap().unwrap()),
        (Shape::Tuple(types), Value::Product(parts)) => {
            (types.iter().zip(parts)).all(|(&ty, part)| contains(lattice, ty, part))
        }
        (Shape::Field(label, ty), Value::Product(parts)) => {
            let label = lattice.label_name(label).unwrap();
            let at = LABELS.iter().position(|&known| known == label).unwrap();
            contains(lattice, ty, &parts[at])
        }
        _ => false,
    }
}

#[test]
fn the_answers_are_those_of_the_sets_of_values() -> Result<(), Error> {
    let (mut lattice, mut covered) = (Lattice::parse(ENUMS)?, 0);
    for seed in seeds(300) {
        let (lattice, random) = (lattice.temporary(), &mut Random(seed));
        let sort = Sort::random(random, 2 + seed as usize % 4);
        let texts = Vec::from_iter((0..2 + random.below(6)).map(|_| sort.pattern(random)));
        let context = format!("{} against {texts:?}", sort.whole());
        let ty = lattice.parse_type(&format!("{} & {}", sort.whole(), texts[0]))?;
        let patterns = Vec::from_iter(texts[1..].iter().map(|it| lattice.parse_type(it).unwrap()));
        let union = lattice.union(patterns.clone())?;
        let values = sort.values();
        let is_left = |value| contains(&lattice, ty, value) && !contains(&lattice, union, value);
        let holds = !values.iter().any(is_left);
        covered += u64::from(holds);

        assert_eq!(lattice.is_sub_by_parts(ty, union)?, holds, "{context}");
        let missing = lattice.uncovered(ty, patterns)?;
        assert_eq!(missing.is_none(), holds, "{context}");
        if let Some(missing) = missing {
            let mut inside = values.iter().filter(|it| contains(&lattice, missing, it));
            assert!(
                inside.clone().count() > 0 && inside.all(is_left),
                "{context}"
            );
            assert!(lattice.is_sub_by_parts(missing, ty)?, "{context}");
        }
    }
    let all = seeds(300).end;
    assert!((all / 5..all * 4 / 5).contains(&covered), "{covered}");
    Ok(())
}

#[test]
fn what_is_uncovered_reads_as_a_pattern() -> Result<(), Error> {
    let lattice = Lattice::parse(&format!(
        "{ENUMS} type Nil; type Int; type Pairs = Nil | ((Bool, Int), Pairs); disjoint Nil, (Any, Any);
         type Shape = {{ kind: Red, radius: Int }} | {{ kind: Blue, side: Int }};"
    ))?;
    for (ty, pattern, missing) in [
        ("Color", "Blue", "Warm"),
        ("Int | Nil", "Nil", "!Nil & Int"),
        ("(Bool, Color)", "(True, Any)", "(False, Color)"),
        ("(Bool, Bool)", "Never", "(Bool, Bool)"),
        ("Shape", "{ kind: Red }", "{ kind: Blue, side: Int }"),
        ("Pairs", "(Any, Any)", "Nil"),
        ("Pairs", "Nil | ((True, Any), Any)", "((False, Int), Pairs)"),
    ] {
        let [ty, pattern, missing] = types(&lattice, [ty, pattern, missing]);
        let found = lattice.uncovered(ty, [pattern])?.unwrap();
        assert_eq!(lattice.display(found)?, lattice.display(missing)?);
    }
    Ok(())
}

#[test]
fn the_tableau_agrees_with_reasoning_by_cases_where_nothing_splits() -> Result<(), Error> {
    for seed in seeds(60) {
        let random = &mut Random(seed);
        let Some((mut lattice, assumption)) = random_lattice(random) else {
            continue;
        };
        let lattice = lattice.assume([assumption])?;
        let [first, second] = [(); 2].map(|()| random_type(random, &["A", "B", "A | B"], 2));
        let [sub, sup] = types(&lattice, [&first, &second]);
        let is_covered = lattice.uncovered(sub, [sup])?.is_none();
        assert_eq!(is_covered, lattice.is_sub_by_cases(sub, sup)?, "{seed}");
    }
    Ok(())
}

#[test]
fn assumptions_count_and_must_be_consistent_by_parts() -> Result<(), Error> {
    let mut lattice = Lattice::parse(ENUMS)?;
    let [pair, yes, no, empty] = types(&lattice, ["(Bool,)", "(True,)", "(False,)", "(Never,)"]);
    let t = lattice.variable("T")?;
    assert_eq!(lattice.assume([(t, pair)])?.uncovered(t, [yes, no])?, None);
    assert!(lattice.uncovered(t, [yes, no])?.is_some());
    let scope = lattice.assume([(Type::ANY, empty)])?;
    let error = scope.is_sub_by_parts(yes, no).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Contradiction);
    Ok(())
}
