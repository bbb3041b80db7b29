//! Runs the checker of rows on a `cases!`.

use olt_core::limits::{Exhausted, TABLE_ROWS};
use olt_core::rows::{self, Finite, FiniteColumn, Place, Rows};
use quote::ToTokens;

use super::column::Column;
use super::input::Input;
use super::mirror::mirror;
use super::row::{Alternative, Row};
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
        let text = tokens(place).to_string();
        Vec::from_iter(text.split_whitespace())
            .join(" ")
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
