//! Values that carry a type of a lattice.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use crate::Sub;

/// Mentions `T` without owning one. Rust's own subtyping, of lifetimes, must not change a tag.
type Invariant<T> = PhantomData<fn(&T) -> &T>;

/// A `V` tagged with the type `T` of a lattice. It has the layout of a `V`, and dereferences to it.
///
/// A tag is a label, not a capability: [`Tagged::new`] gives any value any tag. From there on the
/// tag changes only to a supertype.
#[repr(transparent)]
pub struct Tagged<T: ?Sized, V> {
    value: V,
    tag: Invariant<T>,
}

impl<T: ?Sized, V> Tagged<T, V> {
    /// Tags a value.
    pub const fn new(value: V) -> Self {
        Self {
            value,
            tag: PhantomData,
        }
    }

    /// The value, without its tag.
    pub fn into_inner(self) -> V {
        self.value
    }

    /// The same value, tagged with a supertype.
    pub fn upcast<U>(self) -> Tagged<U, V>
    where
        T: Sub<U>,
    {
        Tagged::new(self.value)
    }

    /// The same value, tagged with a supertype that `prove!` vouches for.
    pub fn upcast_by<U>(self, _: Witness<T, U>) -> Tagged<U, V> {
        Tagged::new(self.value)
    }
}

impl<T: ?Sized, V> Deref for Tagged<T, V> {
    type Target = V;

    fn deref(&self) -> &V {
        &self.value
    }
}

impl<T: ?Sized, V> DerefMut for Tagged<T, V> {
    fn deref_mut(&mut self) -> &mut V {
        &mut self.value
    }
}

// Derives would ask each trait of the tag too, and markers implement none by default.

impl<T: ?Sized, V: Clone> Clone for Tagged<T, V> {
    fn clone(&self) -> Self {
        Self::new(self.value.clone())
    }
}

impl<T: ?Sized, V: Copy> Copy for Tagged<T, V> {}

impl<T: ?Sized, V: Default> Default for Tagged<T, V> {
    fn default() -> Self {
        Self::new(V::default())
    }
}

impl<T: ?Sized, V: fmt::Debug> fmt::Debug for Tagged<T, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Tagged").field(&self.value).finish()
    }
}

impl<T: ?Sized, V: fmt::Display> fmt::Display for Tagged<T, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl<T: ?Sized, V: PartialEq> PartialEq for Tagged<T, V> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl<T: ?Sized, V: Eq> Eq for Tagged<T, V> {}

impl<T: ?Sized, V: PartialOrd> PartialOrd for Tagged<T, V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.value.partial_cmp(&other.value)
    }
}

impl<T: ?Sized, V: Ord> Ord for Tagged<T, V> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value.cmp(&other.value)
    }
}

impl<T: ?Sized, V: Hash> Hash for Tagged<T, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

/// What `prove!` gives: evidence, of no size, that `S` is a subtype of `T`.
pub struct Witness<S: ?Sized, T>(Invariant<S>, Invariant<T>);

/// The witness of a claim that `prove!` has checked.
#[doc(hidden)]
pub const fn witness<S: ?Sized, T>() -> Witness<S, T> {
    Witness(PhantomData, PhantomData)
}

impl<S: ?Sized, T> Clone for Witness<S, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized, T> Copy for Witness<S, T> {}

impl<S: ?Sized, T> fmt::Debug for Witness<S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Witness")
    }
}
