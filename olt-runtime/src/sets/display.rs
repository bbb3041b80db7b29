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
    let (mut missing, mut covers) = (set, [[0; 64]; WORDS]);
    choose_unions(&mut missing, names, &mut statuses);
    drop_covered(covers.as_flattened_mut(), names, &mut statuses);
    choose_leaves(&mut missing, names, &mut statuses);
    write(names, &statuses, f)
}

/// Chooses the first name that adds most of the `missing` leaves, for as long as that is more than one.
///
/// What a name adds can only fall, so one pass takes all that add the same number. A set of `n` leaves
/// has at most `sqrt(2n)` such numbers.
fn choose_unions(missing: &mut [u64], names: &[Name], statuses: &mut [Status]) {
    for (name, status) in names.iter().zip(&mut *statuses) {
        if name.count_in(missing) == name.len() {
            *status = Status::Candidate;
        }
    }
    let mut most = u32::MAX;
    while most > 1 {
        let mut next_most = 0;
        for (name, status) in names.iter().zip(&mut *statuses) {
            if *status == Status::Candidate {
                match name.count_in(missing) {
                    0 | 1 => *status = Status::Unused,
                    added if added < most => next_most = next_most.max(added),
                    _ => {
                        *status = Status::Chosen;
                        name.remove_from(missing);
                    }
                }
            }
        }
        most = next_most;
    }
}

/// Drops each chosen name that lies within the others. `covers` counts the chosen names by leaf.
fn drop_covered(covers: &mut [u16], names: &[Name], statuses: &mut [Status]) {
    for name in chosen(names, statuses) {
        name.leaves().for_each(|leaf| covers[leaf] += 1);
    }
    for (name, status) in names.iter().zip(statuses) {
        if *status == Status::Chosen && name.leaves().all(|leaf| covers[leaf] > 1) {
            *status = Status::Unused;
            name.leaves().for_each(|leaf| covers[leaf] -= 1);
        }
    }
}

/// Chooses the first name of each leaf that is still `missing`.
fn choose_leaves(missing: &mut [u64], names: &[Name], statuses: &mut [Status]) {
    for (name, status) in names.iter().zip(statuses) {
        if name.count_in(missing) == 1 && name.len() == 1 {
            *status = Status::Chosen;
            name.remove_from(missing);
        }
    }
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
