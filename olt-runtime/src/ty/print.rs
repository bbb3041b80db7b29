//! Types as text that parses back.
//!
//! A chain of aliases makes a type as deep as it is long, and there is no heap for a stack. So the
//! printer follows each node's largest operand in a loop, and recurses only into the others, which
//! are at most half the size. To close the brackets along that path from the inside out, it halves
//! the path and walks each half again. The stack is logarithmic in the size of the type.

use core::fmt::{self, Alignment, Write};

use super::Form;
use super::node::{Node, Ty};

/// The most bytes of a type that `Debug` shows: the text of a shared type can be exponential.
const DEBUG_BYTES: usize = 4096;

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(self.0, f)
    }
}

impl fmt::Debug for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        truncated(self.0, DEBUG_BYTES, f)
    }
}

/// Whether a name is a keyword of some edition of Rust, and so is written after `r#`.
#[rustfmt::skip]
pub fn needs_raw_prefix(name: &str) -> bool {
    matches!(
        name,
        "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const"
        | "continue" | "do" | "dyn" | "else" | "enum" | "extern" | "false" | "final" | "fn"
        | "for" | "gen" | "if" | "impl" | "in" | "let" | "loop" | "macro" | "match" | "mod"
        | "move" | "mut" | "override" | "priv" | "pub" | "ref" | "return" | "static" | "struct"
        | "trait" | "true" | "try" | "type" | "typeof" | "unsafe" | "unsized" | "use"
        | "virtual" | "where" | "while" | "yield"
    )
}

/// Writes at most `max_bytes` of a type, and then `…` if there is more.
pub fn truncated(node: Node<'_>, max_bytes: usize, out: &mut dyn Write) -> fmt::Result {
    let mut capped = Capped {
        out,
        room: Some(max_bytes),
    };
    let result = whole(node, &mut capped);
    match capped.room {
        Some(_) => result,
        None => out.write_char('…'),
    }
}

/// Writes all of a type, filled to the formatter's width.
fn padded(node: Node<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut spare = Spare(f.width().unwrap_or(0));
    let spare = whole(node, &mut spare).map_or(0, |()| spare.0);
    let before = match f.align() {
        None | Some(Alignment::Left) => 0,
        Some(Alignment::Center) => spare / 2,
        Some(Alignment::Right) => spare,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    whole(node, f)?;
    (before..spare).try_for_each(|_| f.write_char(fill))
}

/// Passes text on until it has no room left, and then fails.
struct Capped<'a> {
    out: &'a mut dyn Write,
    room: Option<usize>,
}

impl Write for Capped<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.room = self.room.and_then(|room| room.checked_sub(text.len()));
        self.room.ok_or(fmt::Error)?;
        self.out.write_str(text)
    }
}

/// Counts characters down, and fails below zero.
struct Spare(usize);

impl Write for Spare {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.checked_sub(text.chars().count()).ok_or(fmt::Error)?;
        Ok(())
    }
}

fn whole(node: Node<'_>, out: &mut dyn Write) -> fmt::Result {
    let (open, close) = brackets(Form::Tuple, node.form);
    out.write_str(open)?;
    unbracketed(node, out)?;
    out.write_str(close)
}

fn unbracketed(top: Node<'_>, out: &mut dyn Write) -> fmt::Result {
    let mut node = top;
    let mut path_length = 0;
    while node.operands.count() > 0 {
        let largest = largest_operand(node);
        for position in 0..largest {
            gap(node, position, out)?;
            unbracketed(node.operands.get(position), out)?;
        }
        gap(node, largest, out)?;
        node = node.operands.get(largest);
        path_length += 1;
    }
    gap(node, 0, out)?;
    finish_path(top, path_length, out)
}

/// Writes what follows the largest operand in each of `length` nodes from `top` down, lowest first.
fn finish_path(top: Node<'_>, length: usize, out: &mut dyn Write) -> fmt::Result {
    match length {
        0 => Ok(()),
        1 => {
            let count = top.operands.count();
            for position in largest_operand(top) + 1..count {
                gap(top, position, out)?;
                unbracketed(top.operands.get(position), out)?;
            }
            gap(top, count, out)
        }
        _ => {
            let upper = length / 2;
            let middle = (0..upper).fold(top, |node, _| node.operands.get(largest_operand(node)));
            finish_path(middle, length - upper, out)?;
            finish_path(top, upper, out)
        }
    }
}

/// The position of the first operand of the greatest size.
fn largest_operand(node: Node<'_>) -> usize {
    let positions = (0..node.operands.count()).rev();
    let largest = positions.max_by_key(|&position| node.operands.get(position).summary.size);
    largest.unwrap_or(0)
}

/// Writes the text before the operand at `position`, or after the last one.
fn gap(node: Node<'_>, position: usize, out: &mut dyn Write) -> fmt::Result {
    let count = node.operands.count();
    let before = (position > 0).then(|| node.operands.get(position - 1).form);
    let after = (position < count).then(|| node.operands.get(position).form);
    if let (Form::Intersection, Some(Form::Field(left)), Some(Form::Field(right))) =
        (node.form, before, after)
        && left != right
    {
        return out.write_str(", ");
    }
    match before {
        Some(operand) => out.write_str(brackets(node.form, operand).1)?,
        None => name(node, out)?,
    }
    out.write_str(punctuation(node.form, position, count))?;
    after.map_or(Ok(()), |operand| {
        out.write_str(brackets(node.form, operand).0)
    })
}

/// Writes the name or label of a node, if it has one.
fn name(node: Node<'_>, out: &mut dyn Write) -> fmt::Result {
    let text = node.form.text();
    if node.in_backticks {
        for (position, piece) in text.split('`').enumerate() {
            out.write_str(if position == 0 { "`" } else { "``" })?;
            out.write_str(piece)?;
        }
        return out.write_str("`");
    }
    if needs_raw_prefix(text) {
        out.write_str("r#")?;
    }
    out.write_str(text)
}

fn punctuation(form: Form<'_>, position: usize, count: usize) -> &'static str {
    match (form, position, count - position) {
        (Form::Any, ..) => "Any",
        (Form::Never, ..) => "Never",
        (Form::Apply(_), 0, _) => "<",
        (Form::Apply(_), _, 0) => ">",
        (Form::Function, 0, 1) => "fn() -> ",
        (Form::Function, 0, _) => "fn(",
        (Form::Function, _, 1) => ") -> ",
        (Form::Tuple, 0, 0) => "()",
        (Form::Tuple, 0, _) => "(",
        (Form::Tuple, 1, 0) => ",)",
        (Form::Tuple, _, 0) => ")",
        (Form::Field(_), 0, _) => ": ",
        (Form::Not, 0, _) => "!",
        (_, 0, _) | (_, _, 0) => "",
        (Form::Intersection, ..) => " & ",
        (Form::Union, ..) => " | ",
        _ => ", ",
    }
}

/// What surrounds an operand. A field's braces are its parent's, which may put several in one pair.
fn brackets(parent: Form<'_>, operand: Form<'_>) -> (&'static str, &'static str) {
    match (parent, operand) {
        (_, Form::Field(_)) => ("{ ", " }"),
        (Form::Not | Form::Intersection | Form::Union, Form::Function)
        | (Form::Intersection, Form::Union) => ("(", ")"),
        _ => ("", ""),
    }
}
