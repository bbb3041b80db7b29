//! `cargo check` of 10 error types over 40 leaves, written in several ways.

use crate::inputs::{each, lattice};
use crate::report::{Report, rounded};
use crate::scratch::Scratch;
use crate::usage::Usage;

pub(super) const LEAVES: usize = 40;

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

pub(super) const THISERROR: &str = "thiserror = \"2\"";

pub fn check_errors(report: &mut Report) {
    let both = format!(
        "olt = {{ path = {:?} }}\n{THISERROR}",
        env!("CARGO_MANIFEST_DIR")
    );
    let programs = [
        &Scratch::new("errors-olt", &both, &with_olt(true, "")),
        &Scratch::new("errors-skipping", &both, &with_olt(true, "traits, kinds")),
        &Scratch::new("errors-by-hand", THISERROR, &by_hand(true)),
        &Scratch::new(
            "errors-complete",
            THISERROR,
            &(by_hand(true) + &rest_by_hand()),
        ),
        &Scratch::new("errors-error-set", "error_set = \"0.9\"", &with_error_set()),
        &Scratch::using_olt("plain-olt", &with_olt(false, "")),
        &Scratch::new("plain-by-hand", "", &by_hand(false)),
        &Scratch::new("plain-subenum", "subenum = \"1\"", &with_subenum()),
    ];
    let [
        olt,
        skipping,
        by_hand,
        complete,
        error_set,
        plain,
        plain_by_hand,
        subenum,
    ] = Scratch::check_each(programs, 7);
    report.note("olt with thiserror", olt);
    report.note("  with `skip(traits, kinds)`", skipping);
    compare(
        report,
        olt,
        ("by hand: the enums, and `From` between them", by_hand),
        Some(1.5),
    );
    compare(
        report,
        olt,
        ("by hand: also the leaves' structs, and `TryFrom`", complete),
        None,
    );
    compare(
        report,
        olt,
        ("error_set, which has its own `Display`", error_set),
        Some(1.0),
    );
    report.note("olt with only `Debug`", plain);
    compare(
        report,
        plain,
        ("by hand: the enums, and `From` between them", plain_by_hand),
        Some(1.5),
    );
    compare(report, plain, ("subenum", subenum), None);
}

pub(super) fn compare(
    report: &mut Report,
    olt: Usage,
    (what, other): (&str, Usage),
    target: Option<f64>,
) {
    report.note(&format!("  {what}"), other);
    let (label, ratio) = ("    olt against it", olt.seconds / other.seconds);
    match target {
        Some(target) => report.at_most(label, ratio, target, "times"),
        None => report.note(label, format!("{} times", rounded(ratio))),
    }
}

/// Each type with its leaves.
pub(super) fn types() -> Vec<(String, Vec<usize>)> {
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
pub(super) fn shape(leaf: usize) -> [&'static str; 3] {
    match leaf % 4 {
        0 => ["{ code: u16 }", "{ code }", "status {code}"],
        1 => ["{ path: String }", "{ path }", "cannot open {path}"],
        _ => ["", "", "failed"],
    }
}

/// A leaf as a variant, with its message in the attribute of this name, if there is one.
pub(super) fn variant(leaf: usize, attribute: Option<&str>) -> String {
    let [fields, _, message] = shape(leaf);
    let attribute = attribute.map_or(String::new(), |name| format!("#[{name}({message:?})]"));
    format!("{attribute} Leaf{leaf} {fields},\n")
}

fn group(group: usize, attribute: Option<&str>) -> String {
    each(GROUP, "", |leaf| variant(group * GROUP + leaf, attribute))
}

pub(super) fn derive(is_error: bool) -> &'static str {
    if is_error {
        "#[derive(Debug, thiserror::Error)]"
    } else {
        "#[derive(Debug)]"
    }
}

fn union(groups: &[usize], operator: &str) -> String {
    each(groups.len(), operator, |at| format!("Group{}", groups[at]))
}

fn with_olt(is_error: bool, skip: &str) -> String {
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
    lattice(skip, &items)
}

/// Only the enums, and `From` between them.
pub(super) fn by_hand(is_error: bool) -> String {
    let (types, mut source) = (types(), String::new());
    for (name, leaves) in &types {
        let variant = |at: usize| variant(leaves[at], is_error.then_some("error"));
        let variants = each(leaves.len(), "", variant);
        source += &format!("{} pub enum {name} {{ {variants} }}\n", derive(is_error));
        for (wider, all) in &types {
            if wider != name && leaves.iter().all(|leaf| all.contains(leaf)) {
                source += &conversion([name, wider], leaves, true);
            }
        }
    }
    source
}

/// The other conversions that olt has: those of the leaves' structs, and `TryFrom`.
fn rest_by_hand() -> String {
    let (types, mut source) = (types(), String::new());
    for leaf in 0..LEAVES {
        let fields = shape(leaf)[0];
        let body = if fields.is_empty() { ";" } else { fields };
        source += &format!("#[derive(Debug)] pub struct Leaf{leaf} {body}\n");
    }
    for (name, leaves) in &types {
        for &leaf in leaves {
            source += &conversion([&format!("Leaf{leaf}"), name], &[leaf], true);
            source += &conversion([name, &format!("Leaf{leaf}")], &[leaf], false);
        }
        for (other, theirs) in &types {
            let shared = Vec::from_iter(leaves.iter().copied().filter(|it| theirs.contains(it)));
            if (1..leaves.len()).contains(&shared.len()) {
                source += &conversion([name, other], &shared, false);
            }
        }
    }
    source
}

/// `From` or else `TryFrom`, between two types that share these leaves.
pub(super) fn conversion([from, to]: [&str; 2], leaves: &[usize], is_total: bool) -> String {
    let arms = each(leaves.len(), "", |at| {
        let (name, fields) = (format!("Leaf{}", leaves[at]), shape(leaves[at])[1]);
        let [from, to] = [from, to].map(|ty| match ty == name {
            true => format!("{name} {fields}"),
            false => format!("{ty}::{name} {fields}"),
        });
        match is_total {
            true => format!("{from} => {to},"),
            false => format!("{from} => Ok({to}),"),
        }
    });
    if is_total {
        format!(
            "impl From<{from}> for {to} {{ fn from(it: {from}) -> Self {{ match it {{ {arms} }} }} }}"
        )
    } else {
        format!(
            "impl TryFrom<{from}> for {to} {{
                 type Error = {from};
                 fn try_from(it: {from}) -> Result<Self, {from}> {{ match it {{ {arms} _ => Err(it) }} }}
             }}"
        )
    }
}

pub(super) fn with_error_set() -> String {
    let mut sets = each(LEAVES / GROUP, "", |at| {
        format!("Group{at} := {{ {} }}\n", group(at, Some("display")))
    });
    for (name, groups) in UNIONS {
        sets += &format!("{name} := {}\n", union(groups, " || "));
    }
    format!("error_set::error_set! {{ {sets} }}")
}

pub(super) fn with_subenum() -> String {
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
