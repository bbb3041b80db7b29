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

/// The marker of a name has this if one `impl` with braces binds a struct to it. `Key` is a private
/// type of that lattice.
#[doc(hidden)]
pub trait Class<Key> {
    /// That struct.
    type Struct: ?Sized;
}

/// `Probe::<T>::VERDICT` tells by its type whether `T` is a [`Marker`]. The inherent constant hides that
/// of [`NoMarker`] where it applies.
pub struct Probe<T: ?Sized>(PhantomData<T>);

impl<T: Marker> Probe<T> {
    /// It is.
    pub const VERDICT: PhantomData<T> = PhantomData;
}

/// The other answer of a [`Probe`].
pub trait NoMarker {
    /// It is not.
    const VERDICT: () = ();
}

impl<T: ?Sized> NoMarker for Probe<T> {}

/// The verdict of a [`Probe`] on a type that is no marker.
#[diagnostic::on_unimplemented(
    message = "a type of a lattice cannot be bound with `impl`",
    label = "relate it with a bound or an axiom"
)]
pub trait Bindable {}

#[diagnostic::do_not_recommend]
impl Bindable for () {}

/// Does not compile if it is given the verdict on a marker.
pub fn refuse_marker(_: impl Bindable) {}
