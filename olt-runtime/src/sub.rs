//! Subtyping as a trait.
//!
//! Everything rests on the hidden trait [`Below`]. A lattice implements it for its markers, and
//! this module for the types that all lattices share. [`Sub`] and the `is::` traits only have
//! blanket impls over it, and have it as a supertrait, so an impl of one of them can add nothing.

use crate::named::Named;
use crate::ty::spelled::{
    BothLists, FieldOf, FunctionOf, IntersectionOf, NegationOf, TupleOf, UnionOf,
};
use crate::{Any, Never};

/// `Self` is a subtype of `U`.
///
/// It holds between the markers of a lattice as their declarations say, for applied constructors by
/// variance and bounds, and for a Rust type bound with `impl` as it does for its marker. It cannot
/// be implemented by hand. It never holds of a false subtyping; for the true ones that it misses,
/// there is `prove!`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a subtype of `{U}`",
    label = "not a subtype of `{U}`",
    note = "if `{U}` is a Rust type bound with `impl`, write its name in the lattice instead: \
            `Sub<lattice::Name>`, or `lattice::has::Name` to upcast"
)]
pub trait Sub<U>: Below<U> {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized + Below<U>, U> Sub<U> for T {}

/// The relation behind [`Sub`].
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a subtype of `{U}`",
    label = "not a subtype of `{U}`",
    note = "subtyping is declared in a lattice, where `impl Name for Type;` binds a Rust type"
)]
pub trait Below<U> {}

/// `Self` is a subtype of `U`, and not equivalent to it.
///
/// Only a lattice with `#[olt(strict)]` has it. There it holds where `U` is the marker of a name, and
/// `Self` has the `is::` trait of a nominal name that is strictly below that one. It cannot be
/// implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a proper subtype of `{U}`",
    label = "not a proper subtype of `{U}`",
    note = "a type is no proper subtype of itself, and only a lattice with `#[olt(strict)]` has any"
)]
pub trait ProperSub<U>: Proper<U> + Sub<U> {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized + Proper<U> + Below<U>, U> ProperSub<U> for T {}

/// The relation behind [`ProperSub`].
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a proper subtype of `{U}`",
    label = "not a proper subtype of `{U}`"
)]
pub trait Proper<U> {}

impl Proper<Any> for Never {}

/// Any type but `Any`, `Never`, a [`UnionOf`] and an [`IntersectionOf`], whose impls it keeps apart.
#[doc(hidden)]
pub trait Simple {}

impl<T: Named> Simple for T {}
impl<T> Simple for NegationOf<T> {}
impl<L> Simple for TupleOf<L> {}
impl<L, T> Simple for FunctionOf<L, T> {}
impl<N, T> Simple for FieldOf<N, T> {}

impl<T: ?Sized> Below<Any> for T {}

// It spares a lattice one impl for each nominal name.
impl<T: Named> Below<T> for T {}

impl Below<Never> for Never {}
impl<U: Simple> Below<U> for Never {}
impl<L> Below<UnionOf<L>> for Never {}
impl<L> Below<IntersectionOf<L>> for Never {}

impl<L> Below<UnionOf<L>> for UnionOf<L> {}
impl<L: AllBelow<U>, U: Simple> Below<U> for UnionOf<L> {}

impl<L> Below<IntersectionOf<L>> for IntersectionOf<L> {}
impl<T: Simple, L: AllAbove<T>> Below<IntersectionOf<L>> for T {}

impl<T, U: Below<T>> Below<NegationOf<U>> for NegationOf<T> {}
impl<L: EachBelow<M>, M> Below<TupleOf<M>> for TupleOf<L> {}
impl<L, M: EachBelow<L>, T: Below<U>, U> Below<FunctionOf<M, U>> for FunctionOf<L, T> {}
impl<N, T: Below<U>, U> Below<FieldOf<N, U>> for FieldOf<N, T> {}

/// Every type of a list is below `U`.
#[doc(hidden)]
pub trait AllBelow<U> {}

impl<L: AllBelow<U>, R: AllBelow<U>, U> AllBelow<U> for BothLists<L, R> {}

/// Every type of a list is above `T`.
#[doc(hidden)]
pub trait AllAbove<T> {}

impl<T, L: AllAbove<T>, R: AllAbove<T>> AllAbove<T> for BothLists<L, R> {}

/// Each type of a list is below the one at its position in the list `M`.
#[doc(hidden)]
pub trait EachBelow<M> {}

impl<L: EachBelow<M>, R: EachBelow<N>, M, N> EachBelow<BothLists<M, N>> for BothLists<L, R> {}

macro_rules! tuples {
    ($(($($item:ident $other:ident)*))+) => {$(
        impl<$($item: Below<U>,)* U> AllBelow<U> for ($($item,)*) {}
        impl<$($item,)* T> AllAbove<T> for ($($item,)*) where $(T: Below<$item>,)* {}
        impl<$($item: Below<$other>, $other),*> EachBelow<($($other,)*)> for ($($item,)*) {}
    )+};
}

tuples!(() (A W) (A W B X) (A W B X C Y) (A W B X C Y D Z));

/// `Self` is `U`, as an invariant argument must be.
#[doc(hidden)]
pub trait Same<U> {}

impl<T> Same<T> for T {}
