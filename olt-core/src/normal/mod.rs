//! Normal forms.
//!
//! `free` finds the paper's normal form, which uses no axioms: the smallest equivalent type, and the
//! same one for all equivalent types. `reduce` then drops what the axioms make redundant. It starts
//! from that canonical form and chooses by structure alone, so types that are equivalent without the
//! axioms still come out equal, whatever was declared or asked first.
//!
//! Neither replaces a name or an application by something else: the normal form of `List<T>` is
//! `List` of that of `T`, which is all that a generic marker can compute.

mod free;
mod index;
mod normalizer;
mod reduce;
mod signatures;
#[cfg(feature = "library")]
mod simplify;
mod whitman;

pub use normalizer::Normalizer;
