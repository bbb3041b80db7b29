//! Finds the pairs in a list of disjoint classes that may not have been disjoint before an edit.
//!
//! Going through all pairs is too slow for an enum of thousands that gains one variant. So the list is
//! split by the old list that keeps the most pairs apart, and each part is split again.

use std::collections::BTreeMap;

use olt_core::hierarchy::Class;
use olt_core::limits::Exhausted;

use super::relations::{ListId, Relations, WALK_STEPS, ascending};
use super::shared::{Group, List};

/// A list this short costs less to go through than to split.
const SHORT: usize = 8;

/// Some entries of the new list, by their group in it, or by the group of an old list that they lay below.
type Parts = BTreeMap<Group, Vec<Class>>;

/// Visits pairs from different groups of `list`, among them all whose classes, taken `in_old`, were
/// not disjoint.
pub fn for_doubtful_pairs(
    old: &Relations,
    list: &List,
    in_old: impl Fn(Class) -> Class,
    mut visit: impl FnMut(Class, Class) -> Result<(), Exhausted>,
) -> Result<(), Exhausted> {
    let by_group = |entries: &[Class]| {
        let mut groups = Parts::new();
        for entry in entries {
            groups.entry(list[entry]).or_default().push(*entry);
        }
        groups
    };
    let mut visit_all = |firsts: &[Class], seconds: &[Class]| {
        let mut pairs = firsts
            .iter()
            .flat_map(|&first| seconds.iter().map(move |&second| (first, second)));
        pairs.try_for_each(|(first, second)| visit(first, second))
    };
    let inhabited = list.keys().filter(|&&entry| !old.is_empty(in_old(entry)));
    let mut pending: Vec<Vec<Class>> = vec![inhabited.copied().collect()];
    while let Some(entries) = pending.pop() {
        let groups = by_group(&entries);
        if groups.len() < 2 {
            continue;
        }
        let Some(parts) = best_split(old, &entries, &in_old)? else {
            old.afford(pairs_apart(&groups).saturating_mul(2 * WALK_STEPS))?;
            let mut earlier = Vec::new();
            for group in groups.into_values() {
                visit_all(&group, &earlier)?;
                earlier.extend(group);
            }
            continue;
        };
        let inside = ascending(parts.values().flatten().copied());
        let mut outside = entries;
        outside.retain(|entry| inside.binary_search(entry).is_err());
        let inside = by_group(&inside);
        for (group, firsts) in by_group(&outside) {
            for (_, seconds) in inside.iter().filter(|&(other, _)| *other != group) {
                visit_all(&firsts, seconds)?;
            }
        }
        pending.extend(parts.into_values().chain([outside]));
    }
    Ok(())
}

/// The split by the old list that keeps the most pairs apart, if that is worth making.
fn best_split(
    old: &Relations,
    list: &[Class],
    in_old: impl Fn(Class) -> Class,
) -> Result<Option<Parts>, Exhausted> {
    if list.len() <= SHORT {
        return Ok(None);
    }
    let mut splits = BTreeMap::<ListId, Parts>::new();
    for &entry in list {
        for old_entry in old.above(&[in_old(entry)])? {
            for &old_list in old.lists_of(old_entry) {
                old.spend(WALK_STEPS)?;
                let parts = splits.entry(old_list).or_default();
                let part = parts.entry(old.lists[old_list][&old_entry]).or_default();
                if part.last() != Some(&entry) {
                    part.push(entry);
                }
            }
        }
    }
    let best = splits.into_values().max_by_key(pairs_apart);
    Ok(best.filter(|parts| pairs_apart(parts) >= list.len() - 1))
}

/// How many pairs have their entries in different parts.
fn pairs_apart(parts: &Parts) -> usize {
    let sizes = parts.values().map(Vec::len);
    pair_count(sizes.clone().sum()).saturating_sub(sizes.map(pair_count).sum())
}

fn pair_count(length: usize) -> usize {
    length.saturating_mul(length.saturating_sub(1)) / 2
}
