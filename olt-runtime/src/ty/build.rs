//! The constructors of [`Ty`] that generated code calls. Names are identifiers, without `r#`.

use super::node::{List, Node, Summary};
use super::{Form, Ty};

/// A declared constructor, applied.
pub const fn apply(name: &'static str, arguments: &'static [Ty]) -> Ty {
    node(Form::Apply(name), List::Slice(arguments))
}

/// The type that was packed into `bytes` at `offset`.
pub const fn packed(bytes: &'static [u8], offset: usize) -> Ty {
    Ty(Node::unpack(bytes, offset))
}

pub(crate) const fn leaf(form: Form<'static>) -> Ty {
    node(form, List::Slice(&[]))
}

/// A field. A backtick before the label says that it is no identifier, and is not part of it.
pub(super) const fn field(label: &'static str, operand: List<'static>) -> Ty {
    let in_backticks = matches!(label.as_bytes(), [b'`', ..]);
    let label = label.split_at(in_backticks as usize).1;
    let mut field = node(Form::Field(label), operand);
    field.0.in_backticks = in_backticks;
    field
}

pub(super) const fn node(form: Form<'static>, operands: List<'static>) -> Ty {
    let count = operands.count();
    let mut summary = Summary::new(form, count);
    let mut position = 0;
    while position < count {
        summary.add(operands.get(position).summary);
        position += 1;
    }
    Ty(Node {
        form,
        in_backticks: false,
        operands,
        summary,
    })
}
