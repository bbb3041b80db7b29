//! The values of string literals, by Rust's rules.

use std::str::Chars;

/// The value of a plain or raw string literal, or `None` if it has an escape that Rust refuses.
pub fn string_value(literal: &str) -> Option<String> {
    let (open, close) = (literal.find('"')?, literal.rfind('"')?);
    let content = literal.get(open + 1..close)?.replace("\r\n", "\n");
    if literal.starts_with('r') {
        return Some(content);
    }
    let mut value = String::new();
    let mut chars = content.chars();
    while let Some(c) = chars.next() {
        if c != '\\' {
            value.push(c);
        } else if chars.as_str().starts_with(['\n', '\r']) {
            let rest = chars.as_str().trim_start_matches([' ', '\t', '\n', '\r']);
            chars = rest.chars();
        } else {
            value.push(escape(&mut chars)?);
        }
    }
    Some(value)
}

fn escape(chars: &mut Chars<'_>) -> Option<char> {
    let (digits, rest, largest) = match chars.next()? {
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        '0' => return Some('\0'),
        c @ ('\\' | '\'' | '"') => return Some(c),
        'x' => {
            let (digits, rest) = chars.as_str().split_at_checked(2)?;
            (digits.to_owned(), rest, '\x7f')
        }
        'u' => {
            let (digits, rest) = chars.as_str().strip_prefix('{')?.split_once('}')?;
            (digits.replace('_', ""), rest, char::MAX)
        }
        _ => return None,
    };
    *chars = rest.chars();
    let code = u32::from_str_radix(&digits, 16).ok()?;
    char::from_u32(code).filter(|&c| c <= largest && !digits.starts_with('+'))
}
