//! The Rust types that `ty!` expands to, where a lattice has no marker for a type.
//!
//! A few operands are a Rust tuple, which keeps Clippy from calling a small type complex. More form
//! a balanced tree of [`Pair`]s, because rustc overflows on a long list.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::node::List;
use super::{Form, Ty, Type, build, packed};

/// The most bytes in a [`Label`].
pub const LABEL_BYTES: usize = 256;

/// The most types in a list that is a Rust tuple.
pub const TUPLE_LENGTH: usize = 4;

/// A list of types.
pub trait Types {
    /// Their normal forms.
    const LIST: List<'static>;
}

/// Two lists end to end.
pub struct Pair<L, R>(PhantomData<(L, R)>);

macro_rules! tuples {
    ($(($($item:ident)*))+) => {$(
        impl<$($item: Type),*> Types for ($($item,)*) {
            const LIST: List<'static> = List::Slice(&[$($item::TY),*]);
        }
    )+};
}

tuples!(() (A) (A B) (A B C) (A B C D));

impl<L: Types, R: Types> Types for Pair<L, R> {
    const LIST: List<'static> = List::Pair {
        halves: &[L::LIST, R::LIST],
        count: L::LIST.count() + R::LIST.count(),
    };
}

/// Text as a type, since a string cannot be a const parameter.
pub trait Text {
    /// The text in UTF-8, filled with zeros.
    const BYTES: [u8; LABEL_BYTES];
}

/// Sixteen bytes of text, little-endian and filled with zeros, and then the rest.
pub struct Label<const CHUNK: u128, Rest = ()>(PhantomData<Rest>);

impl Text for () {
    const BYTES: [u8; LABEL_BYTES] = [0; LABEL_BYTES];
}

impl<const CHUNK: u128, Rest: Text> Text for Label<CHUNK, Rest> {
    const BYTES: [u8; LABEL_BYTES] = {
        let mut bytes = [0; LABEL_BYTES];
        let (chunk, rest) = bytes.split_at_mut(16);
        chunk.copy_from_slice(&CHUNK.to_le_bytes());
        rest.copy_from_slice(Rest::BYTES.split_at(LABEL_BYTES - 16).0);
        bytes
    };
}

const fn up_to_zero(bytes: &[u8]) -> &str {
    let mut length = 0;
    while length < bytes.len() && bytes[length] != 0 {
        length += 1;
    }
    packed::utf8(bytes.split_at(length).0)
}

/// Declares a type with its normal form. It gets the standard traits whatever its parameters are,
/// so that it can be the argument of a marker that derives them.
macro_rules! spelled {
    ($(#[$doc:meta] $name:ident<$($param:ident: $bound:ident),+> = $ty:expr;)+) => {$(
        #[$doc]
        pub struct $name<$($param),+>(PhantomData<fn() -> ($($param,)+)>);

        impl<$($param: $bound),+> Type for $name<$($param),+> {
            const TY: Ty = $ty;
        }

        impl<$($param: $bound),+> fmt::Debug for $name<$($param),+> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Self::TY.fmt(f)
            }
        }

        impl<$($param),+> Clone for $name<$($param),+> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$($param),+> Copy for $name<$($param),+> {}

        impl<$($param),+> Default for $name<$($param),+> {
            fn default() -> Self {
                Self(PhantomData)
            }
        }

        impl<$($param),+> PartialEq for $name<$($param),+> {
            fn eq(&self, _: &Self) -> bool {
                true
            }
        }

        impl<$($param),+> Eq for $name<$($param),+> {}

        impl<$($param),+> PartialOrd for $name<$($param),+> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl<$($param),+> Ord for $name<$($param),+> {
            fn cmp(&self, _: &Self) -> Ordering {
                Ordering::Equal
            }
        }

        impl<$($param),+> Hash for $name<$($param),+> {
            fn hash<H: Hasher>(&self, _: &mut H) {}
        }
    )+};
}

spelled! {
    /// The union of the types `L`.
    Union<L: Types> = build::node(Form::Union, L::LIST);
    /// The intersection of the types `L`.
    Intersection<L: Types> = build::node(Form::Intersection, L::LIST);
    /// The negation of `T`.
    Not<T: Type> = build::node(Form::Not, <(T,)>::LIST);
    /// The tuple of the types `L`.
    Tuple<L: Types> = build::node(Form::Tuple, L::LIST);
    /// The function from the types `L` to `T`.
    Function<L: Types, T: Type> = build::node(Form::Function, <Pair<L, (T,)>>::LIST);
    /// The record with one field `N` of type `T`.
    Field<N: Text, T: Type> = build::field(up_to_zero(&N::BYTES), <(T,)>::LIST);
}
