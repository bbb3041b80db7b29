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
pub trait Binds<T: ?Sized, Local> {
    /// The position of the kind of `T`.
    const POSITION: usize;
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
