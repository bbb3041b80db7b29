//! The Rust types that a lattice binds with `impl`.

use core::marker::PhantomData;

use crate::sub::Simple;
use crate::ty::spelled::{IntersectionOf, UnionOf};
use crate::{Any, Never};

/// The lattice of this `Kind` binds `T`, or a base of it does. An extension asks this, and so gives
/// `T` a kind without having to name it.
///
/// `Local` is a type of the crate that asks. Without one, coherence would not take "no" for an
/// answer, and the extension's impl for these types would overlap with all its others.
#[doc(hidden)]
pub trait Binds<T: ?Sized, Local> {
    /// The position of the kind of `T`.
    const POSITION: usize;
    /// The marker of that kind.
    type Marker;
}

/// The marker of the name that `T` is bound to, in the lattice whose enum of kinds is `Kind`. If `T`
/// is the marker of a nominal name, it is `T`.
///
/// A bound Rust type stands only on the left of [`Sub`](crate::Sub), and this stands for it on the
/// right: `S: Sub<MarkerOf<zoo::Kind, T>>`. It needs `T: zoo::is::Kind`.
pub type MarkerOf<Kind, T> = <Kind as Markers<T>>::Marker;

/// A lattice's `Kind` has this for each `T` that has a kind.
#[diagnostic::on_unimplemented(
    message = "`{T}` has no marker in the lattice of `{Self}`",
    note = "`MarkerOf` takes the `Kind` of a lattice that has markers, and a type that has `is::Kind`"
)]
#[doc(hidden)]
pub trait Markers<T: ?Sized> {
    /// The marker of that kind.
    type Marker;
}

/// A type of a lattice.
pub trait Marker {}

impl<T: Simple> Marker for T {}
impl Marker for Any {}
impl Marker for Never {}
impl<L> Marker for UnionOf<L> {}
impl<L> Marker for IntersectionOf<L> {}

/// `Probe::<T>::IS_MARKER` tells whether `T` is a [`Marker`]. The inherent constant hides that of
/// [`NoMarker`] where it applies.
pub struct Probe<T: ?Sized>(PhantomData<T>);

impl<T: Marker> Probe<T> {
    /// It is.
    pub const IS_MARKER: bool = true;
}

/// The other answer of a [`Probe`].
pub trait NoMarker {
    /// It is not.
    const IS_MARKER: bool = false;
}

impl<T: ?Sized> NoMarker for Probe<T> {}
