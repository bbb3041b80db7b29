//! What rustdoc and an editor show of a table: its rows.

use quote::ToTokens;

use crate::input::Text;
use crate::input::table::{Table, doc_comment};
use crate::tokens::Reader;

/// How many rows a page lists, and how many characters of each pattern and each value.
const LISTED_ROWS: usize = 200;
const LISTED_PATTERN: usize = 200;
const LISTED_VALUE: usize = 80;

/// Markdown that lists the rows as they are written. Like a doc comment's, its lines start with a space.
/// It would silence `missing_docs`, so a build gets none.
pub(crate) fn listing(table: &Table) -> Option<String> {
    if Reader::current() == Reader::Compiler {
        return None;
    }
    let columns = Text::render(table.columns.to_token_stream());
    let mut lines = vec![one_line(columns.as_str(), LISTED_PATTERN)];
    for row in table.rows.iter().take(LISTED_ROWS) {
        let comments = row.attributes.iter().filter_map(doc_comment);
        lines.extend(comments.map(|it| format!("// {}", one_line(&it, usize::MAX))));
        let pattern = Text::render(row.pattern.iter().cloned().collect());
        let pattern = one_line(pattern.as_str(), LISTED_PATTERN);
        let value = one_line(&row.value.to_string().replace(" :: ", "::"), LISTED_VALUE);
        lines.push(format!("{pattern} => {value}"));
    }
    if table.rows.len() > LISTED_ROWS {
        lines.push(format!("… and {} more", table.rows.len() - LISTED_ROWS));
    }
    let (mode, lines) = (table.mode.clone().unwrap_or_default(), lines.join("\n "));
    let mut text = String::from("\n\n A table with these columns and rows.");
    text.extend(
        mode.first_match
            .then_some(" The first row that matches wins."),
    );
    text.extend(
        mode.symmetric
            .then_some(" Each row stands for its mirror image too."),
    );
    text.extend(
        mode.exact
            .then_some(" A name matches the kinds that are its subtypes."),
    );
    // No line of the listing starts with a backtick, so none can end the block.
    Some(format!("{text}\n\n ```text\n {lines}\n ```"))
}

fn one_line(text: &str, most: usize) -> String {
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}
