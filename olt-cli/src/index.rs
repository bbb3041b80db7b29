//! Indices with types of their own, so that one sort cannot be taken for another.

/// Declares a type that indexes vectors and slices.
macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub usize);

        impl $name {
            /// The indices of a list of `count` elements.
            pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> {
                (0..count).map(Self)
            }
        }

        $crate::index::index_type!(@into Vec<T>, $name);
        $crate::index::index_type!(@into [T], $name);
    };
    (@into $list:ty, $name:ident) => {
        impl<T> std::ops::Index<$name> for $list {
            type Output = T;

            fn index(&self, index: $name) -> &T {
                &self[index.0]
            }
        }

        impl<T> std::ops::IndexMut<$name> for $list {
            fn index_mut(&mut self, index: $name) -> &mut T {
                &mut self[index.0]
            }
        }
    };
}

pub(crate) use index_type;
