//! Source for generated crates, in which rustc decides bounds as constants.

/// `Sub::<S, T>::HOLDS`, `Proper::<S, T>::HOLDS` and `is!(S: Trait)` tell whether a bound holds: an
/// inherent constant that applies hides a trait's.
pub const PROBES: &str = "
    #![allow(dead_code, unused_macros)]
    trait No { const HOLDS: bool = false; }
    impl<T> No for T {}
    struct Sub<S, T>(S, T);
    impl<S: olt::Sub<T>, T> Sub<S, T> { const HOLDS: bool = true; }
    struct Proper<S, T>(S, T);
    impl<S: olt::ProperSub<T>, T> Proper<S, T> { const HOLDS: bool = true; }
    macro_rules! is {
        ($sub:ty: $bound:path) => {{
            struct Is<T>(T);
            impl<T: $bound> Is<T> { const HOLDS: bool = true; }
            Is::<$sub>::HOLDS
        }};
    }
";

/// An item that fails to compile, quoting the condition, unless that is true.
pub fn assertion(condition: &str) -> String {
    format!("const _: () = assert!({condition}, \"{{}}\", {condition:?});\n")
}
