//! Runs the checker of rows on a `cases!`.

use olt_core::limits::{Exhausted, TABLE_ROWS};
use olt_core::rows::{self, Finite, Place, Rows};
use quote::ToTokens;

use super::column::Column;
use super::input::Input;
use super::mirror::mirror;
use super::row::Row;
use crate::tokens::{Error, error};

/// The errors in the rows. Fills in each [`Row::mirrored`].
pub(super) fn check(
    input: &Input,
    columns: &[Column],
    rows: &mut [Row],
) -> Result<Vec<Error>, Exhausted> {
    let written = Vec::from_iter(rows.iter().flat_map(|row| &row.alternatives));
    let refuse = |message: &str| Ok(vec![error!(input.header, "{message}")]);
    if input.mode.symmetric && !matches!(columns, [a, b] if a.source.identity == b.source.identity)
    {
        return refuse(
            "`symmetric` needs two columns of one type\n\
             = help: remove it, and write out the mirrored rows",
        );
    }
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
    let space = &mut Finite::default();
    for (at, column) in columns.iter().enumerate() {
        let cells = model.alternatives.iter();
        let cells = cells.map(|it| &written[it.written].cells[it.source(at)].leaves);
        space.push(column.leaf_names(), &Vec::from_iter(cells));
    }

    let tokens = |place| match place {
        Place::Columns => input.header.clone(),
        Place::Column(column) => input.columns[column].path.to_token_stream(),
        Place::Alternative(position) => written[position].tokens.clone(),
        Place::Cell(position, column) => written[position].cells[column].tokens.clone(),
    };
    let spell = |place| {
        let text = Vec::from_iter(tokens(place).to_string().split_whitespace()).join(" ");
        text.replace("! ", "!").replace(" :: ", "::")
    };
    let (mut faults, mut errors) = (rows::check(&model, space, &spell)?, Vec::new());
    let rest = model.rows.iter().find(|row| row.is_rest && !row.is_partial);
    let rest = rest.map(|rest| model.alternatives[rest.alternatives.start].written);
    let open = columns.iter().position(|it| !it.source.is_exhaustive);
    match (rest, open) {
        (None, Some(open)) => {
            faults.retain(|fault| fault.place != Place::Columns);
            errors.push(error!(
                input.header,
                "the variants that `{}` does not list are not covered\n\
                 = help: it is `non_exhaustive`, so add a last row `_`",
                spell(Place::Column(open)),
            ));
        }
        // A `non_exhaustive` enum may need its `_` even if the other rows leave nothing.
        (Some(rest), _) if open.is_some() || columns.iter().any(|it| it.source.may_grow) => {
            faults.retain(|fault| fault.place != Place::Alternative(rest));
        }
        _ => {}
    }
    errors.extend(faults.iter().map(|it| error!(tokens(it.place), "{it}")));
    if input.mode.symmetric {
        errors.append(&mut mirror(input, &model, space, rows)?);
    }
    Ok(errors)
}
