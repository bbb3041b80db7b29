//! The lattices and claims that are measured, as text.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use crate::random::Random;

/// `sub <: sup` by positions in a [`Hierarchy`], and whether it holds.
pub type Row = (usize, usize, bool);

/// Names with plain supertypes, and questions about them.
pub struct Hierarchy {
    pub names: Vec<String>,
    pub parents: Vec<Vec<usize>>,
    pub rows: Vec<Row>,
}

impl Hierarchy {
    /// A random tree. Every other row is true.
    pub fn tree(names: usize, rows: usize) -> Self {
        let mut random = Random(1);
        let parents = (0..names).map(|name| Vec::from_iter((name > 0).then(|| random.below(name))));
        let mut tree = Self {
            names: (0..names).map(|name| format!("N{name}")).collect(),
            parents: parents.collect(),
            rows: Vec::new(),
        };
        for row in 0..rows {
            let sub = random.below(names);
            let above = tree.ancestors(sub);
            let sup = if row % 2 == 0 {
                random.pick(&above)
            } else {
                random.below(names)
            };
            tree.rows.push((sub, sup, above.contains(&sup)));
        }
        tree
    }

    /// A set of the corpus, read without olt.
    pub fn read(data: &Path, set: &str) -> Self {
        let (lattice, rows) = (corpus(data, set, "olt"), corpus(data, set, "tsv"));
        let lines = || {
            let lines = lattice
                .lines()
                .filter_map(|line| line.strip_prefix("type "));
            lines.map(|line| {
                line.split([' ', '<', ':', '&', ';'])
                    .filter(|word| !word.is_empty())
            })
        };
        let names: Vec<_> = lines().filter_map(|mut words| words.next()).collect();
        let positions: HashMap<_, _> = names.iter().copied().zip(0..).collect();
        Self {
            parents: lines()
                .map(|words| words.skip(1).map(|word| positions[word]).collect())
                .collect(),
            rows: table(&rows)
                .map(|(sub, sup, holds)| (positions[sub], positions[sup], holds))
                .collect(),
            names: names.into_iter().map(String::from).collect(),
        }
    }

    /// A name and those above it.
    pub fn ancestors(&self, name: usize) -> Vec<usize> {
        let (mut found, mut pending) = (Vec::new(), vec![name]);
        while let Some(name) = pending.pop() {
            if !found.contains(&name) {
                found.push(name);
                pending.extend(&self.parents[name]);
            }
        }
        found
    }

    pub fn declarations(&self) -> String {
        each(self.names.len(), "", |name| {
            let parents = &self.parents[name];
            let bound = each(parents.len(), " & ", |at| self.names[parents[at]].clone());
            let operator = if parents.is_empty() { "" } else { " <: " };
            format!("type {}{operator}{bound};\n", self.names[name])
        })
    }

    /// The rows as items of the lattice.
    pub fn claims_inside(&self) -> String {
        self.claims("", "")
    }

    /// The rows as items beside the module of [`lattice`].
    pub fn claims_outside(&self) -> String {
        self.claims("olt::", "types: ")
    }

    fn claims(&self, krate: &str, path: &str) -> String {
        let claim = |&(sub, sup, holds): &Row| {
            let not = if holds { "" } else { "not_" };
            format!(
                "{krate}assert_{not}sub!({path}{} <: {});\n",
                self.names[sub], self.names[sup]
            )
        };
        self.rows.iter().map(claim).collect()
    }
}

/// The text of a file of the corpus.
pub fn corpus(data: &Path, set: &str, extension: &str) -> String {
    fs::read_to_string(data.join(format!("corpus/{set}.{extension}"))).unwrap()
}

/// What `syntax_tree.py` prints for so many kinds of node.
pub fn syntax_tree_by_script(data: &Path, nodes: usize) -> String {
    let mut python = std::process::Command::new("python3");
    python
        .arg(data.join("syntax_tree.py"))
        .arg(nodes.to_string());
    let output = python.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// The rows of a `.tsv` file of the corpus.
pub fn table(text: &str) -> impl Iterator<Item = (&str, &str, bool)> {
    text.lines().map(|row| {
        let mut cells = row.split('\t');
        let [sub, sup, holds] = [(); 3].map(|()| cells.next().unwrap());
        (sub, sup, holds == "true")
    })
}

/// A call of `lattice!` for the module `types`, without the parts in `skip`.
pub fn lattice(skip: &str, items: &str) -> String {
    let attribute = if skip.is_empty() {
        String::new()
    } else {
        format!("#[olt(skip({skip}))]")
    };
    format!("olt::lattice! {{ {attribute} pub mod types {{\n{items}\n}} }}\n")
}

/// The parts numbered below `count`, with a separator between them.
pub fn each(count: usize, separator: &str, part: impl FnMut(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

fn plain_names(count: usize) -> String {
    each(count, "", |name| format!("type X{name};\n"))
}

/// `(X0 | X1) & (X2 | X3) & ..`, and the same with each pair swapped and followed by `extra`.
fn pairs(names: usize, extra: &str) -> [String; 2] {
    [
        each(names / 2, " & ", |pair| {
            format!("(X{} | X{})", 2 * pair, 2 * pair + 1)
        }),
        each(names / 2, " & ", |pair| {
            format!("(X{} | X{}{extra})", 2 * pair + 1, 2 * pair)
        }),
    ]
}

pub fn swapped_pairs(names: usize) -> String {
    let [left, right] = pairs(names, "");
    format!("{}assert_equiv!({left} == {right});", plain_names(names))
}

pub fn weakened_pairs(names: usize) -> String {
    let [left, right] = pairs(names, " | Y");
    format!(
        "{}type Y; {}",
        plain_names(names),
        strictly_below(&left, &right)
    )
}

pub fn chain(names: usize) -> String {
    let links = each(names - 1, "", |name| {
        format!("type X{} <: X{name};\n", name + 1)
    });
    format!(
        "type X0;\n{links}{}",
        strictly_below(&format!("X{}", names - 1), "X0")
    )
}

pub fn tree_with_claims(names: usize) -> String {
    let tree = Hierarchy::tree(names, names / 5);
    tree.declarations() + &tree.claims_inside()
}

pub fn one_enum(names: usize) -> String {
    let (variants, last) = (each(names, ", ", |name| format!("X{name}")), names - 1);
    let rest = each(last, " | ", |name| format!("X{name}"));
    format!(
        "enum E {{ {variants} }} assert_disjoint!(X{last}, {rest}); {}",
        strictly_below(&rest, "E")
    )
}

/// Parameters of all three variances, whose arguments are related but never spelled alike.
pub fn wide_constructor(parameters: usize) -> String {
    let declared = each(parameters, ", ", |at| {
        format!("{}P{at}", ["+", "-", ""][at % 3])
    });
    let left = each(parameters, ", ", |at| format!("X{at}"));
    let right = each(parameters, ", ", |at| {
        format!(
            "X{at}{}",
            [" | Y", " & Y", &format!(" | X{at} & Y")][at % 3]
        )
    });
    let claims = strictly_below(&format!("C<{left}>"), &format!("C<{right}>"));
    format!(
        "{}type Y; type C<{declared}>; {claims}",
        plain_names(parameters)
    )
}

/// Each level needs the one inside it both ways, which doubles the work of a search without memory.
pub fn nested_invariants(depth: usize) -> String {
    let nest =
        |core: &str, end: &str| format!("{}{core}{}", "Cell<".repeat(depth), end.repeat(depth));
    let (plain, absorbed) = (nest("X", " | A>"), nest("X", " | A | A & B>"));
    format!(
        "type A; type B; type X; type Cell<T>; assert_sub!({plain} <: {absorbed}); assert_not_sub!({plain} <: {} in orthologic);",
        nest("B", " | A | A & B>")
    )
}

/// One pigeon more than there are holes: true by cases, and exponentially hard to show.
pub fn pigeonhole(holes: usize) -> String {
    let seat = |pigeon, hole| format!("P{pigeon}H{hole}");
    let by_hole = each(holes, "\n", |hole| {
        let names = each(holes + 1, " ", |pigeon| {
            format!("type {};", seat(pigeon, hole))
        });
        format!(
            "{names} disjoint {};",
            each(holes + 1, ", ", |pigeon| seat(pigeon, hole))
        )
    });
    let seated = each(holes + 1, " & ", |pigeon| {
        format!("({})", each(holes, " | ", |hole| seat(pigeon, hole)))
    });
    format!("{by_hole} assert_sub!({seated} <: Never by cases);")
}

/// 30 roles and 30 resources, each in ten groups, and 10 actions.
pub fn policy() -> String {
    let grouped = |name: &str| {
        let group = |group| {
            format!(
                "{name}s{group} {{ {} }}",
                each(3, ", ", |at| format!("{name}{group}{at}"))
            )
        };
        format!("enum {name} {{ {} }}\n", each(10, ", ", group))
    };
    let actions = each(10, ", ", |action| format!("Action{action}"));
    lattice(
        "",
        &format!(
            "{}{}enum Action {{ {actions} }}",
            grouped("Role"),
            grouped("Resource")
        ),
    )
}

/// A table of 100 rows over [`policy`].
pub fn policy_table(attribute: &str) -> String {
    let rows = each(99, "\n", |row| {
        let (roles, resources, action) = (row / 10, row % 10, row * 7 % 10);
        match row % 3 {
            0 => format!("(Roles{roles}, Resources{resources}, !Action{action}) => {row},"),
            1 => format!("(Roles{roles} & !Role{roles}0, Resources{resources}, _) => {row},"),
            _ => format!(
                "(Role{roles}1 | Role{roles}2, Resource{resources}0, Action{action}) => {row},"
            ),
        }
    });
    format!(
        "olt::table! {{ {attribute} pub const ACCESS: types[Role, Resource, Action] -> u8 {{\n{rows}\n_ => 99,\n}} }}"
    )
}

fn strictly_below(sub: &str, sup: &str) -> String {
    format!("assert_sub!({sub} <: {sup}); assert_not_sub!({sup} <: {sub} in orthologic);")
}
