//! `olt diff`: what an edit to a lattice changed in meaning.
//!
//! Names are matched by their text. Each version gives the `relations` among the shared nominal names,
//! and `gained` finds the few that account for the difference. The core compares the definitions, and
//! finds the facts that neither the other lattice nor those relations imply. With no line at all, each
//! lattice implies the other, so every claim has one answer in both.

mod augmentation;
mod gained;
mod lines;
mod relations;

use olt_core::lattice::{DeclKind, Lattice, spell};
use olt_core::limits::Exhausted;
use olt_core::util::hash::FxHashSet;

use gained::gained;
use lines::only_in;
use relations::Relations;

/// The lines for the names that are lost and gained, the changed definitions, and the facts that are
/// lost and gained.
pub fn lines(old: &mut Lattice, new: &mut Lattice) -> Result<Vec<String>, Exhausted> {
    let mut redefined = [old.redefined_by(new)?, new.redefined_by(old)?].map(FxHashSet::from_iter);
    let mut own = [&old, &new].map(|lattice| vec![true; lattice.terms().decl_count()]);
    let mut shared = Vec::new();
    for after in new.outline().ids() {
        let Some(before) = old.counterpart(new, after) else {
            continue;
        };
        (own[0][before.index()], own[1][after.index()]) = (false, false);
        if redefined[0].contains(&before) || redefined[1].contains(&after) {
            redefined[0].insert(before);
            redefined[1].insert(after);
        }
        let kinds =
            [(&old, before), (&new, after)].map(|(it, name)| it.outline().declaration(name).kind);
        shared.extend((kinds == [DeclKind::Nominal; 2]).then_some((before, after)));
    }

    let mut lines = Vec::new();
    let mut list = |lead, lattice: &Lattice, is_listed: &dyn Fn(_) -> bool| {
        let names = lattice.outline().ids().filter(|&name| is_listed(name));
        lines.extend(names.map(|name| format!("{lead} {}", spell(lattice.outline().name(name)))));
    };
    list("- type", old, &|name| own[0][name.index()]);
    list("+ type", new, &|name| own[1][name.index()]);
    list("~", new, &|name| redefined[1].contains(&name));

    let (before, after) = shared.into_iter().unzip();
    let (old, new) = (
        &mut Relations::new(old, before)?,
        &mut Relations::new(new, after)?,
    );
    let (lost, gained) = (gained(new, old)?, gained(old, new)?);
    let lost = only_in(old, new.lattice, lost, &own[0], &redefined[0])?;
    let gained = only_in(new, old.lattice, gained, &own[1], &redefined[1])?;
    lines.extend(lost.iter().map(|line| format!("- {line}")));
    lines.extend(gained.iter().map(|line| format!("+ {line}")));
    Ok(lines)
}
