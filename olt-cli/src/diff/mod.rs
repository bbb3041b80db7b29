//! `olt diff`: what an edit to a lattice changed in meaning.
//!
//! Names are matched by their text. For those that both lattices have, `definitions` compares the
//! declarations, and `gained` the subtyping and disjointness that follow from them.

mod augmentation;
mod budget;
mod change;
mod definitions;
mod gained;
mod pairs;
mod relations;
mod solved;

use olt_core::lattice::{DeclKind, Lattice};
use olt_core::terms::{DeclId, Term};

use budget::{Budget, OverBudget};
use change::{Change, Sign};
use definitions::Shared;
use gained::gained;
use relations::{Member, Relations};
use solved::Solved;

/// The names that are lost and gained, the changed definitions, and the relations lost and gained.
pub fn changes<'a>(
    old: &'a mut Lattice,
    new: &'a mut Lattice,
) -> Result<Vec<Change<'a>>, OverBudget> {
    let Names {
        lost,
        added,
        shared,
    } = match_names(old, new);
    let redefined = definitions::changed(old, new, &shared)?;

    let mut members = shared;
    members.retain(|name| is_nominal(old, name.old) && is_nominal(new, name.new));
    let old_terms: Vec<_> = members.iter().map(|name| term(old, name.old)).collect();
    let new_terms: Vec<_> = members.iter().map(|name| term(new, name.new)).collect();
    let budget = &Budget::default();
    let before = Solved::new(old, &old_terms, budget)?;
    let after = Solved::new(new, &new_terms, budget)?;
    let [before, after] = [&before, &after].map(|solved| Relations::new(solved, budget));

    let (old, new) = (old.outline(), new.outline());
    let mut changes = Vec::new();
    for (sign, outline, names) in [(Sign::Lost, old, lost), (Sign::Gained, new, added)] {
        let change = |name| Change::Name(sign, outline.name(name));
        changes.extend(names.into_iter().map(change));
    }
    let change = |name: Shared| Change::Definition(new.name(name.new));
    changes.extend(redefined.into_iter().map(change));
    let name = |member: Member| new.name(members[member].new);
    for (sign, from, to) in [
        (Sign::Lost, &after, &before),
        (Sign::Gained, &before, &after),
    ] {
        let relations = gained(from, to)?.into_iter();
        changes.extend(relations.map(|relation| Change::Relation(sign, relation.map(name))));
    }
    Ok(changes)
}

/// Every name of two lattices, in the order of the last that declares it.
struct Names {
    lost: Vec<DeclId>,
    added: Vec<DeclId>,
    shared: Vec<Shared>,
}

fn match_names(old: &Lattice, new: &Lattice) -> Names {
    let (mut added, mut shared) = (Vec::new(), Vec::new());
    let mut is_kept = vec![false; old.terms().decl_count()];
    for name in new.outline().ids() {
        // A lookup also finds another Unicode normalization form, so it may find one name twice.
        let before = old.lookup(new.outline().name(name));
        match before.filter(|&before| new.lookup(old.outline().name(before)) == Some(name)) {
            Some(before) => {
                is_kept[before.index()] = true;
                shared.push(Shared {
                    old: before,
                    new: name,
                });
            }
            None => added.push(name),
        }
    }
    let lost = old.outline().ids().filter(|name| !is_kept[name.index()]);
    Names {
        lost: lost.collect(),
        added,
        shared,
    }
}

fn is_nominal(lattice: &Lattice, name: DeclId) -> bool {
    lattice.outline().declaration(name).kind == DeclKind::Nominal
}

fn term(lattice: &Lattice, name: DeclId) -> Term {
    lattice.outline().declaration(name).term
}
