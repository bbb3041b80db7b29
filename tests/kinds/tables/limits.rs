//! Large tables, and the limits on them from both sides.

use olt_core::limits::{TABLE_CELLS, TABLE_ROWS};
use olt_core::rows::Mode;

use super::support::{FIRST_MATCH, get, load};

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

    let table = lattice.compile_table(&diagonal(999), exact).unwrap();
    assert_eq!(get(&table, 1000, &[false; 2], &[&[998], &[998]]), Some(997));
    assert_eq!(get(&table, 1000, &[false; 2], &[&[998], &[997]]), Some(999));

    let errors = lattice.compile_table(&diagonal(1000), exact).unwrap_err();
    assert!(errors[0].message.contains("limit of 1000000 cells"));
    assert!(errors[0].notes[0].message.contains("1001 by 1001"));
}

#[test]
fn cells_beside_a_multi_column() {
    let lattice = &mut load(&(numbered(1000) + "type Role;")).unwrap();
    let text = |count| {
        format!(
            "[multi Role, X] {} _ =>",
            rows(count, |i| format!("(Role, X{i})"))
        )
    };

    let table = lattice.compile_table(&text(998), Mode::default()).unwrap();
    assert_eq!(
        get(&table, 999, &[true, false], &[&[1001], &[700]]),
        Some(699)
    );

    let errors = lattice.compile_table(&text(999), Mode::default());
    assert!(errors.unwrap_err()[0].message.contains("1000000 cells"));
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

    let table = lattice.compile_table(&text, Mode::default()).unwrap();
    assert_eq!(
        get(&table, TABLE_ROWS, &[false; 2], &[&[8], &[3]]),
        Some(406)
    );

    let one_more_alternative = text.replacen(" => ", " | (X1, X1) => ", 1);
    for text in [text + "_ =>", one_more_alternative] {
        let errors = lattice.compile_table(&text, Mode::default()).unwrap_err();
        assert!(errors[0].message.contains("limit of 20000 rows"));
    }
}

#[test]
fn a_row_for_each_variant_of_a_large_enum() {
    let lattice = &mut load(&numbered(3000)).unwrap();
    let text = |count| format!("[X] {}", rows(count, |i| format!("X{i}")));
    for mode in [Mode::default(), FIRST_MATCH] {
        let table = lattice.compile_table(&text(3000), mode).unwrap();
        assert_eq!(get(&table, 3000, &[false], &[&[2345]]), Some(2344));
        assert_eq!(get(&table, 3000, &[false], &[&[0]]), None);

        let errors = lattice.compile_table(&text(2999), mode).unwrap_err();
        assert_eq!(errors[0].message, "the case `X3000` is not covered");
    }
}

/// `X{i}` is the kind `i`, below `X{i / 2}`.
fn open_tree(names: usize) -> String {
    let below: String = (1..names)
        .map(|i| format!("type X{i} <: X{};", i / 2))
        .collect();
    format!("type X0; {below}")
}

#[test]
fn a_row_for_each_name_of_a_large_open_tree() {
    let lattice = &mut load(&open_tree(3000)).unwrap();
    let subtypes_first = rows(3000, |i| format!("X{}", 3000 - i));
    let text = format!("[multi X0] {subtypes_first}");
    let table = lattice.compile_table(&text, FIRST_MATCH).unwrap();
    for list in [&[0][..], &[7, 2999], &[1234, 64, 65], &[128]] {
        let latest = list.iter().max().unwrap();
        assert_eq!(get(&table, 3000, &[true], &[list]), Some(2999 - latest));
    }

    let text = format!("[X0] X1499 => {}", subtypes_first.replace("X1499 => ", ""));
    let errors = lattice.compile_table(&text, FIRST_MATCH).unwrap_err();
    let blamed: Vec<_> = errors.iter().map(|it| &text[it.span.range()]).collect();
    assert_eq!(blamed, ["X2999", "X2998"]);
}

#[test]
fn many_alternatives_cover_an_enum_together() {
    let lattice = &mut load(&numbered(100)).unwrap();
    let each: Vec<_> = (1..=100).map(|i| format!("(X{i}, X1)")).collect();
    for (count, row_of_x) in [(100, Some(0)), (99, None)] {
        let text = format!("[X, X] {} => _ =>", each[..count].join(" | "));
        let table = lattice.compile_table(&text, Mode::default()).unwrap();
        assert_eq!(get(&table, 2, &[false; 2], &[&[0], &[1]]), row_of_x);
    }
}

#[test]
fn errors_stay_few_and_short() {
    let names: String = (1..=300).map(|i| format!("type X{i} <: X;")).collect();
    let lattice = &mut load(&format!("type X; {names}")).unwrap();
    let text = format!("[X] {}", rows(300, |i| format!("X{i}")));
    let errors = lattice.compile_table(&text, Mode::default()).unwrap_err();
    assert_eq!(errors.len(), 11);
    assert!(errors.iter().all(|error| error.to_string().len() < 600));
}

#[test]
fn a_few_rows_over_a_large_syntax_tree() {
    let node = |i: usize| {
        let child = ["Expr", "Stmt | Null", "Node"][i % 3];
        format!(
            "type N{i} = {{ kind: X{i}, f{}: {child}, f{}: Node }};",
            i % 7,
            7 + i % 11
        )
    };
    let union = |first| Vec::from_iter((first..=600).step_by(2).map(|i| format!("N{i}"))).join("|");
    let aliases = format!("type Expr = {}; type Stmt = {};", union(1), union(2));
    let rest = "type Null; type Node = Expr | Stmt; disjoint Expr, Stmt;";
    let text = numbered(600) + &String::from_iter((1..=600).map(node)) + &aliases + rest;
    let lattice = &mut load(&text).unwrap();
    let rows = "[Node, Node] (Expr, _) => (Stmt, Expr) => (Stmt, Stmt) =>";
    lattice.compile_table(rows, Mode::default()).unwrap();
    let errors = lattice.compile_table("[Node] Expr =>", Mode::default());
    assert!(errors.unwrap_err()[0].message.contains("not covered"));
}

#[test]
fn a_multi_column_over_a_large_syntax_tree() {
    // Every fifth node refers to no other, and so is an alias and not a kind.
    let node = |i: usize| {
        let [first, second] = match i % 5 {
            0 => ["Null".into(), "Null".into()],
            _ => [format!("N{}", i * 7 % 600 + 1), "Node | Null".to_owned()],
        };
        format!(
            "type N{i} = {{ kind: X{i}, f{}: {first}, f{}: {second} }};",
            i % 7,
            7 + i % 11
        )
    };
    let union = |first| Vec::from_iter((first..=600).step_by(2).map(|i| format!("N{i}"))).join("|");
    let aliases = format!("type Expr = {}; type Stmt = {};", union(1), union(2));
    let rest = "type Null; type Node = Expr | Stmt;";
    let text = numbered(600) + &String::from_iter((1..=600).map(node)) + &aliases + rest;
    let lattice = &mut load(&text).unwrap();
    let table = lattice
        .compile_table("[multi Node] Expr => Stmt =>", FIRST_MATCH)
        .unwrap();
    // The kinds `N1` and `N2` follow the tags.
    let row = |list: &[usize]| get(&table, 2, &[true], &[list]);
    assert_eq!(
        [row(&[601]), row(&[602]), row(&[602, 601]), row(&[1])],
        [Some(0), Some(1), Some(0), None]
    );
}

/// These take too many questions to be split one column at a time, and so go to the SAT solver.
#[test]
fn faults_among_many_rows() {
    let lattice = &mut load(&numbered(30)).unwrap();
    let pairs = rows(900, |i| {
        format!("(X{}, X{})", (i - 1) / 30 + 1, (i - 1) % 30 + 1)
    });
    let mut error = |rows: String| {
        let errors = lattice.compile_table(&format!("[X, X] {rows}"), Mode::default());
        errors.unwrap_err().remove(0).message
    };
    let gaps = error(
        pairs
            .replace("(X29, X7) =>", "")
            .replace("(X30, X9) =>", ""),
    );
    assert!(
        gaps.contains("`(X29, X7)`") && gaps.contains("`(X30, X9)`"),
        "{gaps}"
    );
    assert!(error(pairs + "_ =>").contains("the rows above it cover every case"));
}

#[test]
fn a_multi_column_over_many_subclasses_with_parameters() {
    let subclass = |i| format!("type R{i}<+T> in Seq; type N{i} <: R{i}<Any>;");
    let text = "type Seq; type Plain in Seq; type Tag;".to_owned();
    let lattice = &mut load(&(text + &String::from_iter((3..1000).map(subclass)))).unwrap();
    let table = lattice.compile_table("[multi Any] R3<Any> => _ =>", FIRST_MATCH);
    let table = &table.unwrap();
    let row = |list: &[usize]| get(table, 2, &[true], &[list]);
    let (seq, plain, tag) = (0, 1, 2);
    assert_eq!(row(&[3, tag]), Some(0));
    assert_eq!([row(&[4]), row(&[plain]), row(&[tag])], [Some(1); 3]);
    // A mere `Seq` may be an `R3`, and siblings exclude each other.
    assert_eq!([row(&[seq]), row(&[4, 999]), row(&[4, plain])], [None; 3]);
}
