//! Random lattices with `#[cfg]`, against the same lattices without what it disables.

use std::fmt::Write;

use crate::random::{Random, seeds};
use crate::scratch::Crate;

/// Predicates, and whether they hold when Cargo checks a library.
const PREDICATES: [(&str, bool); 8] = [
    ("true", true),
    ("all()", true),
    ("debug_assertions", true),
    ("any(test, not(target_os = \"psp\"))", true),
    ("false", false),
    ("test", false),
    ("target_os = \"psp\"", false),
    ("all(debug_assertions, any(),)", false),
];

/// Some source as it is written, and what should be left of it.
#[derive(Default)]
struct Source {
    written: String,
    left: String,
}

struct Generator {
    random: Random,
    names: usize,
}

impl Generator {
    /// An attribute, and whether it keeps its item.
    fn condition(&mut self) -> (String, bool) {
        let (predicate, holds) = self.random.pick(&PREDICATES);
        if !self.random.one_in(3) {
            return (format!("cfg({predicate})"), holds);
        }
        let (inner, keeps) = self.condition();
        (format!("cfg_attr({predicate}, {inner})"), !holds || keeps)
    }

    /// Adds a part under random conditions. Nothing is left of it if `left` is `None`.
    fn add(&mut self, source: &mut Source, written: &str, mut left: Option<&str>) {
        for _ in 0..self.random.pick(&[0, 0, 1, 1, 2]) {
            let (attribute, keeps) = self.condition();
            write!(source.written, "#[{attribute}] ").unwrap();
            left = left.filter(|_| keeps);
        }
        source.written += written;
        source.left += left.unwrap_or_default();
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("N{}", self.names)
    }

    /// Adds a name with variants, between two pieces of text.
    fn add_parent(&mut self, source: &mut Source, depth: usize, before: &str, after: &str) {
        let (name, mut variants) = (self.name(), Source::default());
        for _ in 0..=self.random.below(3) {
            if depth > 0 && self.random.one_in(3) {
                self.add_parent(&mut variants, depth - 1, "", ",");
            } else {
                let leaf = format!("{},", self.name());
                self.add(&mut variants, &leaf, Some(&leaf));
            }
        }
        let whole = |variants| format!("{before} {name} {{ {variants} }}{after}");
        let left = (!variants.left.is_empty()).then(|| whole(&variants.left));
        self.add(source, &whole(&variants.written), left.as_deref());
    }

    fn items(&mut self) -> Source {
        let mut source = Source::default();
        for _ in 0..6 {
            let item = match self.random.below(6) {
                0 => format!("type {} <: Top;", self.name()),
                1 => "axiom Top <: Top | (Top & !Top);".into(),
                2 => "assert_sub! { Top <: Any }".into(),
                _ => {
                    self.add_parent(&mut source, 2, "enum", " ");
                    continue;
                }
            };
            self.add(&mut source, &item, Some(&item));
        }
        source
    }
}

#[test]
fn what_rustc_disables_was_never_there() {
    let mut program = String::from(
        "const fn same(a: &[u8], b: &[u8]) -> bool {
             let mut at = 0;
             while at < a.len() && at < b.len() && a[at] == b[at] { at += 1 }
             at == a.len() && at == b.len()
         }",
    );
    for seed in seeds(60) {
        let (random, names) = (Random(seed), 0);
        let Source { written, left } = Generator { random, names }.items();
        let skip = "#[olt(skip(markers, traits, kinds))]";
        writeln!(
            program,
            "olt::lattice! {{
                 {skip} mod written{seed} {{ type Top; {written} }}
                 {skip} mod left{seed} {{ type Top; {left} }}
             }}
             const _: () = assert!(
                 same(olt::source!(written{seed}).as_bytes(), olt::source!(left{seed}).as_bytes())
             );"
        )
        .unwrap();
    }
    Crate::new("conditions", &program).passes();
}
