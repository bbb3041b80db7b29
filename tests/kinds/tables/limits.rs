//! Large tables, and the limits on them from both sides.

use olt_core::limits::{TABLE_CELLS, TABLE_ROWS};
use olt_core::table::{Mode, compile};
use olt_runtime::kinds::Cells;

use super::load;

const FIRST_MATCH: Mode = Mode {
    first_match: true,
    exact: false,
};

/// An enum `X` with the variants `X1` to `X{variants}`, which are the kinds with those numbers.
fn numbered(variants: usize) -> String {
    let variants: String = (1..=variants).map(|i| format!("X{i},")).collect();
    format!("enum X {{ {variants} }}")
}

fn rows(count: usize, row: impl Fn(usize) -> String) -> String {
    (1..=count).map(|i| row(i) + " => ").collect()
}

#[test]
fn cells() {
    assert_eq!(TABLE_CELLS, 1000 * 1000);
    let lattice = &mut load(&numbered(1000)).unwrap();
    // `X` itself is a slot of each column too, and shares that of `X1000` when no row names that.
    let exact = Mode {
        exact: true,
        ..FIRST_MATCH
    };
    let diagonal = |count| format!("[X, X] {} _ =>", rows(count, |i| format!("(X{i}, X{i})")));

    let data = compile(lattice, &diagonal(999), exact).unwrap();
    let (cells, values) = (Cells::new(&data), (1..=1000).collect::<Vec<_>>());
    assert_eq!(cells.get(&values, [998, 998]), Some(&998));
    assert_eq!(cells.get(&values, [998, 997]), Some(&1000));

    let errors = compile(lattice, &diagonal(1000), exact).unwrap_err();
    assert!(errors[0].message.contains("limit of 1000000 cells"));
    assert!(errors[0].notes[0].message.contains("1001 by 1001"));
}

#[test]
fn rows_of_one_table() {
    assert_eq!(TABLE_ROWS, 200 * 100);
    let lattice = &mut load(&numbered(200)).unwrap();
    let pairs = rows(TABLE_ROWS, |i| {
        format!("(X{}, X{})", i % 200 + 1, (i - 1) / 200 + 1)
    });
    let second: Vec<_> = (1..=100).map(|i| format!("X{i}")).collect();
    let text = format!("[X, {}] {pairs}", second.join(" | "));

    let data = compile(lattice, &text, Mode::default()).unwrap();
    let values: Vec<_> = (1..=TABLE_ROWS).collect();
    assert_eq!(Cells::new(&data).get(&values, [8, 3]), Some(&407));

    let errors = compile(lattice, &(text + "_ =>"), Mode::default()).unwrap_err();
    assert!(errors[0].message.contains("limit of 20000 rows"));
}

#[test]
fn a_row_for_each_variant_of_a_large_enum() {
    let lattice = &mut load(&numbered(3000)).unwrap();
    let text = |count| format!("[X] {}", rows(count, |i| format!("X{i}")));
    for mode in [Mode::default(), FIRST_MATCH] {
        let data = compile(lattice, &text(3000), mode).unwrap();
        let values: Vec<_> = (1..=3000).collect();
        assert_eq!(Cells::new(&data).get(&values, [2345]), Some(&2345));
        assert_eq!(Cells::new(&data).get(&values, [0]), None);

        let errors = compile(lattice, &text(2999), mode).unwrap_err();
        assert_eq!(errors[0].message, "the case `X3000` is not covered");
    }
}

#[test]
fn errors_stay_few_and_short() {
    let names: String = (1..=300).map(|i| format!("type X{i} <: X;")).collect();
    let lattice = &mut load(&format!("type X; {names}")).unwrap();
    let text = format!("[X] {}", rows(300, |i| format!("X{i}")));
    let errors = compile(lattice, &text, Mode::default()).unwrap_err();
    assert_eq!(errors.len(), 11);
    assert!(errors.iter().all(|error| error.to_string().len() < 600));
}
