//! The constructors of [`Ty`] that generated code calls. Names come without `r#`.

use super::node::{List, Node, Summary};
use super::{Form, Ty, Type, packed};

/// The marker of a name without parameters.
///
/// Markers get [`Type`] through this trait because rustc checks a constant that is one literal in
/// less than half the time that it takes for a call.
#[doc(hidden)]
pub trait Named {
    /// The name.
    const NAME: &'static str;
}

#[diagnostic::do_not_recommend]
impl<T: Named> Type for T {
    const TY: Ty = leaf(Form::Name(T::NAME));
}

/// A declared constructor, applied.
pub const fn apply(name: &'static str, arguments: &'static [Ty]) -> Ty {
    node(Form::Apply(name), List::Slice(arguments))
}

/// The type that was packed into `bytes` at `offset`.
pub const fn packed(bytes: &'static [u8], offset: usize) -> Ty {
    Ty(packed::read(bytes, offset))
}

pub(super) const fn leaf(form: Form<'static>) -> Ty {
    node(form, List::Slice(&[]))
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
        operands,
        summary,
    })
}
