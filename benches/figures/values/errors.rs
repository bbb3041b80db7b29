//! `cargo check` of 10 error types over 40 leaves, written in several ways.

use crate::inputs::{each, lattice};
use crate::report::{Report, rounded};
use crate::scratch::Scratch;

const LEAVES: usize = 40;

/// The leaves fall into groups of this size, which are the enums `Group0` and so on.
const GROUP: usize = 8;

/// The groups of each type after those: the whole enum, and then the aliases.
const UNIONS: [(&str, &[usize]); 5] = [
    ("Error", &[0, 1, 2, 3, 4]),
    ("Load", &[0, 1]),
    ("Store", &[1, 2]),
    ("Serve", &[0, 1, 3]),
    ("Admin", &[2, 4]),
];

const THISERROR: &str = "thiserror = \"2\"";

pub fn check_errors(report: &mut Report) {
    let olt = format!("olt = {{ path = {:?} }}", env!("CARGO_MANIFEST_DIR"));
    let programs = [
        &Scratch::new("errors-by-hand", THISERROR, &by_hand(true)),
        &Scratch::new(
            "errors-olt",
            &format!("{olt}\n{THISERROR}"),
            &with_olt(true),
        ),
        &Scratch::new("plain-by-hand", "", &by_hand(false)),
        &Scratch::using_olt("plain-olt", &with_olt(false)),
        &Scratch::new("errors-error-set", "error_set = \"0.9\"", &with_error_set()),
        &Scratch::new("errors-subenum", "subenum = \"1\"", &with_subenum()),
    ];
    let [by_hand, olt, plain_by_hand, plain_olt, error_set, subenum] =
        Scratch::check_each(programs, 7);
    report.note("with thiserror: the enums and `From` by hand", by_hand);
    report.note("  olt", olt);
    report.at_most(
        "    against by hand",
        olt.seconds / by_hand.seconds,
        1.5,
        "times",
    );
    report.note("  error_set, which has its own `Display`", error_set);
    report.at_most(
        "    olt against it",
        olt.seconds / error_set.seconds,
        1.0,
        "times",
    );
    report.note("with only `Debug`: by hand", plain_by_hand);
    report.note("  olt", plain_olt);
    let ratio = plain_olt.seconds / plain_by_hand.seconds;
    report.at_most("    against by hand", ratio, 1.5, "times");
    report.note("  subenum", subenum);
    let ratio = rounded(plain_olt.seconds / subenum.seconds);
    report.note("    olt against it", format!("{ratio} times"));
}

/// Each type with its leaves.
fn types() -> Vec<(String, Vec<usize>)> {
    let leaves = |group: usize| group * GROUP..(group + 1) * GROUP;
    let groups =
        (0..LEAVES / GROUP).map(|group| (format!("Group{group}"), leaves(group).collect()));
    let unions = UNIONS.map(|(name, groups)| {
        let all = groups.iter().flat_map(|&group| leaves(group));
        (name.to_owned(), all.collect())
    });
    groups.chain(unions).collect()
}

/// A leaf's fields as they are declared, and as a pattern, and its message.
fn shape(leaf: usize) -> [&'static str; 3] {
    match leaf % 4 {
        0 => ["{ code: u16 }", "{ code }", "status {code}"],
        1 => ["{ path: String }", "{ path }", "cannot open {path}"],
        _ => ["", "", "failed"],
    }
}

/// A leaf as a variant, with its message in the attribute of this name, if there is one.
fn variant(leaf: usize, attribute: Option<&str>) -> String {
    let [fields, _, message] = shape(leaf);
    let attribute = attribute.map_or(String::new(), |name| format!("#[{name}({message:?})]"));
    format!("{attribute} Leaf{leaf} {fields},\n")
}

fn group(group: usize, attribute: Option<&str>) -> String {
    each(GROUP, "", |leaf| variant(group * GROUP + leaf, attribute))
}

fn derive(is_error: bool) -> &'static str {
    if is_error {
        "#[derive(Debug, thiserror::Error)]"
    } else {
        "#[derive(Debug)]"
    }
}

fn union(groups: &[usize], operator: &str) -> String {
    each(groups.len(), operator, |at| format!("Group{}", groups[at]))
}

fn with_olt(is_error: bool) -> String {
    let groups = each(LEAVES / GROUP, "", |at| {
        format!(
            "Group{at} {{ {} }},",
            group(at, is_error.then_some("error"))
        )
    });
    let mut items = format!(
        "#[olt(values)] {} enum Error {{ {groups} }}",
        derive(is_error)
    );
    for (name, groups) in &UNIONS[1..] {
        items += &format!("type {name} = {};", union(groups, " | "));
    }
    lattice("", &items)
}

/// Only the enums, and `From` between them. olt also has the leaves' structs, `TryFrom` and `split`.
fn by_hand(is_error: bool) -> String {
    let (types, mut source) = (types(), String::new());
    for (name, leaves) in &types {
        let variants = each(leaves.len(), "", |at| {
            variant(leaves[at], is_error.then_some("error"))
        });
        source += &format!("{} pub enum {name} {{ {variants} }}\n", derive(is_error));
        for (wider, all) in &types {
            if wider != name && leaves.iter().all(|leaf| all.contains(leaf)) {
                let arms = each(leaves.len(), "", |at| {
                    let variant = format!("Leaf{} {}", leaves[at], shape(leaves[at])[1]);
                    format!("{name}::{variant} => Self::{variant},")
                });
                source += &format!(
                    "impl From<{name}> for {wider} {{
                         fn from(error: {name}) -> Self {{ match error {{ {arms} }} }}
                     }}\n"
                );
            }
        }
    }
    source
}

fn with_error_set() -> String {
    let mut sets = each(LEAVES / GROUP, "", |at| {
        format!("Group{at} := {{ {} }}\n", group(at, Some("display")))
    });
    for (name, groups) in UNIONS {
        sets += &format!("{name} := {}\n", union(groups, " || "));
    }
    format!("error_set::error_set! {{ {sets} }}")
}

fn with_subenum() -> String {
    let mut parts = types();
    parts.retain(|(name, _)| name != "Error");
    let attribute = |leaf: Option<usize>| {
        let holders = (parts.iter()).filter(|part| leaf.is_none_or(|leaf| part.1.contains(&leaf)));
        let names = Vec::from_iter(holders.map(|part| part.0.as_str()));
        format!("#[subenum({})]", names.join(", "))
    };
    let variants = each(LEAVES, "", |leaf| {
        attribute(Some(leaf)) + &variant(leaf, None)
    });
    let (all, derive) = (attribute(None), derive(false));
    format!("use subenum::subenum; {all} {derive} pub enum Error {{ {variants} }}")
}
