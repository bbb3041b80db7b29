//! Random `cases!` against brute force: each is refused exactly if it has a fault, and else gives the
//! row and the bindings that a literal reading of its rows does.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::random::{Random, seeds};
use crate::scratch::Crate;

/// The values are numbered as in `ALL`.
const ENUM: &str = "#![allow(unused)] \
    #[olt::subsets(type Low = A | B; type Odd = B | D;)] \
    #[derive(Clone, Copy)] pub enum E { A, B, C, D(bool) } \
    const ALL: [E; 5] = [E::A, E::B, E::C, E::D(false), E::D(true)]; \
    fn number(e: E) -> usize { match e { E::A => 0, E::B => 1, E::C => 2, E::D(b) => 3 + usize::from(b) } }\n";

/// Each cell, with a bit for each value that it matches.
const CELLS: [(&str, u8); 13] = [
    ("_", 0b11111),
    ("A", 0b00001),
    ("B", 0b00010),
    ("C", 0b00100),
    ("D(_)", 0b11000),
    ("D(true)", 0b10000),
    ("D(false) | A", 0b01001),
    ("Low", 0b00011),
    ("!Low", 0b11100),
    ("Odd & !B", 0b11000),
    ("Odd | C", 0b11110),
    ("!C & !A", 0b11010),
    ("Low & C", 0),
];

type Case = [usize; 2];

/// Its first cell binds `x`. Its value is its position and that `x`.
struct Row {
    alternatives: Vec<[usize; 2]>,
    /// The guard is that `x` is not this value.
    guard: Option<usize>,
}

struct Rules {
    rows: Vec<Row>,
    has_rest: bool,
    first_match: bool,
    symmetric: bool,
}

fn cases() -> impl Iterator<Item = Case> {
    (0..25).map(|case| [case / 5, case % 5])
}

fn has(cells: [usize; 2], case: Case) -> bool {
    (0..2).all(|at| CELLS[cells[at]].1 >> case[at] & 1 == 1)
}

/// Whether the variants of a case are those of some cells, whatever their fields.
fn has_variants(cells: [usize; 2], case: Case) -> bool {
    let variants = |case: Case| case.map(|value| value.min(3));
    cases().any(|other| variants(other) == variants(case) && has(cells, other))
}

impl Row {
    fn is_partial(&self) -> bool {
        let is_test = |&cell: &usize| matches!(CELLS[cell].1 >> 3, 0b01 | 0b10);
        self.guard.is_some() || self.alternatives.iter().flatten().any(is_test)
    }
}

impl Rules {
    fn random(random: &mut Random) -> Self {
        let row = |random: &mut Random| {
            let count = 1 + usize::from(random.one_in(4));
            let alternatives = (0..count).map(|_| [(); 2].map(|()| random.below(CELLS.len())));
            Row {
                alternatives: alternatives.collect(),
                guard: random.one_in(5).then(|| random.below(5)),
            }
        };
        let mut rules = Self {
            rows: Vec::new(),
            has_rest: random.one_in(2),
            first_match: random.one_in(2),
            symmetric: random.one_in(2),
        };
        // Most rows that bring a fault are left out, so that faults come one at a time.
        for _ in 0..random.below(40) {
            rules.rows.push(row(random));
            if rules.faults().iter().any(|&it| it != "not covered") && !random.one_in(30) {
                rules.rows.pop();
            }
        }
        rules
    }

    fn text(&self) -> String {
        let options = [
            ("first_match,", self.first_match),
            ("symmetric", self.symmetric),
        ];
        let options = String::from_iter(options.iter().filter(|it| it.1).map(|it| it.0));
        let mut text =
            format!("|a: E, b: E| olt::cases!(#[olt({options})] match (a as E, b as E) {{");
        for (position, row) in self.rows.iter().enumerate() {
            for [left, right] in &row.alternatives {
                write!(text, "| (x @ {}, {}) ", CELLS[*left].0, CELLS[*right].0).unwrap();
            }
            text.extend(row.guard.map(|value| format!("if number(x) != {value}")));
            write!(text, " => ({position}, number(x)),").unwrap();
        }
        text + if self.has_rest {
            "_ => (99, 0) })"
        } else {
            "})"
        }
    }

    /// The case, and its mirror image if that counts.
    fn sides(&self, [a, b]: Case) -> Vec<Case> {
        [[a, b], [b, a]][..=usize::from(self.symmetric)].to_vec()
    }

    fn value(&self, case: Case) -> Option<(usize, usize)> {
        let found = self.rows.iter().enumerate().find_map(|(position, row)| {
            let mut sides = self.sides(case).into_iter();
            let matches = |side: &Case| {
                row.guard != Some(side[0]) && row.alternatives.iter().any(|&it| has(it, *side))
            };
            Some((position, sides.find(matches)?[0]))
        });
        found.or(self.has_rest.then_some((99, 0)))
    }

    /// Words of the errors that olt must give.
    fn faults(&self) -> BTreeSet<&'static str> {
        let meets = |row: &Row, case| {
            let has = |side: &Case| row.alternatives.iter().any(|&it| has_variants(it, *side));
            self.sides(case).iter().any(has)
        };
        let takes = |rows: &[Row], case| rows.iter().any(|it| !it.is_partial() && meets(it, case));
        let mut faults = BTreeSet::new();
        for (position, row) in self.rows.iter().enumerate() {
            let above = &self.rows[..position];
            if !self.first_match && cases().any(|case| meets(row, case) && takes(above, case)) {
                faults.insert("overlap");
            }
            for (nth, &cells) in row.alternatives.iter().enumerate() {
                let own = &row.alternatives[..if row.is_partial() { 0 } else { nth }];
                let is_taken = |case| {
                    own.iter().any(|&it| has(it, case)) || self.first_match && takes(above, case)
                };
                if cases().all(|case| !has_variants(cells, case) || is_taken(case)) {
                    faults.insert("unreachable");
                }
            }
        }
        if self.has_rest && cases().all(|case| takes(&self.rows, case)) {
            faults.insert("unreachable");
        }
        if !self.has_rest && cases().any(|case| !self.rows.iter().any(|row| meets(row, case))) {
            faults.insert("not covered");
        }
        faults
    }

    /// Whether rustc finds a gap among partial rows. It takes no guard to hold.
    fn has_gap_for_rustc(&self) -> bool {
        let unguarded = self.rows.iter().filter(|row| row.guard.is_none());
        let alternatives = Vec::from_iter(unguarded.flat_map(|row| &row.alternatives));
        let is_covered = |side: &Case| alternatives.iter().any(|&&it| has(it, *side));
        !self.has_rest && !cases().all(|case| self.sides(case).iter().any(is_covered))
    }
}

#[test]
fn agree_with_brute_force() {
    let all = Vec::from_iter(seeds(400).map(|seed| Rules::random(&mut Random(seed))));
    let item = |(seed, rules): (usize, &Rules)| {
        format!(
            "const F{seed}: fn(E, E) -> (usize, usize) = {};\n",
            rules.text()
        )
    };
    let source = String::from_iter(all.iter().enumerate().map(item));
    let errors = Crate::new("random-rules", &format!("{ENUM}{source}")).errors();

    let (mut sound, mut seen) = (Vec::new(), BTreeSet::new());
    for (seed, rules) in all.iter().enumerate() {
        let place = format!("src/lib.rs:{}:", seed + 2);
        let errors = errors.iter().filter(|error| error.starts_with(&place));
        let words = ["E0004", "overlap", "unreachable", "not covered"];
        let word = |error: &String| {
            words
                .into_iter()
                .find(|it| error.contains(it))
                .expect(error)
        };
        let mut faults = rules.faults();
        if faults.is_empty() && rules.has_gap_for_rustc() {
            faults.insert("E0004");
        }
        assert_eq!(
            BTreeSet::from_iter(errors.map(word)),
            faults,
            "{}",
            rules.text()
        );
        sound.extend(faults.is_empty().then_some((seed, rules)));
        seen.extend(faults);
    }
    assert!(
        seen.len() == 4 && sound.len() > 100,
        "{seen:?}, {}",
        sound.len()
    );

    let mut program = String::from_iter(sound.iter().copied().map(item)) + "fn main() {\n";
    for (seed, rules) in sound {
        let values = Vec::from_iter(cases().map(|case| rules.value(case).unwrap()));
        writeln!(program, "check({seed}, F{seed}, {values:?});").unwrap();
    }
    program += "} fn check(seed: u32, f: fn(E, E) -> (usize, usize), values: [(usize, usize); 25]) { \
        assert_eq!(std::array::from_fn(|at| f(ALL[at / 5], ALL[at % 5])), values, \"seed {seed}\"); }";
    let runner = Crate::new("sound-rules", "");
    runner.write("src/main.rs", format!("{ENUM}{program}"));
    if let Err(printed) = runner.cargo(&["run"], &[]) {
        panic!("{printed}");
    }
}
