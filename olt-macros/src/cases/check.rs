//! Checks the rows of a `cases!`, and chooses the mirror images that its `match` needs.

use olt_core::limits::{Exhausted, TABLE_ROWS};
use olt_core::rows::{self, Finite, FiniteColumn, Place, Rows, Space};
use quote::{ToTokens, quote};

use super::column::Column;
use super::input::Input;
use super::row::{Alternative, Row};
use super::variables::Variable;
use crate::tokens::Error;

/// The errors in the rows. Fills in each [`Row::mirrored`].
pub(super) fn check(input: &Input, columns: &[Column], rows: &mut [Row]) -> Vec<Error> {
    let refuse = |message: &str| vec![Error::new_spanned(&input.header, message)];
    if input.mode.symmetric && !matches!(columns, [a, b] if a.has_type_of(b)) {
        return refuse(
            "`symmetric` needs two columns of one type\n\
             = help: remove it, and write out the mirrored rows",
        );
    }
    let written = Vec::from_iter(rows.iter().flat_map(|row| &row.alternatives));
    if written.len() > TABLE_ROWS {
        return refuse(&format!(
            "this has more than the limit of {TABLE_ROWS} rows\n\
             = help: join rows of one value with `|` inside a cell"
        ));
    }
    let mut model = Rows::new(input.mode, columns.len());
    for row in &*rows {
        model.push(row.alternatives.len(), row.is_rest, row.is_partial());
    }
    let finite = columns.iter().enumerate().map(|(position, column)| {
        let cell =
            |it: &rows::Alternative| &written[it.written].cells[it.source(position)].1.leaves;
        FiniteColumn::new(
            column.leaf_names(),
            &Vec::from_iter(model.alternatives.iter().map(cell)),
        )
    });
    let space = &mut Finite::new(finite.collect());
    let errors = faults(input, columns, &model, space, &written).and_then(|mut errors| {
        if input.mode.symmetric {
            errors.append(&mut mirror(input, &model, space, rows)?);
        }
        Ok(errors)
    });
    errors.unwrap_or_else(|budget| refuse(&format!("{budget}\n= help: {}", budget.way_out())))
}

fn faults(
    input: &Input,
    columns: &[Column],
    model: &Rows,
    space: &mut Finite,
    written: &[&Alternative],
) -> Result<Vec<Error>, Exhausted> {
    let tokens = |place| match place {
        Place::Columns => input.header.clone(),
        Place::Column(column) => input.columns[column].path.to_token_stream(),
        Place::Alternative(position) => written[position].tokens.clone(),
        Place::Cell(position, column) => written[position].cells[column].0.clone(),
    };
    let spell = |place| {
        tokens(place)
            .to_string()
            .replace("! ", "!")
            .replace(" :: ", "::")
    };
    let mut faults = rows::check(model, space, &spell)?;
    let mut errors = Vec::new();
    let rest = model.rows.iter().find(|row| row.is_rest && !row.is_partial);
    let rest = rest.map(|rest| model.alternatives[rest.alternatives.start].written);
    let open = columns.iter().position(|column| !column.is_exhaustive());
    match (rest, open) {
        (None, Some(open)) => {
            faults.retain(|fault| fault.place != Place::Columns);
            let message = format!(
                "the variants that `{}` does not list are not covered\n\
                 = help: it is `non_exhaustive`, so add a last row `_`",
                spell(Place::Column(open)),
            );
            errors.push(Error::new_spanned(&input.header, message));
        }
        // A `non_exhaustive` enum may need its `_` even if the other rows leave nothing.
        (Some(rest), _) if open.is_some() || columns.iter().any(Column::may_grow) => {
            faults.retain(|fault| fault.place != Place::Alternative(rest));
        }
        _ => {}
    }
    errors.extend(
        faults
            .iter()
            .map(|it| Error::new_spanned(tokens(it.place), it)),
    );
    Ok(errors)
}

/// Keeps the mirror images that can match, and refuses a row in which one would mix up the columns.
fn mirror(
    input: &Input,
    model: &Rows,
    space: &mut Finite,
    rows: &mut [Row],
) -> Result<Vec<Error>, Exhausted> {
    let variables = input
        .columns
        .iter()
        .filter_map(|it| Variable::of(&it.expression));
    let (variables, mut errors) = (Vec::from_iter(variables), Vec::new());
    for (row, modelled) in rows.iter_mut().zip(&model.rows).filter(|it| !it.1.is_rest) {
        let (start, count) = (modelled.alternatives.start, row.alternatives.len());
        let written = model.range(start..start + count);
        let mut is_own_mirror = true;
        for (position, alternative) in row.alternatives.iter().enumerate() {
            let [(left, left_cell), (right, right_cell)] = &alternative.cells[..] else {
                continue;
            };
            let adds_cases = space.escapes(start + count + position, &written)?;
            let is_swapped = |other: &Alternative| {
                other.cells[0].1.tests == right_cell.tests
                    && other.cells[1].1.tests == left_cell.tests
            };
            is_own_mirror &= !adds_cases && row.alternatives.iter().any(is_swapped);
            // With the bindings swapped, a partial row may match what it has just failed on.
            if adds_cases || modelled.is_partial && left.to_string() != right.to_string() {
                row.mirrored.push(position);
            }
        }
        let pattern = &row.arm.pattern;
        let mut uses = variables.iter().filter(|_| !is_own_mirror);
        let used = uses.find_map(|it| it.use_in(quote!(#(#pattern)*), &row.guard, &row.arm.value));
        errors.extend(used.map(|(span, name)| {
            let message = format!(
                "this row stands for its mirror image too, where `{name}` is in the other cell\n\
                 = note: the mirror image swaps bindings, and not the columns\n\
                 = help: bind the value in its cell, as in `left @ ..`, and use that name"
            );
            Error::new(span, message)
        }));
    }
    Ok(errors)
}
