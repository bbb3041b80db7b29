//! Positions in the lists that make up a table, each with a type of its own.

/// A position in a list, counted from zero.
pub(super) trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(super) struct $name(pub(super) u32);

        impl Id for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A row: all that stands before one `=>`.
    RowId,
    /// An alternative of a row. They are counted through the whole table, in the order of the text.
    AlternativeId,
    /// A nominal name, by the position of its variant in `Kind`.
    KindId,
    /// A slot: the kinds of one column that no row tells apart.
    SlotId,
    /// A piece of the type that some alternative has in one column: a member of it, if it is a union.
    PieceId,
    /// An input or a gate of a Boolean circuit.
    GateId,
}
