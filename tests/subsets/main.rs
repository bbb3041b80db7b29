//! `#[olt::subsets]`, as users meet it. `ui-tests` has its errors, other crates and random families.

#![deny(warnings, unused, missing_debug_implementations)]

mod attributes;
mod conversions;
mod including;
mod parameters;
mod views;

/// Whether a type meets a bound: an inherent constant that applies hides that of a trait.
macro_rules! holds {
    ($ty:ty: $($bound:tt)*) => {{
        #[allow(dead_code)]
        trait No { const HOLDS: bool = false; }
        impl<T> No for T {}
        struct Is<T>(T);
        #[allow(dead_code)]
        impl<T: $($bound)*> Is<T> { const HOLDS: bool = true; }
        std::hint::black_box(Is::<$ty>::HOLDS)
    }};
}
use holds;
