//! Finds overlaps, gaps and unreachable rows.
//!
//! Columns vary independently, so two alternatives overlap if their cells do in each column. Whether
//! some case is in no row, or in one row and in no earlier one, takes a search of all columns at once.
//!
//! A partial row may fail on any case, so it takes none from later rows. It may also match all of its
//! cases, so it leaves no gap. Only written alternatives are blamed, since the rows before a mirror
//! image are symmetric too.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::model::{Place, Rows};
use super::report::{Fault, GAP_EXAMPLES, Report};
use super::space::{Example, Space};
use crate::limits::{ERRORS, Exhausted};
use crate::util::shrink::shrink;

/// How many overlaps, and how many rows that others make unreachable, are reported for one table.
const REPORTED: usize = 10;

/// How many searches may go into naming fewer rows as the reason why one is unreachable.
const SHRINK_TRIES: usize = 64;

/// The overlaps, gaps and unreachable rows, in the order of the text. `spell` gives that text.
pub fn check(
    rows: &Rows,
    space: &mut dyn Space,
    spell: &dyn Fn(Place) -> String,
) -> Result<Vec<Fault>, Exhausted> {
    let report = Report { rows, spell };
    let total = (0..rows.alternatives.len()).filter(|&it| !rows.row_of(it).is_partial);
    let (total, exclusive) = (rows.set(total), exclusive(rows));
    let (mut faults, mut clashes, mut shadowed_count) = (Vec::new(), Vec::new(), 0);
    for this in (0..rows.alternatives.len()).filter(|&it| !rows.alternatives[it].is_mirror) {
        let is_empty_in = |&column: &usize| !space.overlapping(this, column).contains(this);
        if let Some(column) = (0..rows.width).find(is_empty_in) {
            faults.push(report.empty(this, column));
            continue;
        }
        let mut others = space.overlapping(this, 0).clone();
        for column in 1..rows.width {
            others.intersect_with(space.overlapping(this, column));
        }
        let mut earlier = others.clone();
        earlier.remove_range(this..);
        earlier.intersect_with(&total);
        if exclusive.contains(this) {
            let row = rows.row_of(this);
            others.remove_range(..if row.is_partial { others.len() } else { this });
            others.union_with(&earlier);
            others.intersect_with(&exclusive);
            others.remove_range(row.alternatives.clone());
            clashes.extend((!others.is_clear()).then_some((this, others)));
            // An overlap with another row is reported as that.
            earlier.remove_range(..row.alternatives.start);
        }
        if shadowed_count < REPORTED && !earlier.is_clear() && !space.escapes(this, &earlier)? {
            shadowed_count += 1;
            let mut earlier = Vec::from_iter(earlier.ones());
            shrink(&mut earlier, SHRINK_TRIES, |fewer| {
                let escapes = space.escapes(this, &rows.set(fewer.iter().copied()))?;
                Ok(!escapes)
            })?;
            let example = shared_case(rows, space, this, earlier[0])?;
            faults.push(report.shadowed(this, &earlier, &example));
        }
    }
    faults.append(&mut overlaps(&report, space, clashes)?);
    if !rows.rows.iter().any(|row| row.is_rest) {
        let gaps = space.examples(&[], &rows.set(0..rows.alternatives.len()), GAP_EXAMPLES)?;
        faults.extend((!gaps.is_empty()).then(|| report.gaps(&gaps)));
    }
    faults.sort_by_key(|fault| match fault.place {
        Place::Columns | Place::Column(_) => None,
        Place::Alternative(written) | Place::Cell(written, _) => Some(written),
    });
    faults.truncate(ERRORS);
    Ok(faults)
}

/// The alternatives that may not overlap an earlier row. The others get what earlier rows leave.
fn exclusive(rows: &Rows) -> FixedBitSet {
    let before_rest = rows
        .rows
        .iter()
        .take_while(|row| !row.is_rest || row.is_partial);
    let exclusive = before_rest.filter(|row| !row.is_rest && !rows.mode.first_match);
    rows.set(exclusive.flat_map(|row| row.alternatives.clone()))
}

/// Blames the alternative with the most `clashes` and sets it aside, again and again. So a new row
/// is one error, however many others it overlaps.
fn overlaps(
    report: &Report<'_>,
    space: &mut dyn Space,
    mut clashes: Vec<(usize, FixedBitSet)>,
) -> Result<Vec<Fault>, Exhausted> {
    let (rows, mut faults) = (report.rows, Vec::new());
    while let Some((this, others)) = clashes.iter().max_by_key(|it| it.1.count_ones(..))
        && faults.len() < REPORTED
    {
        let (this, mut others) = (*this, Vec::from_iter(others.ones()));
        let mut named = FxHashSet::default();
        others.retain(|&other| named.insert(rows.alternatives[other].written));
        let mut example = shared_case(rows, space, this, others[0])?;
        example.advice = space.advice_on_overlap(others[0], this);
        faults.push(report.overlap(this, &others, &example));
        let is_blamed =
            |&it: &usize| rows.alternatives[it].written == rows.alternatives[this].written;
        let blamed = rows.set(rows.row_of(this).alternatives.clone().filter(is_blamed));
        clashes.retain_mut(|(alternative, others)| {
            others.difference_with(&blamed);
            *alternative != this && !others.is_clear()
        });
    }
    Ok(faults)
}

fn shared_case(
    rows: &Rows,
    space: &mut dyn Space,
    first: usize,
    second: usize,
) -> Result<Example, Exhausted> {
    let mut examples = space.examples(&[first, second], &rows.set([]), 1)?;
    Ok(examples.pop().expect("the two overlap in every column"))
}
