//! Types as text that parses back. The core prints its own here too.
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
    /// Writes all of the type, filled to the formatter's width.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut spare, fill) = (Spare(f.width().unwrap_or(0)), f.fill());
        let spare = whole(&self.0, &mut spare).map_or(0, |()| spare.0);
        let before = match f.align() {
            None | Some(Alignment::Left) => 0,
            Some(Alignment::Center) => spare / 2,
            Some(Alignment::Right) => spare,
        };
        (0..before).try_for_each(|_| f.write_char(fill))?;
        whole(&self.0, f)?;
        (before..spare).try_for_each(|_| f.write_char(fill))
    }
}

impl fmt::Debug for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        truncated(&self.0, DEBUG_BYTES, f)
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

/// A type that can be printed.
pub trait Tree: Clone {
    /// The outermost part.
    fn form(&self) -> Form<'_>;

    /// The number of operands.
    fn count(&self) -> usize;

    /// The operand at a position below [`Tree::count`].
    #[must_use]
    fn operand(&self, position: usize) -> Self;

    /// Writes the name or label of its form.
    fn write_name(&self, out: &mut dyn Write) -> fmt::Result;

    /// Whether this union or intersection needs no parentheses inside another of its sort, and
    /// its adjacent fields share their braces. An intersection that is flat may follow a bare `!`.
    fn is_flat(&self) -> bool;

    /// The position of the operand that the printer follows without recursion. Any will do for a
    /// type that is shallow or is cut short.
    fn largest_operand(&self) -> usize {
        0
    }
}

impl Tree for Node<'_> {
    fn form(&self) -> Form<'_> {
        self.form
    }

    fn count(&self) -> usize {
        self.operands.count()
    }

    fn operand(&self, position: usize) -> Self {
        self.operands.get(position)
    }

    fn write_name(&self, out: &mut dyn Write) -> fmt::Result {
        write_name(self.form.text(), self.in_backticks, out)
    }

    fn is_flat(&self) -> bool {
        true
    }

    fn largest_operand(&self) -> usize {
        let positions = (0..self.count()).rev();
        let largest = positions.max_by_key(|&position| self.operand(position).summary.size);
        largest.unwrap_or(0)
    }
}

/// Writes a name in backticks, with its own doubled, or else as a Rust identifier.
pub fn write_name(name: &str, in_backticks: bool, out: &mut dyn Write) -> fmt::Result {
    if in_backticks {
        for (position, piece) in name.split('`').enumerate() {
            out.write_str(if position == 0 { "`" } else { "``" })?;
            out.write_str(piece)?;
        }
        return out.write_str("`");
    }
    if needs_raw_prefix(name) {
        out.write_str("r#")?;
    }
    out.write_str(name)
}

/// Writes at most `max_bytes` of a type, and then `…` if there is more.
pub fn truncated(tree: &impl Tree, max_bytes: usize, out: &mut dyn Write) -> fmt::Result {
    let mut capped = Capped {
        out,
        room: Some(max_bytes),
    };
    let result = whole(tree, &mut capped);
    match capped.room {
        Some(_) => result,
        None => out.write_char('…'),
    }
}

/// Passes text on until it has no room left, and then fails.
struct Capped<'a> {
    out: &'a mut dyn Write,
    room: Option<usize>,
}

impl Write for Capped<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = self.room.ok_or(fmt::Error)?;
        let end = (0..=room.min(text.len())).rfind(|&end| text.is_char_boundary(end));
        self.out.write_str(&text[..end.unwrap_or(0)])?;
        self.room = room.checked_sub(text.len());
        self.room.map(drop).ok_or(fmt::Error)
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

fn whole(tree: &impl Tree, out: &mut dyn Write) -> fmt::Result {
    let (open, close) = brackets(Form::Tuple, tree);
    out.write_str(open)?;
    unbracketed(tree, out)?;
    out.write_str(close)
}

fn unbracketed(top: &impl Tree, out: &mut dyn Write) -> fmt::Result {
    let mut node = top.clone();
    let mut path_length = 0;
    while node.count() > 0 {
        let largest = node.largest_operand();
        for position in 0..largest {
            gap(&node, position, out)?;
            unbracketed(&node.operand(position), out)?;
        }
        gap(&node, largest, out)?;
        node = node.operand(largest);
        path_length += 1;
    }
    gap(&node, 0, out)?;
    finish_path(top, path_length, out)
}

/// Writes what follows the largest operand in each of `length` nodes from `top` down, lowest first.
fn finish_path(top: &impl Tree, length: usize, out: &mut dyn Write) -> fmt::Result {
    match length {
        0 => Ok(()),
        1 => {
            for position in top.largest_operand() + 1..top.count() {
                gap(top, position, out)?;
                unbracketed(&top.operand(position), out)?;
            }
            gap(top, top.count(), out)
        }
        _ => {
            let upper = length / 2;
            let middle = (0..upper).fold(top.clone(), |it, _| it.operand(it.largest_operand()));
            finish_path(&middle, length - upper, out)?;
            finish_path(top, upper, out)
        }
    }
}

/// Writes the text before the operand at `position`, or after the last one.
fn gap(node: &impl Tree, position: usize, out: &mut dyn Write) -> fmt::Result {
    let (form, count) = (node.form(), node.count());
    let before = (position > 0).then(|| node.operand(position - 1));
    let after = (position < count).then(|| node.operand(position));
    if let (Form::Intersection, Some(before), Some(after)) = (form, &before, &after)
        && let (Form::Field(left), Form::Field(right)) = (before.form(), after.form())
        && left != right
        && node.is_flat()
    {
        return out.write_str(", ");
    }
    match (&before, form) {
        (Some(operand), _) => out.write_str(brackets(form, operand).1)?,
        (None, Form::Name(_) | Form::Apply(_) | Form::Field(_)) => node.write_name(out)?,
        (None, _) => {}
    }
    out.write_str(punctuation(form, position, count))?;
    after.map_or(Ok(()), |operand| out.write_str(brackets(form, &operand).0))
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
fn brackets(parent: Form<'_>, operand: &impl Tree) -> (&'static str, &'static str) {
    match (parent, operand.form()) {
        (_, Form::Field(_)) => ("{ ", " }"),
        (Form::Not | Form::Intersection | Form::Union, Form::Function)
        | (Form::Not | Form::Intersection, Form::Union) => ("(", ")"),
        (Form::Not | Form::Intersection, Form::Intersection) | (Form::Union, Form::Union)
            if !operand.is_flat() =>
        {
            ("(", ")")
        }
        _ => ("", ""),
    }
}
