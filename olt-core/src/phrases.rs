//! The pieces that messages are made of: lists, counts and quotations.

/// How many phrases a [`list`] shows.
pub(crate) const LISTED: usize = 6;

/// Joins phrases as in "a, b and c". A long list ends in "and 12 more".
pub fn list(phrases: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut phrases = phrases.into_iter();
    let mut shown: Vec<String> = phrases.by_ref().take(LISTED).collect();
    let rest = phrases.count();
    if rest > 0 {
        shown[LISTED - 1] = format!("{} more", rest + 1);
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => format!("{} {conjunction} {last}", shown.join(", ")),
        only => only.unwrap_or_default(),
    }
}

/// A number with its noun, as in "1 argument" and "2 arguments".
pub fn count(number: usize, noun: &str) -> String {
    let plural = if number == 1 { "" } else { "s" };
    format!("{number} {noun}{plural}")
}

/// The user's text in backticks, cut short if it is long.
pub fn code(text: &str) -> String {
    fenced(&shortened(text))
}

/// Like [`code`], for text that may hold a line break or a character that does not show.
pub fn escaped_code(text: &str) -> String {
    code(&text.escape_debug().to_string())
}

/// Text in backticks. A name that is written in backticks gets no more. Other text that holds
/// backticks gets two and a space at each end, as in Markdown.
pub(crate) fn fenced(text: &str) -> String {
    let inner = text
        .strip_prefix('`')
        .and_then(|rest| rest.strip_suffix('`'));
    if inner.is_some_and(|inner| !inner.replace("``", "").contains('`')) {
        text.to_owned()
    } else if text.contains('`') {
        format!("`` {text} ``")
    } else {
        format!("`{text}`")
    }
}

/// A declaration without the backticks that an error puts around it.
#[cfg(feature = "library")]
pub fn unfenced(quotation: &str) -> &str {
    let fence = if quotation.starts_with("`` ") {
        "`` "
    } else {
        "`"
    };
    &quotation[fence.len()..quotation.len() - fence.len()]
}

pub(crate) fn shortened(text: &str) -> String {
    const SHOWN: usize = 100;
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
