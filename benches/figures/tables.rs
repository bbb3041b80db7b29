//! What a large `first_match` table adds to `cargo check`, against its lattice and against a tenth of it.

use crate::inputs::{each, lattice};
use crate::report::Report;
use crate::scratch::Scratch;

const NAMES: usize = 3_000;

/// How many direct subtypes each inner name has.
const FAN_OUT: usize = 8;

/// A lattice alone, with a row for each name, and with a compound row for each tenth name.
fn programs(names: usize, bound: &str, skip: &str) -> [Scratch; 3] {
    // Subtypes come first, or their rows would be unreachable.
    let row_for_each = each(names, "\n", |row| format!("N{} => {row},", names - 1 - row));
    let compound_rows = each(names / 10, "\n", |row| {
        let (name, other) = (names / FAN_OUT - 2 - row, names - 1 - row);
        format!("N{name} & !N{} | N{other} => {row},", name * FAN_OUT + 1)
    });
    let below = |name: usize| format!("type N{} {bound} N{};", name + 1, name / FAN_OUT);
    let lattice = lattice(skip, &format!("type N0; {}", each(names - 1, "\n", below)));
    let program = |name, rows: &str| {
        let table = format!("#[olt(first_match)] pub const T: types[N0] -> u16 {{ {rows} }}");
        let source = format!("{lattice} olt::table! {{ {table} }}");
        Scratch::using_olt(&format!("{name}-{names}"), &source)
    };
    [
        Scratch::using_olt(&format!("no-table-{names}"), &lattice),
        program("row-for-each", &row_for_each),
        program("compound-rows", &format!("{compound_rows} _ => 0")),
    ]
}

const TABLES: [&str; 2] = ["a row for each", "rows with `&`, `!` and `|`"];

pub fn first_match(report: &mut Report) {
    for (what, bound) in [("may overlap", "<:"), ("are disjoint", "in")] {
        let [alone, with_tables @ ..] =
            Scratch::check_each(programs(NAMES, bound, "").each_ref(), 3);
        report.note(&format!("3,000 names whose siblings {what}"), alone);
        for (rows, with_table) in TABLES.into_iter().zip(with_tables) {
            let added = (with_table.seconds - alone.seconds) / alone.seconds;
            report.at_most(&format!("  a table of {rows} adds"), added, 1.0, "times");
        }
    }
}

pub fn growth(report: &mut Report) {
    let [small, large] = [1_000, 10_000].map(|names| {
        let programs = programs(names, "<:", "traits, markers");
        let [alone, with_tables @ ..] = Scratch::check_each(programs.each_ref(), 2);
        with_tables.map(|with_table| with_table.seconds - alone.seconds)
    });
    for (at, rows) in TABLES.into_iter().enumerate() {
        let what = format!("ten times the names, and {rows}");
        report.at_most(&what, large[at] / small[at], 12.0, "times");
    }
}
