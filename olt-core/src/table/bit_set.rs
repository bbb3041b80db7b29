//! A bit set whose elements have a type.

use std::marker::PhantomData;

use super::ids::Id;
use crate::util::bits::Bits;

/// A set of positions below a bound. Sets that are combined have the same bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct BitSet<T>(Bits, PhantomData<T>);

impl<T: Id> BitSet<T> {
    pub(super) fn empty(bound: usize) -> Self {
        Self(Bits::none(bound), PhantomData)
    }

    pub(super) fn full(bound: usize) -> Self {
        Self(Bits::all(bound), PhantomData)
    }

    pub(super) fn of(bound: usize, elements: &[T]) -> Self {
        let mut set = Self::empty(bound);
        for &element in elements {
            set.insert(element);
        }
        set
    }

    /// The same positions, in another list that corresponds to this one.
    pub(super) fn retyped<U>(self) -> BitSet<U> {
        BitSet(self.0, PhantomData)
    }

    #[inline(always)]
    pub(super) fn contains(&self, element: T) -> bool {
        self.0.contains(element.index())
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, element: T) {
        self.0.insert(element.index());
    }

    pub(super) fn remove(&mut self, element: T) {
        self.0.remove(element.index());
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The elements in ascending order.
    pub(super) fn iter(&self) -> impl Iterator<Item = T> {
        self.0.iter().map(T::new)
    }

    /// The least element of both sets.
    pub(super) fn first_shared(&self, other: &Self) -> Option<T> {
        self.0.first_shared(&other.0).map(T::new)
    }

    pub(super) fn union_with(&mut self, other: &Self) {
        self.0.add(&other.0);
    }

    pub(super) fn intersect_with(&mut self, other: &Self) {
        self.0.keep(&other.0);
    }

    pub(super) fn difference(&self, other: &Self) -> Self {
        Self(self.0.without(&other.0), PhantomData)
    }
}
