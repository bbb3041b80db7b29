//! Every conversion that should exist does and keeps its fields, and no other does.

use super::model::{Leaves, Model, Name, Role};
use crate::random::{Random, seeds};
use crate::scratch::Crate;

fn fields(leaf: usize) -> String {
    ["", "(usize, usize)", " { x: usize, y: usize }"][leaf % 3].into()
}

/// A value of a leaf, as an expression and as `Debug` shows it.
fn value(leaf: usize) -> String {
    match leaf % 3 {
        0 => format!("L{leaf}"),
        1 => format!("L{leaf}({leaf}, 99)"),
        _ => format!("L{leaf} {{ x: {leaf}, y: 99 }}"),
    }
}

fn list<T>(items: impl IntoIterator<Item = T>, show: impl Fn(T) -> String) -> String {
    Vec::from_iter(items.into_iter().map(show)).join(", ")
}

/// The position of the first enum with these leaves, or else of the leaf.
fn type_with(model: &Model, leaves: &Leaves) -> Option<usize> {
    let find = |role| (model.names.iter()).position(|it| it.role == role && it.leaves == *leaves);
    [Role::Inner, Role::Alias, Role::Leaf]
        .into_iter()
        .find_map(find)
}

/// The line that `relate!` is to print.
fn relation(model: &Model, from: &Name, to: &Name) -> String {
    let is_sub = from.leaves.is_subset(&to.leaves);
    let overlaps = !from.leaves.is_disjoint(&to.leaves);
    let rest = type_with(model, &(&from.leaves - &to.leaves));
    let rest = rest.filter(|_| to.leaves.is_subset(&from.leaves));
    let results = Vec::from_iter(from.leaves.iter().map(|leaf| {
        let side = if to.leaves.contains(leaf) {
            "Ok"
        } else {
            "Err"
        };
        format!("{side}({})", value(*leaf))
    }));
    let conversions = [
        is_sub.then(|| Vec::from_iter(from.leaves.iter().copied().map(value))),
        (overlaps && !is_sub).then(|| results.clone()),
        rest.map(|_| results),
    ];
    format!("{conversions:?} {rest:?} {is_sub}")
}

/// Statements that print lines, and each line that they are to print with what it is about.
#[derive(Default)]
struct Program {
    statements: String,
    expected: Vec<(String, String)>,
}

impl Program {
    fn add(&mut self, model: &Model, module: &str, random: &mut Random) {
        let path = |name: &Name| format!("{module}::{}", name.text);
        let ids = list(&model.names, |it| format!("TypeId::of::<{}>()", path(it)));
        self.statements += &format!("let types = [{ids}];\n");
        for (position, from) in model.names.iter().enumerate() {
            let ty = path(from);
            let scope = if from.role == Role::Leaf { module } else { &ty };
            let values = list(&from.leaves, |&leaf| format!("{scope}::{}", value(leaf)));
            self.statements += &format!(
                "let values = [{values}];
                 relate!(types, values: {ty} => {});
                 let kinds = values.each_ref().map({ty}::kind);
                 println!(\"{{kinds:?}} {{}}\", position(&types, TypeId::of::<{ty}>()));\n",
                list(&model.names, path),
            );
            for to in &model.names {
                let about = format!("{ty} into {}", to.text);
                self.expected.push((about, relation(model, from, to)));
            }
            let kinds = list(&from.leaves, |leaf| format!("L{leaf}"));
            let first = match from.role {
                Role::Alias => type_with(model, &from.leaves).unwrap(),
                _ => position,
            };
            self.expected
                .push((ty.clone(), format!("[{kinds}] {first}")));
            if from.role != Role::Leaf {
                self.add_pattern(&ty, &from.leaves, model.inhabited_type(random));
            }
        }
    }

    fn add_pattern(&mut self, ty: &str, all: &Leaves, (text, leaves): (String, Leaves)) {
        if !all.is_disjoint(&leaves) {
            let pattern = format!("olt::pattern!({ty}: {text})");
            self.statements +=
                &format!("println!(\"{{:?}}\", values.map(|it| matches!(it, {pattern})));\n");
            let matches = Vec::from_iter(all.iter().map(|leaf| leaves.contains(leaf)));
            self.expected.push((pattern, format!("{matches:?}")));
        }
    }
}

#[test]
fn conversions_and_patterns_agree_with_sets_of_leaves() {
    let (mut lattices, mut program) = (String::new(), Program::default());
    for seed in seeds(6) {
        let (random, module) = (&mut Random(seed), format!("m{seed}"));
        let model = Model::new(random, [1 + seed as usize % 6, 5], fields);
        lattices += &model.lattice(&module, "#[olt(values)] #[derive(Clone, Debug)]");
        program.add(&model, &module, random);
    }
    let scratch = Crate::new("conversions", "");
    let (probes, statements) = (include_str!("programs/conversions.rs"), program.statements);
    let source = format!("{probes} olt::lattice! {{ {lattices} }} fn main() {{ {statements} }}");
    scratch.write("src/main.rs", source);
    let printed = scratch.cargo(&["run"], &[]);
    let printed = printed.unwrap_or_else(|errors| panic!("{errors:.4000}"));
    assert_eq!(printed.lines().count(), program.expected.len());
    for (line, (about, expected)) in printed.lines().zip(&program.expected) {
        assert_eq!(line, expected, "{about}");
    }
}
