//! Tables against brute force over all cases, in every mode.

use std::ops::Range;

use olt_core::diagnostic::Diagnostic;
use olt_core::table::{Mode, compile};
use olt_runtime::kinds::Cells;

use super::load;
use super::model::{NAMES, Type, Value, World, product};
use crate::random::{Random, seeds};

/// A type for each column, or `None` for `_` alone.
type Row = Option<Vec<Type>>;

struct Table<'a> {
    world: &'a World,
    mode: Mode,
    columns: Vec<Type>,
    rows: Vec<Row>,
}

#[derive(Debug, Default, PartialEq)]
struct Faults {
    overlap: bool,
    gap: bool,
    unreachable: Vec<usize>,
}

impl Table<'_> {
    /// The text, and where each row is in it.
    fn text(&self) -> (String, Vec<Range<usize>>) {
        let list = |types: &[Type]| {
            types
                .iter()
                .map(|ty| &*ty.text)
                .collect::<Vec<_>>()
                .join(", ")
        };
        let (mut text, mut places) = (format!("[{}] ", list(&self.columns)), Vec::new());
        for row in &self.rows {
            let start = text.len();
            text += &match row.as_deref() {
                None => "_".into(),
                Some([only]) => only.text.clone(),
                Some(types) => format!("({})", list(types)),
            };
            places.push(start..text.len());
            text += " => ";
        }
        (text, places)
    }

    /// What a kind stands for in a column: nothing, unless it lies below it. With `exact` it is one
    /// case, which is in just the names above the kind.
    fn cases_of(&self, kind: usize, column: usize) -> Vec<Value> {
        let mut values = self.world.values_in(&Type::name(kind));
        if !values.iter().all(|&value| self.columns[column].has(value)) {
            values.clear();
        } else if self.mode.exact {
            values = values
                .into_iter()
                .reduce(|a, b| a & b)
                .into_iter()
                .collect();
        }
        values
    }

    fn cases(&self) -> Vec<Vec<Value>> {
        let column = |(column, ty)| match self.mode.exact {
            true => (0..self.world.kinds)
                .flat_map(|kind| self.cases_of(kind, column))
                .collect(),
            false => self.world.values_in(ty),
        };
        product(
            &self
                .columns
                .iter()
                .enumerate()
                .map(column)
                .collect::<Vec<_>>(),
        )
    }

    fn rows_matching(&self, case: &[Value]) -> Vec<usize> {
        let matches = |&row: &usize| {
            let types = self.rows[row].iter().flatten();
            types.zip(case).all(|(ty, &value)| ty.has(value))
        };
        (0..self.rows.len()).filter(matches).collect()
    }

    /// The rows that a case has a right to: all that match it, unless order decides.
    fn rows_claiming(&self, case: &[Value]) -> Vec<usize> {
        let mut rows = self.rows_matching(case);
        let first = rows.first().copied();
        rows.retain(|&row| {
            Some(row) == first || !(self.mode.first_match || self.rows[row].is_none())
        });
        rows
    }

    fn faults(&self) -> Faults {
        let mut faults = Faults {
            unreachable: (0..self.rows.len()).collect(),
            ..Faults::default()
        };
        for case in self.cases() {
            let rows = self.rows_claiming(&case);
            faults.overlap |= rows.len() > 1;
            faults.gap |= rows.is_empty();
            faults.unreachable.retain(|row| !rows.contains(row));
        }
        faults
    }

    /// The cases that an error spells, as in `(A & !B, _)`.
    fn spelled(&self, example: &str) -> Vec<Vec<Value>> {
        let index = |name: &str| NAMES.iter().position(|&known| known == name).unwrap();
        let column = |(column, text): (usize, &str)| {
            if self.mode.exact {
                return self.cases_of(index(text), column);
            }
            let allows = |value: &Value| {
                text.split(" & ")
                    .all(|literal| match literal.strip_prefix('!') {
                        Some(name) => !Type::name(index(name)).has(*value),
                        None => Type::name(index(literal)).has(*value),
                    })
            };
            match text {
                "_" => self.world.values_in(&self.columns[column]),
                _ => self
                    .world
                    .values_in(&Type::blank())
                    .into_iter()
                    .filter(allows)
                    .collect(),
            }
        };
        let example = example.replace("L<A>", "D").replace("L<B>", "E");
        let parts = example.trim_matches(['(', ')']).split(", ");
        let cases = product(&parts.enumerate().map(column).collect::<Vec<_>>());
        let in_column = |case: &Vec<_>| case.iter().zip(&self.columns).all(|(&v, ty)| ty.has(v));
        assert!(!cases.is_empty() && (self.mode.exact || cases.iter().all(in_column)));
        cases
    }

    /// The faults that some errors report. Every case that they give must show its fault.
    fn reported(&self, errors: &[Diagnostic]) -> Faults {
        let mut faults = Faults::default();
        let places = self.text().1;
        for error in errors {
            let start = error.span.start as usize;
            let row = places.iter().position(|place| place.contains(&start));
            let quoted: Vec<_> = error.message.split('`').skip(1).step_by(2).collect();
            if error.message.contains("overlap") {
                faults.overlap = true;
                for case in self.spelled(quoted[2]) {
                    let rows = self.rows_claiming(&case);
                    assert!(rows.len() > 1 && rows.contains(&row.unwrap()), "{error}");
                }
            } else if error.message.contains("not covered") {
                faults.gap = true;
                for case in quoted.iter().flat_map(|example| self.spelled(example)) {
                    assert_eq!(self.rows_matching(&case), [0; 0], "{error}");
                }
            } else if error.message.contains("every row is unreachable") {
                faults.unreachable.extend(0..self.rows.len());
            } else {
                assert!(error.message.contains("unreachable"), "{error}");
                faults.unreachable.extend(row);
                let example = error.notes[0].message.strip_prefix("for example, `");
                let example = example.and_then(|rest| rest.split('`').next());
                for case in example.iter().flat_map(|example| self.spelled(example)) {
                    let rows = self.rows_matching(&case);
                    assert!(rows[1..].contains(&row.unwrap()), "{error}");
                }
            }
        }
        faults
    }

    fn check_get(&self, data: &[u8]) {
        let rows: Vec<_> = (0..self.rows.len()).collect();
        let all_kinds = vec![(0..self.world.kinds as u32).collect(); self.columns.len()];
        for kinds in product(&all_kinds) {
            let got = match kinds[..] {
                [a] => Cells::new(data).get(&rows, [a]),
                [a, b] => Cells::new(data).get(&rows, [a, b]),
                _ => Cells::new(data).get(&rows, [kinds[0], kinds[1], kinds[2]]),
            };
            let columns = kinds.iter().enumerate();
            let cases: Vec<_> = columns
                .map(|(c, &k)| self.cases_of(k as usize, c))
                .collect();
            let mut winners: Vec<_> = product(&cases)
                .iter()
                .map(|c| self.rows_matching(c)[0])
                .collect();
            winners.dedup();
            let expected = winners.first().filter(|_| winners.len() == 1);
            assert_eq!(got, expected, "{kinds:?}");
        }
    }

    /// Removes a row that is at fault, or adds `_`, which leads to a sound table if there is one.
    fn repair(&mut self, faults: &Faults) {
        if let Some(&row) = faults.unreachable.first() {
            self.rows.remove(row);
        } else if faults.overlap {
            let mut clashes = self
                .cases()
                .into_iter()
                .map(|case| self.rows_claiming(&case));
            self.rows
                .remove(clashes.find(|rows| rows.len() > 1).unwrap()[0]);
        } else {
            self.rows.push(None);
        }
    }
}

fn random_row(random: &mut Random, columns: usize) -> Row {
    let pattern = |_| match columns > 1 && random.one_in(4) {
        true => Type::blank(),
        false => Type::random(random, 2),
    };
    Some((0..columns).map(pattern).collect())
}

fn agrees_with_brute_force(mode: Mode) {
    let mut sound_tables = 0;
    for seed in seeds(250) {
        let random = &mut Random(seed);
        let distributive = mode.exact || random.one_in(2);
        let world = &World::random(random, distributive);
        // Axioms that contradict each other, or that empty a name, are another test's business.
        let Some(mut lattice) = load(&world.text) else {
            continue;
        };
        if world.values_in(&Type::blank()).is_empty() {
            continue;
        }
        let width = random.pick(&[1, 1, 2, 2, 2, 3]);
        let column = |_| match random.one_in(3) {
            true => Type::any(),
            false => Type::random(random, 1),
        };
        let columns = (0..width).map(column).collect();
        let mut rows: Vec<_> = (0..random.below(7))
            .map(|_| random_row(random, width))
            .collect();
        rows.extend(random.one_in(2).then_some(None));
        let mut table = Table {
            world,
            mode,
            columns,
            rows,
        };
        loop {
            let (text, faults) = (table.text().0, table.faults());
            println!("seed {seed}: {}\n{text}", world.text);
            match compile(&mut lattice, &text, mode) {
                Ok(data) => {
                    assert_eq!(faults, Faults::default());
                    table.check_get(&data);
                    sound_tables += 1;
                    break;
                }
                Err(errors) => assert_eq!(table.reported(&errors), faults),
            }
            if table.cases().is_empty() {
                break;
            }
            table.repair(&faults);
        }
    }
    assert!(sound_tables > 100, "only {sound_tables} tables were sound");
}

#[test]
fn by_cases() {
    agrees_with_brute_force(Mode::default());
}

#[test]
fn first_match() {
    agrees_with_brute_force(Mode {
        first_match: true,
        exact: false,
    });
}

#[test]
fn exact() {
    agrees_with_brute_force(Mode {
        first_match: false,
        exact: true,
    });
}

#[test]
fn exact_and_first_match() {
    agrees_with_brute_force(Mode {
        first_match: true,
        exact: true,
    });
}
