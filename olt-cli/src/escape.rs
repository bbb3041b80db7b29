//! Makes a user's text safe to show. Names, paths and messages may hold characters that a terminal
//! or a viewer obeys, and that would let a file forge or hide a part of the output.

/// Whether a character is a control character, ends a line, or changes the direction of text.
/// U+FFFE and U+FFFF count too, since XML refuses them.
fn is_active(c: char) -> bool {
    c.is_control()
        || matches!(
            c,
            '\u{61c}'
                | '\u{200e}'
                | '\u{200f}'
                | '\u{2028}'..='\u{202e}'
                | '\u{2066}'..='\u{2069}'
                | '\u{fffe}'
                | '\u{ffff}'
        )
}

/// A text on one line, with each [active](is_active) character as Rust escapes it: `\u{1b}`, `\n`.
pub fn line(text: &str) -> String {
    escape(text, |c| c.escape_default().collect())
}

/// Like [`line`], for a quotation of source, which keeps its line feeds and tabs.
pub fn source(text: &str) -> String {
    escape(text, |c| match c {
        '\n' | '\t' => c.into(),
        _ => c.escape_default().collect(),
    })
}

/// JSON on one line, with the active characters escaped that JSON allows in its strings.
pub fn json(text: &str) -> String {
    escape(text, |c| format!("\\u{:04x}", u32::from(c)))
}

fn escape(text: &str, spell: fn(char) -> String) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if is_active(c) {
            escaped += &spell(c);
        } else {
            escaped.push(c);
        }
    }
    escaped
}
