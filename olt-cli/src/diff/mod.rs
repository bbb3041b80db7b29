//! `olt diff`: what an edit to a lattice changed in meaning.
//!
//! Names are matched by their text. Each `version` gives the `relations` among the shared nominal
//! names, and `gained` finds the few that account for the difference. The core
//! compares the definitions, and finds the facts that neither the other lattice nor those relations
//! imply. With no line at all, each lattice implies the other, so every claim has one answer in both.

mod augmentation;
mod gained;
mod relations;
mod version;

use olt_core::lattice::Lattice;
use olt_core::limits::Exhausted;
use olt_core::util::hash::FastSet;

use gained::gained;
use relations::Relations;
use version::Version;

/// The lines for the names that are lost and gained, the changed definitions, and the facts that are
/// lost and gained.
pub fn lines(old: &mut Lattice, new: &mut Lattice) -> Result<Vec<String>, Exhausted> {
    let ([mut old, mut new], shared) = match_names(old, new)?;
    let mut lines = Vec::new();
    for (lead, version, names) in [
        ("- type", &old, &old.own_names),
        ("+ type", &new, &new.own_names),
        ("~", &new, &new.redefined),
    ] {
        lines.extend(
            names
                .iter()
                .map(|&name| format!("{lead} {}", version.name(name))),
        );
    }

    let [old_names, new_names] = [&old, &new].map(Version::nominal_terms);
    let mut before = Relations::new(old.lattice, &old_names, shared)?;
    let mut after = Relations::new(new.lattice, &new_names, shared)?;
    let (lost, gained) = (
        gained(&mut after, &mut before)?,
        gained(&mut before, &mut after)?,
    );
    let (old_order, new_order) = (before.whole, after.whole);
    let lost = old.lines(&mut new, &old_order, lost)?;
    let gained = new.lines(&mut old, &new_order, gained)?;
    lines.extend(lost.iter().map(|line| format!("- {line}")));
    lines.extend(gained.iter().map(|line| format!("+ {line}")));
    Ok(lines)
}

/// The two versions, and the number of names that are nominal in both.
fn match_names<'a>(
    old: &'a mut Lattice,
    new: &'a mut Lattice,
) -> Result<([Version<'a>; 2], usize), Exhausted> {
    let differs_in_old = FastSet::from_iter(old.redefined_by(new)?);
    let differs_in_new = FastSet::from_iter(new.redefined_by(old)?);
    let [mut old, mut new] = [old, new].map(|lattice| Version {
        own_names: lattice.outline().ids().collect(),
        redefined: FastSet::default(),
        nominals: FastSet::default(),
        lattice,
    });
    for after in new.lattice.outline().ids() {
        let Some(before) = old.lattice.counterpart(new.lattice, after) else {
            continue;
        };
        let is_redefined = differs_in_old.contains(&before) || differs_in_new.contains(&after);
        let is_nominal = old.is_nominal(before) && new.is_nominal(after);
        for (version, name) in [(&mut old, before), (&mut new, after)] {
            version.own_names.swap_remove(&name);
            version.redefined.extend(is_redefined.then_some(name));
            version.nominals.extend(is_nominal.then_some(name));
        }
    }
    let shared = new.nominals.len();
    for version in [&mut old, &mut new] {
        version.own_names.sort_unstable();
        version
            .nominals
            .extend(version.lattice.outline().nominals());
    }
    Ok(([old, new], shared))
}
