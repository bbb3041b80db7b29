//! The solver as a library, for type checkers, query planners and policy engines.
//!
//! A [`Lattice`] is read from text or made with a [`Builder`]. It answers claims written as text,
//! and questions about [`Type`]s, which are small handles that are built without strings.
//!
//! ```
//! use olt::Lattice;
//!
//! let mut zoo = Lattice::parse("type Animal; type Pet; type Dog <: Animal & Pet; type List<+T>;")?;
//! assert!(zoo.decide("List<Dog> <: List<Animal>")?);
//!
//! let (animal, dog) = (zoo.named("Animal")?, zoo.named("Dog")?);
//! let either = zoo.union([dog, animal])?;
//! assert_eq!(zoo.normalize(either)?, animal);
//!
//! let t = zoo.variable("T")?;
//! assert!(zoo.assume([(t, dog)])?.is_sub(t, animal)?);
//! assert!(!zoo.is_sub(t, animal)?);
//! # Ok::<(), olt::solver::Error>(())
//! ```

mod builder;
mod declaration;
mod declared;
mod error;
mod evidence;
mod expr;
mod handles;
mod lattice;
mod questions;
mod scope;
mod shape;
mod types;
mod typing;

pub use builder::Builder;
pub use declaration::Declaration;
pub use declared::Declared;
pub use error::{Error, ErrorKind, Position};
pub use evidence::{Counterexample, Explanation, Fact, Proof, Rule, Step};
pub use expr::Expr;
pub use handles::{Constructor, Label, Type};
pub use lattice::Lattice;
pub use olt_core::lattice::Variance;
pub use scope::Scope;
pub use shape::Shape;
