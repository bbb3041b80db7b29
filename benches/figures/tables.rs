//! What a large `first_match` table adds to `cargo check`, against the lattice that it is over.

use crate::inputs::{each, lattice};
use crate::report::Report;
use crate::scratch::Scratch;

const NAMES: usize = 3_000;

/// How many direct subtypes each inner name has.
const FAN_OUT: usize = 8;

pub fn first_match(report: &mut Report) {
    // Subtypes come first, or their rows would be unreachable.
    let row_for_each = each(NAMES, "\n", |row| format!("N{} => {row},", NAMES - 1 - row));
    let compound_rows = each(300, "\n", |row| {
        let (name, other) = (NAMES / FAN_OUT - 2 - row, NAMES - 1 - row);
        format!("N{name} & !N{} | N{other} => {row},", name * FAN_OUT + 1)
    });
    for (what, bound) in [("may overlap", "<:"), ("are disjoint", "in")] {
        let below = |name: usize| format!("type N{} {bound} N{};", name + 1, name / FAN_OUT);
        let lattice = lattice("", &format!("type N0; {}", each(NAMES - 1, "\n", below)));
        let program = |name, rows: &str| {
            let table = format!("#[olt(first_match)] pub const T: types[N0] -> u16 {{ {rows} }}");
            Scratch::using_olt(name, &format!("{lattice} olt::table! {{ {table} }}"))
        };
        let programs = [
            &Scratch::using_olt("no-table", &lattice),
            &program("row-for-each", &row_for_each),
            &program("compound-rows", &format!("{compound_rows} _ => 0")),
        ];
        let [alone, with_tables @ ..] = Scratch::check_each(programs, 3);
        report.note(&format!("3,000 names whose siblings {what}"), alone);
        let tables = ["a row for each", "300 rows with `&`, `!` and `|`"];
        for (rows, with_table) in tables.into_iter().zip(with_tables) {
            let added = (with_table.seconds - alone.seconds) / alone.seconds;
            report.at_most(&format!("  a table of {rows} adds"), added, 1.0, "times");
        }
    }
}
