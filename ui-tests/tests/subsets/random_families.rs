//! Random enums with parameters, subsets and chains of `include`, over two crates. Every conversion
//! that the sets of variants call for exists and keeps its fields, and no other does.

use std::collections::BTreeSet;

use crate::probes::PROBES;
use crate::random::{Random, seeds};
use crate::scratch::Crate;

/// Each kind of field: its type, the parameter that it needs, and a value of it with `#` for a number.
const FIELDS: [(&str, Option<usize>, &str); 7] = [
    ("u8", None, "#"),
    ("Local", None, "#.into()"),
    ("Option<Local>", None, "Some(#.into())"),
    ("&'a str", Some(0), "\"#\""),
    ("T", Some(1), "#"),
    ("Vec<T>", Some(1), "vec![#]"),
    ("[u8; N]", Some(2), "[#, 0]"),
];

/// Each parameter as it is declared, as it is passed on, and as the checks fill it in.
const PARAMETERS: [[&str; 3]; 3] = [
    ["'a", "'a", "'static"],
    ["T: Copy", "T", "u16"],
    ["const N: usize", "N", "2"],
];

const FAMILIES: usize = 5;

/// How many of them are in the other crate.
const IN_BASE: usize = 2;

/// Variants are known by their positions among those of all families.
type Set = BTreeSet<usize>;

#[derive(Clone)]
struct Enum {
    module: String,
    name: String,
    variants: Set,
}

struct Variant {
    is_named: bool,
    /// Positions in `FIELDS`.
    fields: Vec<usize>,
}

struct World {
    random: Random,
    variants: Vec<Variant>,
    enums: Vec<Enum>,
    checks: String,
}

impl World {
    fn generics(&self, variants: &Set, form: usize) -> String {
        let fields = variants.iter().flat_map(|&it| &self.variants[it].fields);
        let needed = Set::from_iter(fields.flat_map(|&it| FIELDS[it].1));
        let list = Vec::from_iter(needed.iter().map(|&it| PARAMETERS[it][form]));
        match list.is_empty() {
            true => String::new(),
            false => format!("<{}>", list.join(", ")),
        }
    }

    fn ty(&self, of: &Enum) -> String {
        format!(
            "{}::{}{}",
            of.module,
            of.name,
            self.generics(&of.variants, 2)
        )
    }

    /// A variant as it is declared, or with a value for each field.
    fn variant(&self, position: usize, is_value: bool) -> String {
        let variant = &self.variants[position];
        let fields = variant.fields.iter().enumerate().map(|(at, &kind)| {
            let label = if variant.is_named {
                format!("f{at}: ")
            } else {
                String::new()
            };
            let value = FIELDS[kind].2.replace('#', &(at + 1).to_string());
            label + if is_value { &value } else { FIELDS[kind].0 }
        });
        match (Vec::from_iter(fields).join(", "), variant.is_named) {
            (fields, true) => format!("V{position} {{ {fields} }}"),
            (fields, false) if fields.is_empty() => format!("V{position}"),
            (fields, false) => format!("V{position}({fields})"),
        }
    }

    fn value(&self, of: &Enum, variant: usize) -> String {
        let (ty, variant) = (self.ty(of), self.variant(variant, true));
        format!(
            "std::convert::identity::<{ty}>({}::{}::{variant})",
            of.module, of.name
        )
    }

    /// A random type over some names, and its set.
    fn expression(&mut self, names: &[(String, Set)], all: &Set, depth: usize) -> (String, Set) {
        let choice = if depth == 0 { 0 } else { self.random.below(5) };
        if choice == 0 {
            return names[self.random.below(names.len())].clone();
        }
        let [(left, first), (right, second)] =
            [(); 2].map(|()| self.expression(names, all, depth - 1));
        match choice {
            1 => (format!("!{left}"), all - &first),
            2 => (format!("({left} & {right})"), &first & &second),
            _ => (format!("({left} | {right})"), &first | &second),
        }
    }

    /// The source of a module with one more family.
    fn family(&mut self, module: &str) -> String {
        let own =
            Set::from_iter(self.variants.len()..self.variants.len() + 1 + self.random.below(3));
        for _ in &own {
            let fields = (0..self.random.below(3))
                .map(|_| self.random.below(FIELDS.len()))
                .collect();
            self.variants.push(Variant {
                is_named: self.random.one_in(2),
                fields,
            });
        }
        let mut included = self.enums.clone();
        self.random.shuffle(&mut included);
        included.truncate(self.random.below(4));
        let all = included
            .iter()
            .fold(own.clone(), |all, it| &all | &it.variants);
        let mut names = Vec::from_iter(all.iter().map(|&it| (format!("V{it}"), Set::from([it]))));
        let mut items = String::new();
        for (at, of) in included.iter().enumerate() {
            let arguments = self.generics(&of.variants, 1);
            items += &format!("include {}::{}{arguments} as I{at};", of.module, of.name);
            names.push((format!("I{at}"), of.variants.clone()));
        }
        let new = |name: &str, variants| Enum {
            module: module.to_owned(),
            name: name.to_owned(),
            variants,
        };
        let marked = Set::from_iter(own.iter().copied().filter(|_| self.random.one_in(2)));
        let mut enums = vec![new("Whole", all.clone())];
        if !marked.is_empty() {
            items += "enum Marked;";
            enums.push(new("Marked", marked.clone()));
            names.push(("Marked".to_owned(), marked.clone()));
        }
        for at in 0..3 {
            let (text, set) = self.expression(&names, &all, 2);
            if !set.is_empty() {
                items += &format!("enum S{at} = {text};");
                enums.push(new(&format!("S{at}"), set.clone()));
                names.push((format!("S{at}"), set));
            }
        }
        self.check(&enums, &included);
        self.enums.extend(enums);
        let variants = own.iter().map(|&it| {
            let mark = if marked.contains(&it) {
                "#[olt(in Marked)]"
            } else {
                ""
            };
            format!("{mark} {},", self.variant(it, false))
        });
        format!(
            "pub mod {} {{
                 #[derive(Debug, PartialEq)] pub struct Local(i32);
                 impl From<i32> for Local {{ fn from(it: i32) -> Self {{ Self(it) }} }}
                 #[olt::subsets({items})] #[olt(views)] #[derive(Debug, PartialEq)]
                 pub enum Whole{} {{ {} }}
             }}\n",
            module.rsplit("::").next().unwrap(),
            self.generics(&all, 0),
            String::from_iter(variants),
        )
    }

    fn check(&mut self, enums: &[Enum], included: &[Enum]) {
        // The whole enum cannot be a rest, and the included ones are declared first.
        let rests = [included, enums].concat();
        for (at, own) in enums.iter().enumerate() {
            for other in enums[at + 1..].iter().chain(included) {
                self.check_conversion(own, other);
                self.check_conversion(other, own);
                self.check_split(own, other, &rests);
            }
            for other in &enums[..at] {
                self.check_split(own, other, &rests);
            }
            let is_included = |it: &Enum| {
                included
                    .iter()
                    .any(|of| (&of.module, &of.name) == (&it.module, &it.name))
            };
            if let Some(other) = self.enums.iter().rfind(|it| !is_included(it)) {
                let (own, other) = (self.ty(own), self.ty(other));
                self.checks += &format!("assert!(!is!({own}: TryFrom<{other}>));\n");
            }
        }
    }

    fn check_conversion(&mut self, from: &Enum, to: &Enum) {
        let (source, target) = (self.ty(from), self.ty(to));
        let is_total = from.variants.is_subset(&to.variants);
        if !is_total {
            self.checks += &format!("assert!(!is!({target}: From<{source}>));\n");
        }
        if from.variants.is_disjoint(&to.variants) {
            return self.checks += &format!("assert!(!is!({target}: TryFrom<{source}>));\n");
        }
        for &variant in &from.variants {
            let (value, converted) = (self.value(from, variant), self.value(to, variant));
            self.checks += &match to.variants.contains(&variant) {
                true if is_total => format!("same(<{target}>::from({value}), {converted});\n"),
                true => format!("same(<{target}>::try_from({value}), Ok({converted}));\n"),
                false => format!("same(<{target}>::try_from({value}), Err({value}));\n"),
            };
        }
    }

    fn check_split(&mut self, whole: &Enum, part: &Enum, rests: &[Enum]) {
        let (source, taken, left) = (
            self.ty(whole),
            self.ty(part),
            &whole.variants - &part.variants,
        );
        let rest = rests.iter().find(|it| it.variants == left);
        let Some(rest) = rest.filter(|_| part.variants.is_subset(&whole.variants)) else {
            return self.checks += &format!("assert!(!is!({source}: olt::Split<{taken}>));\n");
        };
        for &variant in &whole.variants {
            let expected = match left.contains(&variant) {
                true => format!("Err({})", self.value(rest, variant)),
                false => format!("Ok({})", self.value(part, variant)),
            };
            self.checks += &format!(
                "same({}.split::<{taken}>(), {expected});\n",
                self.value(whole, variant)
            );
        }
    }
}

#[test]
fn conversions_agree_with_plain_sets() {
    let mut base = "extern crate self as subsets_base;\n".to_owned();
    let mut user = format!(
        "{PROBES}
         #[track_caller] fn same<T: PartialEq + std::fmt::Debug>(a: T, b: T) {{ assert_eq!(a, b) }}\n"
    );
    let mut calls = String::new();
    for seed in seeds(4) {
        let mut world = World {
            random: Random(seed),
            variants: Vec::new(),
            enums: Vec::new(),
            checks: String::new(),
        };
        for at in 0..FAMILIES {
            let (source, root) = if at < IN_BASE {
                (&mut base, "subsets_base")
            } else {
                (&mut user, "crate")
            };
            *source += &world.family(&format!("{root}::m{seed}_{at}"));
            user += &format!(
                "fn check_{seed}_{at}() {{ {} }}\n",
                std::mem::take(&mut world.checks)
            );
            calls += &format!("check_{seed}_{at}();");
        }
    }
    for kind in [
        "::from(",
        "::try_from(",
        ".split::<",
        ": TryFrom<",
        "include crate",
        "include subsets_base",
    ] {
        assert!(user.contains(kind), "the seeds give no `{kind}`");
    }
    let (base, program) = (
        Crate::new("subsets_base", &base),
        Crate::new("subsets_user", ""),
    );
    program.add_to_manifest(&base.as_dependency());
    program.write("src/main.rs", format!("{user} fn main() {{ {calls} }}"));
    if let Err(errors) = program.cargo(&["run"], &[]) {
        panic!("{}", errors.chars().take(5_000).collect::<String>());
    }
}
