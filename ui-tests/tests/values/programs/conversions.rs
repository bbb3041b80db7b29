// Finds out which conversions exist between two types, and what they give. An inherent constant that
// applies hides a trait's. The test adds the lattices and `main`.

#![allow(dead_code)]

use std::any::TypeId;
use std::fmt::Debug;
use std::marker::PhantomData;

/// A conversion that shows its result.
type Shown<A> = Option<fn(A) -> String>;

struct Probe<A, B>(PhantomData<(A, B)>);

trait Missing<A> {
    const FROM: Shown<A> = None;
    const TRY_FROM: Shown<A> = None;
    const SPLIT: Shown<A> = None;
    const REST: Option<fn() -> TypeId> = None;
    const IS_SUB: bool = false;
}

impl<A, B> Missing<A> for Probe<A, B> {}

impl<A, B: From<A> + Debug> Probe<A, B> {
    const FROM: Shown<A> = Some(|value| format!("{:?}", B::from(value)));
}

impl<A: Debug, B: TryFrom<A, Error = A> + Debug> Probe<A, B> {
    const TRY_FROM: Shown<A> = Some(|value| format!("{:?}", B::try_from(value)));
}

impl<A: olt::Split<B, Rest: Debug + 'static>, B: Debug> Probe<A, B> {
    const SPLIT: Shown<A> = Some(|value| format!("{:?}", value.split()));
    const REST: Option<fn() -> TypeId> = Some(TypeId::of::<A::Rest>);
}

impl<A: olt::Sub<B>, B> Probe<A, B> {
    const IS_SUB: bool = true;
}

/// The position of a type among those of a lattice.
fn position(types: &[TypeId], ty: TypeId) -> usize {
    types.iter().position(|&it| it == ty).unwrap()
}

fn show<A: Clone>(values: &[A], conversion: Shown<A>) -> Option<Vec<String>> {
    conversion.map(|convert| values.iter().cloned().map(convert).collect())
}

/// Prints a line on how the values of one type convert into another.
macro_rules! relate {
    ($types:ident, $values:ident: $from:ty => $($to:ty),*) => {$({
        type Pair = Probe<$from, $to>;
        let results = [Pair::FROM, Pair::TRY_FROM, Pair::SPLIT].map(|it| show(&$values, it));
        let rest = Pair::REST.map(|rest| position(&$types, rest()));
        println!("{results:?} {rest:?} {}", Pair::IS_SUB);
    })*};
}
