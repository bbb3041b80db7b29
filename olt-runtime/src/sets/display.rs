//! A set as a short union of names.
//!
//! The shortest is a set cover problem. Taking the name that adds most, again and again, comes close,
//! and finds the one name that fits if there is one.

use core::fmt::{self, Alignment, Formatter, Write};

use super::Name;

const SEPARATOR: &str = " | ";

/// What the choice has made of a name so far.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Unused,
    /// It has no leaf outside the set, and may still add several.
    Candidate,
    Chosen,
}

/// Writes a set in the order of `names`, among which is one for each leaf. Of two names with the
/// same leaves it takes the earlier.
///
/// # Errors
///
/// If the formatter has one.
pub fn display<const WORDS: usize, const NAMES: usize>(
    set: [u64; WORDS],
    names: &[Name; NAMES],
    f: &mut Formatter<'_>,
) -> fmt::Result {
    let mut statuses = [Status::Unused; NAMES];
    choose(&set, &mut [0; WORDS], names, &mut statuses);
    write(names, &statuses, f)
}

/// Marks names whose union is the set, none of which the others cover.
fn choose(set: &[u64], missing: &mut [u64], names: &[Name], statuses: &mut [Status]) {
    for (name, status) in names.iter().zip(&mut *statuses) {
        if name.count_in(set) == name.len() {
            *status = Status::Candidate;
        }
    }
    missing.copy_from_slice(set);
    while let Some(best) = best_candidate(missing, names, statuses) {
        statuses[best] = Status::Chosen;
        names[best].remove_from(missing);
    }

    // An early choice may lie within several later ones.
    for position in 0..names.len() {
        if statuses[position] == Status::Chosen {
            statuses[position] = Status::Unused;
            find_missing(set, missing, names, statuses);
            if names[position].count_in(missing) > 0 {
                statuses[position] = Status::Chosen;
            }
        }
    }

    find_missing(set, missing, names, statuses);
    for (name, status) in names.iter().zip(statuses) {
        if name.len() == 1 && name.count_in(missing) == 1 {
            *status = Status::Chosen;
            name.remove_from(missing);
        }
    }
}

/// The first of the candidates that add most missing leaves, if that is more than one.
fn best_candidate(missing: &[u64], names: &[Name], statuses: &mut [Status]) -> Option<usize> {
    let (mut best, mut most) = (None, 1);
    for (position, (name, status)) in names.iter().zip(statuses).enumerate() {
        if *status == Status::Candidate {
            match name.count_in(missing) {
                0 | 1 => *status = Status::Unused,
                added if added > most => (best, most) = (Some(position), added),
                _ => {}
            }
        }
    }
    best
}

/// Finds the leaves of the set that no chosen name has.
fn find_missing(set: &[u64], missing: &mut [u64], names: &[Name], statuses: &[Status]) {
    missing.copy_from_slice(set);
    chosen(names, statuses).for_each(|name| name.remove_from(missing));
}

fn chosen<'a>(names: &'a [Name], statuses: &'a [Status]) -> impl Iterator<Item = &'a Name> {
    let pairs = names.iter().zip(statuses);
    pairs.filter_map(|(name, &status)| (status == Status::Chosen).then_some(name))
}

/// Writes the chosen names, padded like a string.
fn write(names: &[Name], statuses: &[Status], f: &mut Formatter<'_>) -> fmt::Result {
    let lengths = chosen(names, statuses).map(|name| name.text().chars().count());
    let Some(length) = lengths.reduce(|sum, length| sum + SEPARATOR.len() + length) else {
        return f.pad("Never");
    };
    let padding = f.width().unwrap_or(0).saturating_sub(length);
    let before = match f.align() {
        Some(Alignment::Right) => padding,
        Some(Alignment::Center) => padding / 2,
        Some(Alignment::Left) | None => 0,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    for (position, name) in chosen(names, statuses).enumerate() {
        f.write_str(if position == 0 { "" } else { SEPARATOR })?;
        f.write_str(name.text())?;
    }
    (before..padding).try_for_each(|_| f.write_char(fill))
}
