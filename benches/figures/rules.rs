//! `cases!` against the same `match` written out, and against ten times the rows.

use crate::inputs::each;
use crate::report::{Report, rounded};
use crate::scratch::Scratch;

const VARIANTS: usize = 40;

/// The variants in each named group.
const GROUP: usize = 4;

/// Rows that do not overlap, in scattered order. Each pairs a variant with what `group` spells, or
/// with another variant if the groups are too few. A variant's name follows the `path`.
fn rows(count: usize, path: &str, group: fn(usize) -> String) -> String {
    let pairs = VARIANTS * VARIANTS / GROUP;
    let rows = each(count, "\n", |row| {
        let pair = row * 7 % pairs;
        let right = match count > pairs {
            true => format!("{path}V{}(_)", pair / VARIANTS * GROUP + row / pairs),
            false => group(pair / VARIANTS),
        };
        format!("({path}V{}(x), {right}) => x + {row},", pair % VARIANTS)
    });
    format!("{{ {rows} _ => 0 }}")
}

fn by_olt(count: usize) -> String {
    let rows = rows(count, "", |group| format!("G{group}"));
    format!("fn by_olt(a: &E, b: &E) -> u32 {{ olt::cases!(match (a as E, b as E) {rows}) }}")
}

pub fn cases(report: &mut Report) {
    let variants = each(VARIANTS, ", ", |variant| format!("V{variant}(u32)"));
    let groups = each(VARIANTS / GROUP, " ", |group| {
        let members = each(GROUP, " | ", |at| format!("V{}", group * GROUP + at));
        format!("type G{group} = {members};")
    });
    let declared = format!("#[olt::subsets({groups})] enum E {{ {variants} }}");
    let rows = rows(60, "E::", |group| {
        each(GROUP, " | ", |at| format!("E::V{}(_)", group * GROUP + at))
    });
    let by_hand = format!("fn by_hand(a: &E, b: &E) -> u32 {{ match (a, b) {rows} }}");
    let program = |name, items: &str| Scratch::using_olt(name, &format!("{declared} {items}"));
    let [plain, written, few, many] = Scratch::check_each(
        [
            &Scratch::using_olt("plain-match", &format!("enum E {{ {variants} }} {by_hand}")),
            &program("written-match", &by_hand),
            &program("few-rules", &by_olt(60)),
            &program("many-rules", &by_olt(600)),
        ],
        9,
    );
    report.note("60 rows over two columns of 40 variants", few);
    let against = |other: f64| few.seconds / other;
    report.at_most(
        "  against the `match` written out",
        against(written.seconds),
        1.25,
        "times",
    );
    report.note(
        "  against that on an enum without olt",
        rounded(against(plain.seconds)),
    );
    report.at_most(
        "  ten times the rows",
        many.seconds / few.seconds,
        12.0,
        "times",
    );

    let all = each(VARIANTS, ", ", |variant| format!("E::V{variant}(1)"));
    let timer = include_str!("programs/rules.rs");
    let items = format!(
        "{by_hand} {} const ALL: &[E] = &[{all}];\n{timer}",
        by_olt(60)
    );
    let ratio = program("run-rules", &items).run().trim().parse().unwrap();
    report.at_most("  running, against the `match`", ratio, 1.1, "times");
}
