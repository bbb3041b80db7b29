//! The Rust types that `ty!` expands to, where a lattice has no marker for a type.
//!
//! A few operands are a Rust tuple, which keeps Clippy from calling a small type complex. More form
//! a balanced tree of [`BothLists`]s, because rustc overflows on a long list.
//!
//! Users read these types in rustc's messages. It leaves out the path of one whose name no other item
//! has, so none is named like anything in `std`.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::node::List;
use super::{Form, Ty, Type, build, packed};

/// The most bytes in a [`FieldName`].
pub const LABEL_BYTES: usize = 256;

/// The most types in a list that is a Rust tuple.
pub const TUPLE_LENGTH: usize = 4;

/// A list of types.
pub trait Types {
    /// Their normal forms.
    const LIST: List<'static>;
}

/// Two lists end to end.
pub struct BothLists<L, R>(PhantomData<(L, R)>);

macro_rules! tuples {
    ($(($($item:ident)*))+) => {$(
        impl<$($item: Type),*> Types for ($($item,)*) {
            const LIST: List<'static> = List::Slice(&[$($item::TY),*]);
        }
    )+};
}

tuples!(() (A) (A B) (A B C) (A B C D));

impl<L: Types, R: Types> Types for BothLists<L, R> {
    const LIST: List<'static> = List::Pair(&[L::LIST, R::LIST], L::LIST.count() + R::LIST.count());
}

/// Text as a type, since a string cannot be a const parameter.
pub trait Text {
    /// The text in UTF-8, filled with zeros.
    const BYTES: [u8; LABEL_BYTES];
}

/// The most characters in one [`FieldName`].
pub const CHUNK_CHARS: usize = 12;

/// Some characters of text, and then the rest. rustc does not show those that have their default.
pub struct FieldName<
    const A: char = '\0',
    const B: char = '\0',
    const C: char = '\0',
    const D: char = '\0',
    const E: char = '\0',
    const F: char = '\0',
    const G: char = '\0',
    const H: char = '\0',
    const I: char = '\0',
    const J: char = '\0',
    const K: char = '\0',
    const L: char = '\0',
    Rest = (),
>(PhantomData<Rest>);

impl Text for () {
    const BYTES: [u8; LABEL_BYTES] = [0; LABEL_BYTES];
}

impl<
    const A: char,
    const B: char,
    const C: char,
    const D: char,
    const E: char,
    const F: char,
    const G: char,
    const H: char,
    const I: char,
    const J: char,
    const K: char,
    const L: char,
    Rest: Text,
> Text for FieldName<A, B, C, D, E, F, G, H, I, J, K, L, Rest>
{
    const BYTES: [u8; LABEL_BYTES] = prepend([A, B, C, D, E, F, G, H, I, J, K, L], Rest::BYTES);
}

const fn prepend(chunk: [char; CHUNK_CHARS], rest: [u8; LABEL_BYTES]) -> [u8; LABEL_BYTES] {
    let (mut bytes, mut length, mut position) = ([0; LABEL_BYTES], 0, 0);
    while position < CHUNK_CHARS && chunk[position] != '\0' {
        length += chunk[position]
            .encode_utf8(bytes.split_at_mut(length).1)
            .len();
        position += 1;
    }
    let (_, free) = bytes.split_at_mut(length);
    free.copy_from_slice(rest.split_at(LABEL_BYTES - length).0);
    bytes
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
    UnionOf<L: Types> = build::node(Form::Union, L::LIST);
    /// The intersection of the types `L`.
    IntersectionOf<L: Types> = build::node(Form::Intersection, L::LIST);
    /// The negation of `T`.
    NegationOf<T: Type> = build::node(Form::Not, <(T,)>::LIST);
    /// The tuple of the types `L`.
    TupleOf<L: Types> = build::node(Form::Tuple, L::LIST);
    /// The function from the types `L` to `T`.
    FunctionOf<L: Types, T: Type> = build::node(Form::Function, <BothLists<L, (T,)>>::LIST);
    /// The record with one field `N` of type `T`.
    FieldOf<N: Text, T: Type> = build::field(up_to_zero(&N::BYTES), <(T,)>::LIST);
}
