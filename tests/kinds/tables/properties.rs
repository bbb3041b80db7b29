//! Random tables against brute force over all cases, in every mode.

use olt_core::lattice::{Compiled, Diagnostic};
use olt_core::rows::Mode;

use super::model::{NAMES, Type, Value, World, product};
use super::naive::{Alternative, Column, Faults, Table};
use super::support::{FIRST_MATCH, get, load};
use crate::random::{Random, seeds};

/// The cases that an error spells, as in `(A & !B, _)`.
fn spelled(table: &Table, example: &str) -> Vec<Vec<Value>> {
    let index = |name: &str| NAMES.iter().position(|&known| known == name).unwrap();
    let column = |(column, text): (usize, &str)| {
        if table.mode.exact && text == "_" {
            let kinds = 0..table.world.kinds;
            return kinds
                .flat_map(|kind| table.cases_of_kind(kind, column))
                .collect();
        }
        if table.mode.exact {
            return table.cases_of_kind(index(text), column);
        }
        if text == "_" {
            return table.world.values_in(&table.columns[column].ty);
        }
        let mut values = table.world.values_in(&Type::any());
        for literal in text.split(" & ") {
            let name = Type::name(index(literal.trim_start_matches('!')));
            values.retain(|&value| name.has(value) != literal.starts_with('!'));
        }
        assert!(values.iter().all(|&it| table.columns[column].ty.has(it)));
        values
    };
    let example = example.replace("L<A>", "D").replace("L<B>", "E");
    let parts = example.trim_matches(['(', ')']).split(", ");
    let cases = product(&parts.enumerate().map(column).collect::<Vec<_>>());
    assert!(!cases.is_empty());
    cases
}

/// The faults that some errors report. Every case that they give must show its fault.
fn reported(table: &Table, errors: &[Diagnostic]) -> Faults {
    let mut faults = Faults::default();
    let places = table.text().1;
    for error in errors {
        let start = error.span.start as usize;
        let blamed = places.iter().position(|place| place.contains(&start));
        let quoted: Vec<_> = error.message.split('`').skip(1).step_by(2).collect();
        if error.message.contains("overlap") {
            faults.overlap = true;
            for case in spelled(table, quoted[2]) {
                assert!(table.claiming(&case).len() > 1, "{error}");
                assert!(table.matching(&case).contains(&blamed.unwrap()), "{error}");
            }
        } else if error.message.contains("not covered") {
            faults.gap = true;
            for case in quoted.iter().flat_map(|example| spelled(table, example)) {
                assert_eq!(table.matching(&case), [0; 0], "{error}");
            }
        } else if error.message.contains("every row is unreachable") {
            faults.unreachable.extend(0..table.alternatives.len());
        } else {
            assert!(error.message.contains("unreachable"), "{error}");
            faults.unreachable.extend(blamed);
            let example = error.notes[0].message.strip_prefix("for example, `");
            let example = example.and_then(|rest| rest.split('`').next());
            for case in example.iter().flat_map(|example| spelled(table, example)) {
                let matching = table.matching(&case);
                assert!(matching[1..].contains(&blamed.unwrap()), "{error}");
            }
        }
    }
    faults
}

/// Tries every kind in each column, and every set of kinds in a `multi` one.
fn check_get(table: &Table, compiled: &Compiled) {
    let kinds = 0..table.world.kinds;
    let members = |set: u32| kinds.clone().filter(move |kind| set >> kind & 1 == 1);
    let lists: Vec<Vec<_>> = (0..1 << kinds.end)
        .map(|it| members(it).collect())
        .collect();
    let arguments = |column: &Column| {
        let lists = lists.iter().map(Vec::as_slice);
        lists
            .filter(|it| column.is_multi || it.len() == 1)
            .collect()
    };
    let multi: Vec<_> = table.columns.iter().map(|it| it.is_multi).collect();
    let rows = table.row_of(table.alternatives.len() - 1) + 1;
    for arguments in product(&table.columns.iter().map(arguments).collect::<Vec<_>>()) {
        let found = get(compiled, rows, &multi, &arguments);
        assert_eq!(found, table.get(&arguments), "{arguments:?}");
    }
}

/// What the random tables of one test are like.
#[derive(Clone, Copy)]
struct Shape {
    mode: Mode,
    alternatives: bool,
    multi: bool,
}

fn random_table<'a>(random: &mut Random, world: &'a World, shape: Shape) -> Table<'a> {
    let width = match shape.alternatives {
        _ if shape.mode.symmetric => 2,
        true => random.pick(&[2, 2, 2, 3]),
        false => random.pick(&[1, 1, 2, 2, 2, 3]),
    };
    let surely_multi = random.below(width);
    let column = |position| Column {
        ty: match random.one_in(3) {
            true => Type::any(),
            false => Type::random(random, 1),
        },
        is_multi: shape.multi && (position == surely_multi || width == 2 && random.one_in(4)),
    };
    let mut columns: Vec<_> = (0..width).map(column).collect();
    if shape.mode.symmetric {
        let ty = columns[0].ty.clone();
        (columns[1].ty, columns[0].is_multi, columns[1].is_multi) = (ty, shape.multi, shape.multi);
    }
    let mut alternatives = Vec::<Alternative>::new();
    for _ in 0..random.below(7) {
        let pattern = |_| match width > 1 && random.one_in(4) {
            true => Type::blank(),
            false => Type::random(random, 2),
        };
        let mut types: Vec<_> = (0..width).map(pattern).collect();
        let previous = alternatives.last().filter(|_| shape.alternatives);
        let previous = previous.filter(|_| !random.one_in(3));
        if let Some(previous) = previous.filter(|_| random.one_in(2)) {
            // Two such alternatives cover together what neither does alone.
            let column = random.below(width);
            types = previous.types.clone().unwrap();
            types[column] = match &*types[column].text {
                "_" => Type::random(random, 1),
                _ => types[column].negated(),
            };
        }
        let (continues, types) = (previous.is_some(), Some(types));
        alternatives.push(Alternative { continues, types });
    }
    let (continues, types) = (false, None);
    alternatives.extend(random.one_in(2).then_some(Alternative { continues, types }));
    Table {
        world,
        mode: shape.mode,
        columns,
        alternatives,
    }
}

fn agrees_with_brute_force(shape: Shape) {
    let mut sound_tables = 0;
    for seed in seeds(200) {
        let random = &mut Random(seed);
        let distributive = shape.mode.exact || random.one_in(2);
        let world = &World::random(random, distributive);
        // Axioms that contradict each other, or that empty a name, are another test's business.
        let Some(mut lattice) = load(&world.text) else {
            continue;
        };
        if world.values_in(&Type::any()).is_empty() {
            continue;
        }
        let mut table = random_table(random, world, shape);
        loop {
            let (text, faults) = (table.text().0, table.faults());
            println!("seed {seed}: {}\n{text}", world.text);
            let compiled = lattice.compile_table(&text, shape.mode);
            if (0..table.columns.len()).any(|it| table.has_one_role(it))
                && !table.cases().is_empty()
            {
                assert!(compiled.unwrap_err()[0].message.contains("only one role"));
                break;
            }
            match compiled {
                Ok(compiled) => {
                    assert_eq!(faults, Faults::default());
                    check_get(&table, &compiled);
                    sound_tables += 1;
                    break;
                }
                Err(errors) => assert_eq!(reported(&table, &errors), faults),
            }
            if table.cases().is_empty() {
                break;
            }
            table.repair(&faults);
        }
    }
    assert!(sound_tables > 80, "only {sound_tables} tables were sound");
}

/// With and without `first_match`.
fn agrees_in_both_orders(exact: bool, alternatives: bool, multi: bool) {
    for mode in [Mode::default(), FIRST_MATCH] {
        agrees_with_brute_force(Shape {
            mode: Mode { exact, ..mode },
            alternatives,
            multi,
        });
    }
}

#[test]
fn by_cases() {
    agrees_in_both_orders(false, false, false);
}

#[test]
fn exact() {
    agrees_in_both_orders(true, false, false);
}

#[test]
fn alternatives() {
    agrees_in_both_orders(false, true, false);
}

#[test]
fn exact_with_alternatives() {
    agrees_in_both_orders(true, true, false);
}

#[test]
fn multi() {
    agrees_in_both_orders(false, false, true);
}

#[test]
fn multi_with_alternatives() {
    agrees_in_both_orders(false, true, true);
}

#[test]
fn symmetric() {
    for (first_match, exact, multi) in [
        (false, false, false),
        (true, false, false),
        (false, true, false),
        (true, false, true),
    ] {
        let symmetric = true;
        agrees_with_brute_force(Shape {
            mode: Mode {
                first_match,
                symmetric,
                exact,
            },
            alternatives: true,
            multi,
        });
    }
}

#[test]
fn a_table_over_values_passes_only_if_it_decides_all_leaves() {
    let (mut total, mut undecided) = (0, 0);
    for seed in seeds(300) {
        let random = &mut Random(seed);
        let world = &World::with_values(random);
        let Some(mut lattice) = load(&world.text) else {
            continue;
        };
        let shape = Shape {
            mode: random.pick(&[Mode::default(), FIRST_MATCH]),
            alternatives: random.one_in(2),
            multi: false,
        };
        let mut table = random_table(random, world, shape);
        let mut leaves = Vec::<Vec<&[usize]>>::new();
        for column in &mut table.columns {
            let is_leaf = random.one_in(4);
            column.ty = Type::name(usize::from(is_leaf));
            leaves.push(if is_leaf {
                vec![&[1]]
            } else {
                vec![&[1], &[2]]
            });
        }
        while table.faults() != Faults::default() {
            table.repair(&table.faults());
        }
        let text = table.text().0;
        println!("seed {seed}: {}\n{text}", world.text);
        let is_total = product(&leaves).iter().all(|it| table.get(it).is_some());
        match lattice.compile_table(&text, shape.mode) {
            Ok(compiled) => {
                assert!(is_total && compiled.has_values);
                total += 1;
            }
            Err(errors) => {
                assert!(!is_total && errors[0].message.contains("does not decide"));
                undecided += 1;
            }
        }
    }
    assert!(total > 30 && undecided > 30, "{total} and {undecided}");
}
