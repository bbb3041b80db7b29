//! Asks rustc whether a bound holds, without failing to compile if it does not.

use std::any::TypeId;

/// Whether a concrete type meets a bound. An inherent constant that applies hides a trait's.
macro_rules! meets {
    ($ty:ty: $($bound:tt)+) => {{
        #[allow(dead_code)]
        trait No {
            const MEETS: bool = false;
        }
        struct Probe<T: ?Sized>(::core::marker::PhantomData<T>);
        impl<T: ?Sized> No for Probe<T> {}
        #[allow(dead_code)]
        impl<T: ?Sized + $($bound)+> Probe<T> {
            const MEETS: bool = true;
        }
        Probe::<$ty>::MEETS
    }};
}

/// Checks rows of `[S] <: [T] is answer,` against `Sub`. The types are those of a lattice.
macro_rules! subtypes {
    ($lattice:ident: $([$($sub:tt)+] <: [$($sup:tt)+] is $answer:literal,)+) => {$(
        assert_eq!(
            meets!(olt::ty!($lattice: $($sub)+): olt::Sub<olt::ty!($lattice: $($sup)+)>),
            $answer,
            "{}",
            stringify!($($sub)+ <: $($sup)+)
        );
    )+};
}

pub fn same_type<A: 'static, B: 'static>() -> bool {
    TypeId::of::<A>() == TypeId::of::<B>()
}
