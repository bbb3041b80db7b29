//! `#[olt::subsets]`: `cargo check` of the 10 enums over 40 variants of `errors`, and the speed of a view.

use super::errors::{
    LEAVES, THISERROR, by_hand, compare, conversion, derive, shape, types, variant, with_error_set,
    with_subenum,
};
use crate::inputs::each;
use crate::report::{Report, rounded};
use crate::scratch::Scratch;

pub fn check_subsets(report: &mut Report) {
    let olt = format!("olt = {{ path = {:?} }}", env!("CARGO_MANIFEST_DIR"));
    let both = format!("{olt}\n{THISERROR}");
    let programs = [
        &Scratch::new("subsets-plain", &olt, &with_olt(false)),
        &Scratch::new("subsets-plain-written", &olt, &written_out(false)),
        &Scratch::new("plain-subenum", "subenum = \"1\"", &with_subenum()),
        &Scratch::new("subsets-errors", &both, &with_olt(true)),
        &Scratch::new("subsets-errors-written", &both, &written_out(true)),
        &Scratch::new("errors-error-set", "error_set = \"0.9\"", &with_error_set()),
    ];
    let [
        plain,
        plain_written,
        subenum,
        errors,
        errors_written,
        error_set,
    ] = Scratch::check_each(programs, 7);
    report.note("olt with only `Debug`", plain);
    compare(report, plain, ("subenum", subenum), Some(1.1));
    compare(
        report,
        plain,
        ("the same items written out", plain_written),
        Some(1.2),
    );
    report.note("olt with thiserror", errors);
    compare(
        report,
        errors,
        ("error_set, which has its own `Display`", error_set),
        Some(1.3),
    );
    compare(
        report,
        errors,
        ("the same items written out", errors_written),
        Some(1.2),
    );
}

pub fn view_speed(report: &mut Report) {
    let printed = Scratch::using_olt("views", include_str!("../programs/views.rs")).run();
    let times = Vec::from_iter(printed.lines().map(|it| it.parse::<f64>().unwrap()));
    let (by_hand, view) = (times[0], times[1]);
    report.note("a `match` on a subset", format!("{} ns", rounded(by_hand)));
    report.at_most(
        "  through the view of the whole enum",
        view / by_hand,
        1.1,
        "times",
    );
}

fn with_olt(is_error: bool) -> String {
    let mut items = String::new();
    for (name, leaves) in types().iter().filter(|it| it.0 != "Error") {
        let leaves = each(leaves.len(), " | ", |at| format!("Leaf{}", leaves[at]));
        items += &format!("enum {name} = {leaves};\n");
    }
    let variants = each(LEAVES, "", |leaf| {
        variant(leaf, is_error.then_some("error"))
    });
    format!(
        "#[olt::subsets({items})] {} pub enum Error {{ {variants} }}",
        derive(is_error)
    )
}

/// The enums, with `From`, `TryFrom` and `split`.
fn written_out(is_error: bool) -> String {
    let (types, mut source) = (types(), by_hand(is_error));
    for (name, leaves) in &types {
        let mut has_split = false;
        for (other, theirs) in &types {
            let (shared, left): (Vec<_>, Vec<_>) =
                leaves.iter().partition(|it| theirs.contains(it));
            if !shared.is_empty() && !left.is_empty() {
                source += &conversion([name, other], &shared, false);
            }
            if let Some((rest, _)) = types.iter().find(|it| it.1 == left && shared == *theirs) {
                source += &split([name, other, rest], leaves, theirs);
                has_split = true;
            }
        }
        if has_split {
            source += &format!(
                "impl {name} {{
                     pub fn split<P>(self) -> Result<P, <Self as olt::Split<P>>::Rest>
                     where Self: olt::Split<P> {{ olt::Split::split(self) }}
                 }}"
            );
        }
    }
    source
}

fn split([whole, part, rest]: [&str; 3], leaves: &[usize], taken: &[usize]) -> String {
    let arms = each(leaves.len(), "", |at| {
        let leaf = format!("Leaf{} {}", leaves[at], shape(leaves[at])[1]);
        match taken.contains(&leaves[at]) {
            true => format!("Self::{leaf} => Ok({part}::{leaf}),"),
            false => format!("Self::{leaf} => Err({rest}::{leaf}),"),
        }
    });
    format!(
        "impl olt::Split<{part}> for {whole} {{
             type Rest = {rest};
             fn split(self) -> Result<{part}, {rest}> {{ match self {{ {arms} }} }}
         }}"
    )
}
