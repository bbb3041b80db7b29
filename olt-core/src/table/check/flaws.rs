//! Finds the overlaps, the gaps and the unreachable rows of a table.

use super::example::{Example, SHRINK_TRIES};
use super::search::Search;
use crate::limits::Exhausted;
use crate::table::columns::ColumnSets;
use crate::table::ids::{AlternativeId, Id};
use crate::table::model::{AlternativeSet, Context, Table};
use crate::util::shrink::shrink;

/// How many overlaps, and how many rows that others make unreachable, are reported for one table.
const REPORTED: usize = 10;

/// How many examples of what is not covered are searched for.
pub(super) const GAP_EXAMPLES: usize = 4;

/// A fault of a table. Columns are given by position.
pub(super) enum Flaw {
    /// No case is in the column.
    EmptyColumn(usize),
    /// The alternative matches nothing in the column.
    Empty { this: AlternativeId, column: usize },
    /// The alternative has cases in common with each of `others`, which are in other rows. The
    /// example is one with the first.
    Overlap {
        this: AlternativeId,
        others: Vec<AlternativeId>,
        example: Example,
    },
    /// The `earlier` alternatives take all cases of this one. The example is one of the first.
    Shadowed {
        this: AlternativeId,
        earlier: Vec<AlternativeId>,
        example: Example,
    },
    /// No row takes these.
    Gaps(Vec<Example>),
}

pub(super) fn find(
    table: &Table<'_>,
    columns: &[ColumnSets],
    reachable: &AlternativeSet,
    search: &mut Search<'_>,
    context: &mut Context<'_>,
) -> Result<Vec<Flaw>, Exhausted> {
    if let Some(column) = columns.iter().position(|column| column.is_empty) {
        return Ok(vec![Flaw::EmptyColumn(column)]);
    }
    let mut flaws = Vec::new();
    let mut overlaps = Vec::new();
    for this in table.alternative_ids() {
        let mut others = table.all_alternatives();
        for column in columns {
            others.intersect_with(&column.overlaps[this.index()]);
        }
        overlaps.push(others);
        let is_empty_in = |column: &ColumnSets| !column.overlaps[this.index()].contains(this);
        let column = columns.iter().position(is_empty_in);
        flaws.extend(column.map(|column| Flaw::Empty { this, column }));
    }

    // The alternatives from `ordered` on get only what the earlier ones leave.
    let rest = table.rows.iter().find(|row| row.is_rest);
    let ordered = match rest {
        _ if table.mode.first_match => 0,
        Some(rest) => rest.alternatives.start,
        None => overlaps.len(),
    };
    flaws.extend(clashes(table, &overlaps[..ordered], search, context)?);

    let mut shadowed_count = 0;
    for (this, others) in table.alternative_ids().zip(&overlaps) {
        // Where order does not count, only the same row can take an alternative's cases.
        let first = match this.index() < ordered {
            true => table.row_of(this).alternatives.start,
            false => 0,
        };
        if first == this.index() || reachable.contains(this) || shadowed_count == REPORTED {
            continue;
        }
        if !search.is_plainly_reachable(context, this)? {
            let earlier = others.iter().filter(|other| other.index() >= first);
            let earlier = earlier.take_while(|&other| other < this).collect();
            let flaw = shadowed(this, earlier, search, context)?;
            shadowed_count += usize::from(flaw.is_some());
            flaws.extend(flaw);
        }
    }

    if rest.is_none() {
        let all: Vec<_> = table.alternative_ids().collect();
        let gaps = search.examples(context, &[], &all, GAP_EXAMPLES)?;
        flaws.extend((!gaps.is_empty()).then_some(Flaw::Gaps(gaps)));
    }
    Ok(flaws)
}

/// Blames the alternative with the most overlaps and sets it aside, again and again: so a new row is
/// one error, however many others it overlaps.
fn clashes(
    table: &Table<'_>,
    overlaps: &[AlternativeSet],
    search: &mut Search<'_>,
    context: &mut Context<'_>,
) -> Result<Vec<Flaw>, Exhausted> {
    let mut candidates: Vec<_> = table.alternative_ids().take(overlaps.len()).collect();
    let mut flaws = Vec::new();
    while flaws.len() < REPORTED {
        let left = AlternativeSet::of(table.alternatives.len(), &candidates);
        let others = |this: AlternativeId| {
            let mut others = overlaps[this.index()].clone();
            others.intersect_with(&left);
            table.row_of(this).ids().for_each(|own| others.remove(own));
            others
        };
        let Some(&this) = candidates.iter().max_by_key(|&&this| others(this).len()) else {
            break;
        };
        let others: Vec<_> = others(this).iter().collect();
        let Some(&first) = others.first() else { break };
        flaws.push(Flaw::Overlap {
            this,
            others,
            example: search.shared_case(context, this, first)?,
        });
        candidates.retain(|&candidate| candidate != this);
    }
    Ok(flaws)
}

/// The flaw, if the `earlier` alternatives, each of which overlaps this one, take all its cases.
fn shadowed(
    this: AlternativeId,
    mut earlier: Vec<AlternativeId>,
    search: &mut Search<'_>,
    context: &mut Context<'_>,
) -> Result<Option<Flaw>, Exhausted> {
    if earlier.is_empty() || search.exists(context, &[this], &earlier)? {
        return Ok(None);
    }
    shrink(&mut earlier, SHRINK_TRIES, |fewer| {
        search.exists(context, &[this], fewer).map(|left| !left)
    })?;
    Ok(Some(Flaw::Shadowed {
        this,
        example: search.shared_case(context, this, earlier[0])?,
        earlier,
    }))
}
