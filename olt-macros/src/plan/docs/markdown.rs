//! Names and types in Markdown.

use crate::input::Name;

/// A link around `text` to the marker of a name, where `path` leads into its module. It asks for a
/// type, since a name such as `Debug` is also a macro's.
pub(crate) fn link(text: &str, path: &str, name: &Name) -> String {
    // rustdoc reads the `#` of a raw identifier as the start of an anchor.
    if path.contains('#') || name.identifier.contains('#') {
        return text.to_owned();
    }
    format!("[{text}](type@{path}{})", name.identifier)
}

/// A name as code.
pub(crate) fn quoted(name: &Name) -> String {
    format!("`{}`", name.identifier)
}

/// Text that shows as it is.
pub(super) fn escaped(text: &str) -> String {
    let mut markdown = String::new();
    for character in text.chars() {
        if character.is_ascii_punctuation() {
            markdown.push('\\');
        }
        markdown.push(character);
    }
    markdown
}

/// A displayed type as code, with a link for each word that `find` knows.
pub(super) fn linked_type<'a>(mut text: &str, find: &dyn Fn(&str) -> Option<&'a Name>) -> String {
    let is_sign = |it: char| it.is_ascii() && !it.is_ascii_alphanumeric() && it != '_' && it != '#';
    let mut markdown = String::from("<code>");
    while !text.is_empty() {
        let (word, rest) = text.split_at(text.find(is_sign).unwrap_or(text.len()).max(1));
        // A colon follows the label of a field.
        markdown += &match find(word).filter(|_| !rest.starts_with(':')) {
            Some(name) => link(&escaped(word), "", name),
            None => escaped(word),
        };
        text = rest;
    }
    markdown + "</code>"
}
